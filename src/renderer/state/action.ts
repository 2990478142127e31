import { useCallback, useState } from 'react';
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

export interface Action {
  busy: boolean;
  error: Phrase | null;
  run(work: () => Promise<unknown>): void;
}

/** Work that the user starts, with its failure kept for display. */
export function useAction(): Action {
  const [state, setState] = useState<Omit<Action, 'run'>>({ busy: false, error: null });
  const run = useCallback((work: () => Promise<unknown>) => {
    setState({ busy: true, error: null });
    work().then(
      () => setState({ busy: false, error: null }),
      (error: unknown) => setState({ busy: false, error: phraseOf(error) }),
    );
  }, []);
  return { ...state, run };
}
