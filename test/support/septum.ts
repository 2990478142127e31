import { readFileSync } from 'node:fs';
import { parseSteps } from '../../src/shared/feed/septum/shape/septum.ts';

export const OK1DFC_STEPS = '78.2x18.5,59.9x41.2,60.8x69.6,23.4x113.6';
export const SQUARE = { shape: 'square', sizeMm: 144.9 };

export const septumOf = (steps, thicknessMm, rest = {}) => ({
  thicknessMm,
  steps: parseSteps(steps),
  dividedMm: 148,
  probe: null,
  ...rest,
});

export const amplitude = (levelDb) => 10 ** (levelDb / 20);

/** An openEMS result in reference/septum: the settings on its first line, and its rows by column name. */
export function openEms(name) {
  const text = readFileSync(new URL(`../../reference/septum/${name}.csv`, import.meta.url), 'utf8');
  const [comment, heading, ...lines] = text.trim().split('\n');
  const pairs = [...comment.matchAll(/(\w+)=(\S+)/g)].map(([, key, value]) => [key, isNaN(value) ? value : +value]);
  const columns = heading.split(',');
  const rows = lines.map((line) => Object.fromEntries(line.split(',').map((cell, i) => [columns[i], Number(cell)])));
  return { ...Object.fromEntries(pairs), rows };
}
