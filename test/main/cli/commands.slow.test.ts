import { readFileSync } from 'node:fs';
import { SerialPort } from 'serialport';
import { describe, expect, onTestFinished, test } from 'vitest';
import { cli, cliJson, startCli, tempPath } from '../../support/cli.ts';
import { onPty, referencePath, startRig } from '../../support/rig.ts';
import { hasSamples, samplePath } from '../../support/samples.ts';
import { until } from '../../support/wait.ts';

const expectWithin = (value, expected, share) => expect(Math.abs(value / expected - 1)).toBeLessThan(share);

test('design gives its keys, from f/D or from the depth', async () => {
  const flags = ['design', '--freq', 1296, '--guide', 150];
  const design = await cliJson(...flags, '--diameter', 5, '--depth', 781.25);
  expect(design).toEqual(await cliJson(...flags, '--fd', 0.4));
  expect(design).toMatchObject({
    apertureMm: expect.closeTo(194.7, 1),
    edgeAngleDeg: expect.closeTo(64.01, 2),
    warnings: [],
  });
});

test.each([
  ['design --freq 23cm --fd 0.4 --guide 150', 2, /Give a number/],
  ['design --freq 1296 --guide 150', 2, /either --fd/],
  ['analyze nothing.csv', 2, /no such file/],
  ['analyze 7', 2, /no run 7/],
  ['sweep --freq 1296 --meter hp:COM1 --rotator manual', 2, /no meter driver "hp"/],
  ['sweep --freq 1296 --meter line:COM1 --rotator gs232:COM1', 2, /cannot both be on COM1/],
  ['sweep --freq 1296 --meter manual --rotator manual --continuous', 2, /needs both/],
  ['sweep --freq 1296 --meter line:/dev/ttyNONE --rotator manual', 1, /port \/dev\/ttyNONE does not exist/],
  ['sweep --freq 1296 --meter line:package.json --rotator manual', 1, /not a device/],
])('%s exits with %d and one message', async (words, exitCode, message) => {
  const { code, stdout, stderr } = await cli(...words.split(' '), '--json');
  expect([code, stdout, stderr.trim().split('\n')]).toEqual([exitCode, '', [expect.stringMatching(message)]]);
});

describe('on a real pty', () => {
  const sweepOn = (address) =>
    cli('sweep', '--freq', 1296, '--meter', `line:${address}?timeout=0.5`, '--rotator', 'manual');
  const device = async (serve) => {
    const pty = await onPty(serve);
    onTestFinished(pty.close);
    return pty.address;
  };

  test('a busy port is named', async () => {
    const path = await device(() => {});
    const holder = new SerialPort({ path, baudRate: 9600 });
    await until(() => holder.isOpen);
    expect(await sweepOn(path)).toMatchObject({ code: 1, stderr: expect.stringMatching(/is busy: another program/) });
    holder.close();
  });

  test('a silent meter is named', async () => {
    expect(await sweepOn(await device(() => {}))).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/is silent/),
    });
  });

  test('a wrong baud rate is named', async () => {
    // A pty has no baud rate. Text sent at a quarter of the receiver's rate arrives as runs of equal bits like these.
    const address = await device((port) => {
      const timer = setInterval(() => port.write(Buffer.from('f880f87800807880f8', 'hex')), 20);
      port.on('close', () => clearInterval(timer));
    });
    expect(await sweepOn(address)).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/baud rate is probably wrong/),
    });
  });

  test.each([
    ['SIGINT', 'stopped'],
    ['SIGKILL', 'interrupted'],
  ])('%s leaves the run %s, with the samples that were reported', async (signal, status) => {
    const rig = await startRig({ pty: true, speedDegPerS: 5 });
    const db = tempPath('logbook.db');
    onTestFinished(rig.close);
    const { child, output, done } = startCli([
      'sweep',
      '--db',
      db,
      '--freq',
      1296,
      '--meter',
      rig.specs.meter,
      '--rotator',
      rig.specs.rotator,
    ]);
    await until(() => output.stderr.includes('samples kept'));
    child.kill(signal);
    const shownCount = Number((await done).stderr.match(/\d+(?= samples kept)/g).at(-1));
    const [run] = await cliJson('runs', 'list', '--db', db);
    expect(run).toMatchObject({ id: 1, kind: 'sweep', status, simulated: false });
    expect(run.sampleCount).toBeGreaterThanOrEqual(shownCount);
    expect(rig.azimuth.driven).toBe(signal === 'SIGKILL');
  });
});

