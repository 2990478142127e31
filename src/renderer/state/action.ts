import { useCallback, useState } from 'react';
import { messageOf } from '../../shared/base/errors.ts';

export interface Action {
  busy: boolean;
  error: string | null;
  run(work: () => Promise<unknown>): void;
}

/** Work that the user starts, with its failure kept for display. */
export function useAction(): Action {
  const [state, setState] = useState<Omit<Action, 'run'>>({ busy: false, error: null });
  const run = useCallback((work: () => Promise<unknown>) => {
    setState({ busy: true, error: null });
    work().then(
      () => setState({ busy: false, error: null }),
      (error: unknown) => setState({ busy: false, error: messageOf(error) }),
    );
  }, []);
  return { ...state, run };
}
