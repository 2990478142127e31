import { InputError } from '../../../base/errors.ts';
import { joined, mm, phrase } from '../../../base/notice.ts';
import { rounded } from '../../../base/text.ts';
import { clamp } from '../../../numerics/statistics.ts';
import { toDegrees, toRadians } from '../../../numerics/units.ts';
import type { DrawingOptions } from '../../sheet/options.ts';
import { guideSides, type HornGeometry, type Sides } from '../shape/geometry.ts';
import { bend, type Bend, type SheetStock } from './bend.ts';

const MAX_HALF_ANGLE_DEG = 60;
/** Opens the cut between two flange tabs into a V that snips can enter. */
const NOTCH_RAD = toRadians(3);

/** A wall's inside face, as a trapezoid with sharp corners. */
export interface FlareWall {
  /** Its width at the throat, which is the flange's inside. */
  throatMm: number;
  /** Against the axis; negative where the wall leans inward. */
  tiltRad: number;
  /** From throat to mouth, down the middle. */
  slantMm: number;
  /** Of each side edge against the middle line. */
  splayRad: number;
  /** Of the flange tab's sides. Square tabs would overlap on the flat sheet, where the walls fan around them. */
  taperRad: number;
  flangeBend: Bend;
}

/**
 * The metal horn. Its flare runs from the inside of the flange, at the guide's mouth, to the design's aperture.
 * One sheet cannot also pass through the guide's inside edge, so the guide's wall leaves a step there.
 */
export interface Flare extends SheetStock {
  /** From the guide's inside edge to the flange, on every side. */
  stepMm: number;
  /** Walls A and C, which span the H-plane aperture. */
  wallH: FlareWall;
  /** Walls B and D. */
  wallE: FlareWall;
  corner: Bend;
  flangeMm: number;
  seamMm: number;
}

export const widenedSides = ([hMm, eMm]: Sides, byMm: number): Sides => [hMm + byMm, eMm + byMm];

export const guideOutsideMm = (geometry: HornGeometry, options: DrawingOptions): Sides =>
  widenedSides(guideSides(geometry), 2 * options.guideWallMm);

export const flangeInsideMm = ({ wallH, wallE }: Flare): Sides => [wallH.throatMm, wallE.throatMm];

/** A tenth of the guide, which has room for rivets at 23 cm. */
export const usualSeamMm = (geometry: HornGeometry): number => clamp(geometry.guideMm / 10, 4, 25);

const wholeMm = (lengthMm: number): number => Math.max(2, Math.floor(lengthMm));

function wall(throatMm: number, widenMm: number, stepOutMm: number, lengthMm: number, metal: SheetStock): FlareWall {
  const tiltRad = Math.atan2(stepOutMm, lengthMm);
  if (Math.abs(toDegrees(tiltRad)) > MAX_HALF_ANGLE_DEG) {
    throw new InputError(
      `A wall would stand ${rounded(Math.abs(toDegrees(tiltRad)))}° off the axis; ` +
        `the limit for one folded sheet is ${MAX_HALF_ANGLE_DEG}°. Lengthen the flare.`,
    );
  }
  const slantMm = Math.hypot(lengthMm, stepOutMm);
  const splayRad = Math.atan2(widenMm, slantMm);
  return {
    throatMm,
    tiltRad,
    slantMm,
    splayRad,
    taperRad: Math.max(splayRad, 0) + NOTCH_RAD,
    flangeBend: bend(-tiltRad, metal),
  };
}

export function flareOf(geometry: HornGeometry, options: DrawingOptions): Flare {
  const { guideLengthMm, flareLengthMm } = geometry;
  const guideMm = Math.min(...guideSides(geometry));
  const { thicknessMm, kFactor } = options;
  const metal = { thicknessMm, kFactor, bendRadiusMm: options.bendRadiusMm ?? thicknessMm };
  const bendMm = metal.bendRadiusMm + thicknessMm;
  if (3 * bendMm > Math.min(guideMm, flareLengthMm)) {
    throw new InputError(
      joined([
        phrase`Sheet thickness and bend radius add up to ${mm(bendMm, 2)}, more than a third of the`,
        `${guideMm < flareLengthMm ? "guide's side" : 'flare length'}. Use thinner sheet or a tighter bend.`,
      ]),
    );
  }

  const [throatHMm, throatEMm] = widenedSides(guideOutsideMm(geometry, options), options.clearanceMm);
  const outHMm = (geometry.apertureHMm - throatHMm) / 2;
  const outEMm = (geometry.apertureEMm - throatEMm) / 2;
  const wallH = wall(throatHMm, outHMm, outEMm, flareLengthMm, metal);
  const wallE = wall(throatEMm, outEMm, outHMm, flareLengthMm, metal);
  // The angle between two neighbors' normals, (−cos α, 0, sin α) and (0, −cos α′, sin α′).
  const corner = bend(Math.acos(Math.sin(wallH.tiltRad) * Math.sin(wallE.tiltRad)), metal);

  const halfTaperedMm = guideMm / 4 / Math.tan(Math.max(wallH.taperRad, wallE.taperRad));
  const flangeMm = options.flangeMm ?? wholeMm(Math.min(Math.max(6, guideMm / 6), halfTaperedMm, guideLengthMm));
  if (flangeMm > guideLengthMm) {
    throw new InputError(phrase`The ${mm(flangeMm)} flange is longer than the ${mm(guideLengthMm)} guide.`);
  }
  const seamMm = options.seamMm ?? wholeMm(Math.min(usualSeamMm(geometry), flareLengthMm / 3));
  return {
    ...metal,

    stepMm: options.guideWallMm + options.clearanceMm / 2,
    wallH,
    wallE,
    corner,
    flangeMm,
    seamMm,
  };
}
