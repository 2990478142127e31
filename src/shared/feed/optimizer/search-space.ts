import { InputError } from '../../base/errors.ts';
import { wavelengthMm } from '../../numerics/units.ts';
import { checkInstallation, type Installation } from '../model/figures.ts';
import type { HornGeometry } from '../rectangular/shape/geometry.ts';
import { diagonalMm, LIMITS } from '../rectangular/solver/limits.ts';
import { bareGuide, typicalApertureMm, type Variant } from '../studies/compare.ts';

export const GOALS = ['gt', 'gain'] as const;
export type Goal = (typeof GOALS)[number];

export interface SearchLimits {
  /** Of the aperture's sides and the ring's diameter. */
  maxWidthMm: number;
  maxFlareLengthMm: number;
  maxRingDepthMm: number;
  /** On the axis. */
  maxAxialRatioDb: number;
}

export interface SearchRequest {
  guideMm: number;
  guideLengthMm: number;
  installation: Installation;
  goal: Goal;
  limits?: Partial<SearchLimits>;
}

/** One kind of feed, with its dimensions mapped onto a unit cube. */
export interface Family {
  kind: Variant;
  dimensions: number;
  /** Null where the limits leave no room. */
  geometry(at: readonly number[]): HornGeometry | null;
  /** A point that is always worth trying. */
  guess: number[];
}

/** Checks a request, and fills in its limits. */
export function searchLimits(request: SearchRequest): SearchLimits {
  checkInstallation(bareGuide(request), request.installation);
  const lambdaMm = wavelengthMm(request.installation.frequencyMhz);
  const {
    maxWidthMm = 2.5 * lambdaMm,
    maxFlareLengthMm = 2 * lambdaMm,
    maxRingDepthMm = 0.75 * lambdaMm,
    maxAxialRatioDb = 1,
  } = request.limits ?? {};
  if (!GOALS.includes(request.goal)) throw new InputError(`The goal must be ${GOALS.join(' or ')}.`);
  if (!(maxWidthMm >= request.guideMm)) throw new InputError('The limit on width cannot be less than the guide.');
  if (!(maxFlareLengthMm >= 0 && maxRingDepthMm >= 0 && maxAxialRatioDb >= 0)) {
    throw new InputError('The limits on flare length, ring depth and axial ratio cannot be negative.');
  }
  return {
    maxWidthMm: Math.min(maxWidthMm, LIMITS.widestRing * lambdaMm),
    maxFlareLengthMm: Math.min(maxFlareLengthMm, LIMITS.longestFeed * lambdaMm - request.guideLengthMm),
    maxRingDepthMm: Math.min(maxRingDepthMm, LIMITS.deepestRing * lambdaMm),
    maxAxialRatioDb,
  };
}

/** Far wider apertures than the dish's angle calls for are slow to solve, and light only its middle. */
export function widestApertureMm({ installation, guideMm }: SearchRequest): number {
  const lambdaMm = wavelengthMm(installation.frequencyMhz);
  return Math.min(
    LIMITS.widestAperture * lambdaMm,
    Math.max(2 * typicalApertureMm(installation), guideMm + lambdaMm / 2),
  );
}

/** The kinds of feed that fit within the limits, slowest to search first. */
export function families(request: SearchRequest, limits: SearchLimits): Family[] {
  const lambdaMm = wavelengthMm(request.installation.frequencyMhz);
  const bare = bareGuide(request);
  // Only what can be cut is tried: whole millimeters at 23 cm, and tenths on the higher bands.
  const perMm = 10 ** -Math.floor(Math.log10(lambdaMm / 200));
  const within = (t: number, lowMm: number, highMm: number): number => {
    const [low, high] = [Math.ceil(lowMm * perMm), Math.floor(highMm * perMm)];
    return high < low ? NaN : Math.round(low + t * (high - low)) / perMm;
  };
  const widestMm = Math.min(limits.maxWidthMm, widestApertureMm(request));
  const side = (t: number): number => within(t, bare.guideMm + 0.04 * lambdaMm, widestMm);
  const flared = (h = 0, e = 0, length = 0): HornGeometry => ({
    ...bare,
    apertureHMm: side(h),
    apertureEMm: side(e),
    flareLengthMm: within(length, 0.1 * lambdaMm, limits.maxFlareLengthMm),
  });
  const ringed = (body: HornGeometry, [diameter = 0, depth = 0, setback = 0]: readonly number[]): HornGeometry => {
    const depthMm = within(depth, 0.05 * lambdaMm, limits.maxRingDepthMm);
    const roomMm = body.guideLengthMm + body.flareLengthMm - depthMm - 0.02 * lambdaMm;
    const setbackMm = within(setback, -depthMm, Math.min(roomMm, 0.6 * lambdaMm));
    const diameterMm = within(diameter, diagonalMm(body, setbackMm) + 0.1 * lambdaMm, limits.maxWidthMm);
    return { ...body, ring: { diameterMm, depthMm, setbackMm } };
  };
  const family = (kind: Variant, guess: number[], build: (at: readonly number[]) => HornGeometry): Family => ({
    kind,
    dimensions: guess.length,
    guess,
    geometry: (at) => {
      const horn = build(at);
      return Number.isNaN(horn.apertureHMm + horn.flareLengthMm + (horn.ring?.diameterMm ?? 0)) ? null : horn;
    },
  });
  const ringGuess = [0.65, 0.5, 0.55];
  const clamped = (t: number): number => Math.min(1, Math.max(0, t));
  return [
    family('flareAndRing', [0.1, 0.2, ...ringGuess], (at) => ringed(flared(at[0], at[0], at[1]), at.slice(2))),
    family('ring', ringGuess, (at) => ringed(bare, at)),
    // The third axis is the sides' difference, so that the square flares, which meet any limit, lie along a plane.
    family('unequalFlare', [0.25, 0.25, 0.5], ([mean = 0, length, skew = 0]) =>
      flared(clamped(mean + (skew - 0.5) / 2), clamped(mean - (skew - 0.5) / 2), length),
    ),
    family('flare', [0.25, 0.25], (at) => flared(at[0], at[0], at[1])),
  ].filter((candidate) => candidate.geometry(candidate.guess.map(() => 0)));
}
