import { wait } from '../../support/virtual-time.ts';
import { expect, test } from 'vitest';
import { Bench } from '../../../src/main/acquisition/bench.ts';
import { QUIT } from '../../../src/main/acquisition/shutdown.ts';
import { planSweep } from '../../../src/main/acquisition/sweep/plan.ts';
import { sweepRequestSchema } from '../../../src/shared/records/sweep.ts';
import { setUp } from './bench-setup.ts';

async function connected(context) {
  const range = await setUp(context, { speedDegPerS: 5 });
  const bench = new Bench(range.storage);
  await bench.connect(range.rig.specs);
  context.onTestFinished(() => bench.close(QUIT));
  return { ...range, bench };
}

const sweep = (storage, instruments) =>
  planSweep(storage, instruments, sweepRequestSchema.parse({ frequencyMhz: 1296, plan: {} }));

test('a Stop that comes while a run is being planned keeps it from moving anything', async (context) => {
  const { bench, rig, logbook } = await connected(context);
  const starting = bench.start((...given) => wait(500).then(() => sweep(...given)));
  await bench.stop();
  const id = await starting;
  await bench.stored();
  expect([logbook.runs.get(id).status, rig.commands.filter((command) => command.startsWith('M'))]).toEqual([
    'stopped',
    [],
  ]);
});

test('a Stop that the rotator does not confirm is an error', async (context) => {
  const { bench, rig } = await connected(context);
  await bench.start(sweep);
  rig.streams.rotator.cork();
  await expect(bench.stop()).rejects.toThrow(/did not confirm the stop/);
});

test('a Stop on a rotator that another bench is recording with says that it will not last', async (context) => {
  const { bench, rig, start } = await connected(context);
  const session = await start({});
  await wait(500);
  await expect(bench.stop()).rejects.toThrow(/Another Feedbench.*stop that run there/);
  expect(rig.azimuth.driven).toBe(false);
  await session.stop();
  await session.done;
});
