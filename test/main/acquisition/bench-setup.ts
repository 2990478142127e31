import Database from 'better-sqlite3';
import { vi } from 'vitest';
import { Session } from '../../../src/main/acquisition/session.ts';
import { planSunRun } from '../../../src/main/acquisition/sun/plan.ts';
import { planSweep } from '../../../src/main/acquisition/sweep/plan.ts';
import { WireLog } from '../../../src/main/instruments/core/wire-log.ts';
import { openInstruments } from '../../../src/main/instruments/instruments.ts';
import { runStorageOf } from '../../../src/main/logbook/run-storage.ts';
import { openLogbook } from '../../../src/main/logbook/logbook.ts';
import { openVirtualSky } from '../../../src/main/simulator/virtual-sky.ts';
import { analyzeRun } from '../../../src/shared/analysis/pattern-runs/analyze-run.ts';
import { analyzeSunRun } from '../../../src/shared/analysis/sun-runs/analyze.ts';
import { differences } from '../../../src/shared/base/collections.ts';
import { sunRequestSchema } from '../../../src/shared/records/sun.ts';
import { sweepRequestSchema } from '../../../src/shared/records/sweep.ts';
import { tempPath } from '../../support/cli.ts';
import { startRig } from '../../support/rig.ts';

// A run in virtual time commits thousands of times a second, and need not wait for the disk at each.
const { pragma } = Database.prototype;
vi.spyOn(Database.prototype, 'pragma').mockImplementation(function (text, options) {
  return pragma.call(this, text.replace('synchronous = FULL', 'synchronous = OFF'), options);
});

export const widestGapDeg = ({ points }) =>
  Math.max(...differences(points.map((point) => point.angleDeg).sort((a, b) => a - b)));

/** A logbook whose run storage works on this thread, and a way to start runs. A session comes with its end as `done`. */
export function recording({ onTestFinished }, instruments, unplug = () => {}) {
  const logbook = openLogbook(tempPath('logbook.db'));
  const entries = Object.entries(runStorageOf(logbook));
  const storage = Object.fromEntries(entries.map(([name, work]) => [name, async (...given) => work(...given)]));
  onTestFinished(() => instruments.close().then(unplug).then(logbook.close));
  const record = async (planner, options) => {
    const session = await Session.open(storage, instruments, await planner(storage, instruments), options);
    return Object.assign(session, { done: session.run() });
  };
  return { logbook, storage, instruments, record };
}

/** Real drivers on a simulated range. */
export async function setUp(context, { meter = '', rotator = '', ...rigOptions } = {}) {
  const rig = await startRig(rigOptions);
  const specs = { meter: rig.specs.meter + meter, rotator: rig.specs.rotator + rotator };
  const bench = recording(context, await openInstruments(specs, new WireLog()), rig.close);
  const start = (plan, rest, options) => {
    const request = sweepRequestSchema.parse({
      frequencyMhz: 1296,
      plan: { settleS: 0.1, averageS: 0.05, ...plan },
      ...rest,
    });
    return bench.record((storage, instruments) => planSweep(storage, instruments, request), options);
  };
  return { ...bench, rig, start, analyze: (session) => analyzeRun(bench.logbook.runs.data(session.id)) };
}

/** Real drivers under the virtual sky, with an operator who does at once what is asked. */
export async function station(context, truth = {}, fault = null) {
  const bench = recording(context, await openVirtualSky(new WireLog(), fault, { seed: 3, ...truth }));
  const plan = (task, rest) =>
    planSunRun(
      bench.storage,
      bench.instruments,
      sunRequestSchema.parse({ task, frequencyMhz: 1296, feedId: 1, dishId: 1, ...rest }),
    );
  const prompts = [];
  const start = async (task, rest) => {
    const session = await bench.record(() => plan(task, rest), { reconnectS: 10 });
    const obey = ({ id, text }) => {
      prompts.push(text);
      setImmediate(() => session.prompter.answer(id));
    };
    if (session.prompter.current) obey(session.prompter.current);
    session.prompter.on('prompt', obey);
    return session;
  };
  const resultOf = async (session) => {
    context.expect(await session.done).toEqual({ status: 'complete', message: null });
    return analyzeSunRun(bench.logbook.runs.data(session.id));
  };
  return { ...bench, plan, prompts, start, resultOf, run: async (...given) => resultOf(await start(...given)) };
}
