import { InputError } from '../../base/errors.ts';
import { mm, phrase, type Notice } from '../../base/notice.ts';
import { toDegrees, toRadians } from '../../numerics/units.ts';
import { checkSize, F_OVER_D_RANGE, focalLengthMm } from '../geometry.ts';
import type { Reflector, View } from '../reflector.ts';

/** An offset dish as a tape measures it: across the rim both ways, and from the rim's plane to the deepest point. */
export interface Tape {
  widthMm: number;
  heightMm: number;
  depthMm: number;
}

const MAX_TILT_DEG = 50;
/** Anything lower was most likely measured in another unit. */
export const LEAST_HEIGHT_MM = 100;

/** By Legon, f = W³/(16·d·H). An inverted dish has its feed at the top. */
export function offsetReflector({ widthMm, heightMm, depthMm }: Tape, inverted = false) {
  return {
    diameterM: widthMm / 1000,
    fOverD: widthMm ** 2 / (16 * depthMm * heightMm),
    offset: { heightMm, inverted },
  };
}

export function tapeOf({ diameterM, fOverD, offset }: Reflector): Tape {
  const widthMm = 1000 * diameterM;
  const heightMm = offset?.heightMm ?? widthMm;
  return { widthMm, heightMm, depthMm: widthMm ** 2 / (16 * fOverD * heightMm) };
}

export function checkOffsetShape(dish: Reflector): void {
  const { widthMm, heightMm, depthMm } = tapeOf(dish);
  if (![widthMm, heightMm, depthMm].every((lengthMm) => lengthMm > 0 && Number.isFinite(lengthMm))) {
    throw new InputError("Give the offset dish's width, height and depth, each greater than zero.");
  }
  const rim = phrase`This rim is ${mm(widthMm, 1)} wide and ${mm(heightMm, 1)} high`;
  if (heightMm === widthMm) throw new InputError(phrase`${rim}. A dish with a round rim is a prime-focus dish.`);
  if (heightMm < widthMm) {
    throw new InputError(
      phrase`${rim}, but an offset dish is longest from its feed arm to the far edge. Give that length as the height. A dish that is wider than that has no round aperture, and cannot be modeled.`,
    );
  }
  if (widthMm < heightMm * Math.cos(toRadians(MAX_TILT_DEG))) {
    throw new InputError(phrase`${rim}, which tilts it by over ${MAX_TILT_DEG}°. Check both lengths.`);
  }
  if (dish.fOverD < F_OVER_D_RANGE[0] || dish.fOverD > F_OVER_D_RANGE[1]) {
    throw new InputError(
      phrase`A depth of ${mm(depthMm, 1)} gives a focal length of ${mm(focalLengthMm(dish), 0)}, which is not between ${F_OVER_D_RANGE.join(' and ')} times the width. Check the depth.`,
    );
  }
}

export function checkOffset(dish: Reflector, frequencyMhz: number): Notice[] {
  checkOffsetShape(dish);
  return checkSize(dish, frequencyMhz);
}

/** The rim's tilt is acos(W/H), and the aperture's center lies 2f·tan(tilt) from the paraboloid's axis. */
export function offsetShape(dish: Reflector) {
  const { widthMm, heightMm, depthMm } = tapeOf(dish);
  const focalMm = focalLengthMm(dish);
  const tiltRad = Math.acos(widthMm / heightMm);
  const edge = (side: number) => {
    const yMm = 2 * focalMm * Math.tan(tiltRad) + (side * widthMm) / 2;
    return { angleDeg: toDegrees(2 * Math.atan(yMm / (2 * focalMm))), stringMm: focalMm + yMm ** 2 / (4 * focalMm) };
  };
  const near = edge(-1);
  const far = edge(1);
  return {
    heightMm,
    depthMm,
    inverted: dish.offset?.inverted ?? false,
    rimTiltDeg: toDegrees(tiltRad),
    nearStringMm: near.stringMm,
    farStringMm: far.stringMm,
    nearRimDeg: near.angleDeg,
    farRimDeg: far.angleDeg,
    equivalentFOverD: 1 / (4 * Math.tan(toRadians(far.angleDeg - near.angleDeg) / 4)),
  };
}

export function offsetView(dish: Reflector): View {
  const { rimTiltDeg, nearRimDeg, farRimDeg, inverted } = offsetShape(dish);
  const up = inverted ? -1 : 1;
  return {
    aimDeg: up * 2 * rimTiltDeg,
    centerDeg: (up * (nearRimDeg + farRimDeg)) / 2,
    rimDeg: (farRimDeg - nearRimDeg) / 2,
  };
}
