import { analyzeCut } from '../../shared/analysis/pattern-runs/analyze.ts';
import { analyzeAlone } from '../../shared/answers/pattern.ts';
import type { Cut } from '../../shared/pattern/cut.ts';
import type { RunData } from '../../shared/records/run.ts';

/** What a screen shows of a pattern run, as plain data that can leave a worker. */
export async function shownCut(data: RunData) {
  const { figures, checks, measured } = await analyzeAlone(data);
  const { points, sidelobes, edges3dbDeg, edges10dbDeg } = measured;
  return {
    uuid: data.run.uuid,
    isRunning: data.run.status === 'running',
    figures,
    checks,
    measured: { points, sidelobes, edges3dbDeg, edges10dbDeg, figures: measured.figures },
  };
}

export type ShownCut = Awaited<ReturnType<typeof shownCut>>;

/** A predicted cut's figures, read as a measured one's are. */
export const predictedFigures = (cut: Cut, rimDeg: number | null) =>
  analyzeCut(cut, { calculated: true, rimDeg }).estimates;
