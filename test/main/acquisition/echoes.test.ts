import { said } from '../../support/said.ts';
import { freeze, until, wait } from '../../support/virtual-time.ts';
import { expect, test } from 'vitest';
import { planContinuation, planSweep } from '../../../src/main/acquisition/sweep/plan.ts';
import { WireLog } from '../../../src/main/instruments/core/wire-log.ts';
import { openVirtualRange } from '../../../src/main/simulator/virtual-range.ts';
import { analyzeRun } from '../../../src/shared/analysis/pattern-runs/analyze-run.ts';
import { analyzeCut } from '../../../src/shared/analysis/pattern-runs/analyze.ts';
import { gateFacts } from '../../../src/shared/analysis/pattern-runs/gate-facts.ts';
import { sweepRequestSchema } from '../../../src/shared/records/sweep.ts';
import { referenceFigures } from '../../support/rig.ts';
import { recording, widestGapDeg } from './bench-setup.ts';

const TRUE_WIDTH_DEG = referenceFigures['xe1xa-horn.csv'].planes.h.width10dbDeg;
const PLAN = { fromDeg: -96, toDeg: 96, stepDeg: 8, settleS: 0.1, averageS: 0.05 };
const band = { startMhz: 1146, stopMhz: 1446, pointCount: 41 };
const COMPLETE = { status: 'complete', message: null };

async function yard(context, fittings) {
  const log = new WireLog();
  const bench = recording(context, await openVirtualRange('xe1xa-horn', log, { wallExtraM: 3, ...fittings }));
  const prompts = [];
  const obeyed = (session) => {
    const obey = ({ id, text }) => prompts.push(text) && setImmediate(() => session.prompter.answer(id));
    if (session.prompter.current) obey(session.prompter.current);
    session.prompter.on('prompt', obey);
    return session;
  };
  const start = async (plan) => {
    const request = sweepRequestSchema.parse({ frequencyMhz: 1296, rangeM: 4, plan: { ...PLAN, ...plan } });
    return obeyed(await bench.record((...given) => planSweep(...given, request), { reconnectS: 10 }));
  };
  const resume = async ({ id }) => obeyed(await bench.record((...given) => planContinuation(...given, id)));
  return { ...bench, prompts, start, resume, dataOf: ({ id }) => bench.logbook.runs.data(id) };
}

test('a sweep takes a band at each angle through a pause, a freeze and a lost analyzer, and finds the wall', async (context) => {
  const { start, dataOf, instruments } = await yard(context, { vna: true });
  const session = await start({ band, checkFloor: true, checkDrift: true });
  /** Does something just as a band has begun. */
  const duringBand = async (point, act) => {
    await until(() => session.progress().activity.startsWith(`Point ${point} `));
    const { meter } = instruments;
    const { sweepBand } = meter;
    await new Promise((done) => {
      meter.sweepBand = (...given) => {
        meter.sweepBand = sweepBand;
        done();
        return sweepBand(...given);
      };
    });
    await act(meter);
  };
  await duringBand(4, () => session.pause());
  await wait(2000);
  session.resume();
  await duringBand(9, () => freeze(4000));
  await duringBand(22, (meter) => meter.close());
  expect(await session.done).toEqual(COMPLETE);

  const data = dataOf(session);
  const gaps = data.samples.events.filter(({ kind }) => kind === 'gap').map(({ text }) => text);
  expect(gaps).toEqual([expect.stringMatching(/stood still/), expect.stringMatching(/meter/)]);
  expect(data.samples.bands).toHaveLength(25 + 2);
  expect(data.samples.bands[0]).toMatchObject({ isCalibrated: true, s11: { length: 82 }, s21: { length: 82 } });
  const gated = analyzeRun(data);
  expect(widestGapDeg(gated)).toBeLessThan(9);
  expect(Math.abs(gated.figures.width10dbDeg - TRUE_WIDTH_DEG)).toBeLessThan(1);
  // The wall runs along a 4 m range, and makes the path 7 m: the spot is 3.5 m from both ends.
  const [{ extraPathM, levelDb, fromDeg, distanceM }, ...others] = gateFacts(gated).echoes;
  expect([extraPathM, distanceM].map((m, i) => Math.abs(m - [3, 3.5][i]) < 0.3)).toEqual([true, true]);
  expect(Math.abs(levelDb + 20)).toBeLessThan(1.5);
  expect(Math.abs(fromDeg - 55)).toBeLessThan(6);
  expect(others).toEqual([]);
});

