import { messageOf } from '../../shared/base/errors.ts';

/** The result of a calculation on what is being typed, or why there is none. */
export function attempt<T>(calculate: () => T): { value: T; error?: undefined } | { value?: undefined; error: string } {
  try {
    return { value: calculate() };
  } catch (error) {
    return { error: messageOf(error) };
  }
}