test('a sweep by hand takes typed levels, and asks again after a slip', async () => {
  const flags = '--freq 1296 --meter manual --rotator manual --from -60 --to 60 --step 20 --json';
  const { child, done } = startCli(['sweep', ...flags.split(' '), '--db', tempPath('logbook.db')]);
  child.stdin.write('-45\n-35\n\noops\n-31,5\n-30\n-31.5\n-35\n-45\n');
  const { code, stdout, stderr } = await done;
  expect([code, stderr.match(/Turn the feed to -20°/g).length]).toEqual([0, 3]);
  expect(JSON.parse(stdout)).toMatchObject({ runId: 1, peakAngleDeg: 0, width10dbDeg: 100, phaseCenterMm: null });
});

test('a virtual sweep is marked as simulated in its result, the list and the exports', async () => {
  const db = tempPath('logbook.db');
  const result = await cliJson('sweep', '--db', db, '--demo', '--freq', 1296, '--from', 0, '--to', 10, '--continuous');
  expect(result).toMatchObject({
    simulated: true,
    warnings: expect.arrayContaining([expect.stringMatching(/simulated/)]),
  });
  expect((await cli('runs', 'list', '--db', db)).stdout).toContain('(simulated)');
  expect((await cli('runs', 'export', 1, '--db', db)).stdout).toContain('# Simulated,yes');
  const before = readFileSync(db);
  expect((await cli('runs', 'export', 1, '--db', db, '--out', db)).stderr).toMatch(/it is a logbook/);
  expect(readFileSync(db).equals(before)).toBe(true);
});

test('a file with several cuts gives them all, and the phase centers of figures.json', async () => {
  const flags = '--level-column co_db --phase-column co_phase_deg --mirror --freq 1296 --span 64';
  const { cuts, width10dbDeg } = await cliJson('analyze', referencePath('xe1xa-horn.csv'), ...flags.split(' '));
  expect([cuts.length, cuts[0].width10dbDeg]).toEqual([7, width10dbDeg]);
  expect([0, 3, 6].map((i) => cuts[i].phaseCenterMm)).toEqual([-8.5, 0, -4.3].map((mm) => expect.closeTo(mm, 0)));
});

describe.skipIf(!hasSamples)("other people's measurements", () => {
  test.each([
    ['yagi-3el-measured.csv', [], 0, 58.24, 93.3],
    ['nanovna-2400mhz.diagram', ['--unit', 'amplitude'], 12, 45.91, 81.3],
    ['nanovna-lopsided.diagram', ['--unit', 'amplitude'], -10, 55.18, 122.59],
  ])(
    '%s gives the reference widths, as a file and as an imported run',
    async (name, flags, peakDeg, width3Deg, width10Deg) => {
      const file = samplePath(`patterns/${name}`);
      const db = tempPath('logbook.db');
      const { runId } = await cliJson('runs', 'import', file, ...flags, '--db', db);
      for (const figures of [await cliJson('analyze', file, ...flags), await cliJson('analyze', runId, '--db', db)]) {
        expect(figures.peakAngleDeg).toBe(peakDeg);
        expectWithin(figures.width3dbDeg, width3Deg, 0.002);
        expectWithin(figures.width10dbDeg, width10Deg, 0.002);
      }
    },
  );
});
