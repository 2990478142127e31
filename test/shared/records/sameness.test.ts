import { expect, test } from 'vitest';
import { dishSchema, isSameRecord, nameAmong } from '../../../src/shared/records/equipment.ts';
import { XE1XA_DISH } from '../../../src/shared/records/presets.ts';

const dish = (name, diameterM) => ({ ...XE1XA_DISH, name, diameterM });

test('names, ids and the order of keys make no difference, and sizes do', () => {
  const reversed = Object.fromEntries(Object.entries(dish('Other', 3)).toReversed());
  expect(isSameRecord({ ...dish('Mine', 3), id: 4 }, reversed)).toBe(true);
  expect(isSameRecord(dish('Mine', 3), dish('Mine', 3.01))).toBe(false);
});

test('a taken name is numbered whatever its case, and a record is found under its number', () => {
  const saved = [dish('mine', 2), dish('Mine (2)', 3)];
  expect(nameAmong(saved, dish('Mine', 3))).toEqual({ name: 'Mine (2)', same: saved[1] });
  expect(nameAmong(saved, dish('Mine', 4))).toEqual({ name: 'Mine (3)', same: undefined });
});

test('the longest name can still be saved with its number', () => {
  const long = 'x'.repeat(200);
  const { name } = nameAmong([dish(long, 2)], dish(long, 3));
  expect(dishSchema.parse(dish(name, 3)).name).toMatch(/^x{196} \(2\)$/);
});
