import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync, statfsSync } from 'node:fs';
import { getPriority, setPriority } from 'node:os';
import { join } from 'node:path';
import { fail, installAndBuild, projectNode, root } from './project.mjs';
import { installTestTools } from './test-tools.mjs';

const results = join(root, 'test-results');
const report = (name) => JSON.parse(readFileSync(join(results, name), 'utf8'));

/** The tests commit to logbooks many thousand times, and on a disk each commit waits for it. */
function keepScratchInMemory() {
  const memory = '/dev/shm';
  if (!existsSync(memory)) return;
  const { bavail, bsize } = statfsSync(memory);
  const mayRunPrograms = !/ \/dev\/shm \S+ \S*noexec/.test(readFileSync('/proc/mounts', 'utf8'));
  if (bavail * bsize < 4e9 || !mayRunPrograms) return;
  const scratch = mkdtempSync(join(memory, 'fb-'));
  process.env.TMPDIR = scratch;
  process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
}

/** Whether a test runner passed. One in the background yields the processor, and prints its lines when it is asked to. */
async function runTests(args, { background = false } = {}) {
  const stdio = background ? ['ignore', 'pipe', 'pipe'] : 'inherit';
  const env = background ? { ...process.env, VITEST_MAX_WORKERS: '2' } : process.env;
  const child = spawn(projectNode, args, { cwd: root, stdio, env });
  if (background) setPriority(child.pid, Math.min(19, getPriority() + 5));
  const chunks = [];
  child.stdout?.on('data', (chunk) => chunks.push(chunk));
  child.stderr?.on('data', (chunk) => chunks.push(chunk));
  const [code] = await once(child, 'close');
  return { passed: code === 0, print: () => process.stdout.write(Buffer.concat(chunks)) };
}

const vitest = (name, ...args) => [
  'node_modules/vitest/vitest.mjs',
  'run',
  ...args,
  '--reporter=default',
  '--reporter=json',
  `--outputFile.json=${join(results, `${name}.json`)}`,
];

// .ci/run has installed and built already.
if (!process.argv.includes('--built')) {
  installAndBuild();
  installTestTools();
}
rmSync(results, { recursive: true, force: true });
if (process.platform === 'linux') keepScratchInMemory();

// Tests in real time must not wait for the processor. The others run beside them, in the time that they leave.
const computing = runTests(vitest('quick', '--exclude=**/*.slow.test.ts'), { background: true });
const slowRun = await runTests(vitest('slow', '.slow.test.ts'));
const browserRun = await runTests(['node_modules/@playwright/test/cli.js', 'test']);
const quickRun = await computing;
quickRun.print();

const units = [report('quick.json'), report('slow.json')];
const count = (key) => units.reduce((total, unit) => total + unit[key], 0);
const { stats: browser } = report('browser.json');
const passed = count('numPassedTests') + browser.expected;
const failed = count('numFailedTests') + browser.unexpected;
const skipped = count('numPendingTests') + count('numTodoTests') + browser.skipped;
console.log(`${passed} passed, ${failed} failed, ${skipped} skipped`);
if (![browserRun, slowRun, quickRun].every((run) => run.passed)) process.exitCode = 1;
else if (skipped > 0 && process.argv.includes('--no-skips')) fail('A skipped test counts as a failure here.');
