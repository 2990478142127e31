import { useMemo, useRef, useState } from 'react';
import { asAnalyzed } from '../../../shared/analysis/pattern-runs/as-analyzed.ts';
import { analysisSchema, type Analysis } from '../../../shared/records/analysis.ts';
import type { RunUpdate } from '../../../shared/records/api.ts';
import { useAction } from '../../state/action.ts';
import { api, byId, ID } from '../../state/api.ts';

/** How the user reads a run, saved at every change, and the run as it is then read. */
export function useAnalysis(stored: RunUpdate) {
  const [analysis, setAnalysis] = useState(() => analysisSchema.parse(stored.run.analysis ?? {}));
  const saving = useAction();
  const saves = useRef<Promise<unknown>>(Promise.resolve());
  const change = (part: Partial<Analysis>): void => {
    const next = { ...analysis, ...part };
    setAnalysis(next);
    const json = { analysis: withoutHalfTyped(next) };
    // In order, so that the last thing typed is what stays.
    saving.run(
      () =>
        (saves.current = saves.current
          .catch(() => {})
          .then(() => api.runs[ID].$patch({ ...byId(stored.run.id), json }))),
    );
  };
  const data = useMemo(
    () => asAnalyzed({ ...stored, run: { ...stored.run, analysis: withoutHalfTyped(analysis) } }),
    [stored, analysis],
  );
  return { data, analysis, change, error: saving.error };
}

const withoutHalfTyped = (analysis: Analysis): Analysis =>
  Number.isNaN(analysis.apertureOffsetMm) ? { ...analysis, apertureOffsetMm: null } : analysis;
