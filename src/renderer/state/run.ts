import { skipToken, useQuery } from '@tanstack/react-query';
import { asAnalyzed } from '../../shared/analysis/pattern-runs/as-analyzed.ts';
import type { RunUpdate } from '../../shared/records/api.ts';
import { noSamples } from '../../shared/records/run.ts';
import { api, byId, ID, replyTo } from './api.ts';

/** Each look analyzes the run again and redraws its charts. */
const FOLLOW_MS = 400;

/** Samples are too many to keep, or to compare. And a form that starts from a run must not start from an old copy. */
const NOT_KEPT = { gcTime: 0, structuralSharing: false };

const NO_RUNS: RunUpdate[] = [];

/** Fetches only the samples that `old` lacks. */
async function loadRun(id: number, old?: RunUpdate): Promise<RunUpdate> {
  const known = old?.samples ?? noSamples();
  const { power, angle, events, bands } = known;
  const query = { power: power.length, angle: angle.length, events: events.length, bands: bands?.length };
  const update = await replyTo(api.runs[ID].$get({ ...byId(id), query }));
  if (update.condensed) return update;
  const more = update.samples;
  const samples = {
    power: power.concat(more.power),
    angle: angle.concat(more.angle),
    events: events.concat(more.events),
    bands: more.bands ? [...(bands ?? []), ...more.bands] : bands,
  };
  return { ...update, samples };
}

/** A run with its samples, followed while it is recorded. It is read from the logbook, so all that shows is stored. */
export function useRun(id: number | null): { data: RunUpdate | null; error: string | null } {
  const { data, error } = useQuery<RunUpdate>({
    queryKey: ['run', id],
    queryFn: id === null ? skipToken : ({ client, queryKey }) => loadRun(id, client.getQueryData(queryKey)),
    refetchInterval: ({ state }) =>
      state.data?.run.status === 'running' && (state.error || state.data.condensed ? 5 * FOLLOW_MS : FOLLOW_MS),
    ...NOT_KEPT,
  });
  return { data: data ?? null, error: error?.message ?? null };
}

export const loadRuns = (ids: readonly number[]): Promise<RunUpdate[]> =>
  Promise.all(ids.map((id) => loadRun(id).then(asAnalyzed)));

/** Several runs as they stand now. Null until those of these very ids have come. */
export function useRuns(ids: readonly number[]): { runs: RunUpdate[] | null; error: string | null } {
  const { data, error } = useQuery({ queryKey: ['runs', ids], queryFn: () => loadRuns(ids), ...NOT_KEPT });
  return { runs: ids.length === 0 ? NO_RUNS : (data ?? null), error: error?.message ?? null };
}
