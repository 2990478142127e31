import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { cli, cliJson, tempPath } from '../../../support/cli.ts';
import { expectWithin, XE1XA_RUN } from '../../../support/horns.ts';

test('a station is saved, predicted, shared as a file, and gives the same in another logbook', async () => {
  const db = tempPath('a.db');
  const other = tempPath('b.db');
  const file = tempPath('station.json');
  const name = 'Рупор "1"; DROP TABLE feeds';
  const added = await cliJson(
    'feeds',
    'add',
    name,
    '--freq',
    10_368,
    '--preset',
    'w2imu',
    '--polarization',
    'circular',
    '--db',
    db,
  );
  expect(added.warnings).toEqual([expect.stringMatching(/sized for f\/D 0.4/)]);
  await cliJson('dishes', 'add', 'TV', '--offset-dish', '460,500,43', '--db', db);
  await cliJson('dishes', 'change', 'tv', '--inverted', '--db', db);
  await cliJson(
    'station',
    'change',
    '--locator',
    'JO32et',
    '--noise-figure',
    0.7,
    '--power',
    20,
    '--feed',
    3,
    '--dish',
    'TV',
    '--db',
    db,
  );
  await cliJson('station', 'export', '--out', file, '--db', db);
  expect(await cliJson('station', 'import', file, '--db', other)).toMatchObject({
    noiseFigureDb: 0.7,
    powerW: 20,
    feedId: 3,
    dishId: 2,
  });
  expect((await cliJson('feeds', 'list', '--db', other)).map((feed) => feed.name).slice(2)).toEqual([name]);

  const { dish, system } = await cliJson('predict', '--feed', 3, '--dish', 'TV', '--flux', 318, '--db', other);
  expect(dish.inverted).toBe(true);
  expectWithin(dish.focalLengthMm, 283, 0.1);
  expectWithin(dish.feedAimDeg, 46.15, 0.01);
  expectWithin(dish.squintDeg, 0.336, 0.017);
  expect(system.terms.noiseFigureDb).toBe(0.7);
  for (const key of ['sunNoiseDb', 'moonNoiseDb', 'groundNoiseDb', 'echoSnrDb'])
    expect(system[key]).toBeTypeOf('number');
});

test('an import never replaces a saved feed, and a damaged file adds nothing', async () => {
  const db = tempPath('a.db');
  const file = tempPath('feeds.json');
  await cliJson('feeds', 'export', '--out', file, '--db', db);
  const shared = JSON.parse(readFileSync(file, 'utf8'));
  shared.feeds[0].geometry.flareLengthMm = 130;
  writeFileSync(file, `\uFEFF${JSON.stringify(shared)}`);
  expect((await cliJson('feeds', 'import', file, '--db', db)).feeds.map(({ id, name }) => [id, name])).toEqual([
    [3, "XE1XA's horn (2)"],
    [2, 'Bare 150 mm guide'],
  ]);
  shared.feeds[0].name = 'New';
  shared.feeds[1].geometry.guideMm = -1;
  writeFileSync(file, JSON.stringify(shared));
  expect(await cli('feeds', 'import', file, '--db', db)).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/The guide must be/),
  });
  expect(await cliJson('feeds', '--db', db)).toHaveLength(3);
});

test("a feed is saved from a simulator's file, or with only its name", async () => {
  const db = tempPath('a.db');
  await cliJson('feeds', 'add', 'openEMS', '--pattern', XE1XA_RUN.path, '--db', db);
  await cliJson('feeds', 'add', 'Patch', '--freq', 2400, '--db', db);
  const { dish } = await cliJson('predict', '--feed', 'openEMS', '--dish', 1, '--db', db);
  expectWithin(dish.apertureEfficiency, XE1XA_RUN.figures.dish.apertureEfficiency, 0.002);
  expect(await cli('predict', '--feed', 'Patch', '--dish', 1, '--db', db)).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/only a name/),
  });
  const analysis = await cliJson('analyze', XE1XA_RUN.path, '--feed', 'Patch', '--db', db);
  expect(analysis).toMatchObject({ fit: null, width10dbDeg: expect.any(Number) });
  expect(analysis.warnings).toContainEqual(expect.stringMatching(/no fit.*only a name/));
});

test('an offset dish that cannot be is not saved', async () => {
  const { code, stderr } = await cli('dishes', 'add', 'TV', '--offset-dish', '500,460,43', '--db', tempPath('a.db'));
  expect(code).toBe(2);
  expect(stderr).toMatch(/Give that length as the height/);
});

test.each([
  ['predict --freq 10368 --preset w2imu --offset-dish 500,460,43', /Give that length as the height/],
  ['predict --freq 10368 --preset w2imu --offset-dish 0.46,0.5,0.043', /in mm/],
  ['optimize --freq 10368 --guide 22.86x10.16 --fd 0.4 --diameter 1', /for a square guide/],
])('%s names the real cause', async (line, message) => {
  expect(await cli(...line.split(' '))).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
});
