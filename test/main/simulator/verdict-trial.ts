import { compareFeeds, sunHistory } from '../../../src/shared/answers/sun-history.ts';
import { explainSunRun } from '../../../src/shared/answers/sun-run.ts';
import { Builder } from './builder.ts';
import { randomStation } from './random-station.ts';
import { truthOf } from './truth.ts';

// Scores the Sun's answers at one random station. A score is true, false, or null where no figure was given.

const WARPS = ['warp', 'trefoil', 'dent', 'ribs'];
const SURFACE = [...WARPS, 'surface', 'struts'];
/** The true faults for which each cause that a verdict can name is right. Any other cause has the name of its fault. */
const MEANS = {
  warp: WARPS,
  surface: SURFACE,
  horizon: ['trees'],
  noise: ['lna', 'mesh', 'trees', 'struts'],
  gain: [...SURFACE, 'focus', 'sideways', 'pointing', 'compression', 'slope'],
};
const meaningOf = (cause) => MEANS[cause] ?? [cause];
/** A named cause is wrong if the station was not given that fault, and loses less than this by it. */
const REAL_DB = 0.2;
const LARGE_DB = 1;
const MOST_STEPS = 8;

const explain = (builder, run) => explainSunRun({ run, others: builder.runs });
const truthAt = ({ station, faults, day, sunNow }) => truthOf(station, faults, day, sunNow);
const fixed = (value) => value.toFixed(2);

function held(found, truth) {
  if (!found) return { passes: null, text: 'no figure' };
  const text = `${fixed(found.value)} ± ${fixed(found.halfWidth95)} for ${fixed(truth)}`;
  return { passes: Math.abs(found.value - truth) <= found.halfWidth95, text };
}

/** A Sun reading, and then each next step, until the verdict has none, repeats itself, or wants a new one. Gives every verdict. */
async function follow(builder, steps) {
  const reading = builder.sun();
  const taken = new Set();
  const verdicts = [];
  for (;;) {
    const { verdict } = (await explain(builder, reading)).reading;
    verdicts.push(verdict);
    const { task, target } = verdict.next ?? {};
    const step = [task, target].filter(Boolean).join(' ');
    if (!task || task === 'sun' || taken.has(step) || taken.size >= MOST_STEPS) return verdicts;
    taken.add(step);
    steps.push(step);
    await builder[task](target);
  }
}

/** He mends all that was named, and comes back the next day. */
function mend(builder, causes, truth) {
  const kinds = causes.flatMap(({ kind }) => meaningOf(kind));
  const station = kinds.includes('focus') ? { ...builder.station, offsetMm: truth.bestOffsetMm } : builder.station;
  const day = kinds.includes('trees') ? { ...builder.day, trees: [] } : builder.day;
  builder.timeS = Date.parse(builder.runs[0].run.startedAt) / 1000 + 86_400;
  builder.mount(
    station,
    builder.faults.filter(({ kind }) => !kinds.includes(kind)),
    day,
  );
}

function wrongAmong(causes, { faults }, { lossesDb }) {
  const isReal = (kind) => lossesDb[kind] >= REAL_DB || faults.some((fault) => fault.kind === kind);
  const together = (kinds) => kinds.reduce((total, kind) => total + (lossesDb[kind] ?? 0), 0);
  return causes.filter(({ kind }) => !meaningOf(kind).some(isReal) && together(meaningOf(kind)) < REAL_DB);
}

const listed = (causes) => causes.map(({ kind, lossDb }) => `${kind} ${fixed(lossDb.value)}`).join(', ');

/** The first verdict after a repair, with the old checks still in the logbook. The surface stays, as on most real dishes. */
async function repairScores(builder, named, truth) {
  const mended = named.filter(({ kind }) => !['surface', 'gain', 'noise'].includes(kind));
  if (mended.length === 0) return [];
  mend(builder, mended, truth);
  const now = truthAt(builder);
  const { causes } = (await explain(builder, builder.sun())).reading.verdict;
  const wrong = wrongAmong(causes, builder, now);
  return [{ passes: wrong.length === 0, text: `mended [${listed(mended)}], and then named [${listed(causes)}]` }];
}

