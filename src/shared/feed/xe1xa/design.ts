import { z } from 'zod';
import { InputError } from '../../base/errors.ts';
import { figureOf, mm, notice, phrase, type Notice, type Phrase } from '../../base/notice.ts';
import { rounded } from '../../base/text.ts';
import { bounded, fOverDSchema, frequencySchema, lengthSchema, validate } from '../../base/validate.ts';
import { edgeAngleDeg, spaceLossDb } from '../../dish/geometry.ts';
import { toDegrees, toRadians, wavelengthMm } from '../../numerics/units.ts';
import { defaultGuideLengthMm, type HornGeometry } from '../rectangular/shape/geometry.ts';
import { loveApertureMm, loveWidth10dbDeg, ruleTaperDb } from './rule.ts';

const STEEP_FLARE_DEG = 15;
/** An aperture this near to the rule's is the same design, rounded for the workshop as the note rounds 194.4 mm. */
const ROUNDING = 0.005;

const requestSchema = z.object({
  frequencyMhz: frequencySchema,
  fOverD: fOverDSchema,
  guideMm: lengthSchema('The guide'),
  beamwidthDeg: bounded('The beamwidth', 5, 300, '°').optional(),
  flareAngleDeg: bounded('The flare angle', 0.5, 80, '°').default(10),
  wavelengthMm: lengthSchema('The wavelength').optional(),
  edgeAngleDeg: bounded('The edge angle', 1, 150, '°').optional(),
  apertureMm: lengthSchema('The aperture').optional(),
});
type DesignRequest = z.input<typeof requestSchema>;

export interface HornDesign {
  wavelengthMm: number;
  guideWidth10dbDeg: number;
  /** The full −10 dB width that the tapers are computed for. */
  width10dbDeg: number;
  apertureMm: number;
  flareLengthMm: number;
  slantLengthMm: number;
  edgeAngleDeg: number;
  feedTaperDb: number;
  /** Space loss at the rim less that at the −10 dB angle. */
  extraSpaceLossDb: number;
  edgeTaperDb: number;
  /** How far the rim lies below the center of the dish: feed taper and the whole space loss. */
  edgeIlluminationDb: number;
  geometry: HornGeometry;
  warnings: Notice[];
}

/** XE1XA's 120° at f/D 0.4, scaled with the rim's angle so that every dish gets the same feed taper. */
function defaultBeamwidthDeg(fOverD: number): number {
  return 120 * (edgeAngleDeg(fOverD) / edgeAngleDeg(0.4));
}

/** The steeper of the two half-angles of the flare. */
function flareAngleDeg(horn: HornGeometry): number {
  return toDegrees(Math.atan2((Math.max(horn.apertureHMm, horn.apertureEMm) - horn.guideMm) / 2, horn.flareLengthMm));
}

/** The limits of XE1XA's rules that this horn passes. */
function limitWarnings(horn: HornGeometry, lambdaMm: number): Notice[] {
  const warnings: Notice[] = [];
  const apertureMm = Math.max(horn.apertureHMm, horn.apertureEMm);
  if (horn.guideMm <= lambdaMm / 2) {
    warnings.push(
      notice(
        'below-cutoff',
        phrase`The ${mm(horn.guideMm, 1)} guide is below cutoff and carries no wave: it must be wider than λ/2 = ${mm(lambdaMm / 2, 1)}.`,
      ),
    );
  }
  if (apertureMm > lambdaMm) {
    warnings.push(
      notice(
        'wide-aperture',
        phrase`The ${mm(apertureMm, 1)} aperture is over 1 λ (${mm(lambdaMm, 1)}): higher modes can form, and the rule no longer holds.`,
      ),
    );
  }
  if (flareAngleDeg(horn) > STEEP_FLARE_DEG + 1e-9) {
    warnings.push(
      notice(
        'steep-flare',
        `The ${rounded(flareAngleDeg(horn))}° flare is steep (over ${STEEP_FLARE_DEG}°): expect less gain, a wider beam and higher 45° sidelobes than the rule gives.`,
      ),
    );
  }
  return warnings;
}

