import { execFileSync } from 'node:child_process';
import { createWriteStream, writeFileSync } from 'node:fs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { WireLog } from '../../../../src/main/instruments/core/wire-log.ts';
import { meterOpener } from '../../../../src/main/instruments/instruments.ts';
import { cli, cliJson, startCli, tempPath } from '../../../support/cli.ts';
import { BAND_DB, openMeter, watch } from '../../../support/radios/meters.ts';
import { converter, encode, synthesizer } from '../../../support/radios/signals.ts';
import { until } from '../../../support/wait.ts';

const RATE_HZ = 200_000;
const next = synthesizer(RATE_HZ, 1);
const samples = (seconds, scene) => encode(next(seconds * RATE_HZ, scene), 'ci16_le');
const raw = (path, more = '') => `iq:${path}?format=ci16_le&rate=${RATE_HZ}${more}`;

function sigmf(bytes) {
  const stem = tempPath('sun');
  const global = { 'core:datatype': 'ci16_le', 'core:sample_rate': RATE_HZ, 'core:version': '1.2.5' };
  const captures = [{ 'core:sample_start': 0, 'core:frequency': 1296e6 }];
  writeFileSync(`${stem}.sigmf-meta`, JSON.stringify({ global, captures, annotations: [] }));
  writeFileSync(`${stem}.sigmf-data`, bytes);
  return stem;
}

function fifo() {
  const path = tempPath('pipe');
  execFileSync('mkfifo', [path]);
  return path;
}

describe('as a meter', () => {
  test('a file is paced at its rate, and its end is a fault that does not ask for a new opening', async () => {
    const stem = sigmf(samples(1.55, { noiseDbfs: -30 }));
    const startMs = performance.now();
    const heard = watch(await openMeter(`sigmf:${stem}.sigmf-meta?gain=21`));
    expect(heard.meter.identity).toMatch(/ci16_le samples, 200000 S\/s at 1296 MHz, gain said to be 21 dB/);
    const fault = await until(() => heard.faults[0]);
    expect(performance.now() - startMs).toBeGreaterThan(1500);
    expect(fault).toMatchObject({ kind: 'stalled', message: expect.stringMatching(/have ended, after 1.55 s/) });
    expect(heard.meter.totals.count).toBe(15);
    await expect(heard.meter.nextReading()).rejects.toBe(fault);
    await expect(heard.meter.tune(1420, 'noise')).rejects.toThrow(/covers 1295.91 MHz to 1296.09 MHz, not 1420/);
  });

  test("a pipe's backlog is thrown away, not read as new", async () => {
    const path = fifo();
    const opening = openMeter(raw(path, '&settle=1'));
    const pipe = createWriteStream(path).on('error', () => {});
    pipe.write(samples(1.5, { noiseDbfs: -10 }));
    onTestFinished(
      converter(
        () => RATE_HZ,
        RATE_HZ / 20,
        () => pipe.write(samples(0.05, { noiseDbfs: -30 })),
      ),
    );
    expect(watch(await opening).meter.latest.powerDbm).toBeCloseTo(-30 + BAND_DB, 0.7);
  });

  test('a pipe that is fed too fast is paced, with a warning', async () => {
    const path = fifo();
    const opening = openMeter(raw(path));
    createWriteStream(path)
      .on('error', () => {})
      .end(samples(10, { noiseDbfs: -30 }));
    const heard = watch(await opening);
    expect(await until(() => heard.warnings.get('fast pipe'))).toMatch(/stale: correct the option rate/);
    expect(heard.faults).toEqual([]);
  });

  test('a pipe that nobody feeds is a fault, and the service may not name a file', async () => {
    await expect(openMeter(raw(fifo(), '&timeout=0.1'))).rejects.toThrow(/No samples came .* for 0.1 s/);
    expect(() => meterOpener(raw('-'), new WireLog())).toThrow(/command line only/);
  });
});

describe.concurrent('the radiometer command', () => {
  const levels = [-30, -15, -3];
  const stepped = Buffer.concat(levels.map((noiseDbfs) => samples(1.005, { noiseDbfs })));

  test("prints a recording's levels, the same from a file and a pipe, and none where it clips", async () => {
    const fromFile = await cliJson('radiometer', '--meter', `sigmf:${sigmf(stepped)}`);
    expect(fromFile.unit).toBe('dBFS');
    expect(fromFile.readings).toHaveLength(30);
    expect([4, 14, 24].map((i) => fromFile.readings[i])).toEqual([
      { timeS: expect.closeTo(0.45, 2), levelDb: expect.closeTo(-30 + BAND_DB, 0.7) },
      { timeS: expect.closeTo(1.457, 2), levelDb: expect.closeTo(-15 + BAND_DB, 0.7) },
      { timeS: expect.closeTo(2.46, 2), levelDb: null },
    ]);
    expect(fromFile.warnings.join()).toMatch(/relative.*AGC.*clipping/);
    const piped = startCli(['radiometer', '--meter', raw('-'), '--json']);
    piped.child.stdin.end(stepped);
    expect(JSON.parse((await piped.done).stdout).readings).toEqual(fromFile.readings);
  });

  test('prints a table of a carrier, for as long as asked', async () => {
    const stem = sigmf(samples(1, { noiseDbfs: -50, tones: [{ offsetHz: 41e3, dbfs: -20 }] }));
    const flags = ['--freq', 1296.04, '--signal', 'carrier', '--seconds', 0.3];
    const { stdout } = await cli('radiometer', '--meter', `sigmf:${stem}.sigmf-data`, ...flags);
    expect(stdout).toMatch(/^ +Time \(s\) +Level \(dBFS\)\n(?: +0\.\d{3} +-(?:20\.00|19\.99)\d\n){3}$/);
  });

  test('Ctrl-C on an open pipe still prints the JSON', async () => {
    const { child, output, done } = startCli(['radiometer', '--meter', raw('-'), '--json']);
    child.stdin.on('error', () => {}).write(stepped);
    await until(() => output.stderr.includes('clipping'));
    child.kill('SIGINT');
    expect(JSON.parse((await done).stdout).readings.length).toBeGreaterThan(20);
  });

  test.each([
    [() => raw('nowhere.iq'), /nowhere.iq: no such file/],
    [() => 'iq:-?rate=2048000', /option format/],
    [() => 'iq:-?format=cu8', /sample rate is not known/],
    [() => `sigmf:${sigmf(Buffer.alloc(40))}`, /There are 10 samples/],
    [() => 'manual', /by hand/],
  ])('refuses bad input (%#)', async (spec, message) => {
    expect(await cli('radiometer', '--meter', spec(), '--json')).toEqual({
      code: 2,
      stdout: '',
      stderr: expect.stringMatching(message),
    });
  });
});
