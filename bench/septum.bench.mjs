// OK1DFC's septum by Feedbench and by openEMS (Debian's python3-openems and python3-h5py), in one run.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createSeptumService } from '../src/shared/feed/septum/service.ts';
import { parseSteps } from '../src/shared/feed/septum/shape/septum.ts';
import { fromRoot, measureCli, measurePython, medianRun } from './measure.mjs';
import { memoryRow, speedRow } from './peer.mjs';

const OK1DFC = '--freq 1296 --guide 144.9 --thickness 1.85 --steps 78.2x18.5,59.9x41.2,60.8x69.6,23.4x113.6 --json';
const SEARCH = '--optimize --freq 1296 --guide 150 --thickness 1.5 --json';

function runPeer() {
  const folder = mkdtempSync(join(tmpdir(), 'feedbench-bench-'));
  try {
    const file = join(folder, 'peer.csv');
    const run = measurePython(fromRoot('reference/openems_septum.py'), file);
    const rows = readFileSync(file, 'utf8').trim().split('\n').slice(2);
    return { ...run, phasesDeg: rows.map((row) => Number(row.split(',').at(-1))) };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** What a slider waits for: all nine frequencies, after one step gets a length and a height that are new. */
function warmRun({ tube, frequencyMhz, thicknessMm, dividedMm, steps: text }) {
  const service = createSeptumService();
  const steps = parseSteps(text);
  const runs = [];
  for (let i = 0; i <= 40; i++) {
    const { lengthMm, heightMm } = steps[i % steps.length];
    const changed = steps.with(i % steps.length, { lengthMm: lengthMm + i / 10, heightMm: heightMm + i / 10 });
    const start = performance.now();
    service.respond({ thicknessMm, steps: changed, dividedMm, probe: null }, { tube }, frequencyMhz);
    runs.push({ seconds: (performance.now() - start) / 1000 });
  }
  return medianRun(runs);
}

export default async function septumBench() {
  // On both sides of openEMS's one long run, so that a busy spell slows both.
  const solve = () => [1, 2, 3].map(() => measureCli('septum', ...OK1DFC.split(' ')));
  const before = solve();
  const peer = runPeer();
  const after = solve();
  const cold = medianRun([...before, ...after]);
  const result = JSON.parse(cold.stdout);
  const warm = warmRun(result);
  const search = measureCli('septum', ...SEARCH.split(' '));
  const errorDeg = Math.max(...result.points.map((point, i) => Math.abs(point.phaseDifferenceDeg - peer.phasesDeg[i])));
  return [
    { name: 'openEMS, as it stands', measured: `${peer.seconds.toFixed(1)} s, ${peer.megabytes.toFixed(0)} MB` },
    speedRow('nine frequencies, whole process', cold, peer, 30),
    speedRow('warm re-solve, one step changed', warm, peer, 300),
    speedRow('optimization, whole process', search, peer, 1),
    memoryRow('nine frequencies, peak memory', cold, peer),
    memoryRow('optimization, peak memory', search, peer),
    {
      name: 'worst difference in phase',
      measured: `${errorDeg.toFixed(2)}°`,
      target: '1.5° or less',
      met: errorDeg <= 1.5,
    },
  ];
}
