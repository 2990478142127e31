import { checkFinite } from '../../base/checks.ts';
import { InputError } from '../../base/errors.ts';
import { interpolate } from '../../numerics/interpolate.ts';
import { DB_PER_RELATIVE, toRadians, wavelengthMm } from '../../numerics/units.ts';

/** The model's loss of gain with the feed moved from its best focus; positive is toward the dish. */
export type DefocusTable = readonly { offsetMm: number; lossDb: number }[];

export interface DefocusCurve {
  lossDb(offsetMm: number): number;
  /** How far from best focus the loss, averaged over both sides, reaches this much. */
  reachMm(lossDb: number): number;
}

/** The loss is nearly a parabola, so loss/offset² is what is interpolated, and a few rows are enough. */
export function defocusCurve(table: DefocusTable): DefocusCurve {
  checkFinite(
    "The defocus curve's values",
    table.flatMap((row) => [row.offsetMm, row.lossDb]),
  );
  // Rows at the very top of the curve hold little but rounding.
  const rows = table
    .filter((row) => row.offsetMm !== 0 && row.lossDb >= 0.01)
    .toSorted((a, b) => a.offsetMm - b.offsetMm);
  if (rows.length === 0 || table.some((row) => row.lossDb < -0.01)) {
    throw new InputError('The defocus curve must give the loss as positive dB against mm from best focus.');
  }
  const offsetsMm = rows.map((row) => row.offsetMm);
  const bends = rows.map((row) => row.lossDb / row.offsetMm ** 2);
  const lossDb = (offsetMm: number): number =>
    offsetMm ** 2 * (interpolate(offsetsMm, bends, offsetMm) ?? bends.at(offsetMm < offsetsMm[0]! ? 0 : -1)!);
  const reachMm = (targetDb: number): number => {
    let offsetMm = Math.abs(offsetsMm[0]!);
    for (let pass = 0; pass < 8; pass++) offsetMm *= Math.sqrt((2 * targetDb) / (lossDb(offsetMm) + lossDb(-offsetMm)));
    return offsetMm;
  };
  return { lossDb, reachMm };
}

/**
 * For a feed of unknown pattern. The phase error runs evenly from the center to k·offset·(1 − cos rim) at the rim, and
 * a usual taper leaves it a variance of 0.08 of its square.
 */
export function usualDefocus(rimDeg: number, frequencyMhz: number): DefocusTable {
  const rimPhase = 2 * Math.PI * (1 - Math.cos(toRadians(rimDeg)));
  return [-0.5, 0.5].map((wavelengths) => ({
    offsetMm: wavelengths * wavelengthMm(frequencyMhz),
    lossDb: DB_PER_RELATIVE * 0.08 * (rimPhase * wavelengths) ** 2,
  }));
}
