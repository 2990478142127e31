import fc from 'fast-check';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { parseJson } from '../../../src/shared/base/json.ts';
import { validate } from '../../../src/shared/base/validate.ts';

const listOf = (entry, count) => `[${`${entry},`.repeat(count - 1)}${entry}]`;

test('ordinary JSON is read as JSON.parse reads it', () => {
  fc.assert(fc.property(fc.json(), (text) => void expect(parseJson(text)).toEqual(JSON.parse(text))));
  expect(() => parseJson('{"a": "b')).toThrow(/cut short/);
});

test.each([
  ['objects', listOf('{}', 1e6)],
  ['lists', '['.repeat(1e6)],
  ['zeros', listOf('0', 5e6)],
  ['objects after a string that ends in a backslash', `["\\\\",${listOf('{}', 1e6)}]`],
])('a mass of empty %s is refused unparsed', (_kind, text) => {
  expect(() => parseJson(text)).toThrow(/empty or incomplete entries/);
});

test('brackets in a string, and the shortest real samples, are not held against a file', () => {
  const inner = `"${'{},'.repeat(1e6)}`;
  expect(parseJson(JSON.stringify({ inner })).inner).toHaveLength(inner.length);
  expect(parseJson(listOf('{"timeS":0,"step":0,"kind":"gap","text":""}', 250_000))).toHaveLength(250_000);
});

test('validation stops at the first bad entry of a list', () => {
  let seen = 0;
  const schema = z.array(z.preprocess((entry) => (seen++, entry), z.object({ name: z.string() })));
  expect(() => validate(schema, [{ name: 'a' }, {}, {}, {}])).toThrow(/^1\.name/);
  expect(seen).toBe(2);
});