test('the operator is told how to move the source, also in a run that is continued, and the sweeps are combined', async (context) => {
  const { start, resume, dataOf, prompts } = await yard(context, {});
  const session = await start({ mode: 'continuous', stepDeg: 4, positionCount: 4 });
  await until(() => /^Position 3 of 4\. Sweeping, at -\d°/.test(session.progress().activity));
  await session.stop();
  await session.done;
  expect(said(analyzeRun(dataOf(session)).figures.warnings)).toContainEqual(expect.stringMatching(/are used: 2 of 4/));
  expect(await (await resume(session)).done).toEqual(COMPLETE);
  expect(prompts).toEqual([
    'Move the source 279 mm to the left, as seen from the feed, and keep its height and distance',
    ...Array(2).fill(expect.stringContaining('186 mm to the right')),
    'Check that the source stands 93 mm to the right of its usual place, as seen from the feed',
    expect.stringContaining('186 mm to the right'),
  ]);
  const { figures, positions } = analyzeRun(dataOf(session));
  const errorDeg = Math.abs(figures.width10dbDeg - TRUE_WIDTH_DEG);
  expect(positions).toHaveLength(4);
  const aloneDeg = positions.map((points) => Math.abs(analyzeCut(points).width10dbDeg - TRUE_WIDTH_DEG));
  expect(errorDeg).toBeLessThan(Math.max(...aloneDeg) / 2);
  // The meter's lag and the wall move the axis a little. From the first position alone, it would be 4° off.
  expect(Math.abs(figures.centerAngleDeg - 0.6)).toBeLessThan(2);
  expect(figures.estimates.width10dbDeg.halfWidth95).toBeGreaterThan(errorDeg);
});

test('a band that cannot be taken is refused before anything moves', async (context) => {
  const meter = await yard(context, {});
  const vna = await yard(context, { vna: true });
  await expect(meter.start({ band })).rejects.toThrow(/needs a network analyzer/);
  await expect(vna.start({ band: { ...band, stopMhz: 1200 } })).rejects.toThrow(/must take in 1296 MHz/);
  await expect(vna.start({ band, mode: 'continuous' })).rejects.toThrow(/only in a stepped sweep/);
  await expect(vna.start({ band, positionCount: 2 })).rejects.toThrow(/not both/);
  await expect(vna.start({ band: { ...band, pointCount: 4001 }, stepDeg: 0.5 })).rejects.toThrow(/a million/);
  expect(vna.logbook.runs.list()).toEqual([]);
});

test('a simulated sweep keeps its virtual range, and goes on with no other', async (context) => {
  const { start, resume, dataOf, storage, instruments } = await yard(context, {});
  const session = await start({});
  await session.stop({ status: 'stopped', message: null });
  await session.done;
  const played = { feed: 'xe1xa-horn', wallExtraM: 3, vna: false };
  expect(dataOf(session).run.setup.virtualRange).toEqual(played);
  for (const change of [{ feed: 've4ma' }, { wallExtraM: null }]) {
    const other = { ...instruments, virtualRange: { ...played, ...change } };
    await expect(planContinuation(storage, other, session.id)).rejects.toThrow(
      /another virtual range \(XE1XA's horn, a wall/,
    );
  }
  expect(await (await resume(session)).done).toEqual(COMPLETE);
});
