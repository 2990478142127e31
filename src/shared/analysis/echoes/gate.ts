import { squaredSize } from '../../numerics/complex.ts';
import { dot } from '../../numerics/least-squares.ts';
import { sum } from '../../numerics/statistics.ts';
import { dbToPower } from '../../numerics/units.ts';
import type { Gate } from '../../records/analysis.ts';
import type { EchoSpectrum } from './spectrum.ts';

/** Currents on the outside of a feed run to its back and radiate there, twice its length late. That is no echo. */
const OWN = { wavelengths: 6.5, mostM: 1.5 };
/** Nearer than this, in resolution cells, an echo cannot be told from a pattern that changes with frequency. */
const NEAREST_CELLS = 0.75;
const WIDEST = { cells: 3, wavelengths: 12 };
/** An echo this weak moves the −10 dB points by 0.1 dB at most. */
const FAINT_DB = -48;
/** A wave with this much more power on one side of the beam, as a share of all its power, is not the feed's own. */
const LOPSIDED_SHARE = 0.7;

/** How late a feed's own waves can come. */
export const ownPathM = (wavelengthM: number): number => Math.min(OWN.mostM, OWN.wavelengths * wavelengthM);

/** Tells whether what comes within a gate is on one side of the beam only. */
function lopsidedTest({ within }: EchoSpectrum, anglesDeg: number[], cellM: number): (gate: Gate) => boolean {
  const powersIn = (gate: Gate): number[] => within(gate).values.map(({ value }) => squaredSize(value));
  const weights = powersIn({ fromM: -cellM / 2, toM: cellM / 2 }).map((power) => power ** 2);
  const axisDeg = dot(weights, anglesDeg) / sum(weights);
  const reachDeg = Math.min(axisDeg - anglesDeg[0]!, anglesDeg.at(-1)! - axisDeg);
  const sides = anglesDeg.map((deg) => (Math.abs(deg - axisDeg) <= reachDeg ? Math.sign(deg - axisDeg) : 0));
  return (gate) => {
    const powers = powersIn(gate);
    return Math.abs(dot(sides, powers)) > LOPSIDED_SHARE * dot(sides.map(Math.abs), powers);
  };
}

/** Ends between the feed's own waves and the first echo, and starts likewise after any early wave, such as a leak. */
export function automaticGate(spectrum: EchoSpectrum, anglesDeg: number[], cellM: number, wavelengthM: number): Gate {
  const { pathsM, powers, noise } = spectrum;
  const widestM = Math.max(WIDEST.cells * cellM, WIDEST.wavelengths * wavelengthM);
  const ownM = ownPathM(wavelengthM);
  const least = Math.max(dbToPower(FAINT_DB), 3 * noise);
  const isLopsided = lopsidedTest(spectrum, anglesDeg, cellM);
  const edgeM = (side: number): number => {
    const outward = pathsM
      .map((pathM, k) => ({ pathM: side * pathM, power: powers[k]! }))
      .filter(({ pathM }) => pathM >= NEAREST_CELLS * cellM)
      .sort((a, b) => a.pathM - b.pathM);
    const isForeign = (pathM: number): boolean =>
      pathM >= ownM || isLopsided({ fromM: side * pathM - cellM / 4, toM: side * pathM + cellM / 4 });
    const first = outward.find(({ pathM, power }) => power > least && isForeign(pathM));
    if (!first) return widestM;
    const echo = outward.filter(({ pathM }) => pathM >= first.pathM && pathM < first.pathM + cellM);
    const echoM = sum(echo.map(({ pathM, power }) => pathM * power)) / sum(echo.map(({ power }) => power));
    // A little over halfway, or farther if that spares the feed's own waves and stays clear of the echo.
    return Math.min(widestM, Math.max(0.55 * echoM, Math.min(0.85 * ownM, echoM - cellM / 2)));
  };
  return { fromM: -edgeM(-1), toM: edgeM(1) };
}
