import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readAnything } from '../../../src/shared/formats/anything/read-anything.ts';
import { writeEquipmentJson } from '../../../src/shared/formats/equipment/equipment-json.ts';
import { WRITERS } from './written.ts';

const fixture = (name) => ({
  name,
  text: readFileSync(join(import.meta.dirname, '../../fixtures/files', name), 'utf8'),
});
const CAN = { name: 'can.txt', text: '# mhz=1420\nradius_mm,z_mm\n0,-380\n76.5,-380\n76.5,0\n' };

test('files of every kind are told apart in one drop', () => {
  const shared = {
    name: 'dish.json',
    text: writeEquipmentJson({ dishes: [{ name: 'Mesh', diameterM: 3, fOverD: 0.4 }] }),
  };
  const files = [...['planet.msi', 'sun-rtl_power.csv', 'flux-low-glitch.txt'].map(fixture), CAN, shared];
  const { imported, feeds, dishes } = readAnything(files, {});
  expect(imported.map(({ source }) => source.kind())).toEqual(['pattern', 'scan', 'flux']);
  expect([feeds, dishes]).toMatchObject([
    [{ name: 'can', frequencyMhz: 1420, geometry: { kind: 'round' } }],
    [{ name: 'Mesh' }],
  ]);
});

test('a profile without its frequency is asked about', () => {
  const bare = [{ ...CAN, text: CAN.text.replace(/.*\n/, '') }];
  expect(() => readAnything(bare, {})).toThrow(/the option frequencyMhz/);
  expect(readAnything(bare, { frequencyMhz: 1296 }).feeds[0].frequencyMhz).toBe(1296);
});

test("a simulator's pattern can be a feed too, and a Sun scan cannot", () => {
  const { feeds, imported } = readAnything([{ name: 'horn.ffe', text: WRITERS['horn.ffe']() }], { asFeed: true });
  expect([feeds, imported[0].runs.length]).toMatchObject([
    [{ name: 'horn', polarization: 'linear', geometry: { kind: 'file' } }],
    3,
  ]);
  expect(() => readAnything([fixture('sun-kelvin.csv')], { asFeed: true })).toThrow(/Only a pattern/);
});

test('a file of one kind is not read as another', () => {
  expect(() => readAnything([fixture('sun-salsa-later.txt')], { kind: 'pattern' })).toThrow(/holds a Sun scan/);
  expect(() => readAnything([fixture('flux-swpc-dsd.txt')], { kind: 'scan' })).toThrow(/holds solar flux/);
});

test('a profile without headings is known by its back wall, and a cut from 0° is not taken for one', () => {
  const bare = { ...CAN, text: CAN.text.replace(/radius.*\n/, '') };
  const cut = { name: 'a', text: '0,-30\n10,-30\n20,-31\n30,-33\n40,-35\n50,-38\n' };
  expect(readAnything([bare, cut], {})).toMatchObject({ feeds: [{ name: 'can' }], imported: [{ pattern: {} }] });
});
