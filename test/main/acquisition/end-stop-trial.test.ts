import { setDateBy, until, wait } from '../../support/virtual-time.ts';
import { stoppedStation } from './stopped-station.ts';
import { afterAll, expect, test } from 'vitest';
import { planAxialRatio } from '../../../src/main/acquisition/polarizer/plan.ts';
import { planSunRun } from '../../../src/main/acquisition/sun/plan.ts';
import { planContinuation, planSweep } from '../../../src/main/acquisition/sweep/plan.ts';
import { Clock } from '../../../src/main/instruments/core/clock.ts';
import { seededRandom } from '../../../src/shared/numerics/random.ts';
import { axialRatioRequestSchema } from '../../../src/shared/records/polarizer.ts';
import { sunRequestSchema } from '../../../src/shared/records/sun.ts';
import { sweepRequestSchema } from '../../../src/shared/records/sweep.ts';
import { sourcePointing } from '../../../src/shared/sky/position/position.ts';
import { lengthDeg } from '../../support/devices/end-stop.ts';
import { ALL_TRIALS } from '../../support/trials.ts';

// Every kind of run, on a random driver, with the stop at north, at south and elsewhere. The simulated axis keeps the
// account, and what a path needs is worked out here.

const ROUNDS = ALL_TRIALS ? 4 : 1;
const FIRST_SEED = Number(process.env.FEEDBENCH_SEED ?? 1296);
const SKY_RATE = 20;
const DEFOCUS = [-60, -30, 0, 30, 60].map((offsetMm) => ({ offsetMm, lossDb: (offsetMm / 60) ** 2 }));
const SKY_TASKS = {
  sun: { kind: 'reading', segmentS: 1 },
  moon: { kind: 'reading', source: 'moon', segmentS: 1 },
  ground: { kind: 'reading', source: 'ground', segmentS: 1 },
  star: { kind: 'reading', source: 'tau-a', segmentS: 1, cycles: 3 },
  drift: { kind: 'scan', pattern: 'drift', reachBeamwidths: 2 },
  cross: { kind: 'scan', pattern: 'cross', reachBeamwidths: 2, dwellS: 0.1 },
  map: { kind: 'map', points: 7, dwellS: 0.1 },
  focus: { kind: 'focus', offsetsMm: [-30, 0, 15, 30], defocus: DEFOCUS, segmentS: 1 },
  linearity: { kind: 'linearity', attenuationsDb: [0, 3, 6], segmentS: 1 },
  log: { kind: 'log', hours: 0.005 },
};
const KINDS = ['stepped', 'continuous', 'continued', 'axial ratio', ...Object.keys(SKY_TASKS)];
const MOUNTS = [
  ...['gs232', 'rotctld', 'easycomm', 'dcu1', 'pstrotator', 'oe5jfl'].map((driver) => [driver, 'bearings']),
  ['gs232', 'shortest'],
  ['dcu1', 'shortest'],
  ['easycomm', 'counts'],
  ['spid', 'counts'],
];

const shortWayDeg = (aDeg, bDeg) => Math.abs(((((aDeg - bDeg) % 360) + 540) % 360) - 180);

function drawer(seed) {
  const { uniform } = seededRandom(seed);
  const whole = (low, high) => low + Math.floor(uniform() * (high - low + 1));
  return { whole, pick: (choices) => choices[whole(0, choices.length - 1)] };
}

function drawMount({ whole, pick }, stop, kind) {
  // A whole degree is too coarse for a map.
  const [driver, habit] = pick(MOUNTS.filter(([name]) => kind !== 'map' || name !== 'gs232'));
  const stopDeg = { north: 0, south: -180, elsewhere: whole(-170, -10) }[stop];
  // A controller that hides its overlap cannot tell where in it a start lies, so that is kept to the first turn.
  const travelDeg = habit !== 'bearings' || driver === 'dcu1' ? pick([360, 360, 450]) : 360;
  const writtenDeg = stopDeg + (stopDeg < 0 && travelDeg === 360 ? pick([0, 360]) : 0);
  const startDeg = stopDeg + whole(travelDeg - 360 + 6, 354);
  return { driver, habit, stopDeg, travelDeg, startDeg, options: `min=${writtenDeg}&max=${writtenDeg + travelDeg}` };
}

/** The least turning that visits these angles in order, on any turn between the stops. Infinite if none holds them. */
function neededDeg({ azimuth }, anglesDeg) {
  const paths = [-720, -360, 0, 360, 720].map((turnDeg) => anglesDeg.map((angleDeg) => angleDeg + turnDeg));
  const fitting = paths.filter((path) => path.every((angleDeg) => azimuth.holds(angleDeg)));
  return Math.min(...fitting.map((path) => lengthDeg([azimuth.startDeg, ...path])));
}

