import { refuseUnless } from '../../../base/checks.ts';
import { joined, mm, notice, phrase, type Notice, type Phrase } from '../../../base/notice.ts';
import { rounded } from '../../../base/text.ts';
import { wavelengthMm } from '../../../numerics/units.ts';
import {
  describeGuide,
  flareSides,
  guideSides,
  hasSquareGuide,
  sidesAt,
  stepOf,
  type ChokeRing,
  type HornGeometry,
} from '../shape/geometry.ts';

/** A step shorter than this is meshed as none. */
export const NEGLIGIBLE_WAVELENGTHS = 0.001;

/** What the solver takes, in wavelengths. */
export const HORN_LIMITS = {
  /** TE10 is cut off at 0.5. */
  narrowestGuide: 0.51,
  /** From √5/2 = 1.118 on, the flare couples TE10 to TE12 and TM12, which would ring in the closed guide. */
  widestGuide: 1.1,
  lowestGuide: 0.1,
  shortestGuide: 0.5,
  longestFeed: 24,
  widestAperture: 10,
  highestStep: 0.25,
  widestRing: 4,
  deepestRing: 2,
  /** Between the ring and the feed's corners. */
  ringClearance: 0.01,
} as const;

function checkAtMost(name: string, lengthMm: number, wavelengths: number, lambdaMm: number): void {
  refuseUnless(
    lengthMm <= wavelengths * lambdaMm,
    phrase`The ${name} is ${mm(lengthMm)}; the solver's limit is ${wavelengths} wavelengths, ${mm(wavelengths * lambdaMm)}.`,
  );
}

/** The feed's longest diagonal, from `behindMm` behind the aperture to its back. */
export function diagonalMm(horn: HornGeometry, behindMm: number): number {
  const throatMm = behindMm <= horn.flareLengthMm ? Math.hypot(...flareSides(horn, 0)) : 0;
  return Math.max(throatMm, Math.hypot(...sidesAt(horn, behindMm)));
}

/** Whether the guide also carries the wave whose E lies along its H-plane side. */
export const carriesBothWaves = (horn: HornGeometry, frequencyMhz: number): boolean =>
  guideSides(horn)[1] >= HORN_LIMITS.narrowestGuide * wavelengthMm(frequencyMhz);

function checkGuide(horn: HornGeometry, lambdaMm: number): Notice[] {
  const [hMm, eMm] = guideSides(horn);
  const h = hMm / lambdaMm;
  const e = eMm / lambdaMm;
  const guide = (side: number): Phrase =>
    phrase`A ${describeGuide(horn)} guide is ${rounded(side, 3)} wavelengths wide`;
  refuseUnless(
    h >= HORN_LIMITS.narrowestGuide,
    joined(
      [
        phrase`${guide(h)}: ${h > 0.5 ? 'too near' : 'below'} cutoff. It needs ${mm(HORN_LIMITS.narrowestGuide * lambdaMm)} at least.`,
        e > h ? ' Give the H-plane side, which is the broad one, first.' : '',
      ],
      '',
    ),
  );
  refuseUnless(
    Math.max(h, e) <= HORN_LIMITS.widestGuide,
    joined([
      phrase`${guide(Math.max(h, e))}: it is multimode, and its pattern depends on the launcher.`,
      phrase`Keep it below ${mm(lambdaMm * (Math.min(h, e) > 0.5 ? Math.SQRT1_2 : 1))}.`,
    ]),
  );
  refuseUnless(
    e >= HORN_LIMITS.lowestGuide,
    phrase`The guide's E-plane side is ${mm(eMm)}; the solver needs ${mm(HORN_LIMITS.lowestGuide * lambdaMm)} at least.`,
  );
  refuseUnless(
    horn.guideLengthMm >= HORN_LIMITS.shortestGuide * lambdaMm,
    phrase`The guide is ${mm(horn.guideLengthMm)} long; it needs half a wavelength, ${mm(lambdaMm / 2)}, to form its wave.`,
  );
  if (h < 0.55) return [notice('near-cutoff', phrase`${guide(h)}, close to cutoff: match and phase will be touchy.`)];
  const modes = [...(Math.hypot(1 / h, 1 / e) < 2 ? ['TE11', 'TM11'] : []), ...(Math.max(h, e) > 1 ? ['TE20'] : [])];
  if (modes.length === 0) return [];
  const list = modes.join(', ').replace(/, (?=\w+$)/, ' and ');
  return [
    notice(
      'multimode',
      phrase`${guide(h)}, so it is multimode: a probe or septum can launch ${list}, which the model leaves out.`,
    ),
  ];
}

export function whyHornIsLinear(horn: HornGeometry, frequencyMhz: number): Phrase | null {
  if (hasSquareGuide(horn) || carriesBothWaves(horn, frequencyMhz)) return null;
  return joined([
    phrase`A ${describeGuide(horn)} guide carries only one polarization at ${rounded(frequencyMhz, 3)} MHz, so this feed cannot`,
    phrase`be circular. Choose linear, or a guide with both sides above ${mm(HORN_LIMITS.narrowestGuide * wavelengthMm(frequencyMhz))}.`,
  ]);
}

