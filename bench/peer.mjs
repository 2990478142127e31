// What the benchmarks of the solvers share: a run of openEMS, and rows that compare with it.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fromRoot, measurePython } from './measure.mjs';

const MEMORY_MB = 300;

/** Times a script of reference/, whose arguments `argumentsFor` makes from the path of its far field. */
export function runOpenEms(script, argumentsFor) {
  const folder = mkdtempSync(join(tmpdir(), 'feedbench-bench-'));
  try {
    const file = join(folder, 'peer.csv');
    const run = measurePython(fromRoot(`reference/${script}`), ...argumentsFor(file));
    const figures = JSON.parse(measurePython(fromRoot('reference/pattern_figures.py'), file).stdout)['peer.csv'];
    return { ...run, figures };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export const speedRow = (name, { seconds }, peer, least) => ({
  name,
  measured: `${(1000 * seconds).toFixed(1)} ms, ${(peer.seconds / seconds).toFixed(0)} times as fast`,
  target: `${least} times or more`,
  met: peer.seconds / seconds >= least,
});

export const memoryRow = (name, { megabytes }, peer) => ({
  name,
  measured: `${megabytes.toFixed(0)} MB, ${(megabytes / peer.megabytes).toFixed(2)} of openEMS's`,
  target: `under ${MEMORY_MB} MB`,
  met: megabytes < MEMORY_MB,
});

export const worstWidthErrorDeg = ({ planes }, reference) =>
  Math.max(...Object.keys(planes).map((p) => Math.abs(planes[p].width10dbDeg - reference.planes[p].width10dbDeg)));