async function started(station, planner, options) {
  const session = await station.record(planner, options).catch((error) => error);
  if (!(session instanceof Error)) return session;
  expect(session.message).toMatch(/outside the rotator's limits/);
  await wait(1000);
  expect(station.azimuth.account().turnedDeg).toBe(0);
  return null;
}

async function trySweep(station, { whole, pick }, kind) {
  const way = pick([-1, 1]);
  const plan = {
    mode: kind === 'continuous' ? kind : 'stepped',
    boresightDeg: whole(0, 359),
    fromDeg: -way * whole(20, 130),
    toDeg: way * whole(20, 130),
    stepDeg: 45,
    settleS: 0,
    averageS: 0,
    checkDrift: pick([false, true]),
    thereAndBack: pick([false, true]),
  };
  const legs = [plan.fromDeg, plan.toDeg, ...(plan.thereAndBack ? [plan.fromDeg] : [])];
  const visits = (plan.checkDrift ? [0, ...legs, 0] : legs).map((angleDeg) => plan.boresightDeg + angleDeg);
  let leastDeg = neededDeg(station, visits);
  const request = sweepRequestSchema.parse({ frequencyMhz: 1296, plan });
  let session = await started(station, (storage, instruments) => planSweep(storage, instruments, request));
  expect(session === null).toBe(leastDeg === Infinity);
  if (session && kind === 'continued') {
    await until(() => session.progress().activity.startsWith('Point 2'));
    await session.stop();
    await session.done;
    // It goes back to take its last point again.
    leastDeg += 2 * shortWayDeg(station.azimuth.loadDeg, plan.boresightDeg + plan.fromDeg);
    const { id } = session;
    session = await station.record((storage, instruments) => planContinuation(storage, instruments, id));
  }
  return session && { ending: await session.done, leastDeg };
}

async function tryAxialRatio(station, { whole }) {
  const given = { frequencyMhz: 1296, uprightDeg: whole(0, 359), stepDeg: 30, settleS: 1, averageS: 0 };
  const request = axialRatioRequestSchema.parse(given);
  const session = await station.record((storage, instruments) => planAxialRatio(storage, instruments, request));
  const ending = await session.done;
  return { ending, leastDeg: Math.abs(station.azimuth.account().restsDeg[0] - station.azimuth.startDeg) + 360 };
}

/** A time at which the source is well up, and as near to the stop as a few hundred tries find, or 15° from it. */
function drawTimeS({ whole, pick }, source, site, stopDeg) {
  const wantedDeg = stopDeg + pick([-15, -3, -1, 1, 3, 15]);
  const times = Array.from({ length: 200 }, () => Date.UTC(2026, 0, 1) / 1000 + whole(0, 365 * 86_400));
  const seen = times.map((timeS) => ({ timeS, ...sourcePointing(source, site, timeS) }));
  const high = seen.filter(({ elevationDeg }) => elevationDeg > 12 && elevationDeg < 70);
  return high.sort((a, b) => shortWayDeg(a.azimuthDeg, wantedDeg) - shortWayDeg(b.azimuthDeg, wantedDeg))[0];
}

async function trySky(station, draw, kind, hemisphere) {
  const task = SKY_TASKS[kind];
  const site = { latitudeDeg: hemisphere * draw.whole(25, 48), longitudeDeg: draw.whole(-179, 179) };
  const { stopDeg, travelDeg } = station.azimuth;
  const source = !task.source || task.source === 'ground' ? 'sun' : task.source;
  const { timeS, azimuthDeg } = drawTimeS(draw, source, site, stopDeg);
  setDateBy(1000 * timeS - Date.now());
  const request = sunRequestSchema.parse({
    task,
    site,
    receiver: { noiseFigureDb: 0.3, lineLossDb: 0.1 },
    beamwidthDeg: kind === 'drift' ? 0.3 : 1.5,
    frequencyMhz: 1296,
  });
  // A parked dish need not wait for the Sun in full.
  const clock = new Clock();
  clock.set(kind === 'drift' ? SKY_RATE : 1);
  const session = await started(station, (storage, instruments) => planSunRun(storage, instruments, request), {
    clock,
  });
  // No path here reaches further than this from its source, and an overlap of 90° holds any of them.
  const mayBeRefused = shortWayDeg(azimuthDeg, stopDeg) < 25 && travelDeg === 360;
  expect(session !== null || mayBeRefused).toBe(true);
  if (!session) return null;
  const obey = ({ id }) => setImmediate(() => session.prompter.answer(id));
  if (session.prompter.current) obey(session.prompter.current);
  session.prompter.on('prompt', obey);
  const ending = await session.done;
  // It needs the shorter way from each place of a reading to the next, on the nearest turn that holds them all.
  const { restsDeg } = station.azimuth.account();
  restsDeg.slice(1).forEach((restDeg, i) => expect(Math.abs(restDeg - restsDeg[i])).toBeLessThan(180));
  return {
    ending,
    leastDeg: travelDeg > 360 ? lengthDeg([station.azimuth.startDeg, ...restsDeg]) : neededDeg(station, restsDeg),
  };
}

const cases = [];
for (let round = 0; round < ROUNDS; round++)
  for (const [i, kind] of KINDS.entries())
    for (const [j, stop] of ['north', 'south', ...(ALL_TRIALS || i % 3 === 0 ? ['elsewhere'] : [])].entries())
      cases.push({ kind, stop, hemisphere: (round + i + j) % 2 ? -1 : 1, seed: FIRST_SEED + 1000 * cases.length });

const tally = { ran: 0, refused: 0, worstExcessDeg: 0 };
afterAll(() => ALL_TRIALS && console.log(tally));

test.for(cases)('$kind, stop $stop, hemisphere $hemisphere, seed $seed', async (one, context) => {
  const draw = drawer(one.seed);
  const mount = drawMount(draw, one.stop, one.kind);
  const station = await stoppedStation(context, mount);
  const attempt = one.kind in SKY_TASKS ? trySky : one.kind === 'axial ratio' ? tryAxialRatio : trySweep;
  const result = await attempt(station, draw, one.kind, one.hemisphere);
  tally[result ? 'ran' : 'refused']++;
  if (!result) return;
  const { crossed, turnedDeg } = station.azimuth.account();
  expect({ mount, crossed, ...result.ending }).toEqual({ mount, crossed: false, status: 'complete', message: null });
  tally.worstExcessDeg = Math.max(tally.worstExcessDeg, turnedDeg - result.leastDeg);
  // A source moves on while it is followed, which may cost a controller of whole degrees one step out and back.
  expect(turnedDeg - result.leastDeg).toBeLessThanOrEqual(2);
});
