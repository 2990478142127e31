import { InputError } from '../../base/errors.ts';
import { wavelengthMm } from '../../numerics/units.ts';
import type { FeedGeometry } from '../kinds.ts';
import { checkInstallation, type Installation } from '../model/figures.ts';
import { bareGuide } from '../rectangular/shape/geometry.ts';
import { HORN_LIMITS } from '../rectangular/solver/limits.ts';

export const GOALS = ['gt', 'gain'] as const;
export type Goal = (typeof GOALS)[number];

export interface SearchLimits {
  /** Of the aperture's sides and the ring's diameter. */
  maxWidthMm: number;
  /** Of all that lies ahead of the straight guide. */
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
  /** Looks for feeds that forgive 2% in size and that a builder would make, and counts the wave from the dish. */
  forgiving?: boolean;
}

/** One kind of feed, with its dimensions mapped onto a unit cube. */
export interface Family<Geometry extends FeedGeometry = FeedGeometry, Kind extends string = string> {
  kind: Kind;
  name: string;
  /** A point that is always worth trying. */
  guess: number[];
  /** Null where the limits leave no room. */
  geometry(at: readonly number[]): Geometry | null;
  /** How costly a solve is, which decides how the family is searched. */
  cost: 'low' | 'medium' | 'high';
  /** A feed that is far quicker to solve, and has its peaks in about the same places. */
  twin?(geometry: Geometry): FeedGeometry;
  /** A simpler family, whose best point leads to one that is worth trying in this one. `to` leads back. */
  seed?: { kind: Kind; from(at: number[]): number[]; to?(at: number[]): number[] };
  /** How far a feed is past a limit that only solving can test, in dB. */
  excessDb(rating: { axialRatioDb: number | null; reflectionDb: number | null }): number;
  /** The sizes that the search would have taken further. */
  atLimits(geometry: Geometry): string[];
}

/** Only what can be cut is tried: whole millimeters at 23 cm, and tenths on the higher bands. NaN if nothing fits. */
export function cuttableMm(share: number, lowMm: number, highMm: number, lambdaMm: number): number {
  const perMm = 10 ** -Math.floor(Math.log10(lambdaMm / 200));
  const low = Math.ceil(lowMm * perMm);
  const high = Math.floor(highMm * perMm);
  return high < low ? NaN : Math.round(low + share * (high - low)) / perMm;
}

/** A size this close to a limit, in wavelengths, is at it. */
export const AT_LIMIT = 0.02;
const LONGEST_SQUARE_FEED = 12;

/** In wavelengths: a shorter flare is a step in the guide, and no horn. */
export const SHORTEST_FLARE = 0.25;
/** Of the dish's diameter: nobody hangs a longer horn ahead of a dish. */
const LONGEST_SHARE = 0.2;

/** The default limit on all that lies ahead of the guide. */
export function usualLengthMm(
  { installation, forgiving }: Omit<SearchRequest, 'guideMm' | 'guideLengthMm'>,
  wavelengths: number,
): number {
  const dishMm = forgiving ? LONGEST_SHARE * 1000 * installation.dish.diameterM : Infinity;
  return Math.min(wavelengths * wavelengthMm(installation.frequencyMhz), dishMm);
}

/** Checks a request, and fills in its limits. */
export function searchLimits(request: SearchRequest): SearchLimits {
  checkInstallation(bareGuide(request), request.installation);
  const lambdaMm = wavelengthMm(request.installation.frequencyMhz);
  const {
    maxWidthMm = 2.5 * lambdaMm,
    maxFlareLengthMm = usualLengthMm(request, 2),
    maxRingDepthMm = 0.75 * lambdaMm,
    maxAxialRatioDb = 1,
  } = request.limits ?? {};
  if (!GOALS.includes(request.goal)) throw new InputError(`The goal must be ${GOALS.join(' or ')}.`);
  if (!(maxWidthMm >= request.guideMm)) throw new InputError('The limit on width cannot be less than the guide.');
  if (!(maxFlareLengthMm >= 0 && maxRingDepthMm >= 0 && maxAxialRatioDb >= 0)) {
    throw new InputError('The limits on flare length, ring depth and axial ratio cannot be negative.');
  }
  return {
    maxWidthMm: Math.min(maxWidthMm, HORN_LIMITS.widestRing * lambdaMm),
    maxFlareLengthMm: Math.min(maxFlareLengthMm, LONGEST_SQUARE_FEED * lambdaMm - request.guideLengthMm),
    maxRingDepthMm: Math.min(maxRingDepthMm, HORN_LIMITS.deepestRing * lambdaMm),
    maxAxialRatioDb,
  };
}
