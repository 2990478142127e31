import { InputError } from '../../base/errors.ts';
import { notice, type Notice } from '../../base/notice.ts';
import { rounded } from '../../base/text.ts';
import { utcDay } from '../../base/time.ts';
import { combine, differenceOf, estimate, weightedMean, type Estimate } from '../../numerics/estimate.ts';
import { mean, sum } from '../../numerics/statistics.ts';
import { powerToDb } from '../../numerics/units.ts';
import type { ResolvedFlux } from '../../sky/flux/records.ts';
import { excessDb, gOverT, readingGOverT, yDbOfExcess, type GOverT, type ReadingSetup } from '../../sky/g-over-t.ts';
import type { Reading } from '../../sky/reading.ts';

export interface HistoryEntry {
  reading: Reading;
  flux: ResolvedFlux | null;
  setup: ReadingSetup;
}

export interface NormalizedReading {
  gOverTDbK: Estimate | null;
  /** The Sun noise that the same station would have seen at the reference flux. */
  normalizedYDb: Estimate | null;
  warnings: Notice[];
}

const budgetDb = (result: GOverT, names: string[]): number =>
  Math.hypot(...result.budget.filter((item) => names.includes(item.name)).map((item) => item.sigma));

/** Makes readings of different days comparable. It is Y − 1, not Y, that follows the flux. */
export function normalizeReading({ reading, flux, setup }: HistoryEntry, referenceSfu = 100): NormalizedReading {
  const result = readingGOverT(reading, flux, setup);
  const { gOverTDbK, warnings } = result;
  if (!gOverTDbK || !reading.yDb || !flux?.fluxSfu || reading.source !== 'sun') {
    return { gOverTDbK, normalizedYDb: null, warnings };
  }
  const levelDb = excessDb(reading.yDb).value + powerToDb(referenceSfu / flux.fluxSfu.value);
  const sigmaDb = budgetDb(result, ['reading', 'flux']) / (1 + 10 ** (-levelDb / 10));
  return { gOverTDbK, normalizedYDb: estimate(yDbOfExcess(levelDb), sigmaDb, gOverTDbK.degreesOfFreedom), warnings };
}

export interface FeedComparison {
  /** G/T of A less G/T of B. */
  differenceDb: Estimate | null;
  /** Null unless the 95% interval excludes zero. */
  better: 'a' | 'b' | null;
  /** Whether the flux cancels, because both feeds were measured on the same days. */
  sameDay: boolean;
  countA: number;
  countB: number;
  warnings: Notice[];
}

/** Standard uncertainties. A dish that has been peaked is still off by some 0.05 of its beam's width. */
const PEAKING_DB = 0.03;
/** The Sun's flux wanders during a day, as the root of the time. */
const FLUX_WANDER_DB_AT_AN_HOUR = 0.04;
/** Between readings that give only their day. */
const USUAL_GAP_S = 4 * 3600;
/** The ground and the air add noise as the Sun sinks. */
const ELEVATION_DB_PER_DEG = 0.008;
/** Of a meter's decibels, where no attenuator check has shown better. */
const SCALE_SHARE = 0.015;

interface FeedDay {
  /** G/T, or on a shared day G/T × flux, with the errors that are this day's own. */
  levelDb: Estimate;
  /** Errors that other days' readings do not average away. */
  commonDb: number;
  /** The error from the Sun's size, which is the same Sun for both feeds. */
  sunSizeDb: number;
  /** The error from the meter's scale, which is the same meter for both. */
  scaleDb: number;
  timeS: number;
  elevationsDeg: number[];
  count: number;
}

function scaleErrorDb({ reading: { yDb }, setup }: HistoryEntry): number {
  return excessDb({ ...yDb!, sigma: setup.linearitySigmaDb ?? SCALE_SHARE * yDb!.value }).sigma;
}

/** A less B on one day. */
function dayDifference(a: FeedDay, b: FeedDay): Estimate {
  const hours = (Math.abs(a.timeS - b.timeS) || USUAL_GAP_S) / 3600;
  const wander = { sigma: FLUX_WANDER_DB_AT_AN_HOUR * Math.sqrt(hours) };
  return combine(a.levelDb.value - b.levelDb.value, [a.levelDb, b.levelDb, wander]);
}

