import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { tempPath } from '../support/cli.ts';

test('paired declarations and void expressions fail the lint, and their plain kin pass', () => {
  const root = tempPath('src');
  mkdirSync(root, { recursive: true });
  const lines = [
    'const [a, b] = [1, 2];',
    'const stop = (): void => void (isOn && halt());',
    'const [first, second] = pair;',
    'const [low, high] = [a, b].toSorted();',
    '[x, y] = [y, x];',
    'void start();',
  ];
  writeFileSync(join(root, 'a.ts'), lines.join('\n'));
  const script = resolve(import.meta.dirname, '../../scripts/statements.mjs');
  const { status, stderr } = spawnSync(process.execPath, [script, root], { encoding: 'utf8' });
  expect(status).toBe(1);
  expect(stderr.match(/a\.ts:\d+/g)).toEqual(['a.ts:1', 'a.ts:2']);
});
