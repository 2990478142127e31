import { useEffect, useState } from 'react';
import { messageOf } from '../../shared/base/errors.ts';
import type { RunUpdate } from '../../shared/records/api.ts';
import { noSamples, type Samples } from '../../shared/records/run.ts';
import { get } from './api.ts';
import { useBench } from './bench.ts';

/** Each look analyzes the run again and redraws its charts. */
const FOLLOW_MS = 400;

const joined = (old: Samples, more: Samples): Samples => ({
  power: old.power.concat(more.power),
  angle: old.angle.concat(more.angle),
  events: old.events.concat(more.events),
  bands: more.bands ? [...(old.bands ?? []), ...more.bands] : old.bands,
});

/** A run with its samples, followed while it is recorded. It is read from the logbook, so all that shows is stored. */
export function useRun(id: number | null): { data: RunUpdate | null; error: string | null; reload(): void } {
  const [version, setVersion] = useState(0);
  // A run that had ended can be continued.
  const recording = useBench(({ run }) => run?.runId === id);
  const [state, setState] = useState<{ id: number; data: RunUpdate | null; error: string | null } | null>(null);
  useEffect(() => {
    if (id === null) return undefined;
    let wanted = true;
    let data: RunUpdate | null = null;
    const follow = async (): Promise<void> => {
      const known = data?.samples ?? noSamples();
      let error: string | null = null;
      try {
        const query = `power=${known.power.length}&angle=${known.angle.length}&events=${known.events.length}&bands=${known.bands?.length ?? 0}`;
        const { run, samples, condensed } = await get<RunUpdate>(`/runs/${id}?${query}`);
        data = { run, samples: condensed ? samples : joined(known, samples), condensed };
      } catch (failure) {
        error = messageOf(failure);
      }
      if (!wanted) return;
      setState({ id, data, error });
      if (data?.run.status === 'running') setTimeout(follow, error || data.condensed ? 5 * FOLLOW_MS : FOLLOW_MS);
    };
    void follow();
    return () => void (wanted = false);
  }, [id, version, recording]);
  return { ...(state?.id === id ? state : { data: null, error: null }), reload: () => setVersion(version + 1) };
}
