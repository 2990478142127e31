import { useEffect, useState } from 'react';
import { asAnalyzed } from '../../shared/analysis/pattern-runs/as-analyzed.ts';
import { messageOf } from '../../shared/base/errors.ts';
import type { RunUpdate } from '../../shared/records/api.ts';
import { get } from './api.ts';

export const loadRuns = (ids: readonly number[]): Promise<RunUpdate[]> =>
  Promise.all(ids.map((id) => get<RunUpdate>(`/runs/${id}`).then(asAnalyzed)));

/** Several runs as they stand now. Null until those of these very ids have come. */
export function useRuns(ids: readonly number[]): { runs: RunUpdate[] | null; error: string | null } {
  const key = ids.join();
  const [state, setState] = useState({ key: '', runs: [] as RunUpdate[] | null, error: null as string | null });
  useEffect(() => {
    let wanted = true;
    loadRuns(key === '' ? [] : key.split(',').map(Number)).then(
      (runs) => wanted && setState({ key, runs, error: null }),
      (error: unknown) => wanted && setState({ key, runs: null, error: messageOf(error) }),
    );
    return () => void (wanted = false);
  }, [key]);
  return state.key === key ? state : { runs: null, error: null };
}
