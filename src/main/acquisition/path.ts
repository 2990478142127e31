import { InputError } from '../../shared/base/errors.ts';
import { rounded } from '../../shared/base/text.ts';
import { maximum, minimum } from '../../shared/numerics/statistics.ts';
import { fittingTurnDeg, isWithin } from '../../shared/numerics/turns.ts';
import { nearestTurnDeg, wrapDeg } from '../../shared/numerics/units.ts';
import type { Pointing } from '../../shared/sky/position/directions.ts';
import type { Rotator } from '../instruments/rotators/rotator.ts';

// Every path is checked here, and every direction on the sky becomes a rotator's angles through a `Placer` from here.

/** The sky turns an eighth of a degree in this time. */
const SAMPLE_S = 30;
const MOST_SAMPLES = 300;
/** Only a path that all but touches the zenith swings so far from one sample to the next. */
const WIDEST_SWING_DEG = 45;
const ASSUMED_STOP = 'If its end stop is elsewhere, say where, with the options min and max.';

/** Puts any pointing near a checked path into the rotator's own numbers. */
export type Placer = (pointing: Pointing) => Pointing;

interface SkyPath {
  /** For messages, such as "The Sun map". */
  name: string;
  fromS: number;
  durationS: number;
  /** The source first, and then the outermost places about it that the dish may be sent to at that time. */
  pointingsAt(timeS: number): Pointing[];
}

/** The whole turns that bring unbroken azimuths between the end stops, with the first of them nearest to `nearDeg`. */
export function turnWithinStops(
  { limits, stopIsGiven }: Rotator,
  azimuthsDeg: number[],
  refusal: { name: string; advice: string },
  nearDeg?: number,
): number {
  const turnDeg = fittingTurnDeg(azimuthsDeg, limits, nearDeg);
  if (turnDeg !== null) return turnDeg;
  const ends = new Set([minimum(azimuthsDeg), maximum(azimuthsDeg)].map((angleDeg) => `${rounded(angleDeg)}°`));
  const needs = `${refusal.name} needs azimuth ${[...ends].join(' to ')}`;
  const range = `${limits.minDeg}° to ${limits.maxDeg}°`;
  const advice = stopIsGiven ? refusal.advice : `${refusal.advice} ${ASSUMED_STOP}`;
  throw new InputError(`${needs}, outside the rotator's limits of ${range}. ${advice}`);
}

function checkElevations({ name, elevationLimits }: Rotator, pointings: Pointing[], what: string): void {
  if (!elevationLimits) throw new InputError(`The ${name} has no elevation axis. Choose "by hand" as the rotator.`);
  const beyond = pointings.find(({ elevationDeg }) => !isWithin(elevationLimits, elevationDeg));
  if (!beyond) return;
  const range = `${elevationLimits.minDeg}° to ${elevationLimits.maxDeg}°`;
  throw new InputError(
    `${what} needs elevation ${rounded(beyond.elevationDeg)}°, outside the rotator's limits of ${range}.`,
  );
}

/** Beyond the zenith, a place beside the source lies at the opposite azimuth. */
export function checkSameSide(source: Pointing, beside: Pointing, what: string): void {
  if (Math.abs(wrapDeg(beside.azimuthDeg - source.azimuthDeg)) > 90) throw tooNearZenith(what);
}

function tooNearZenith(what: string): InputError {
  return new InputError(`${what} passes too near the zenith, where the rotator would have to swing round. Try later.`);
}

/** The azimuths of the path's samples, without a break at north. */
function unbrokenAzimuthsDeg(samples: Pointing[][], what: string): number[] {
  let sourceDeg = samples[0]![0]!.azimuthDeg;
  return samples.flatMap((pointings) => {
    const source = pointings[0]!;
    const swingDeg = wrapDeg(source.azimuthDeg - sourceDeg);
    if (Math.abs(swingDeg) > WIDEST_SWING_DEG) throw tooNearZenith(what);
    sourceDeg += swingDeg;
    for (const pointing of pointings) checkSameSide(source, pointing, what);
    return pointings.map(({ azimuthDeg }) => nearestTurnDeg(azimuthDeg, sourceDeg));
  });
}

/** Checks that the rotator can follow a path for its whole time on one turn, without unwinding at its end stop. */
export function checkPath(rotator: Rotator | null, path: SkyPath, nearDeg?: number): Placer {
  if (!rotator) return (pointing) => pointing;
  const { name, fromS, durationS } = path;
  const count = Math.min(MOST_SAMPLES, Math.ceil(durationS / SAMPLE_S));
  const samples = Array.from({ length: count + 1 }, (_, i) => path.pointingsAt(fromS + (durationS * i) / (count || 1)));
  checkElevations(rotator, samples.flat(), name);
  const azimuthsDeg = unbrokenAzimuthsDeg(samples, name);
  const turnDeg = turnWithinStops(rotator, azimuthsDeg, { name, advice: 'Try later.' }, nearDeg);
  const middleDeg = (minimum(azimuthsDeg) + maximum(azimuthsDeg)) / 2 + turnDeg;
  return (pointing) => ({ ...pointing, azimuthDeg: nearestTurnDeg(pointing.azimuthDeg, middleDeg) });
}

/** One fixed direction, checked and in the rotator's own numbers. */
export function placed(rotator: Rotator | null, pointing: Pointing, name: string, nearDeg?: number): Pointing {
  return checkPath(rotator, { name, fromS: 0, durationS: 0, pointingsAt: () => [pointing] }, nearDeg)(pointing);
}
