import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fail, installAndBuild, projectNode, root } from './project.mjs';
import { installTestTools } from './test-tools.mjs';

const results = join(root, 'test-results');
const report = (name) => JSON.parse(readFileSync(join(results, name), 'utf8'));

/** Whether a test runner passed. With `holdOutput`, its lines are kept for later, so that two runners' do not mix. */
async function runTests(args, holdOutput) {
  const stdio = holdOutput ? ['ignore', 'pipe', 'pipe'] : 'inherit';
  const child = spawn(projectNode, args, { cwd: root, stdio });
  const chunks = [];
  child.stdout?.on('data', (chunk) => chunks.push(chunk));
  child.stderr?.on('data', (chunk) => chunks.push(chunk));
  const [code] = await once(child, 'close');
  return { passed: code === 0, heldOutput: Buffer.concat(chunks) };
}

// .ci/run has installed and built already.
if (!process.argv.includes('--built')) {
  installAndBuild();
  installTestTools();
}
rmSync(results, { recursive: true, force: true });

// Each runner waits on instruments for much of its time, which the other can use.
const vitest = ['node_modules/vitest/vitest.mjs', 'run', '--reporter=default', '--reporter=json'];
const [unitRun, browserRun] = await Promise.all([
  runTests([...vitest, `--outputFile.json=${join(results, 'unit.json')}`], false),
  runTests(['node_modules/@playwright/test/cli.js', 'test'], true),
]);
process.stdout.write(browserRun.heldOutput);

const unit = report('unit.json');
const { stats: browser } = report('browser.json');
const skipped = unit.numPendingTests + unit.numTodoTests + browser.skipped;
console.log(
  `${unit.numPassedTests + browser.expected} passed, ${unit.numFailedTests + browser.unexpected} failed, ${skipped} skipped`,
);
if (!unitRun.passed || !browserRun.passed) process.exitCode = 1;
else if (skipped > 0 && process.argv.includes('--no-skips')) fail('A skipped test counts as a failure here.');
