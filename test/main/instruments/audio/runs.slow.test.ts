import { cpSync, symlinkSync, mkdirSync, writeFileSync } from 'node:fs';
import { spawnSync } from 'node:child_process';
import { join, resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { pickInput } from '../../../../src/main/instruments/audio/inputs.ts';
import { mean } from '../../../../src/shared/numerics/statistics.ts';
import { hum, receiverAudio, wav } from '../../../support/audio.ts';
import { cli, cliJson, startCli, tempPath } from '../../../support/cli.ts';
import { startRig } from '../../../support/rig.ts';
import { startSoundServer } from '../../../support/sound-server.ts';
import { until } from '../../../support/wait.ts';

const TONES = [...hum(50, 12, (n) => -22 - 20 * Math.log10(n)), { hz: (t) => 1234 + t, dbfs: -30 }];
const RISE = receiverAudio({ seconds: 24, noiseDbfs: (t) => (t < 12 ? -40 : -28), tones: TONES });

function saved(bytes) {
  const path = tempPath('Słońce 1.wav');
  writeFileSync(path, bytes);
  return path;
}

/** Leaves out the two readings at the step. */
function riseDb(readings) {
  const levelsDb = readings.flatMap(({ levelDb }) => levelDb ?? []);
  const step = levelsDb.findIndex((levelDb) => levelDb > levelsDb[1] + 6);
  return mean(levelsDb.slice(step + 1)) - mean(levelsDb.slice(0, step - 1));
}

async function serverFor({ onTestFinished }) {
  const server = await startSoundServer();
  onTestFinished(server.close);
  return server;
}

describe.concurrent('the command line', () => {
  test(
    'a 12 dB rise under hum and a birdie is read within 0.1 dB through PulseAudio',
    { timeout: 60_000 },
    async (context) => {
      const { env, play } = await serverFor(context);
      const { output, done } = startCli(['radiometer', '--meter', 'audio:cable', '--seconds', 22, '--json'], { env });
      await until(() => output.stderr.includes('silence'));
      play(RISE);
      const { code, stdout, stderr } = await done;
      const { unit, readings } = JSON.parse(stdout);
      expect([code, unit]).toEqual([0, 'dBFS']);
      expect(Math.abs(riseDb(readings) - 12)).toBeLessThan(0.1);
      expect(stderr).not.toMatch(/ALSA|AGC|clipping/);
    },
  );

  test('the same from a WAV file that is cut off', async () => {
    const path = saved(wav([RISE.map(() => 0), RISE]).subarray(0, -64_001));
    const { unit, readings, warnings } = await cliJson('radiometer', '--meter', `wav:${path}`);
    expect(Math.abs(riseDb(readings) - 12)).toBeLessThan(0.1);
    expect([unit, readings.length, readings[1].timeS]).toEqual(['dBFS', 43, 0.8125]);
    expect(warnings).toEqual([expect.stringMatching(/relative/), expect.stringMatching(/cut off: 2 s are missing/)]);
    expect((await cli('radiometer', '--meter', `wav:${path}?high=5000`)).stderr).toMatch(/no sound above 4000 Hz/);
  });

  test('a sweep follows a tone through PulseAudio', { timeout: 60_000 }, async (context) => {
    const { env, play } = await serverFor(context);
    const plan = '--freq 1296 --from -45 --to 45 --step 15 --settle 0.5 --average 0.2 --rotator manual --json';
    const args = ['sweep', '--meter', 'audio:cable.monitor', ...plan.split(' '), '--db', tempPath('sweep.db')];
    const { child, output, done } = startCli(args, { env });
    let answered = 0;
    child.stderr.on('data', () => {
      const prompts = [...output.stderr.matchAll(/to (-?\d+)°.*press Enter/g)];
      for (; answered < prompts.length; child.stdin.write('\n')) {
        const dbfs = -12 - 3.0103 * (prompts[answered++][1] / 30) ** 2;
        play(receiverAudio({ seconds: 6, noiseDbfs: -50, tones: [{ hz: 800, dbfs }] }));
      }
    });
    expect(JSON.parse((await done).stdout).width3dbDeg).toBeCloseTo(60, 0);
  });

  test('radiometer prints the wire log that its errors point to', async ({ onTestFinished }) => {
    const rig = await startRig();
    onTestFinished(rig.close);
    const { stderr } = await cli('radiometer', '--meter', rig.specs.meter, '--seconds', 0.2, '--wire');
    expect(stderr).toMatch(/^meter \w+: -?\d/m);
  });

  test('inputs are listed, and one that goes away ends the readings but loses none', async (context) => {
    const { env, play, pactl } = await serverFor(context);
    const { soundInputs } = JSON.parse((await startCli(['ports', '--json'], { env }).done).stdout);
    expect(soundInputs.map(({ path }) => path)).toEqual(expect.arrayContaining(['cable.monitor', 'pulse']));
    play(RISE);
    const { output, done } = startCli(['radiometer', '--meter', 'audio:cable'], { env });
    await until(() => /-4\d\.\d+\n/.test(output.stdout));
    await pactl('unload-module', '1');
    expect(await done).toMatchObject({ code: 1, stderr: expect.stringMatching(/"cable.monitor" has stopped/) });
  });

  test.for(['wide', 'pulse'])('a source of 192 kHz is opened at its own rate, as %s', async (address, context) => {
    const { env, pactl } = await serverFor(context);
    await pactl('set-default-source', 'wide.monitor');
    const { child, output, done } = startCli(['radiometer', '--meter', `audio:${address}?low=30000&high=40000`], {
      env,
    });
    await Promise.race([done, until(() => output.stderr.includes('S/s'))]);
    child.kill('SIGINT');
    expect((await done).stderr).toContain('192000 S/s');
  });

  test('a sound server that dies does not take Feedbench with it', async (context) => {
    const { env, close } = await serverFor(context);
    const { output, done } = startCli(['radiometer', '--meter', 'audio:pulse', '--json'], { env });
    await until(() => output.stderr.includes('relative'));
    close();
    expect(await done).toMatchObject({ code: 1, stderr: expect.stringMatching(/sound input "pulse"/) });
  });
});

test('without the library the error is clear, and a WAV file is still read', () => {
  const root = resolve(import.meta.dirname, '../../../..');
  const copy = tempPath('app');
  cpSync(join(root, 'dist/main'), join(copy, 'dist/main'), { recursive: true });
  cpSync(join(root, 'package.json'), join(copy, 'package.json'));
  mkdirSync(join(copy, 'node_modules'));
  for (const name of ['better-sqlite3', 'serialport'])
    symlinkSync(join(root, 'node_modules', name), join(copy, 'node_modules', name));
  const run = (meter, input) =>
    spawnSync(
      process.execPath,
      [join(copy, 'dist/main/feedbench.js'), 'radiometer', '--meter', meter, '--signal', 'carrier'],
      { input, encoding: 'utf8' },
    );
  expect(run('audio:default')).toMatchObject({ status: 1, stderr: expect.stringMatching(/library cannot be loaded/) });
  const tone = receiverAudio({ seconds: 0.3, noiseDbfs: -80, tones: [{ hz: 700, dbfs: -10 }] });
  expect(run('wav:-', wav([tone]))).toMatchObject({ status: 0, stdout: expect.stringMatching(/0\.125 +-10\.00/) });
});

test('an input is picked by its address or a part of its name, and never guessed', () => {
  const inputs = ['Line 1 (Virtual Cable)', 'Line 2 (Virtual Cable)', 'Microphone (USB Audio CODEC)'].map(
    (name, i) => ({
      address: name,
      description: name,
      isDefault: i === 1,
    }),
  );
  expect(['default', 'codec', 'line 1'].map((wanted) => inputs.indexOf(pickInput(inputs, wanted)))).toEqual([1, 2, 0]);
  expect(() => pickInput(inputs, 'cable')).toThrow(/Several .* Line 1 .*; Line 2/);
  expect(() => pickInput(inputs, 'hw:3')).toThrow(/no sound input "hw:3".* There are: Line 1/);
});
