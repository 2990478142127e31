// What a log holds that gives the dish's own angles with each reading, and does not say what was done.
import { groupBy } from '../../base/collections.ts';
import { notice } from '../../base/notice.ts';
import { maximum, median, minimum } from '../../numerics/statistics.ts';
import { powerToDb, unwrapDeg } from '../../numerics/units.ts';
import { separationDeg, type Pointing } from '../../sky/position/directions.ts';
import { driftRateDegPerS } from '../../sky/position/position.ts';
import type { FileScan } from './format.ts';
import { azimuthOnSkyDeg, offsetAlong, offsetRuns } from './offset-runs.ts';

export interface PointedReading extends Pointing {
  timeS: number;
  power: number;
  /** What the telescope was told to follow. */
  target: 'sun' | 'other' | 'none';
  /** From that target. Some programs leave it out of the dish's angles. */
  offset: Pointing;
}

const LEAST_READINGS = 7;
/** A dish that tracks in whole degrees rests for some minutes too. */
const LEAST_DRIFT_S = 600;
/** A longer gap parts two sessions that were appended to one file. */
const LONGEST_GAP_S = 1800;
const LEAST_RISE_DB = 0.5;
/** Cold sky is this far from the Sun for a small dish, and within this of its elevation. */
const CLEAR_DEG = 10;

const levelDbOf = ({ power }: { power: number }): number => powerToDb(power);

const apartDeg = (a: PointedReading, b: PointedReading): number =>
  Math.max(separationDeg(a, b), separationDeg(a.offset, b.offset));

/** Whether the levels rise to a peak and fall again, with readings on its flanks as a switch would leave none. */
function hasBeam(readings: readonly { power: number }[]): boolean {
  const levelsDb = readings.map(levelDbOf);
  const topDb = maximum(levelsDb);
  const riseDb = topDb - minimum(levelsDb);
  const flanks = levelsDb.filter((levelDb) => Math.abs(topDb - levelDb - riseDb / 2) < 0.35 * riseDb);
  return riseDb > LEAST_RISE_DB && flanks.length >= 2 && Math.max(levelsDb[0]!, levelsDb.at(-1)!) < topDb - riseDb / 4;
}

function scanOf(kind: FileScan['kind'], points: FileScan['points'], warnings: FileScan['warnings'] = []): FileScan {
  return { kind, unit: 'deg', centered: false, points, frequencyMhz: null, warnings };
}

function drifts(readings: PointedReading[]): FileScan[] {
  const rests: PointedReading[][] = [];
  for (const reading of readings) {
    const last = rests.at(-1)?.at(-1);
    const isNext = last && reading.timeS >= last.timeS && reading.timeS - last.timeS < LONGEST_GAP_S;
    if (isNext && apartDeg(reading, rests.at(-1)![0]!) < 0.15) rests.at(-1)!.push(reading);
    else rests.push([reading]);
  }
  return rests.flatMap((rest) => {
    const startS = rest[0]!.timeS;
    const isLong = rest.length >= LEAST_READINGS && rest.at(-1)!.timeS - startS >= LEAST_DRIFT_S;
    if (!isLong || rest[0]!.target === 'other' || !hasBeam(rest)) return [];
    const rateDegPerS = driftRateDegPerS(startS);
    const points = rest.map(({ timeS, power }) => ({
      x: (timeS - startS) * rateDegPerS,
      power,
      timeS: timeS - readings[0]!.timeS,
    }));
    return [scanOf('drift', points)];
  });
}

function steppedScans(readings: PointedReading[]): FileScan[] {
  const runs = offsetRuns(readings.filter(({ target }) => target !== 'other'));
  const moving = notice('sun-motion-kept', "The log gives no site, so the Sun's own motion is still in this width.");
  return runs
    .filter(({ rows }) => hasBeam(rows))
    .map(({ kind, rows }) => {
      const anglesDeg = unwrapDeg(rows.map((row) => offsetAlong(kind, row)));
      const elevationDeg = kind === 'azimuth' ? rows[0]!.elevationDeg : 0;
      const points = rows.map(({ power }, i) => ({ x: azimuthOnSkyDeg(anglesDeg[i]!, elevationDeg), power }));
      return scanOf(kind, points, [moving]);
    });
}

