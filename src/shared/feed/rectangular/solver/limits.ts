import { InputError } from '../../../base/errors.ts';
import { rounded } from '../../../base/text.ts';
import { wavelengthMm } from '../../../numerics/units.ts';
import type { ChokeRing, HornGeometry } from '../shape/geometry.ts';

/** A step shorter than this is meshed as none. */
export const NEGLIGIBLE_WAVELENGTHS = 0.001;

/** What the solver takes, in wavelengths. */
export const LIMITS = {
  /** TE10 is cut off at 0.5. */
  narrowestGuide: 0.51,
  /** From √5/2 = 1.118 on, the flare couples TE10 to TE12 and TM12, which would ring in the closed guide. */
  widestGuide: 1.1,
  shortestGuide: 0.5,
  longestFeed: 12,
  widestAperture: 3,
  widestRing: 4,
  deepestRing: 2,
  /** Between the ring and the feed's corners. */
  ringClearance: 0.01,
} as const;

/** Packed, this many take 200 MB. */
export const MAX_UNKNOWNS = 5000;

const mm = (lengthMm: number): string => `${Number(lengthMm.toPrecision(4))} mm`;

function refuseUnless(condition: boolean, message: string): void {
  if (!condition) throw new InputError(message);
}

function checkAtMost(name: string, lengthMm: number, wavelengths: number, lambdaMm: number): void {
  refuseUnless(
    lengthMm <= wavelengths * lambdaMm,
    `The ${name} is ${mm(lengthMm)}; the solver's limit is ${wavelengths} wavelengths, ${mm(wavelengths * lambdaMm)}.`,
  );
}

/** The diagonal of the feed's cross-section, `behindMm` behind the aperture. */
export function diagonalMm(horn: HornGeometry, behindMm: number): number {
  const t = behindMm >= horn.flareLengthMm ? 0 : 1 - Math.max(0, behindMm) / (horn.flareLengthMm || 1);
  const side = (apertureMm: number): number => horn.guideMm + (apertureMm - horn.guideMm) * t;
  return Math.hypot(side(horn.apertureHMm), side(horn.apertureEMm));
}

function checkGuide({ guideMm, guideLengthMm }: HornGeometry, lambdaMm: number): string[] {
  const side = guideMm / lambdaMm;
  const guide = `A ${mm(guideMm)} guide is ${rounded(side, 3)} wavelengths wide`;
  refuseUnless(
    side >= LIMITS.narrowestGuide,
    `${guide}: ${side > 0.5 ? 'too near' : 'below'} cutoff. It needs ${mm(LIMITS.narrowestGuide * lambdaMm)} at least.`,
  );
  refuseUnless(
    side <= LIMITS.widestGuide,
    `${guide}: it is multimode, and its pattern depends on the launcher. Keep it below ${mm(lambdaMm * Math.SQRT1_2)}.`,
  );
  refuseUnless(
    guideLengthMm >= LIMITS.shortestGuide * lambdaMm,
    `The guide is ${mm(guideLengthMm)} long; it needs half a wavelength, ${mm(lambdaMm / 2)}, to form its wave.`,
  );
  if (side < 0.55) return [`${guide}, close to cutoff: match and phase will be touchy.`];
  if (side <= Math.SQRT1_2) return [];
  const modes = side > 1 ? 'TE11, TM11 and TE20' : 'TE11 and TM11';
  return [`${guide}, so it is multimode: a probe or septum can launch ${modes}, which the model leaves out.`];
}

function checkFlare(horn: HornGeometry, lambdaMm: number): void {
  const widestMm = Math.max(horn.apertureHMm, horn.apertureEMm);
  const negligibleMm = NEGLIGIBLE_WAVELENGTHS * lambdaMm;
  refuseUnless(horn.flareLengthMm >= 0, 'The flare length cannot be negative.');
  refuseUnless(
    Math.min(horn.apertureHMm, horn.apertureEMm) >= horn.guideMm,
    `The aperture cannot be smaller than the ${mm(horn.guideMm)} guide.`,
  );
  refuseUnless(
    horn.flareLengthMm > negligibleMm || widestMm - horn.guideMm <= 2 * negligibleMm,
    `An aperture larger than the guide needs a flare length above ${mm(negligibleMm)}.`,
  );
  checkAtMost('aperture', widestMm, LIMITS.widestAperture, lambdaMm);
  checkAtMost('length of guide and flare', horn.guideLengthMm + horn.flareLengthMm, LIMITS.longestFeed, lambdaMm);
}

function checkRing(horn: HornGeometry, ring: ChokeRing, lambdaMm: number): string[] {
  refuseUnless(ring.depthMm >= 0, "The ring's depth cannot be negative.");
  checkAtMost("ring's diameter", ring.diameterMm, LIMITS.widestRing, lambdaMm);
  checkAtMost("ring's depth", ring.depthMm, LIMITS.deepestRing, lambdaMm);
  const plateMm = ring.setbackMm + ring.depthMm;
  refuseUnless(plateMm >= 0, `The ring's back plate would float ${mm(-plateMm)} ahead of the aperture.`);
  refuseUnless(
    plateMm <= horn.guideLengthMm + horn.flareLengthMm - NEGLIGIBLE_WAVELENGTHS * lambdaMm,
    `The ring's back plate, ${mm(plateMm)} behind the aperture, must lie ahead of the guide's closed end.`,
  );
  const cornersMm = diagonalMm(horn, ring.setbackMm);
  const clearanceMm = (ring.diameterMm - cornersMm) / 2;
  refuseUnless(
    clearanceMm >= LIMITS.ringClearance * lambdaMm,
    `A ${mm(ring.diameterMm)} ring does not clear the feed, whose diagonal is ${mm(cornersMm)} at the ring's rim. ` +
      `It needs ${mm(cornersMm + 2 * LIMITS.ringClearance * lambdaMm)} at least.`,
  );
  return clearanceMm < lambdaMm / 20
    ? [
        `The ring clears the feed's corners by only ${mm(clearanceMm)}, so wall thickness matters. Check it on the fine mesh.`,
      ]
    : [];
}

/** Throws an InputError for a feed that cannot be built or solved, and returns warnings for a doubtful one. */
export function checkHorn(horn: HornGeometry, frequencyMhz: number): string[] {
  refuseUnless(frequencyMhz > 0 && Number.isFinite(frequencyMhz), 'The frequency must be a number above zero.');
  const { ring, guideMm, guideLengthMm, apertureHMm, apertureEMm, flareLengthMm } = horn;
  const ringLengths = ring && { diameterMm: ring.diameterMm, depthMm: ring.depthMm, setbackMm: ring.setbackMm };
  const lengths = { guideMm, guideLengthMm, apertureHMm, apertureEMm, flareLengthMm, ...ringLengths };
  for (const [name, value] of Object.entries(lengths)) {
    refuseUnless(Number.isFinite(value), `The feed's ${name} must be a number.`);
  }
  const lambdaMm = wavelengthMm(frequencyMhz);
  const warnings = checkGuide(horn, lambdaMm);
  checkFlare(horn, lambdaMm);
  return ring ? [...warnings, ...checkRing(horn, ring, lambdaMm)] : warnings;
}
