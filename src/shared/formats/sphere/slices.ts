import { groupBy } from '../../base/collections.ts';
import { InputError } from '../../base/errors.ts';
import { rounded } from '../../base/text.ts';
import { firstTurnDeg, wrapDeg } from '../../numerics/units.ts';
import type { ReadOptions } from '../../records/import.ts';
import type { SphereSample } from './samples.ts';

/** A great circle through the axis at one φ, or a cone about the axis at one θ. */
export interface Slice {
  fixed: 'phi' | 'theta';
  atDeg: number;
  points: { angleDeg: number; sample: SphereSample }[];
}

/** A file with more planes than this gives only the principal ones. */
const FEW = 8;
const PRINCIPAL_DEG = [0, 45, 90];

const tidy = (angleDeg: number): number => Math.round(angleDeg * 1000) / 1000 + 0;
const inTurn = (angleDeg: number): number => tidy(firstTurnDeg(tidy(angleDeg)));

/** Each half-plane is joined with the one opposite, which gives its negative side. */
export function planesOf(samples: readonly SphereSample[]): Slice[] {
  const halves = groupBy(samples, ({ phiDeg }) => inTurn(phiDeg));
  return [...halves].flatMap(([atDeg, own]): Slice[] => {
    const opposite = halves.get(inTurn(atDeg + 180));
    if (atDeg >= 180 && opposite) return [];
    // Files give some directions twice: φ = 360° after 0°, the poles, or θ past 180°.
    const byAngle = new Map<number, SphereSample>();
    for (const [side, half] of [[1, own] as const, [-1, opposite ?? []] as const]) {
      for (const sample of half) {
        const angleDeg = tidy(wrapDeg(side * sample.thetaDeg));
        if (!byAngle.has(angleDeg)) byAngle.set(angleDeg, sample);
      }
    }
    const points = [...byAngle].map(([angleDeg, sample]) => ({ angleDeg, sample }));
    return [{ fixed: 'phi', atDeg, points: points.sort((a, b) => a.angleDeg - b.angleDeg) }];
  });
}

function conesOf(samples: readonly SphereSample[]): Slice[] {
  return [...groupBy(samples, ({ thetaDeg }) => tidy(thetaDeg))].map(([atDeg, ring]) => ({
    fixed: 'theta',
    atDeg,
    points: ring.map((sample) => ({ angleDeg: sample.phiDeg, sample })),
  }));
}

function sliceAt(slices: Slice[], wantedDeg: number, periodDeg: number): Slice {
  const offDeg = ({ atDeg }: Slice): number => Math.abs(wrapDeg(((atDeg - wantedDeg) * 360) / periodDeg));
  return slices.reduce((best, slice) => (offDeg(slice) < offDeg(best) ? slice : best));
}

function exactly(slices: Slice[], wantedDeg: number, periodDeg: number): Slice {
  const slice = sliceAt(slices, wantedDeg, periodDeg);
  if (Math.abs(wrapDeg(((slice.atDeg - wantedDeg) * 360) / periodDeg)) < 0.1) return slice;
  throw new InputError(
    `The file has no cut at ${slice.fixed} = ${wantedDeg}°. The nearest is ${rounded(slice.atDeg, 2)}°.`,
  );
}

/** The cut in azimuth and the one in elevation that pass through a beam, as far as the file has them. */
function throughBeam(cones: Slice[], planes: Slice[], beam: SphereSample): Slice[] {
  const slices = [sliceAt(cones, beam.thetaDeg, 360), sliceAt(planes, beam.phiDeg, 180)];
  const whole = slices.filter(({ points }) => points.length > FEW);
  return whole.length > 0 ? whole : [slices.reduce((a, b) => (b.points.length > a.points.length ? b : a))];
}

/** The cuts that the user named, or else a few that stand for the sphere, or that cross a `beam` off its axis. */
export function chooseSlices(
  samples: readonly SphereSample[],
  planes: Slice[],
  options: ReadOptions,
  beam?: SphereSample,
): Slice[] {
  if (options.thetaDeg !== undefined) return [exactly(conesOf(samples), options.thetaDeg, 360)];
  if (options.phisDeg) return [...new Set(options.phisDeg.map((phiDeg) => exactly(planes, phiDeg, 180)))];
  const cones = conesOf(samples);
  if (beam) return throughBeam(cones, planes, beam);
  if (cones.length <= 3 && cones.length < planes.length) return cones;
  if (planes.length <= FEW) return planes;
  return [...new Set(PRINCIPAL_DEG.map((phiDeg) => sliceAt(planes, phiDeg, 180)))];
}
