import { analyzeSunRun, type ReadingResult } from '../analysis/sun-runs/analyze.ts';
import { usualRippleDb } from '../analysis/sun/focus-model.ts';
import { compareReadings, normalizeReading, type FeedComparison } from '../analysis/sun/history.ts';
import type { NumberedHead } from '../analysis/verdict/checks.ts';
import { groupBy } from '../base/collections.ts';
import { InputError } from '../base/errors.ts';
import { notice, type Notice } from '../base/notice.ts';
import { quoted, rounded } from '../base/text.ts';
import type { Estimate } from '../numerics/estimate.ts';
import { isSameRecord, type Feed } from '../records/equipment.ts';
import { CONTEXT_KINDS, contextOf, type SunRun } from './sun-beamwidth.ts';

export interface SunHistoryQuestion {
  /** Readings, and the maps and attenuator checks that bear on them. Other runs are passed over. */
  runs: readonly SunRun[];
  /** The feeds as they are saved now, by which one that was renamed keeps its readings. */
  feeds?: readonly Feed[];
}

export interface LoggedReading extends ReadingResult {
  /** A run from a file is numbered by its place in the question. */
  run: NumberedHead & { id: number };
  /** Readings can be set side by side only within one band, and real ones never beside simulated ones. */
  band: string;
  /** The feed's name. An earlier shape has another, and the dish is named where the band has several. */
  feed: string;
  /** The Sun noise that the same station would have seen at 100 sfu. */
  normalizedYDb: Estimate | null;
}

const NO_FEED = 'No feed named';

/** The frequency that a feed was designed for is only a label. */
const isSameShape = (a: Feed | null, b: Feed | null): boolean =>
  isSameRecord(
    { ...a, frequencyMhz: 0, septum: a?.septum ?? null },
    { ...b, frequencyMhz: 0, septum: b?.septum ?? null },
  );

/** Two saved feeds of one shape are two builds, and stay apart. */
function presentName(feed: Feed | null, saved: readonly Feed[]): string {
  if (!feed) return NO_FEED;
  if (feed.geometry.kind === 'named' || saved.some(({ name }) => name === feed.name)) return feed.name;
  return (saved.find((other) => isSameShape(other, feed)) ?? feed).name;
}

/** Names the feeds of one band's readings. Readings on different dishes say nothing of the feeds. */
function nameFeeds(readings: LoggedReading[], saved: readonly Feed[]): void {
  const hasSeveralDishes = new Set(readings.map(({ run }) => run.setup.dish?.name)).size > 1;
  for (const [name, namesakes] of groupBy(readings, ({ run }) => presentName(run.setup.feed, saved))) {
    const firstLike = (feed: Feed | null) => firsts.find(({ run }) => isSameShape(run.setup.feed, feed));
    const firsts: LoggedReading[] = [];
    for (const reading of namesakes) if (!firstLike(reading.run.setup.feed)) firsts.push(reading);
    const asSaved = saved.find((feed) => feed.name === name);
    const present = (asSaved && firstLike(asSaved)) ?? firstLike(namesakes.at(-1)!.run.setup.feed);
    for (const reading of namesakes) {
      const { feed, dish } = reading.run.setup;
      const first = firstLike(feed)!;
      const shape = first === present ? '' : ` (as in run ${first.run.id})`;
      reading.feed = `${name}${shape}${hasSeveralDishes ? ` on ${dish?.name ?? 'an unnamed dish'}` : ''}`;
    }
  }
}

