import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fail, installAndBuild, projectNode, root, run } from './project.mjs';
import { installTestTools } from './test-tools.mjs';

const results = join(root, 'test-results');
const report = (name) => JSON.parse(readFileSync(join(results, name), 'utf8'));

if (!process.argv.includes('--built')) installAndBuild();
installTestTools();
rmSync(results, { recursive: true, force: true });

const vitest = ['node_modules/vitest/vitest.mjs', 'run', '--reporter=default', '--reporter=json'];
const unitPassed = run(projectNode, [...vitest, `--outputFile.json=${join(results, 'unit.json')}`]);
const browserPassed = run(projectNode, ['node_modules/@playwright/test/cli.js', 'test']);

const unit = report('unit.json');
const { stats: browser } = report('browser.json');
const skipped = unit.numPendingTests + unit.numTodoTests + browser.skipped;
console.log(
  `${unit.numPassedTests + browser.expected} passed, ${unit.numFailedTests + browser.unexpected} failed, ${skipped} skipped`,
);
if (!unitPassed || !browserPassed) process.exit(1);
if (skipped > 0 && process.argv.includes('--no-skips')) fail('A skipped test counts as a failure here.');
