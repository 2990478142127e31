import { describe, expect, test } from 'vitest';
import { sourcePointing } from '../../../../src/shared/sky/position/position.ts';
import { cliJson, startCli, tempPath } from '../../../support/cli.ts';
import { BAND_DB } from '../../../support/radios/meters.ts';
import { LIGHT, startRtlTcp } from '../../../support/radios/rtl-tcp.ts';
import { converter, encode, synthesizer } from '../../../support/radios/signals.ts';
import { startRig } from '../../../support/rig.ts';
import { until } from '../../../support/wait.ts';

const specOf = (server) => `rtltcp:${server.address}?${LIGHT.options}`;

/** Runs a command whose operator does `act(prompt)` and then presses Enter. */
async function byHand(args, act) {
  const { child, output, done } = startCli([...args, '--rotator', 'manual', '--json']);
  let answered = 0;
  child.stdin.on('error', () => {});
  child.stderr.on('data', () => {
    const prompts = output.stderr.match(/^.*press Enter/gm) ?? [];
    for (; answered < prompts.length; child.stdin.write('\n')) act(prompts[answered++]);
  });
  const { code, stdout, stderr } = await done;
  if (code !== 0) throw new Error(stderr);
  return JSON.parse(stdout);
}

describe.concurrent('the command line, through rtl_tcp', () => {
  test('sweep finds the width of a beam, and the run keeps the gain', async ({ onTestFinished }) => {
    let angleDeg = 0;
    // Half power at ±30°, on a source 23 kHz off its frequency.
    const source = () => ({ frequencyHz: 1296.023e6, dbfs: -12 - 3.0103 * (angleDeg / 30) ** 2 });
    const server = await startRtlTcp(() => ({ noiseDbfs: -35, carriers: [source()] }), LIGHT.bufferSamples);
    onTestFinished(server.close);
    const db = ['--db', tempPath('sweep.db')];
    const plan = '--freq 1296 --from -60 --to 60 --step 15 --settle 0.1 --average 0.1'.split(' ');
    const turn = (prompt) => (angleDeg = Number(/to (-?\d+)°/.exec(prompt)[1]));
    const result = await byHand(
      ['sweep', '--meter', `${specOf(server)}&interval=0.05&latency=0.15`, ...plan, ...db],
      turn,
    );
    expect(result.width3dbDeg).toBeCloseTo(60, 0);
    expect(result.peakAngleDeg).toBeCloseTo(0, 0);
    expect(result.warnings.join()).toMatch(/dBFS/);
    const exported = await startCli(['runs', 'export', result.runId, '--format', 'json', ...db]).done;
    expect(exported.stdout).toMatch(/gain 28 dB, AGC off/);
  });

  test('sun read finds a 15 dB Y-factor beside a carrier and a radar', async ({ onTestFinished }) => {
    const carriers = [{ frequencyHz: 1296.2e6, dbfs: -22 }];
    const scene = { noiseDbfs: -26, carriers, pulses: { perS: 397, widthS: 2e-6, dbfs: 3 } };
    const server = await startRtlTcp(() => scene);
    onTestFinished(server.close);
    const isDaytime = (longitudeDeg) =>
      Math.abs(sourcePointing('sun', { latitudeDeg: 0, longitudeDeg }, Date.now() / 1000).elevationDeg - 45) < 10;
    const lon = Array.from({ length: 72 }, (_, i) => 5 * i - 175).find(isDaytime);
    const station = ['--freq', 1296, '--beamwidth', 3.2, '--lat', 0, '--lon', lon, '--db', tempPath('sun.db')];
    const point = (prompt) => (scene.noiseDbfs = prompt.includes('cold sky') ? -26 : -11);
    const result = await byHand(
      ['sun', 'read', '--meter', `rtltcp:${server.address}?gain=28&rate=960000`, '--seconds', 1, ...station],
      point,
    );
    expect(Math.abs(result.yFactorDb - 15)).toBeLessThan(0.05);
  });

  test('radiometer keeps what it measured when the server goes away', async ({ onTestFinished }) => {
    let noiseDbfs = -20;
    const server = await startRtlTcp(() => ({ noiseDbfs }), LIGHT.bufferSamples);
    onTestFinished(server.close);
    const { output, done } = startCli(['radiometer', '--meter', specOf(server), '--freq', 1296, '--json']);
    await until(() => output.stderr.includes('relative'));
    setTimeout(() => (noiseDbfs = 0), 2000);
    await until(() => output.stderr.includes('clipping'));
    server.close();
    const { code, stdout } = await done;
    const { readings, warnings } = JSON.parse(stdout);
    expect([code, readings[0].levelDb]).toEqual([1, expect.closeTo(-20 + BAND_DB, 0.5)]);
    expect(warnings.at(-1)).toMatch(/disconnected/);
  });
});

test('radiometer reads a meter that is no radio', async ({ onTestFinished }) => {
  const rig = await startRig();
  onTestFinished(rig.close);
  const { unit, readings } = await cliJson('radiometer', '--meter', rig.specs.meter, '--seconds', 1);
  expect([unit, readings[0].levelDb]).toEqual(['dBm', expect.closeTo(rig.range.powerDbm(180), -0.3)]);
});

test('samples on standard input are never taken for the answers to prompts', async ({ onTestFinished }) => {
  const meter = 'iq:-?format=cu8&rate=1000000';
  const { child, done } = startCli(['sweep', '--meter', meter, '--rotator', 'manual', '--freq', 1296]);
  const bytes = encode(synthesizer(1e6, 1)(50_000, { noiseDbfs: -10 }), 'cu8');
  child.stdin.on('error', () => {});
  onTestFinished(
    converter(
      () => 1e6,
      50_000,
      () => child.stdin.write(bytes),
    ),
  );
  expect(await done).toMatchObject({ code: 1, stderr: expect.stringMatching(/both samples and answers.*mkfifo/) });
});