function feedDay(entries: HistoryEntry[], withFlux: boolean): FeedDay | null {
  const results = entries.flatMap(({ reading, flux, setup }) => {
    const conditions = { ...setup, elevationDeg: reading.elevationDeg };
    const result = withFlux ? readingGOverT(reading, flux, setup) : gOverT(reading.yDb!, estimate(1, 0), conditions);
    return result.gOverTDbK ? [{ result, own: { ...excessDb(reading.yDb!), value: result.gOverTDbK.value } }] : [];
  });
  if (results.length === 0) return null;
  const level = weightedMean(results.map(({ own }) => own));
  const common = withFlux ? ['beamwidth', 'pointing', 'flux', 'atmosphere', 'linearity'] : ['beamwidth', 'pointing'];
  return {
    levelDb: combine(level.value, [level, { sigma: PEAKING_DB }]),
    commonDb: mean(results.map(({ result }) => budgetDb(result, common))),
    sunSizeDb: mean(results.map(({ result }) => budgetDb(result, ['source size']))),
    scaleDb: mean(entries.map(scaleErrorDb)),
    timeS: mean(entries.map(({ reading }) => reading.timeS)),
    elevationsDeg: entries.flatMap(({ reading }) => reading.elevationDeg ?? []),
    count: results.length,
  };
}

const dayOf = (entry: HistoryEntry): string => utcDay(entry.reading.timeS);

/**
 * Compares two feeds by their Sun readings. Days on which both were measured decide alone, and need no flux.
 * Otherwise each feed keeps a whole flux error, since a station's bias does not average out over days.
 */
export function compareReadings(a: readonly HistoryEntry[], b: readonly HistoryEntry[]): FeedComparison {
  const feeds = [a, b].map((all) => all.filter(({ reading }) => reading.source === 'sun' && reading.yDb));
  const frequencies = feeds.flat().map((entry) => entry.setup.frequencyMhz);
  if (frequencies.some((frequencyMhz) => Math.abs(frequencyMhz / frequencies[0]! - 1) > 0.01)) {
    throw new InputError('Feeds can be compared only by readings at the same frequency.');
  }
  const shared = [...new Set(feeds[0]!.map(dayOf))].filter((day) => feeds[1]!.some((entry) => dayOf(entry) === day));
  const sameDay = shared.length > 0;
  const [daysA = [], daysB = []] = feeds.map((entries) =>
    (sameDay ? shared : [...new Set(entries.map(dayOf))]).flatMap((day) => {
      const own = entries.filter((entry) => dayOf(entry) === day);
      return feedDay(own, !sameDay) ?? [];
    }),
  );
  const [countA = 0, countB = 0] = [daysA, daysB].map((days) => sum(days.map((day) => day.count)));
  if (countA === 0 || countB === 0) {
    const warning = notice(
      'too-few-readings',
      "Each feed needs a good Sun reading: on the same day as the other's, or with its own day's flux.",
    );
    return { differenceDb: null, better: null, sameDay, countA, countB, warnings: [warning] };
  }
  const overall = (days: FeedDay[]): Estimate => weightedMean(days.map((day) => day.levelDb));
  const difference = sameDay
    ? weightedMean(daysA.map((day, i) => dayDifference(day, daysB[i]!)))
    : differenceOf(overall(daysA), overall(daysB));
  const common = [daysA, daysB].map((days) => ({ sigma: mean(days.map((day) => day.commonDb)) }));
  const gapIn = (figure: (day: FeedDay) => number | number[]): number =>
    Math.abs(mean(daysA.flatMap(figure)) - mean(daysB.flatMap(figure))) || 0;
  const gapDeg = gapIn((day) => day.elevationsDeg);
  const unequalDb = [gapIn((day) => day.sunSizeDb), gapIn((day) => day.scaleDb), ELEVATION_DB_PER_DEG * gapDeg];
  const differenceDb = combine(difference.value, [difference, ...common, { sigma: Math.hypot(...unequalDb) }]);

  const warnings = sameDay
    ? []
    : [notice('different-days', 'The feeds were measured on different days, so the flux errors do not cancel.')];
  const unused = a.length + b.length - countA - countB;
  if (unused > 0)
    warnings.push(
      notice(
        'readings-left-out',
        `Readings left out for want of a good Sun reading, a flux or a same-day partner: ${unused}.`,
      ),
    );
  if (gapDeg > 10) {
    warnings.push(
      notice(
        'different-elevations',
        `The Sun's elevation differed by ${rounded(gapDeg, 0)}°, which changes the spillover noise by itself.`,
      ),
    );
  }
  const decided = Math.abs(differenceDb.value) > differenceDb.halfWidth95;
  return {
    differenceDb,
    better: decided ? (differenceDb.value > 0 ? 'a' : 'b') : null,
    sameDay,
    countA,
    countB,
    warnings,
  };
}
