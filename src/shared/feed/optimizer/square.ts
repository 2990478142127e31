import { rimAngleDeg } from '../../dish/system/kinds.ts';
import { clamp } from '../../numerics/statistics.ts';
import { wavelengthMm } from '../../numerics/units.ts';
import type { FeedGeometry } from '../kinds.ts';
import { bareGuide, type HornGeometry } from '../rectangular/shape/geometry.ts';
import { diagonalMm } from '../rectangular/solver/limits.ts';
import { ownProfile } from '../round/families/geometry.ts';
import type { WallPoint } from '../round/profile/profile.ts';
import { VARIANT_NAMES, type Variant } from '../studies/compare.ts';
import {
  AT_LIMIT,
  cuttableMm,
  SHORTEST_FLARE,
  type Family,
  type SearchLimits,
  type SearchRequest,
} from './search-space.ts';

export type SquareFamily = Family<HornGeometry, Variant>;

/** Far wider apertures than the dish's angle calls for are slow to solve, and light only its middle. */
function widestApertureMm({ installation, guideMm }: SearchRequest): number {
  const lambdaMm = wavelengthMm(installation.frequencyMhz);
  // Twice XE1XA's 0.84 λ for a rim at 64°.
  const suitedMm = (2 * 0.84 * lambdaMm * 64) / rimAngleDeg(installation.dish);
  return Math.min(3 * lambdaMm, Math.max(suitedMm, guideMm + lambdaMm / 2));
}

/** In wavelengths: a flare that opens less is hardly one. */
const LEAST_OPENING = 0.1;

/** A round guide of this radius, in sides of a square one, has the same cutoff. */
const TWIN_RADIUS = 0.586;

/** The same feed made round, which solves fifty times as fast. */
function roundTwin({ guideMm, guideLengthMm, apertureHMm, flareLengthMm, ring }: HornGeometry): FeedGeometry {
  const bore = (behindMm: number): WallPoint => {
    const opened = Math.max(0, 1 - behindMm / (flareLengthMm || 1));
    return [TWIN_RADIUS * (guideMm + (apertureHMm - guideMm) * opened), -behindMm];
  };
  const backMm = guideLengthMm + flareLengthMm;
  const walls: WallPoint[][] = [[[0, -backMm], bore(backMm), bore(flareLengthMm), bore(0)]];
  if (ring) {
    const plateMm = ring.setbackMm + ring.depthMm;
    walls.push([bore(plateMm), [ring.diameterMm / 2, -plateMm], [ring.diameterMm / 2, -ring.setbackMm]]);
  }
  return ownProfile({ walls });
}

const SEARCHES = {
  flareAndRing: {
    cost: 'high',
    twin: roundTwin,
    seed: { kind: 'ring', from: (at) => [0, 0.3, ...at], to: (at) => at.slice(2) },
  },
  ring: { cost: 'high', twin: roundTwin },
  unequalFlare: { cost: 'medium', seed: { kind: 'flare', from: (at) => [...at, 0.5] } },
  flare: { cost: 'low' },
} satisfies Partial<Record<Variant, Partial<SquareFamily>>>;

/** The kinds of feed on a square guide that fit within the limits, slowest to search first. */
export function squareFamilies(request: SearchRequest, limits: SearchLimits): SquareFamily[] {
  const lambdaMm = wavelengthMm(request.installation.frequencyMhz);
  const bare = bareGuide(request);
  const within = (t: number, lowMm: number, highMm: number): number => cuttableMm(t, lowMm, highMm, lambdaMm);
  const widestMm = Math.min(limits.maxWidthMm, widestApertureMm(request));
  const openingMm = Math.min(request.forgiving ? LEAST_OPENING * lambdaMm : 0, (widestMm - bare.guideMm) / 2);
  const side = (t: number): number => within(t, bare.guideMm + Math.max(0.04 * lambdaMm, openingMm), widestMm);
  // A limit that allows only a shorter flare is the user's own choice.
  const shortestMm = Math.min(request.forgiving ? SHORTEST_FLARE * lambdaMm : 0, 0.9 * limits.maxFlareLengthMm);
  const flared = (h = 0, e = 0, length = 0): HornGeometry => ({
    ...bare,
    apertureHMm: side(h),
    apertureEMm: side(e),
    flareLengthMm: within(length, Math.max(0.1 * lambdaMm, shortestMm), limits.maxFlareLengthMm),
  });
  const ringed = (body: HornGeometry, [diameter = 0, depth = 0, setback = 0]: readonly number[]): HornGeometry => {
    const depthMm = within(depth, 0.05 * lambdaMm, limits.maxRingDepthMm);
    const roomMm = body.guideLengthMm + body.flareLengthMm - depthMm - 0.02 * lambdaMm;
    const setbackMm = within(setback, -depthMm, Math.min(roomMm, 0.6 * lambdaMm));
    const diameterMm = within(diameter, diagonalMm(body, setbackMm) + 0.1 * lambdaMm, limits.maxWidthMm);
    return { ...body, ring: { diameterMm, depthMm, setbackMm } };
  };
  const atLimits = ({ apertureHMm, apertureEMm, flareLengthMm, ring }: HornGeometry): string[] => {
    const bounds: [name: string, lengthMm: number, limitMm: number][] = [
      ['aperture', flareLengthMm && Math.max(apertureHMm, apertureEMm), widestMm],
      ['flare length', flareLengthMm, limits.maxFlareLengthMm],
      ['ring diameter', ring?.diameterMm ?? 0, limits.maxWidthMm],
      ['ring depth', ring?.depthMm ?? 0, limits.maxRingDepthMm],
    ];
    return bounds.flatMap(([name, lengthMm, limitMm]) =>
      lengthMm > Math.max(0, limitMm - AT_LIMIT * lambdaMm) ? [name] : [],
    );
  };
  const family = (
    kind: keyof typeof SEARCHES,
    guess: number[],
    build: (at: readonly number[]) => HornGeometry,
  ): SquareFamily => ({
    kind,
    name: VARIANT_NAMES[kind],
    guess,
    ...SEARCHES[kind],
    excessDb: ({ axialRatioDb }) => (axialRatioDb ?? 0) - limits.maxAxialRatioDb,
    atLimits,
    geometry: (at) => {
      const horn = build(at);
      return Number.isNaN(horn.apertureHMm + horn.flareLengthMm + (horn.ring?.diameterMm ?? 0)) ? null : horn;
    },
  });
  const ringGuess = [0.65, 0.5, 0.55];
  return [
    family('flareAndRing', [0.1, 0.2, ...ringGuess], (at) => ringed(flared(at[0], at[0], at[1]), at.slice(2))),
    family('ring', ringGuess, (at) => ringed(bare, at)),
    // The third axis is the sides' difference, so that the square flares, which meet any limit, lie along a plane.
    family('unequalFlare', [0.25, 0.25, 0.5], ([mean = 0, length, skew = 0]) =>
      flared(clamp(mean + (skew - 0.5) / 2, 0, 1), clamp(mean - (skew - 0.5) / 2, 0, 1), length),
    ),
    family('flare', [0.25, 0.25], (at) => flared(at[0], at[0], at[1])),
  ].filter((candidate) => candidate.geometry(candidate.guess.map(() => 0)));
}
