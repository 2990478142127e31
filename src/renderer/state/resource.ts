import { useCallback, useEffect, useState } from 'react';
import { messageOf } from '../../shared/base/errors.ts';
import { get } from './api.ts';

export interface Resource<T> {
  value: T | undefined;
  error: string | null;
  reload(): Promise<void>;
}

/** What the service has at `path`, fetched again whenever `version` changes. The last value stays meanwhile, but not another path's error. */
export function useResource<T>(path: string, version?: unknown): Resource<T> {
  const [state, setState] = useState<{ value?: T; failure?: { path: string; error: string } }>({});
  const load = useCallback(
    (wanted: () => boolean) =>
      get<T>(path).then(
        (value) => void (wanted() && setState({ value })),
        (error: unknown) =>
          void (wanted() && setState((old) => ({ ...old, failure: { path, error: messageOf(error) } }))),
      ),
    [path],
  );
  useEffect(() => {
    let wanted = true;
    void load(() => wanted);
    return () => void (wanted = false);
  }, [load, version]);
  const error = state.failure?.path === path ? state.failure.error : null;
  return { value: state.value, error, reload: useCallback(() => load(() => true), [load]) };
}