/** What has this station read? Every reading, oldest first, and made comparable. */
export function sunHistory({ runs, feeds = [] }: SunHistoryQuestion): { readings: LoggedReading[] } {
  const checks = runs.filter(({ run }) => CONTEXT_KINDS.includes(run.kind));
  const readings = runs.flatMap((data, index): LoggedReading[] => {
    const { run } = data;
    const result = run.kind === 'sun-reading' && analyzeSunRun(data, contextOf(run, checks)).reading;
    if (!result) return [];
    const band = `${Number(result.setup.frequencyMhz.toPrecision(3))} MHz band${run.simulated ? ', simulated' : ''}`;
    const { normalizedYDb } = normalizeReading(result);
    return [{ run: { ...run, id: run.id ?? index + 1 }, ...result, band, feed: NO_FEED, normalizedYDb }];
  });
  readings.sort((a, b) => a.reading.timeS - b.reading.timeS || a.run.id - b.run.id);
  for (const ofBand of groupBy(readings, ({ band }) => band).values()) nameFeeds(ofBand, feeds);
  return { readings };
}

export interface FeedsQuestion {
  /** Of `sunHistory`. */
  readings: readonly LoggedReading[];
  /** Two names, as the history gives them. The dish may be left out where the feed was on only one. */
  a: string;
  b: string;
}

export interface FeedsAnswer extends FeedComparison {
  feedA: string;
  feedB: string;
}

function readingsOf(wanted: string, readings: readonly LoggedReading[]): LoggedReading[] {
  const listed = (some: readonly LoggedReading[]): string =>
    [...new Set(some.map(({ feed }) => feed))].map(quoted).join(', ') || 'none';
  const isWanted = (name: string): boolean => name.toLowerCase() === wanted.toLowerCase();
  const onDish = ({ run }: LoggedReading): string => ` on ${run.setup.dish?.name ?? 'an unnamed dish'}`;
  const withoutDish = (entry: LoggedReading): string =>
    entry.feed.endsWith(onDish(entry)) ? entry.feed.slice(0, -onDish(entry).length) : entry.feed;
  const ways: ((entry: LoggedReading) => string)[] = [
    (entry) => entry.feed,
    withoutDish,
    (entry) => entry.feed + onDish(entry),
    (entry) => entry.run.setup.feed?.name ?? NO_FEED,
  ];
  const own = ways.map((way) => readings.filter((entry) => isWanted(way(entry)))).find(({ length }) => length > 0);
  if (!own) throw new InputError(`There is no reading of ${quoted(wanted)}. With readings: ${listed(readings)}.`);
  if (new Set(own.map(({ feed }) => feed)).size > 1) {
    const cause = new Set(own.map(onDish)).size > 1 ? 'on several dishes' : 'in several shapes';
    throw new InputError(`${quoted(wanted)} was measured ${cause}. Name one of these: ${listed(own)}.`);
  }
  return own;
}

/** A difference no greater than the standing wave's may be that of the feeds' places. */
function doubtOfPlaces({ better, differenceDb }: FeedComparison, { run, setup }: LoggedReading): Notice[] {
  const { dish } = run.setup;
  const rippleDb = 2 * usualRippleDb(dish, setup.frequencyMhz);
  if (!dish || !better || Math.abs(differenceDb!.value) > rippleDb) return [];
  const text = `This holds for the feeds as they were mounted. On this dish the standing wave moves G/T by some ${rounded(rippleDb, 1)} dB with a feed's place, so set each feed by a focus run before you choose.`;
  return [notice('as-mounted', text)];
}

/** Which of these two feeds is better, by their Sun readings? */
export function compareFeeds({ readings, a, b }: FeedsQuestion): FeedsAnswer {
  const ofA = readingsOf(a, readings);
  const ofB = readingsOf(b, readings);
  const feedA = ofA[0]!.feed;
  const feedB = ofB[0]!.feed;
  if (feedA === feedB) throw new InputError('Name two different feeds.');
  const used = [...ofA, ...ofB];
  if (new Set(used.map(({ run }) => run.simulated)).size > 1)
    throw new InputError('Simulated readings cannot be compared with real ones.');
  const result = compareReadings(ofA, ofB);
  if (new Set(used.map(({ run }) => run.setup.dish?.name)).size > 1)
    result.warnings.push(notice('other-dish', 'The dishes differ, so this compares whole antennas, and not feeds.'));
  result.warnings.push(...doubtOfPlaces(result, ofA[0]!));
  return { ...result, feedA, feedB };
}
