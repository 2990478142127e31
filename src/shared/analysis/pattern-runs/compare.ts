import { wrapDeg } from '../../numerics/units.ts';
import { arrangeCut } from '../../pattern/arrange.ts';
import type { Cut } from '../../pattern/cut.ts';
import type { RunData } from '../../records/run.ts';
import { analyzeRun } from './analyze-run.ts';
import { levelAtDb } from './analyze.ts';

/** A run's points from its own peak and axis, in ascending angle, without the masked and the stray ones. */
export function normalizedCut(data: RunData): Cut {
  const { unmasked, figures } = analyzeRun(data);
  return arrangeCut(unmasked)
    .points.filter(({ angleDeg }) => !figures.strayAnglesDeg.includes(angleDeg))
    .map((point) => ({
      ...point,
      angleDeg: wrapDeg(point.angleDeg - (figures.centerAngleDeg ?? 0)),
      levelDb: point.levelDb - (figures.peakLevelDb ?? 0),
    }))
    .sort((a, b) => a.angleDeg - b.angleDeg);
}

/** `cut` less `reference`, at those of the reference's angles that both cover. */
export function differenceCut(cut: Cut, reference: Cut): Cut {
  const stride = Math.ceil(reference.length / 1000);
  return reference.flatMap(({ angleDeg, levelDb }, index) => {
    const ownDb = index % stride === 0 ? levelAtDb(cut, angleDeg) : null;
    return ownDb === null ? [] : [{ angleDeg, levelDb: ownDb - levelDb }];
  });
}
