import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, it } from 'vitest';
import { cli, cliJson, tempPath } from '../../../support/cli.ts';

const HORN = ['drawing', '--guide', '150', '--aperture', '220x180', '--flare-length', '125'];

it('writes the format that the name asks for, from every flag', async () => {
  const out = tempPath('horn.SVG');
  const flags = '--ring 463,87,40 --wall 2 --clearance 0.5 --flange 30 --seam 12 --thickness 1 --bend-radius 2';
  const result = await cliJson(...HORN, ...flags.split(' '), '--k-factor', 0.45, '--title', 'My feed', '--out', out);
  expect(result).toMatchObject({ format: 'svg', flange: { insideMm: 154.5, lengthMm: 30 }, warnings: [] });
  expect(result.ring).toMatchObject({ seat: 'flange', holeHMm: 157, rimWidthMm: 88, rimOverlapMm: 12 });
  expect(JSON.stringify(result.notes)).toMatch(/mouth 220 × 180 mm.*radius of 2 mm and K = 0.45/);
  expect(readFileSync(out, 'utf8')).toContain('<title>My feed</title>');
});

it('prints the notes without --out, and warns that the wall was assumed', async () => {
  const { stdout, stderr } = await cli(...HORN);
  expect(stdout).toContain('Fold in this order');
  expect(stderr).toContain('give --wall');
});

it('makes a PDF with no node_modules beside the bundle', () => {
  const folder = tempPath('bundle');
  cpSync(resolve(import.meta.dirname, '../../../../dist/main'), folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  const args = ['feedbench.js', ...HORN, '--wall', '1', '--paper', 'Letter', '--format', 'pdf', '--out', 'horn'];
  execFileSync(process.execPath, args, { cwd: folder });
  expect(execFileSync('pdfinfo', ['horn'], { cwd: folder, encoding: 'utf8' })).toContain('(letter)');
});

it.each([
  [['drawing', '--guide', 150], 'horn.dxf', 'nothing to fold'],
  [[...HORN, '--ring', '463,87'], 'horn.dxf', 'diameter, depth and set-back'],
  [[...HORN, '--format', 'pdf'], 'horn.dxf', 'does not match'],
  [HORN, 'horn.png', '.dxf, .svg or .pdf'],
])('exits with 2 and writes nothing for %j to %s', async (args, name, cause) => {
  const out = tempPath(name);
  expect(await cli(...args, '--out', out)).toMatchObject({
    code: 2,
    stdout: '',
    stderr: expect.stringContaining(cause),
  });
  expect(existsSync(out)).toBe(false);
});
