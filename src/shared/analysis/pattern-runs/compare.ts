import { wrapDeg } from '../../numerics/units.ts';
import { levelAtDb, type Cut } from '../../pattern/cut.ts';
import type { RunData } from '../../records/run.ts';
import { analyzeRun } from './analyze-run.ts';

/** A run's points from its own peak and axis, in ascending angle, without the masked and the stray ones. */
export function normalizedCut(data: RunData): Cut {
  const { points, used } = analyzeRun(data).measured;
  const byAngle = new Map(used.map((point) => [point.angleDeg, point]));
  return points
    .filter(({ use }) => use === 'used')
    .map(({ angleDeg, offAxisDeg, levelDb }) => ({ ...byAngle.get(angleDeg), angleDeg: wrapDeg(offAxisDeg), levelDb }))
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
