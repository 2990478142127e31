import { expect, test } from 'vitest';
import { checkKeptSeptum } from '../../../../src/main/cli/commands/feeds.ts';
import { openTube } from '../../../../src/shared/feed/septum/whole/housing.ts';
import { OK1DFC_STEPS, septumOf, SQUARE } from '../../../support/septum.ts';
import { said } from '../../../support/said.ts';

const septum = septumOf(OK1DFC_STEPS, 1.85);
const tube = (changes, aheadMm = 231) => openTube({ ...SQUARE, ...changes }, septum, aheadMm);
const feed = { name: 'Mine', frequencyMhz: 1296, polarization: 'circular', geometry: tube({}), septum };
const changed = (changes) => checkKeptSeptum(feed, { ...feed, ...changes });

test('a septum is kept without a word while its guide stays', () => {
  const ring = { diameterMm: 463, depthMm: 87, setbackMm: 40 };
  expect(changed({ geometry: { ...feed.geometry, ring } })).toEqual([]);
  expect(changed({ geometry: tube({}, 300) })).toEqual([]);
});

test.each([
  [{ geometry: tube({ sizeMm: 147 }) }, /were for a 144.9 mm guide at 1296 MHz/],
  [{ frequencyMhz: 1270 }, /keeps its steps/],
  [{ polarization: 'linear' }, /not used/],
])('a septum that still fits is kept with a warning: %#', (changes, warning) => {
  expect(said(changed(changes))).toEqual([expect.stringMatching(warning)]);
});

test.each([
  [{ geometry: tube({ shape: 'round', sizeMm: 164 }) }, /is round.*--no-septum/],
  [{ geometry: tube({}, 10) }, /tip is only 10 mm.*--no-septum/],
  [{ geometry: { kind: 'named' } }, /guide is not known.*--no-septum/],
  [{ frequencyMhz: 2320 }, /multimode.*--scale/],
])('a change that the septum does not survive is refused: %#', (changes, message) => {
  expect(() => changed(changes)).toThrow(message);
});
