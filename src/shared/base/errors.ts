import { inWords, type Phrase } from './notice.ts';

/** The user's arguments or file are at fault: exit code 2 on the command line, status 400 in the API. */
export class InputError extends Error {
  override name = 'InputError';
  /** The message, before it is put in a front's words. */
  readonly phrase: Phrase;

  constructor(text: Phrase, options?: ErrorOptions) {
    super(inWords(text), options);
    this.phrase = text;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export const phraseOf = (error: unknown): Phrase => (error instanceof InputError ? error.phrase : messageOf(error));

/** The classes of error that stay themselves from one thread to another. Each adds itself where it is defined. */
export const ERROR_KINDS = new Map<string, new (...given: never[]) => Error>([['InputError', InputError]]);
