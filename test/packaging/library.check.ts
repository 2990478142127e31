import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { chromium } from '@playwright/test';
import { build, preview } from 'vite';
import { beforeAll, expect, test } from 'vitest';
import { launchOptions } from '../../scripts/test-tools.mjs';
import { EXAMPLES } from '../shared/library/examples.ts';
import { tempPath } from '../support/cli.ts';
import { run } from './exercise.ts';

// A part of `npm run test:install`: the library as a user's own project has it. No native module is built there.
const root = resolve(import.meta.dirname, '../..');
const project = tempPath('project');
const printed = EXAMPLES.flatMap((example) => example.printed);
const outside = Object.entries(process.env).filter(([name]) => !/^(?:npm_|NODE_ENV|INIT_CWD|FORCE_COLOR)/.test(name));
const options = { cwd: project, env: Object.fromEntries(outside) };
const npm = (words, where) => run(process.execPath, [process.env.npm_execpath, ...words, '--ignore-scripts'], where);

beforeAll(async () => {
  mkdirSync(project);
  const { stdout } = await npm(['pack', '--silent', '--pack-destination', dirname(project)], { cwd: root });
  writeFileSync(join(project, 'package.json'), '{ "type": "module" }');
  await npm(['install', join(dirname(project), stdout.trim().split('\n').at(-1))], options);
  EXAMPLES.forEach(({ code }, i) => writeFileSync(join(project, `example-${i}.js`), code));
  writeFileSync(join(project, 'main.js'), EXAMPLES.map((_, i) => `await import('./example-${i}.js');`).join('\n'));
}, 600_000);

test.each([...new Set([process.env.npm_node_execpath, process.execPath])])(
  'the examples of its page run under %s',
  { timeout: 120_000 },
  async (node) => {
    const { stdout } = await run(node, ['--no-addons', 'main.js'], options);
    expect(stdout.trimEnd().split('\n')).toEqual(printed);
  },
);

test('its types are whole, and catch mistakes', { timeout: 120_000 }, async () => {
  const typed = `import { analyzePattern, predictStation, presetFeed, type Dish, type Feed, type Run } from 'feedbench';
    const dish: Dish = { diameterM: 5, fOverD: 0.4 };
    const feed: Feed = presetFeed({ preset: 'xe1xa', frequencyMhz: 1296, dish });
    const { system, warnings, notices } = await predictStation({ feed, dish, units: 'inch' });
    export const figures: [number | null, string[]] = [system.gOverTDbK, warnings];
    export const codes: string[] = notices.map(({ code }) => code);
    export const widthOf = async (runs: Run[]): Promise<number | null> => (await analyzePattern({ runs })).width3dbDeg;
    // @ts-expect-error
    export const word: string = system.gOverTDbK;
    // @ts-expect-error
    await predictStation({ feed: { ...feed, geometry: { guideMm: '150' } }, dish });`;
  writeFileSync(join(project, 'typed.ts'), typed);
  const tsc = [
    join(root, 'node_modules/typescript/bin/tsc'),
    '--noEmit',
    '--strict',
    '--module',
    'nodenext',
    'typed.ts',
  ];
  const { stdout } = await run(process.execPath, tsc, options).catch((failure) => failure);
  expect(stdout).toBe('');
});

test(
  'Vite bundles it with no stand-in for a module of Node, and it runs in a browser',
  { timeout: 300_000 },
  async () => {
    writeFileSync(join(project, 'index.html'), '<script type="module" src="./main.js"></script>');
    const config = { root: project, configFile: false, logLevel: 'error' };
    await build(config);
    expect(readdirSync(join(project, 'dist/assets')).join()).not.toContain('external');
    const server = await preview({ ...config, preview: { host: '127.0.0.1', port: 0 } });
    const browser = await chromium.launch(launchOptions());
    try {
      const page = await browser.newPage();
      const lines = [];
      page.on('console', (message) => message.type() === 'log' && lines.push(message.text()));
      page.on('pageerror', (error) => lines.push(error.message));
      await page.goto(server.resolvedUrls.local[0], { waitUntil: 'commit' });
      await expect.poll(() => lines, { timeout: 120_000 }).toEqual(printed);
    } finally {
      await browser.close();
      await server.close();
    }
  },
);
