import { useSyncExternalStore } from 'react';

// Local storage belongs to one port, and the service takes a new port at each start. A cookie belongs to the host.
const KEPT_S = 365 * 24 * 3600;

/** A small choice of this browser's user, such as the theme. Never a secret: other ports of the host receive it. */
function remember(name: string, value: string): void {
  document.cookie = `feedbench-${name}=${encodeURIComponent(value)}; Max-Age=${KEPT_S}; Path=/; SameSite=Strict`;
}

function remembered<Choice extends string>(name: string, choices: readonly Choice[]): Choice | undefined {
  const cookies = document.cookie.split('; ');
  const choice = choices.find((value) => cookies.includes(`feedbench-${name}=${encodeURIComponent(value)}`));
  if (choice !== undefined) remember(name, choice);
  return choice;
}

type Theme = 'light' | 'dark';

const root = document.documentElement;
const listeners = new Set<() => void>();
root.dataset.theme =
  remembered('theme', ['light', 'dark']) ?? (matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light');

export function setTheme(theme: Theme): void {
  root.dataset.theme = theme;
  remember('theme', theme);
  for (const listener of listeners) listener();
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export const useTheme = (): Theme => useSyncExternalStore(subscribe, () => root.dataset.theme as Theme);
