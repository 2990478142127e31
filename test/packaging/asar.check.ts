import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { extractAll } from '@electron/asar';
import { expect, test } from 'vitest';
import { tempPath } from '../support/cli.ts';
import { exercise, run, WORKS } from './exercise.ts';

const root = resolve(import.meta.dirname, '../..');
const manifest = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

test(
  "the contents of app.asar work under Node; Electron's own binary is an empty placeholder",
  { timeout: 180_000 },
  async () => {
    const [placeholder, output, extracted] = ['electron', 'release', 'app'].map(tempPath);
    mkdirSync(join(placeholder, 'resources'), { recursive: true });
    writeFileSync(join(placeholder, 'electron'), '');
    writeFileSync(join(placeholder, 'version'), manifest(join(root, 'node_modules/electron')).version);
    const flags = ['--dir', '--linux', '--x64', `-c.electronDist=${placeholder}`, `-c.directories.output=${output}`];
    await run(process.execPath, ['node_modules/electron-builder/cli.js', ...flags], {
      cwd: root,
      env: { ...process.env, NO_UPDATE_NOTIFIER: '1' },
    });

    extractAll(join(output, 'linux-unpacked/resources/app.asar'), extracted);
    expect(existsSync(join(extracted, manifest(extracted).main))).toBe(true);
    expect(await exercise(process.execPath, join(extracted, 'dist/main/feedbench.js'))).toEqual(WORKS);
  },
);