/** A map has many pointings, and several of them on the beam's flanks. */
function passesThroughBeam(readings: PointedReading[]): boolean {
  const places = groupBy(readings, (one) =>
    [one, one.offset].map((at) => `${at.azimuthDeg} ${at.elevationDeg}`).join(),
  );
  const powers = [...places.values()].map((own) => median(own.map(({ power }) => power)));
  const floor = minimum(powers);
  const height = maximum(powers) - floor;
  const flanks = powers.filter((power) => Math.abs((power - floor) / height - 0.45) < 0.4);
  return flanks.length >= Math.max(4, powers.length / 5);
}

/** Readings at two levels: the higher on the Sun, and the lower at some other pointing. */
function onAndOff(readings: PointedReading[]): FileScan[] {
  if (passesThroughBeam(readings)) return [];
  const isNamed = readings.some(({ target }) => target === 'sun');
  const aimed = readings.filter(({ target }) => target === (isNamed ? 'sun' : 'none'));
  const middleDb = (maximum(aimed.map(levelDbOf)) + minimum(readings.map(levelDbOf))) / 2;
  const high = aimed.filter((reading) => levelDbOf(reading) > middleDb);
  if (high.length === 0) return [];
  const isHigh = new Set(high);
  let latest = high[0]!;
  const latestHigh = new Map(readings.map((reading) => [reading, (latest = isHigh.has(reading) ? reading : latest)]));
  const sunAt = (reading: PointedReading): PointedReading => latestHigh.get(reading)!;
  const distanceDeg = (reading: PointedReading): number => apartDeg(reading, sunAt(reading));
  const low = readings.filter((reading) => levelDbOf(reading) <= middleDb && distanceDeg(reading) > 1);
  const isClear = (reading: PointedReading): boolean =>
    distanceDeg(reading) >= CLEAR_DEG && Math.abs(reading.elevationDeg - sunAt(reading).elevationDeg) <= CLEAR_DEG;
  const cold = low.some(isClear) ? low.filter(isClear) : low;
  const riseDb = median(high.map(levelDbOf)) - median(cold.map(levelDbOf));
  if (!(riseDb > LEAST_RISE_DB)) return [];
  // Readings on the way from one pointing to the other belong to neither.
  const settled = (side: PointedReading[]): PointedReading[] => {
    const usualDb = median(side.map(levelDbOf));
    return side.filter((reading) => Math.abs(levelDbOf(reading) - usualDb) <= 0.1 * riseDb);
  };
  const on = settled(high);
  const off = settled(cold);
  if (on.length < 0.6 * high.length || off.length < 0.6 * cold.length) return [];
  const warnings = [
    notice(
      'plain-readings',
      'These are plain readings on and off the Sun. They give no width, and a drift of the gain is not removed.',
    ),
  ];
  if (!isNamed)
    warnings.push(notice('source-unnamed', 'The log names no source, so its higher readings are taken as the Sun.'));
  if (!low.some(isClear))
    warnings.push(
      notice(
        'cold-sky-doubtful',
        'Cold sky was read close to the Sun, or at another elevation, so the Sun noise may be off.',
      ),
    );
  const kept = new Set([...on, ...off]);
  const points = readings
    .filter((reading) => kept.has(reading))
    .map((reading) => ({
      x: levelDbOf(reading) > middleDb ? 0 : distanceDeg(reading),
      power: reading.power,
      timeS: reading.timeS - readings[0]!.timeS,
    }));
  return [scanOf('on-off', points, warnings)];
}

/** Drifts past a parked dish and steps across the Sun, or else plain readings on and off it. */
export function scansOfPointings(readings: PointedReading[]): FileScan[] {
  const scans = [...drifts(readings), ...steppedScans(readings)];
  return scans.length > 0 ? scans : onAndOff(readings);
}
