import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import * as library from '../../../src/shared/library/index.ts';
import { cli, cliJson, tempPath } from '../../support/cli.ts';
import { XE1XA_RUN } from '../../support/horns.ts';
import { EXAMPLES, PAGE } from './examples.ts';

const root = join(import.meta.dirname, '../../..');

/** A name may be added here, and never taken away. */
const NAMES = [
  'InputError',
  'analyzePattern',
  'analyzePolarizer',
  'compareOnSun',
  'drawFeed',
  'explainSunRun',
  'findBestFeed',
  'gOverTFromSunNoise',
  'measuredDish',
  'predictFromPattern',
  'predictStation',
  'presetFeed',
  'readEquipment',
  'readRuns',
  'solveSeptum',
  'sunHistory',
  'writeReport',
];
const TYPES = ['Notice', 'Dish', 'Feed', 'Run'];

test('the library has these names, and its page tells of each', () => {
  expect(Object.keys(library).toSorted()).toEqual(NAMES);
  const source = readFileSync(join(root, 'src/shared/library/index.ts'), 'utf8');
  const exported = source.match(/^export (?:\{[^}]*\}|type \w+|interface \w+)/gm).join();
  expect([...exported.matchAll(/(?:type|interface) (\w+)/g)].map(([, name]) => name)).toEqual(TYPES);
  expect([...NAMES, ...TYPES].filter((name) => !PAGE.includes(`\`${name}\``))).toEqual([]);
});

test("the page's examples print what it says, from the built package, where no native module can be loaded", async () => {
  expect(EXAMPLES).toHaveLength(PAGE.split('```js').length - 1);
  const modules = EXAMPLES.map(({ code }) =>
    code.replace(/^import (\{[^}]*\}) from ('feedbench');/, 'const $1 = await import($2);'),
  );
  const script = modules.map((code) => `{\n${code}}`).join('\n');
  const words = ['--no-addons', '--input-type=module', '--eval', script];
  const { stdout } = await promisify(execFile)(process.execPath, words, { cwd: root, env: { NO_COLOR: '1' } });
  expect(stdout.trimEnd().split('\n')).toEqual(EXAMPLES.flatMap(({ printed }) => printed));
});

const dish = { diameterM: 5, fOverD: 0.4 };
const feed = library.presetFeed({ preset: 'square-guide', frequencyMhz: 1296, dish });
const fileAt = (path) => ({ name: path.split('/').at(-1), content: readFileSync(path) });

test.each([
  ['predictStation', { feed }, /^dish/],
  ['predictStation', { feed, dish, fluxSFU: 100 }, /fluxSFU/],
  ['predictStation', { feed, dish: { ...dish, diameterM: '5' } }, /dish diameter must be a number/],
  ['predictStation', { feed, dish, station: { noiseFigureDb: NaN } }, /noise figure must be a number/],
  ['predictStation', { feed: { ...feed, frequencyMhz: 432 }, dish }, /cutoff|cut off/],
  ['predictStation', { feed, dish: { ...dish, diameterM: 600 }, units: 'inch' }, /from 0.3 to 1640.4 ft/],
  ['predictStation', { feed: { ...feed, frequencyMhz: 432 }, dish, units: 'inch' }, /^(?!.* mm).*\d in\b/],
  [
    'predictStation',
    { feed, dish: { ...dish, supports: { struts: { count: 3, diameterMm: 20, fromRimMm: 3000 } } }, units: 'inch' },
    /^(?!.* mm).*\d in\b/,
  ],
  ['predictStation', undefined, /object/],
  ['predictFromPattern', { dish }, /either runs or files/],
  ['solveSeptum', { frequencyMhz: 1296, septum: { steps: [{ lengthMm: 70, heightMm: 20 }] } }, /thickness/],
  ['analyzePattern', { runs: ['horn.csv'] }, /as readRuns returns them/],
  ['analyzePattern', { runs: [] }, /no run/],
  ['drawFeed', { feed, units: 'feet' }, /^units/],
  ['presetFeed', { preset: 'best', frequencyMhz: 1296, dish }, /one of these: .*ve4ma/],
  ['measuredDish', { widthMm: 500, heightMm: 400, depthMm: 43 }, /longest from its feed arm/],
  ['readRuns', [{ name: 'a.csv', content: '1,2\n2,3\n3,4\n4,3\n5,1' }], /names no unit/],
  ['readEquipment', [{ name: 'a.txt', content: 'Dear OM' }], /a.txt holds no feed/],
])('%s refuses case %#, and names the cause', async (name, question, cause) => {
  const error = await (async () => Reflect.get(library, name)(question))().catch((thrown) => thrown);
  expect(error).toBeInstanceOf(library.InputError);
  expect(error.message).toMatch(cause);
  expect(error.message).not.toContain('--');
});

test("another program's pattern and an exported feed give what the commands give", async () => {
  const { path } = XE1XA_RUN;
  const answer = await library.predictFromPattern({ files: [fileAt(path)], frequencyMhz: 1296, dish });
  const {
    dish: figures,
    system,
    notices,
  } = await cliJson('predict', '--pattern', path, '--freq', 1296, '--fd', 0.4, '--diameter', 5);
  expect(answer).toMatchObject({ dish: figures, system });
  expect(answer.warnings.at(-1)).toMatch(/shadow is left out.*the option blockageMm/);
  expect(answer.notices).toEqual(notices);
  expect(answer.notices).toHaveLength(answer.warnings.length);

  const db = tempPath('logbook.db');
  const out = tempPath('feed.json');
  await cli('feeds', 'add', 'Mine', '--freq', 1296, '--preset', 'square-guide', '--db', db);
  await cli('feeds', 'export', 'Mine', '--out', out, '--db', db);
  expect((await library.readEquipment([fileAt(out)])).feeds).toEqual([{ ...feed, name: 'Mine' }]);
});
