import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { cli, cliJson, tempPath } from '../../support/cli.ts';
import { said } from '../../support/said.ts';
import { serve } from '../../support/service.ts';

const report = (station, flux1415) => ({
  time_tag: '2025-10-24T12:00:00',
  common_name: station,
  details: [
    [610, 70],
    [1415, flux1415],
  ].map(([frequency, flux]) => ({ frequency, flux, observed_quality: 'Good quality' })),
});

test("fetched flux completes that day's reading alone, and never changes a finished one", async () => {
  let reports = [report('San Vito', 100)];
  const noaa = createServer((_, response) => response.end(JSON.stringify(reports)));
  await once(noaa.listen(0, '127.0.0.1'), 'listening');
  const db = tempPath('logbook.db');
  const { api, stop } = await serve(db, [], { FEEDBENCH_FLUX_URL: `http://127.0.0.1:${noaa.address().port}/` });
  onTestFinished(() => stop().then(() => noaa.close()));
  for (const time of ['2025-10-24', '2025-10-25'])
    await cliJson('sun', 'add', '--y', 18, '--time', time, '--freq', 1415, '--db', db);

  expect((await api('POST', '/sun/flux/fetch')).body).toEqual({ days: ['2025-10-24'], completedRunIds: [1] });
  const other = await cliJson('sun', 'analyze', 2, '--db', db);
  expect([other.gOverTDbK, said(other.warnings).join()]).toEqual([
    null,
    expect.stringContaining('another day, 2025-10-24'),
  ]);

  reports = [report('San Vito', 120)];
  await api('POST', '/sun/flux/fetch');
  expect((await cliJson('sun', 'analyze', 1, '--db', db)).fluxSfu).toBe(100);
  expect((await cliJson('sun', 'set-flux', 1, '--db', db)).fluxSfu).toBe(120);
});

test('typed readings give a history and a comparison on the command line', async () => {
  const db = tempPath('logbook.db');
  const add = (...flags) => cli('sun', 'add', '--freq', 1296, '--y-sigma', 0.02, '--db', db, ...flags);
  await add('--y', 14.5, '--time', '2020-06-15', '--flux', 106, '--feed', 1);
  await add('--y', 14, '--time', '2020-06-15', '--feed', 2);
  expect(await add('--y', 14, '--time', '2020-06-15T06:00Z', '--locator', 'EK09')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('below the horizon'),
  });
  const { readings } = await cliJson('sun', 'history', '--db', db);
  // O. Duffy's published case: 30 dBi over 60 K. It leaves out the air, which takes 0.04 dB at 45°.
  expect(readings.find(({ runId }) => runId === 1).gOverTDbK).toBeCloseTo(12.22 + 0.04, 1);
  expect(readings.map(({ fluxSfu }) => fluxSfu)).toEqual([106, 106]);
  expect(await cliJson('sun', 'compare', "XE1XA's horn", 'bare 150 mm guide', '--db', db)).toMatchObject({
    better: 'a',
    differenceDb: expect.closeTo(0.52, 2),
  });
  expect(await cliJson('sun', 'compare', 2, 1, '--db', db)).toMatchObject({ better: 'b' });
});

test('a reading from the command line on the virtual sky stays out of the real history', async () => {
  const db = tempPath('logbook.db');
  const reading = await cliJson(
    'sun',
    'read',
    '--demo',
    '--freq',
    1296,
    '--feed',
    1,
    '--dish',
    1,
    '--seconds',
    8,
    '--db',
    db,
  );
  expect(reading).toMatchObject({
    simulated: true,
    yFactorDb: expect.closeTo(18.3, 0),
    verdict: { outcome: 'agrees', causes: [], next: null },
    predicted: { gainDbi: expect.closeTo(34.9, 1) },
  });
  expect((await cliJson('sun', 'history', '--db', db)).readings).toEqual([]);
  expect(await cli('analyze', 1, '--db', db)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('sun analyze'),
  });
});

test('a typed reading is questioned if it is wild, can be corrected, and cannot lie in the future', async () => {
  const db = tempPath('logbook.db');
  const add = (time) => [
    'sun',
    'add',
    '--y',
    1.72,
    '--time',
    time,
    '--freq',
    1296,
    '--flux',
    70,
    '--feed',
    1,
    '--dish',
    1,
    '--db',
    db,
  ];
  expect(await cli(...add('2131-03-04'))).toMatchObject({ code: 2, stderr: expect.stringContaining('in the future') });
  expect((await cliJson(...add('2024-05-02'))).warnings[0]).toMatch(/^Is 1.72 dB right\?/);
  const corrected = await cliJson('sun', 'correct', 1, '--y', 17.2, '--db', db);
  expect(corrected).toMatchObject({ yFactorDb: 17.2, fluxSfu: 70, verdict: { outcome: 'agrees' } });
  expect(said(corrected.warnings).join()).not.toMatch(/right\?/);
  const { run } = await cliJson('runs', 'export', 1, '--db', db);
  expect(run.setup.sun.task).toMatchObject({ yDb: 17.2, earlier: [{ yDb: 1.72 }] });
});
