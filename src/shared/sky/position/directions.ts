import { firstTurnDeg, toDegrees, toRadians } from '../../numerics/units.ts';

/** Azimuth runs from north through east. */
export interface Pointing {
  azimuthDeg: number;
  elevationDeg: number;
}

/** True angles on the sky from a center: across toward greater azimuth, and up. */
export interface SkyOffset {
  acrossDeg: number;
  upDeg: number;
}

/** The azimuthal equidistant projection about `center`, so that an offset's length is the true separation. */
export function skyOffset(pointing: Pointing, center: Pointing): SkyOffset {
  const turn = toRadians(pointing.azimuthDeg - center.azimuthDeg);
  const from = toRadians(center.elevationDeg);
  const to = toRadians(pointing.elevationDeg);
  const across = Math.cos(to) * Math.sin(turn);
  const up = Math.cos(from) * Math.sin(to) - Math.sin(from) * Math.cos(to) * Math.cos(turn);
  const toward = Math.sin(from) * Math.sin(to) + Math.cos(from) * Math.cos(to) * Math.cos(turn);
  const lengthDeg = toDegrees(Math.atan2(Math.hypot(across, up), toward));
  const bearing = Math.atan2(up, across);
  return { acrossDeg: lengthDeg * Math.cos(bearing), upDeg: lengthDeg * Math.sin(bearing) };
}

/** The inverse of `skyOffset`, with azimuth from 0 to 360°. */
export function offsetPointing(center: Pointing, offset: SkyOffset): Pointing {
  const length = toRadians(Math.hypot(offset.acrossDeg, offset.upDeg));
  const bearing = Math.atan2(offset.upDeg, offset.acrossDeg);
  const from = toRadians(center.elevationDeg);
  const across = Math.sin(length) * Math.cos(bearing);
  const up = Math.sin(length) * Math.sin(bearing);
  const forward = Math.cos(from) * Math.cos(length) - Math.sin(from) * up;
  const height = Math.sin(from) * Math.cos(length) + Math.cos(from) * up;
  return {
    azimuthDeg: firstTurnDeg(center.azimuthDeg + toDegrees(Math.atan2(across, forward))),
    elevationDeg: toDegrees(Math.atan2(height, Math.hypot(across, forward))),
  };
}

export function separationDeg(a: Pointing, b: Pointing): number {
  const { acrossDeg, upDeg } = skyOffset(a, b);
  return Math.hypot(acrossDeg, upDeg);
}
