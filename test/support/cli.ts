import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';

const bin = resolve(import.meta.dirname, '../../dist/main/feedbench.js');
const scratch = mkdtempSync(join(tmpdir(), 'feedbench-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

/** A path in a new, empty folder. */
export const tempPath = (name) => join(mkdtempSync(join(scratch, 't')), name);

/** No command may print a phrase that was never put in words. */
function worded(output) {
  const found = /.*\[object Object\].*/.exec(output.stdout.includes('[object') ? output.stdout : output.stderr);
  if (found) throw new Error(`A command printed: ${found[0].slice(0, 300)}`);
  return output;
}

/** Starts the built command line, with a data folder that is not the user's. */
export function startCli(args, { launcher = [], env: extra = {}, cwd } = {}) {
  const env = { ...process.env, FEEDBENCH_DB: join(scratch, 'default.db'), ...extra };
  const [command, ...words] = [...launcher, process.execPath, bin, ...args.map(String)];
  const child = spawn(command, words, { env, cwd });
  const output = { stdout: '', stderr: '' };
  child.stdout.on('data', (chunk) => (output.stdout += chunk));
  child.stderr.on('data', (chunk) => (output.stderr += chunk));
  const done = new Promise((finish) => child.on('close', (code) => finish({ code, ...output }))).then(worded);
  return { child, output, done };
}

async function runHere(words, { cwd = process.cwd(), db = join(scratch, 'default.db') }) {
  const { runCommand, reportFailure } = createRequire(import.meta.url)(join(dirname(bin), 'run-command.js'));
  const before = {
    cwd: process.cwd(),
    db: process.env.FEEDBENCH_DB,
    out: process.stdout.write,
    err: process.stderr.write,
  };
  const chunks = { stdout: [], stderr: [] };
  for (const name of ['stdout', 'stderr']) {
    process[name].write = (chunk, ...rest) => {
      chunks[name].push(Buffer.from(chunk));
      rest.find((one) => typeof one === 'function')?.();
      return true;
    };
  }
  process.chdir(cwd);
  process.env.FEEDBENCH_DB = db;
  try {
    await runCommand(words).catch(reportFailure);
    const text = (name) => Buffer.concat(chunks[name]).toString();
    return worded({ code: process.exitCode ?? 0, stdout: text('stdout'), stderr: text('stderr') });
  } finally {
    process.stdout.write = before.out;
    process.stderr.write = before.err;
    process.exitCode = undefined;
    process.chdir(before.cwd);
    if (before.db === undefined) delete process.env.FEEDBENCH_DB;
    else process.env.FEEDBENCH_DB = before.db;
  }
}

/** A command that records takes over the signals and the terminal, and one that names a device writes to it. */
const needsProcess = (words) => words.some((word) => /^(?:--meter|--demo|serve$|continue$|\/dev\/)/.test(word));

let queue = Promise.resolve();

/** Runs the built command line in this process where it can, one command at a time. `place` has `cwd` and `db`. */
export function runCli(args, place = {}) {
  const words = args.map(String);
  if (needsProcess(words)) return startCli(words, { cwd: place.cwd, env: place.db && { FEEDBENCH_DB: place.db } }).done;
  queue = queue.catch(() => {}).then(() => runHere(words, place));
  return queue;
}

export const cli = (...args) => runCli(args);

export async function cliJson(...args) {
  const { code, stdout, stderr } = await cli(...args, '--json');
  if (code !== 0) throw new Error(`feedbench exited with ${code}: ${stderr}`);
  return JSON.parse(stdout);
}
