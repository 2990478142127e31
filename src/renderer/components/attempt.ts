import { phraseOf } from '../../shared/base/errors.ts';
import type { Phrase } from '../../shared/base/notice.ts';

/** The result of a calculation on what is being typed, or why there is none. */
export function attempt<T>(calculate: () => T): { value: T; error?: undefined } | { value?: undefined; error: Phrase } {
  try {
    return { value: calculate() };
  } catch (error) {
    return { error: phraseOf(error) };
  }
}
