import { until, wait } from '../../support/virtual-time.ts';
import { expect, test } from 'vitest';
import { Bench } from '../../../src/main/acquisition/bench.ts';
import { planSunRun } from '../../../src/main/acquisition/sun/plan.ts';
import { planFocusRun } from '../../../src/shared/answers/sun-plans.ts';
import { XE1XA_DISH, XE1XA_HORN } from '../../../src/shared/records/presets.ts';
import { sunRequestSchema } from '../../../src/shared/records/sun.ts';
import { skyOffset } from '../../../src/shared/sky/position/directions.ts';
import { pointingFromSource } from '../../../src/shared/sky/position/planning.ts';
import { sourcePointing } from '../../../src/shared/sky/position/position.ts';
import { truthOf } from '../simulator/truth.ts';
import { virtualStation } from '../simulator/trials.ts';
import { station } from './bench-setup.ts';

const antenna = { feed: XE1XA_HORN, dish: XE1XA_DISH, station: null, frequencyMhz: 1296 };

test('a focus run prompts by tape, chooses its last places, and tells what the feed lost as found', async (context) => {
  const fault = { kind: 'focus', size: 0.4 };
  const { run, prompts, logbook } = await station(context, {}, fault);
  const plan = await planFocusRun(antenna);
  const { focus } = await run({ kind: 'focus', ...plan, offsetsMm: plan.offsetsMm.slice(0, 4), segmentS: 3 });
  const chosen = logbook.runs.data(1).samples.events.filter(({ kind }) => kind === 'place');
  expect(prompts[0]).toMatch(/^Leave the feed where it is/);
  expect(prompts.slice(1)).toEqual(
    focus.points.map(({ tapeMm }) => `Set the feed's mouth ${Math.round(tapeMm)} mm from the center of the dish`),
  );
  expect(chosen.length).toBeGreaterThan(0);
  expect(focus.points).toHaveLength(4 + chosen.length);
  expect(focus.points.length).toBeLessThan(12);
  const truth = truthOf(await virtualStation('5 m, 1296 MHz', { standingWave: true }), [fault]);
  expect(Math.abs(focus.tapes[0].lengthMm - truth.bestTapeMm)).toBeLessThan(10);
  expect(Math.abs(focus.presentLossDb.value - truth.lossesDb.focus)).toBeLessThan(0.15);
});

test('a place inside the dish is refused before anything moves', async (context) => {
  const { plan } = await station(context);
  await expect(plan({ kind: 'focus', ...(await planFocusRun(antenna, [0, 50, 100, 2500])) })).rejects.toThrow(/2500/);
});

test.for([
  ['peaked', 0.8, 0.8],
  ['lowered to reach the feed', -15, 0],
])('a dish that is %s during a prompt', async ([, upDeg, keptDeg], context) => {
  const { storage, logbook } = await station(context);
  const bench = new Bench(storage);
  await bench.connect({ virtual: 'sky' });
  context.onTestFinished(() => bench.close({ status: 'stopped', message: null }));
  const task = { kind: 'focus', ...(await planFocusRun(antenna, [0, 50, 100, 0])), segmentS: 3 };
  const request = sunRequestSchema.parse({ task, frequencyMhz: 1296, feedId: 1, dishId: 1 });
  const id = await bench.start((...given) => planSunRun(...given, request));
  await until(() => bench.state().run.prompt?.mayJog);
  const { site, timeS } = bench.state().connection.sky;
  const pointAt = pointingFromSource('sun', site, timeS, { acrossDeg: 0, upDeg });
  await bench.jog({ pointAt });
  await until(() => Math.abs(bench.state().connection.rotator.position?.elevationDeg - pointAt.elevationDeg) < 0.2);
  await wait(1000);
  bench.session.prompter.answer(bench.state().run.prompt.id);
  await expect(bench.jog({ upDeg: 1 })).rejects.toThrow(/is being recorded/);
  await until(() => bench.state().run.activity === 'Reading 2 of 4');
  await bench.session.flush();
  const { run, samples } = logbook.runs.data(id);
  const { step } = samples.events.find(({ text }) => text === 'source 0');
  const angle = samples.angle.find((sample) => sample.step === step);
  const sun = sourcePointing('sun', site, Date.parse(run.startedAt) / 1000 + angle.timeS);
  expect(Math.abs(skyOffset(angle, sun).upDeg - keptDeg)).toBeLessThan(0.15);
});
