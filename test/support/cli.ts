import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

const bin = resolve(import.meta.dirname, '../../dist/main/feedbench.js');
const scratch = mkdtempSync(join(tmpdir(), 'feedbench-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

/** A path in a new, empty folder. */
export const tempPath = (name) => join(mkdtempSync(join(scratch, 't')), name);

/** Starts the built command line, with a data folder that is not the user's. */
export function startCli(args, { launcher = [], env: extra = {} } = {}) {
  const env = { ...process.env, FEEDBENCH_DB: join(scratch, 'default.db'), ...extra };
  const [command, ...words] = [...launcher, process.execPath, bin, ...args.map(String)];
  const child = spawn(command, words, { env });
  const output = { stdout: '', stderr: '' };
  child.stdout.on('data', (chunk) => (output.stdout += chunk));
  child.stderr.on('data', (chunk) => (output.stderr += chunk));
  const done = new Promise((finish) => child.on('close', (code) => finish({ code, ...output })));
  return { child, output, done };
}

export const cli = (...args) => startCli(args).done;

export async function cliJson(...args) {
  const { code, stdout, stderr } = await cli(...args, '--json');
  if (code !== 0) throw new Error(`feedbench exited with ${code}: ${stderr}`);
  return JSON.parse(stdout);
}
