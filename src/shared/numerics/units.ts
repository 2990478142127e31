const LIGHT_MM_MHZ = 299_792.458;

export const toRadians = (angleDeg: number): number => (angleDeg * Math.PI) / 180;
export const toDegrees = (angleRad: number): number => (angleRad * 180) / Math.PI;
export const powerToDb = (ratio: number): number => 10 * Math.log10(ratio);
export const dbToPower = (levelDb: number): number => 10 ** (levelDb / 10);
export const wavelengthMm = (frequencyMhz: number): number => LIGHT_MM_MHZ / frequencyMhz;

/** The same direction, in (−180°, 180°]. */
export function wrapDeg(angleDeg: number): number {
  return angleDeg - 360 * Math.ceil((angleDeg - 180) / 360);
}

/** The same direction, in [0°, 360°). */
export const firstTurnDeg = (angleDeg: number): number => ((angleDeg % 360) + 360) % 360;

/** The same direction, on the turn that is nearest to `nearDeg`. */
export function nearestTurnDeg(angleDeg: number, nearDeg: number): number {
  return angleDeg + 360 * Math.round((nearDeg - angleDeg) / 360);
}

/** Removes whole turns, so that neighbors differ by half a turn at most. */
export function unwrapDeg(anglesDeg: readonly number[]): number[] {
  let previous: number | undefined;
  return anglesDeg.map((angleDeg) => {
    previous = nearestTurnDeg(angleDeg, previous ?? angleDeg);
    return previous;
  });
}

/** Decibels in a small relative change of power. */
export const DB_PER_RELATIVE = 10 / Math.LN10;