/** A flared adaptor for a square guide, by the steps of XE1XA's note. */
export function designHorn(input: DesignRequest): HornDesign {
  const request = validate(requestSchema, input);
  const { guideMm } = request;
  const lambdaMm = request.wavelengthMm ?? wavelengthMm(request.frequencyMhz);
  if (Math.abs(lambdaMm / wavelengthMm(request.frequencyMhz) - 1) > 0.05) {
    throw new InputError(
      phrase`A wavelength of ${mm(lambdaMm)} does not fit ${request.frequencyMhz} MHz (${mm(wavelengthMm(request.frequencyMhz), 1)}).`,
    );
  }
  const wantedDeg = request.beamwidthDeg ?? defaultBeamwidthDeg(request.fOverD);
  const ruleApertureMm = loveApertureMm(wantedDeg, lambdaMm);
  const apertureMm = request.apertureMm ?? ruleApertureMm;
  const followsRule = Math.abs(apertureMm / ruleApertureMm - 1) <= ROUNDING;
  const width10dbDeg = followsRule ? wantedDeg : loveWidth10dbDeg(apertureMm, lambdaMm);
  if (width10dbDeg >= 360) throw new InputError(phrase`An aperture of ${mm(apertureMm)} is too small to form a beam.`);

  const stepOutMm = Math.max(0, (apertureMm - guideMm) / 2);
  const flareRad = toRadians(request.flareAngleDeg);
  const builtMm = Math.max(apertureMm, guideMm);
  const geometry: HornGeometry = {
    guideMm,
    guideLengthMm: defaultGuideLengthMm(request.frequencyMhz),
    apertureHMm: builtMm,
    apertureEMm: builtMm,
    flareLengthMm: stepOutMm / Math.tan(flareRad),
    ring: null,
  };
  const rimDeg = request.edgeAngleDeg ?? edgeAngleDeg(request.fOverD);
  const guideWidth10dbDeg = loveWidth10dbDeg(guideMm, lambdaMm);
  const feedTaperDb = ruleTaperDb(rimDeg, width10dbDeg);
  const extraSpaceLossDb = spaceLossDb(rimDeg) - spaceLossDb(width10dbDeg / 2);

  const warnings = limitWarnings(geometry, lambdaMm);
  if (stepOutMm === 0) {
    const bareDb = ruleTaperDb(rimDeg, guideWidth10dbDeg) + spaceLossDb(rimDeg);
    warnings.push(
      notice(
        'no-flare',
        phrase`The ${mm(apertureMm, 1)} aperture is no larger than the guide, so there is no flare to build. The bare guide puts the rim ${rounded(bareDb)} dB down.`,
      ),
    );
  }
  if (!followsRule && request.beamwidthDeg !== undefined) {
    warnings.push(
      notice(
        'other-beamwidth',
        `This aperture gives ${rounded(width10dbDeg)}°, not ${wantedDeg}°; the tapers follow the aperture.`,
      ),
    );
  }
  return {
    wavelengthMm: lambdaMm,
    guideWidth10dbDeg,
    width10dbDeg,
    apertureMm,
    flareLengthMm: geometry.flareLengthMm,
    slantLengthMm: stepOutMm / Math.sin(flareRad),
    edgeAngleDeg: rimDeg,
    feedTaperDb,
    extraSpaceLossDb,
    edgeTaperDb: feedTaperDb + extraSpaceLossDb,
    edgeIlluminationDb: feedTaperDb + spaceLossDb(rimDeg),
    geometry,
    warnings,
  };
}

/** The design as labeled rows, for the terminal and the screen alike. */
export function designRows(design: HornDesign): [Phrase, Phrase][] {
  const digits = design.wavelengthMm < 100 ? 2 : 1;
  return [
    ['Wavelength', phrase`${figureOf(design.wavelengthMm, null, ' mm', digits)}`],
    ['Bare guide, −10 dB width', `${design.guideWidth10dbDeg.toFixed(1)}°`],
    ['Horn, −10 dB width', `${design.width10dbDeg.toFixed(1)}°`],
    ['Aperture', phrase`${figureOf(design.apertureMm, null, ' mm', digits)}`],
    ['Flare, axial length', phrase`${figureOf(design.flareLengthMm, null, ' mm', digits)}`],
    ['Flare, slant length', phrase`${figureOf(design.slantLengthMm, null, ' mm', digits)}`],
    ["Dish's rim", `±${design.edgeAngleDeg.toFixed(1)}°`],
    ['Feed taper at the rim', `${design.feedTaperDb.toFixed(2)} dB`],
    ['Extra space loss', `${design.extraSpaceLossDb.toFixed(2)} dB`],
    ["Edge taper (XE1XA's sum)", `${design.edgeTaperDb.toFixed(2)} dB`],
    ['Edge illumination (all space loss)', `${design.edgeIlluminationDb.toFixed(2)} dB down`],
  ];
}
