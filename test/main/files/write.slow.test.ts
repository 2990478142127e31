import { execFileSync, spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { keptToken } from '../../../src/main/cli/commands/serve.ts';
import { InputError } from '../../../src/shared/base/errors.ts';
import { writeOutputFile } from '../../../src/main/files/files.ts';
import { partialPath } from '../../../src/main/files/write.ts';
import { copyOfLogbook } from '../../released/interface.ts';
import { cli, startCli, tempPath } from '../../support/cli.ts';

const read = (path) => fs.readFileSync(path, 'utf8');
const beside = (path) => fs.readdirSync(dirname(path)).sort();

function olderFile(name = 'out.txt') {
  const path = tempPath(name);
  fs.writeFileSync(path, 'older');
  return path;
}

describe('an output file', () => {
  test('keeps the mode of the one that it replaces, and leaves nothing else', () => {
    const path = olderFile();
    fs.chmodSync(path, 0o662);
    writeOutputFile(path, 'new');
    expect([read(path), fs.statSync(path).mode & 0o777, beside(path)]).toEqual(['new', 0o662, ['out.txt']]);
  });

  test('is written through links, also to a file that is not there yet', () => {
    const path = olderFile();
    const [link, dangling] = ['link', 'dangling'].map(tempPath);
    fs.symlinkSync(path, link);
    fs.symlinkSync('later.txt', dangling);
    for (const name of [link, dangling]) writeOutputFile(name, 'new');
    expect([read(path), read(join(dirname(dangling), 'later.txt'))]).toEqual(['new', 'new']);
    expect([link, dangling].map((name) => fs.lstatSync(name).isSymbolicLink())).toEqual([true, true]);
  });

  test('is untouched when its content fails halfway, with that failure passed on', () => {
    const path = olderFile();
    function* halfway() {
      yield 'new';
      throw new Error('Run 3 is damaged.');
    }
    expect(() => writeOutputFile(path, halfway())).toThrow(/^Run 3 is damaged/);
    expect([read(path), beside(path)]).toEqual(['older', ['out.txt']]);
  });

  test('may be a named pipe, which stays one', () => {
    const path = tempPath('pipe');
    execFileSync('mkfifo', [path]);
    const reader = fs.openSync(path, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
    writeOutputFile(path, 'new');
    expect([read(reader), fs.statSync(path).isFIFO()]).toEqual(['new', true]);
    fs.closeSync(reader);
  });

  test.each([
    ['no such file or folder', () => join(tempPath('absent'), 'out.txt')],
    ['it is a folder', () => dirname(tempPath('any'))],
    ['is not a folder', () => join(olderFile(), 'out.txt')],
    ['it is a logbook', copyOfLogbook],
  ])('is refused as bad input where %s', (cause, makePath) => {
    const write = () => writeOutputFile(makePath(), 'new');
    expect(write).toThrow(cause);
    expect(write).toThrow(InputError);
  });

  test("clears away a killed process's unfinished file, and not a living one's", () => {
    const path = olderFile();
    const living = partialPath(dirname(path));
    const dead = living.replace(`-${process.pid}-`, `-${spawnSync('true').pid}-`);
    for (const name of [living, dead, `${dead}-journal`]) fs.writeFileSync(name, '');
    writeOutputFile(path, 'new');
    expect(beside(path).map((name) => join(dirname(path), name))).toEqual([living, path]);
  });
});

test("a new token file is for its owner's eyes alone", () => {
  const path = tempPath('token');
  expect([keptToken(path), fs.statSync(path).mode & 0o777]).toEqual([keptToken(path), 0o600]);
});

describe('on a disk that fills up', () => {
  const db = copyOfLogbook();
  /** `ulimit -f` lets a file grow to this many blocks of 512 bytes. The logbook's own index needs 64. */
  const inShell = (script, words, blocks = 70) =>
    startCli([...words.split(' '), '--db', db], { launcher: ['sh', '-c', `ulimit -f ${blocks}; ${script}`, 'sh'] })
      .done;

  test.each([
    ['runs export 1 --format json', 70],
    ['runs export 1 --format samples', 70],
    ['drawing --guide 150 --aperture 194 --flare-length 125 --format svg', 1],
  ])('%s --out fails, and the older file stays', async (words, blocks) => {
    const path = olderFile();
    const { code, stdout, stderr } = await inShell('exec "$@"', `${words} --out ${path}`, blocks);
    expect([code, stdout, read(path), beside(path)]).toEqual([1, '', 'older', ['out.txt']]);
    expect(stderr).toContain(`Cannot write ${path}: the file is larger`);
  });

  test.each([
    ['runs export 1 --format json', 70],
    ['runs export 1 --format json --out /dev/stdout', 70],
    ['predict --help', 1],
  ])('%s into a file fails, though its one write is half done', async (words, blocks) => {
    const { code, stderr } = await inShell(`exec "$@" > ${tempPath('out.txt')}`, words, blocks);
    expect([code, stderr]).toEqual([1, expect.stringContaining('The output is incomplete')]);
  });

  test('a backup fails and leaves nothing', async () => {
    const path = tempPath('copy.db');
    const { code, stderr } = await inShell('exec "$@"', `backup ${path}`);
    expect([code, stderr, beside(path)]).toEqual([1, expect.stringContaining('the disk is full'), []]);
  });

  test('a reader that leaves early is no failure', async () => {
    const { child, done } = startCli(['runs', 'export', 1, '--format', 'json', '--db', db]);
    child.stdout.destroy();
    expect(await done).toMatchObject({ code: 0, stderr: '' });
  });
});

describe('a CSV export', () => {
  const db = copyOfLogbook();
  const exported = (...flags) => cli('runs', 'export', 2, '--db', db, ...flags);

  test('has a byte-order mark in a file and none on standard output, and imports again', async () => {
    await cli('runs', 'note', 2, 'Рупор Łódź', '--db', db);
    const path = tempPath('run.csv');
    const { stdout } = await exported();
    expect(stdout).toMatch(/^# Feedbench run.*Рупор Łódź/s);
    await exported('--out', path);
    expect(read(path)).toBe(`\uFEFF${stdout}`);
    expect((await cli('runs', 'import', path, '--db', db)).code).toBe(0);
    await exported('--out', path, '--no-bom');
    expect(read(path)).toBe(stdout);
    expect((await exported('--bom')).stdout).toBe(`\uFEFF${stdout}`);
    expect((await exported('--out', '/dev/stdout')).stdout).toBe(stdout);
  });
});