async function verdictScores(drawn) {
  const builder = new Builder(drawn);
  const first = truthAt(builder);
  const steps = [];
  const verdicts = await follow(builder, steps);
  const named = verdicts.at(-1).causes;
  const wrong = wrongAmong(named, builder, first);
  // A builder may act on any verdict, without waiting for the last.
  const wrongOnTheWay = verdicts.flatMap(({ causes }) => wrongAmong(causes, builder, first));
  const losses = Object.entries(first.lossesDb);
  const lost = losses
    .filter(([, lossDb]) => Math.abs(lossDb) >= 0.1)
    .map(([kind, lossDb]) => `${kind} ${fixed(lossDb)}`);
  const text = `true [${lost.join(', ')}], named [${listed(named)}], after [${steps.join(', ')}]`;
  // Missing gain is no find: it says where to look next.
  const isFound = (fault) => named.some(({ kind }) => kind !== 'gain' && meaningOf(kind).includes(fault));
  return {
    rightCause: [{ passes: wrong.length === 0, text }],
    rightOnTheWay: [{ passes: wrongOnTheWay.length === 0, text: `${text}, wrongly [${listed(wrongOnTheWay)}]` }],
    found: losses.filter(([, lossDb]) => lossDb > LARGE_DB).map(([kind]) => ({ passes: isFound(kind), text })),
    afterRepair: await repairScores(builder, named, first),
  };
}

/** By the first way that is offered, or for every third station by one of the better ones. */
async function groundScores(drawn) {
  const builder = new Builder(drawn);
  const run = builder.ground(['trees', 'absorber'][drawn.day.seed % 6]);
  const { passes, text } = held((await explain(builder, run)).reading?.systemTempK, builder.groundTruthK);
  return { systemK: [{ passes, text: `${text} K, down to ${drawn.lowestDeg}°` }] };
}

async function focusScores(drawn) {
  const builder = new Builder(drawn);
  const startDeg = builder.sunNow.elevationDeg;
  const { focus } = await explain(builder, await builder.focus());
  const { sky } = builder;
  const elevationDeg = (startDeg + builder.sunNow.elevationDeg) / 2;
  const bestMm = sky.bestOffsetMm(elevationDeg);
  const givenMm = focus?.bestOffsetMm?.value;
  const lossDb =
    givenMm === undefined ? NaN : sky.gOverTDbK(elevationDeg, bestMm) - sky.gOverTDbK(elevationDeg, givenMm);
  const text = givenMm === undefined ? 'no place' : `${fixed(givenMm)} for ${fixed(bestMm)} mm, ${fixed(lossDb)} dB`;
  return {
    place: [{ passes: lossDb <= 0.1, text }],
    phaseCenter: [held(focus?.phaseCenterMm, builder.station.antenna.phaseCenterMm)],
  };
}

/** The truth is each feed's G/T as it is mounted, at the elevation of its own reading. The dish is peaked for each. */
async function comparisonScores(drawn) {
  const builder = new Builder(drawn);
  const faults = drawn.faults.filter(({ kind }) => kind !== 'pointing');
  const stations = [drawn.station, await drawn.withOtherFeed()];
  const [a, b] = stations.map((station) => {
    const miss = {
      kind: 'pointing',
      size: 0.04 * builder.random.normal(),
      directionDeg: 360 * builder.random.uniform(),
    };
    const blemishes = station.blemishes.filter(({ kind }) => kind !== 'pointing');
    builder.mount({ ...station, blemishes }, [...faults, miss]);
    builder.sun();
    const gOverTDbK = builder.sky.gOverTDbK(builder.sunNow.elevationDeg);
    builder.timeS += 600;
    return { name: station.setup.feed.name, gOverTDbK };
  });
  const { differenceDb } = compareFeeds({ ...sunHistory({ runs: builder.runs }), a: a.name, b: b.name });
  return { comparison: [held(differenceDb, a.gOverTDbK - b.gOverTDbK)] };
}

const PARTS = { verdict: verdictScores, ground: groundScores, focus: focusScores, comparison: comparisonScores };

/** Lists of scores by figure, each with its seed and what to look at if it fails. */
export async function trial(firstSeed, count, parts = Object.keys(PARTS), { isOffset = false } = {}) {
  const scores = {};
  for (let seed = firstSeed; seed < firstSeed + count; seed++) {
    const drawn = await randomStation(seed, { isOffset });
    for (const part of parts) {
      const found = await PARTS[part](drawn).catch((cause) => {
        throw new Error(`The ${part} trial failed on seed ${seed} (${drawn.name}): ${cause.stack}`, { cause });
      });
      for (const [figure, list] of Object.entries(found))
        (scores[figure] ??= []).push(...list.map((score) => ({ seed, station: drawn.name, ...score })));
    }
  }
  return scores;
}
