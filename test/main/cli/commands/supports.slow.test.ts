import { expect, test } from 'vitest';
import { cli, cliJson, tempPath } from '../../../support/cli.ts';

const PREDICT = ['predict', '--freq', 1296, '--preset', 'can', '--quick'];
const DISH = ['--diameter', 3, '--fd', 0.4];

test('a dish keeps its struts, and flags change or drop them', async () => {
  const db = ['--db', tempPath('struts.db')];
  await cliJson('dishes', 'add', 'Mine', ...DISH, '--struts', '4,25', '--strut-foot', 300, '--hub', 300, ...db);
  const system = async (...flags) => (await cliJson(...PREDICT, '--dish', 'Mine', ...flags, ...db)).system;
  const metal = await system();
  expect(metal.terms.supports).toMatchObject({ struts: { count: 4, fromRimMm: 300 }, hubMm: 300 });
  expect((await system('--strut-material', 'plastic')).gOverTDbK).toBeGreaterThan(metal.gOverTDbK + 0.2);
  expect((await system('--no-struts', '--hub', 0)).supportsEfficiency).toBe(1);
});

test.each([
  [['--strut-foot', 300], /--struts 4,25/],
  [['--struts', '0,25'], /number of struts/],
  [['--feed-box', '2000,100'], /half as wide/],
  [['--date', 'tomorrow'], /not a date/],
])('%j is refused', async (flags, message) => {
  const { code, stderr } = await cli(...PREDICT, ...DISH, ...flags);
  expect(code).not.toBe(0);
  expect(stderr).toMatch(message);
});
