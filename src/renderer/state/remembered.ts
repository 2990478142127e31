// Local storage belongs to one port, and the service takes a new port at each start. A cookie belongs to the host.
const KEPT_S = 365 * 24 * 3600;

/** A small choice of this browser's user, such as the theme. Never a secret: other ports of the host receive it. */
export function remember(name: string, value: string): void {
  document.cookie = `feedbench-${name}=${encodeURIComponent(value)}; Max-Age=${KEPT_S}; Path=/; SameSite=Strict`;
}

export function remembered<Choice extends string>(name: string, choices: readonly Choice[]): Choice | undefined {
  const cookies = document.cookie.split('; ');
  const choice = choices.find((value) => cookies.includes(`feedbench-${name}=${encodeURIComponent(value)}`));
  if (choice !== undefined) remember(name, choice);
  return choice;
}
