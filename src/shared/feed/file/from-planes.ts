import { groupBy } from '../../base/collections.ts';
import { foldedPhiDeg } from '../../dish/feed-pattern.ts';
import { feedFromCuts, planeOf, type MeasuredPlane } from '../../dish/measured-feed.ts';
import { argumentRad, plus, squaredSize, type Complex } from '../../numerics/complex.ts';
import { mean, minimum } from '../../numerics/statistics.ts';
import { powerToDb, toDegrees } from '../../numerics/units.ts';
import { STEP_DEG } from '../../pattern/far-field.ts';
import type { FileGeometry } from './kind.ts';

const PHI_STEP_DEG = 15;
const FLOOR = 1e-10;

export type FileFacts = Pick<FileGeometry, 'fileName' | 'frequencyMhz' | 'phaseReferenceMm' | 'widthMm'>;

/** A pattern made small enough to go with every run: folded into one quadrant, in at most seven planes. */
export function fileGeometry(measured: readonly MeasuredPlane[], facts: FileFacts): FileGeometry {
  const { hasPhase, hasCrossPolar, coveredToDeg, coPower } = feedFromCuts(measured, facts.frequencyMhz);
  const halfWidthDeg = STEP_DEG * coPower.findIndex((power) => power < 0.1);
  const stepDeg = halfWidthDeg < 0 || halfWidthDeg > 40 ? 2 : halfWidthDeg > 15 ? 1 : STEP_DEG;
  const places = Array.from({ length: Math.floor(coveredToDeg / stepDeg) + 1 }, (_, i) => (i * stepDeg) / STEP_DEG);
  const groups = groupBy(measured, ({ phiDeg }) => PHI_STEP_DEG * Math.round(foldedPhiDeg(phiDeg) / PHI_STEP_DEG));
  const planes = [...groups].map(([wantedDeg, group]) => {
    const offDeg = ({ phiDeg }: MeasuredPlane): number => Math.abs(foldedPhiDeg(phiDeg) - wantedDeg);
    const nearest = group.filter((plane) => offDeg(plane) <= minimum(group.map(offDeg)) + 1e-6);
    const halves = nearest.map((plane) => planeOf(plane, 0, hasPhase));
    const series = (part: 'co' | 'cross', value: (fields: Complex[]) => number): number[] =>
      places.map((i) => Number(value(halves.map((half) => half[part][i]!)).toFixed(2)));
    const levelDb = (fields: Complex[]): number => powerToDb(Math.max(FLOOR, mean(fields.map(squaredSize))));
    return {
      phiDeg: foldedPhiDeg(nearest[0]!.phiDeg),
      coDb: series('co', levelDb),
      phaseDeg: hasPhase ? series('co', (fields) => toDegrees(argumentRad(fields.reduce(plus)))) : null,
      crossDb: hasCrossPolar ? series('cross', levelDb) : null,
    };
  });
  return { kind: 'file', ...facts, stepDeg, planes };
}
