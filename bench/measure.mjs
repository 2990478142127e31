import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';

export const fromRoot = (path) => resolve(import.meta.dirname, '..', path);
export const CLI = fromRoot('dist/main/feedbench.js');
/** Debian's own, which has the python3-* packages. */
export const PYTHON = process.env.FEEDBENCH_PYTHON ?? '/usr/bin/python3';

const NODE_PEAK = 'process.on("exit", () => console.error("peak-kb", process.resourceUsage().maxRSS))';
/** Makes Node print its peak resident memory as it ends. */
export const NODE_PEAK_FLAG = `--import=data:text/javascript,${encodeURIComponent(NODE_PEAK)}`;
const PYTHON_PEAK = `
import resource, runpy, sys
sys.argv.pop(0)
runpy.run_path(sys.argv[0], run_name='__main__')
print('peak-kb', resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // (1024 if sys.platform == 'darwin' else 1), file=sys.stderr)`;

/** A whole process, from launch to exit: its wall time, its peak resident memory, and what it printed. */
function measure(program, args) {
  const start = performance.now();
  const { status, stdout, stderr, error } = spawnSync(program, args, { encoding: 'utf8', maxBuffer: 2 ** 28 });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`${program} failed: ${error?.message ?? stderr.trim().split('\n').at(-1)}`);
  const peaksKb = [...stderr.matchAll(/peak-kb (\d+)/g)].map((match) => Number(match[1]));
  return { seconds, megabytes: (peaksKb.at(-1) * 1024) / 1e6, stdout };
}

export const measureCli = (...args) => measure(process.execPath, [NODE_PEAK_FLAG, CLI, ...args]);

export const measurePython = (script, ...args) => measure(PYTHON, ['-c', PYTHON_PEAK, script, ...args]);

/** The run of median duration. */
export const medianRun = (runs) => runs.toSorted((a, b) => a.seconds - b.seconds)[runs.length >> 1];
