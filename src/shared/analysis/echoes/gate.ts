import { sum } from '../../numerics/statistics.ts';
import { dbToPower } from '../../numerics/units.ts';
import type { Gate } from '../../records/analysis.ts';
import type { Spectrum } from './spectrum.ts';

/** A feed's own waves, from its rim and the outside of its guide, come within a few wavelengths of each other. */
const OWN_WAVELENGTHS = 4;
/** Nearer than this, in resolution cells, an echo cannot be told from a pattern that changes with frequency. */
const NEAREST_CELLS = 0.75;
const WIDEST = { cells: 3, wavelengths: 12 };
/** An echo this weak moves the −10 dB points by 0.1 dB at most. */
const FAINT_DB = -48;
/** Where the gate ends, as a share of the first echo's path. */
const EDGE_SHARE = 0.55;

/** The path of the nearest echo that can be told from the feed. */
export const nearestEchoM = (cellM: number, wavelengthM: number): number =>
  Math.max(NEAREST_CELLS * cellM, OWN_WAVELENGTHS * wavelengthM);

/** Ends about halfway to the first echo, and starts halfway to any wave that comes early, such as a leak. */
export function automaticGate({ pathsM, powers, noise }: Spectrum, cellM: number, wavelengthM: number): Gate {
  const widestM = Math.max(WIDEST.cells * cellM, WIDEST.wavelengths * wavelengthM);
  const least = Math.max(dbToPower(FAINT_DB), 3 * noise);
  const edgeM = (side: number): number => {
    const outward = pathsM
      .map((pathM, k) => ({ pathM: side * pathM, power: powers[k]! }))
      .filter(({ pathM }) => pathM >= nearestEchoM(cellM, wavelengthM))
      .sort((a, b) => a.pathM - b.pathM);
    const first = outward.find(({ power }) => power > least);
    if (!first) return widestM;
    const echo = outward.filter(({ pathM }) => pathM >= first.pathM && pathM < first.pathM + cellM);
    const echoM = sum(echo.map(({ pathM, power }) => pathM * power)) / sum(echo.map(({ power }) => power));
    return Math.min(widestM, EDGE_SHARE * echoM);
  };
  return { fromM: -edgeM(-1), toM: edgeM(1) };
}