function checkFlare(horn: HornGeometry, lambdaMm: number): void {
  const [hMm, eMm] = guideSides(horn);
  const negligibleMm = NEGLIGIBLE_WAVELENGTHS * lambdaMm;
  refuseUnless(horn.flareLengthMm >= 0, 'The flare length cannot be negative.');
  refuseUnless(
    horn.apertureHMm >= hMm && horn.apertureEMm >= eMm,
    phrase`The aperture cannot be smaller than the ${describeGuide(horn)} guide.`,
  );
  refuseUnless(
    horn.flareLengthMm > negligibleMm || Math.max(horn.apertureHMm - hMm, horn.apertureEMm - eMm) <= 2 * negligibleMm,
    phrase`An aperture larger than the guide needs a flare length above ${mm(negligibleMm)}.`,
  );
  refuseUnless(stepOf(horn) >= 0, 'The step at the throat cannot be negative.');
  checkAtMost('step at the throat', stepOf(horn), HORN_LIMITS.highestStep, lambdaMm);
  checkAtMost('aperture', Math.max(horn.apertureHMm, horn.apertureEMm), HORN_LIMITS.widestAperture, lambdaMm);
  checkAtMost('length of guide and flare', horn.guideLengthMm + horn.flareLengthMm, HORN_LIMITS.longestFeed, lambdaMm);
}

function checkRing(horn: HornGeometry, ring: ChokeRing, lambdaMm: number): Notice[] {
  refuseUnless(ring.depthMm >= 0, "The ring's depth cannot be negative.");
  checkAtMost("ring's diameter", ring.diameterMm, HORN_LIMITS.widestRing, lambdaMm);
  checkAtMost("ring's depth", ring.depthMm, HORN_LIMITS.deepestRing, lambdaMm);
  const plateMm = ring.setbackMm + ring.depthMm;
  refuseUnless(plateMm >= 0, phrase`The ring's back plate would float ${mm(-plateMm)} ahead of the aperture.`);
  refuseUnless(
    plateMm <= horn.guideLengthMm + horn.flareLengthMm - NEGLIGIBLE_WAVELENGTHS * lambdaMm,
    phrase`The ring's back plate, ${mm(plateMm)} behind the aperture, must lie ahead of the guide's closed end.`,
  );
  const cornersMm = diagonalMm(horn, ring.setbackMm);
  const clearanceMm = (ring.diameterMm - cornersMm) / 2;
  refuseUnless(
    clearanceMm >= HORN_LIMITS.ringClearance * lambdaMm,
    joined([
      phrase`A ${mm(ring.diameterMm)} ring does not clear the feed, whose diagonal is ${mm(cornersMm)} at the ring's rim.`,
      phrase`It needs ${mm(cornersMm + 2 * HORN_LIMITS.ringClearance * lambdaMm)} at least.`,
    ]),
  );
  return clearanceMm < lambdaMm / 20
    ? [
        notice(
          'ring-doubted',
          phrase`The ring clears the feed's corners by only ${mm(clearanceMm)}, so wall thickness matters. Check it on the fine mesh.`,
        ),
      ]
    : [];
}

/** Throws an InputError for a feed that cannot be built or solved, and returns warnings for a doubtful one. */
export function checkHorn(horn: HornGeometry, frequencyMhz: number): Notice[] {
  refuseUnless(frequencyMhz > 0 && Number.isFinite(frequencyMhz), 'The frequency must be a number above zero.');
  const { ring } = horn;
  const lengths = {
    guide: horn.guideMm,
    "guide's E-plane side": guideSides(horn)[1],
    'guide length': horn.guideLengthMm,
    'H-plane aperture': horn.apertureHMm,
    'E-plane aperture': horn.apertureEMm,
    'flare length': horn.flareLengthMm,
    'step at the throat': horn.flareStepMm ?? 0,
    ...(ring && { 'ring diameter': ring.diameterMm, 'ring depth': ring.depthMm, 'ring set-back': ring.setbackMm }),
  };
  for (const [name, value] of Object.entries(lengths)) {
    refuseUnless(Number.isFinite(value), `The ${name} must be a number.`);
  }
  const lambdaMm = wavelengthMm(frequencyMhz);
  const warnings = checkGuide(horn, lambdaMm);
  if (carriesBothWaves(horn, frequencyMhz) && !hasSquareGuide(horn)) {
    warnings.push(
      notice(
        'guide-not-square',
        'The guide is not square, so its two polarizations drift apart along it. ' +
          "The axial ratio is for a wave that is circular at the guide's front end.",
      ),
    );
  }
  checkFlare(horn, lambdaMm);
  return ring ? [...warnings, ...checkRing(horn, ring, lambdaMm)] : warnings;
}
