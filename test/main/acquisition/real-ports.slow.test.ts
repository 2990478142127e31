import { readdirSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, onTestFinished, test } from 'vitest';
import { cliJson, startCli, tempPath } from '../../support/cli.ts';
import { startRig } from '../../support/rig.ts';
import { until } from '../../support/wait.ts';
import { setUp, widestGapDeg } from './bench-setup.ts';

describe.concurrent('in real time, a run', () => {
  test.for(['meter', 'rotator'])('whose %s is unplugged finds it again on the same port', async (role, context) => {
    const { rig, start, analyze } = await setUp(context, { pty: true, speedDegPerS: 20 });
    const session = await start({ mode: 'continuous', fromDeg: 0, toDeg: 30, stepDeg: 5 }, {}, { reconnectS: 30 });
    await until(() => rig.azimuth.shaftDeg > 190);
    const back = rig.replug(role, 500);
    expect(await until(() => session.progress().outage?.includes(`${role} on`))).toBe(true);
    await back;
    expect(await session.done).toEqual({ status: 'complete', message: null });
    expect(widestGapDeg(analyze(session))).toBeLessThan(8);
  });

  test('whose port vanishes with no error from the system ends as disconnected', async (context) => {
    const { rig, start } = await setUp(context, { pty: true, speedDegPerS: 5 });
    const session = await start({}, {}, { reconnectS: 0 });
    rmSync(rig.meterDevice.address);
    expect((await session.done).message).toMatch(/was disconnected/);
  });

  test('whose device stays away says what the last try met', async (context) => {
    const { rig, start } = await setUp(context, { speedDegPerS: 5 });
    const session = await start({}, {}, { reconnectS: 0.5 });
    rig.meterDevice.close();
    expect((await session.done).message).toMatch(/did not come back.*connection was refused/);
  });
});

test('a logbook that cannot grow stops the run and the motor, and keeps what was shown', async () => {
  const rig = await startRig({ speedDegPerS: 2 });
  const db = tempPath('logbook.db');
  onTestFinished(rig.close);
  await cliJson('runs', 'list', '--db', db);
  // A limit on file size fails a write as a full disk does, and needs no privileges.
  const launcher = ['sh', '-c', 'ulimit -f 600 && exec "$@"', 'sh'];
  const flags = ['--db', db, '--freq', 1296, '--meter', rig.specs.meter, '--rotator', rig.specs.rotator];
  const { code, stderr } = await startCli(['sweep', ...flags], { launcher }).done;
  expect([code, rig.azimuth.driven]).toEqual([1, false]);
  expect(stderr).toMatch(/logbook cannot be written: the disk is full/);
  const [run] = await cliJson('runs', 'list', '--db', db);
  expect(run.sampleCount).toBe(Number(/samples kept: (\d+)/.exec(stderr)[1]));
  expect(run.sampleCount).toBeGreaterThan(0);
  expect([run.status, run.message]).toEqual(['failed', expect.stringMatching(/the disk is full/)]);
  expect(readdirSync(dirname(db)).filter((name) => /recording|ending/.test(name))).toEqual([]);
});

test('on the command line, an Enter that was pressed during a freeze is dropped, and the question is asked again', async () => {
  const rig = await startRig();
  onTestFinished(rig.close);
  const flags = ['--freq', 1296, '--meter', rig.specs.meter, '--rotator', 'manual', '--timed'];
  const { child, output, done } = startCli(['sweep', '--db', tempPath('logbook.db'), ...flags]);
  const asked = (count) => until(() => output.stderr.match(/passes \S+°/g)?.length >= count);
  await asked(1);
  child.stdin.write('\n');
  await asked(2);
  child.kill('SIGSTOP');
  child.stdin.write('\n');
  await sleep(800);
  child.kill('SIGCONT');
  await asked(3);
  child.stdin.end();
  const { stderr } = await done;
  expect(stderr.match(/passes \S+°/g).slice(0, 3)).toEqual(['passes -90°', 'passes 90°', 'passes -90°']);
  expect(stderr).toMatch(/The input ended/);
});
