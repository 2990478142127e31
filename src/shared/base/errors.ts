/** The user's arguments or file are at fault: exit code 2 on the command line, status 400 in the API. */
export class InputError extends Error {
  override name = 'InputError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
