// The VE4MA feed by Feedbench and by openEMS (Debian's python3-openems and python3-scipy), in one run.
import { readFileSync } from 'node:fs';
import { Worker } from 'node:worker_threads';
import { wrap } from 'comlink';
import nodeEndpoint from 'comlink/dist/umd/node-adapter.js';
import { fromRoot, measureCli, medianRun } from './measure.mjs';
import { memoryRow, runOpenEms, speedRow, worstWidthErrorDeg } from './peer.mjs';

const PROFILE = fromRoot('reference/round/ve4ma.txt');
const STATION = '--freq 1296 --fd 0.4 --diameter 5 --quick --json'.split(' ');

/** What a slider waits for: a changed ring sent to a warm worker, until pattern and figures are back. */
async function warmRun({ geometry, frequencyMhz, polarization, dish, system }) {
  const { diameterM, fOverD } = dish;
  const installation = { frequencyMhz, polarization, dish: { diameterM, fOverD }, system: system.terms };
  const worker = new Worker(fromRoot('dist/main/horn-worker.js'));
  const service = wrap(nodeEndpoint(worker));
  const [tube, ring] = geometry.walls;
  try {
    const runs = [];
    for (let mm = -20; mm <= 20; mm++) {
      const walls = [tube, ring.map(([radiusMm, zMm]) => [radiusMm, zMm + mm])];
      const start = performance.now();
      await service.predict({ ...geometry, walls }, installation);
      runs.push({ seconds: (performance.now() - start) / 1000 });
    }
    return { ...medianRun(runs), megabytes: (process.resourceUsage().maxRSS * 1024) / 1e6 };
  } finally {
    await worker.terminate();
  }
}

export default async function roundBench() {
  // Interleaved, so that a busy spell slows both sides.
  const peerRuns = [];
  const coldRuns = [];
  for (let round = 0; round < 3; round++) {
    peerRuns.push(runOpenEms('openems_round.py', (file) => [PROFILE, '1296', file, '40']));
    for (let i = 0; i < 3; i++) coldRuns.push(measureCli('predict', '--profile', PROFILE, ...STATION));
  }
  const peer = medianRun(peerRuns);
  const cold = medianRun(coldRuns);
  const figures = JSON.parse(cold.stdout);
  const warm = await warmRun(figures);
  const reference = JSON.parse(readFileSync(fromRoot('reference/round/figures.json'), 'utf8'))['ve4ma.csv'];
  const errorDeg = worstWidthErrorDeg(figures, reference);
  return [
    { name: 'openEMS, 40 cells', measured: `${peer.seconds.toFixed(2)} s, ${peer.megabytes.toFixed(0)} MB` },
    speedRow('predict --quick, whole process', cold, peer, 60),
    speedRow('warm re-solve', warm, peer, 1000),
    memoryRow('predict, peak memory', cold, peer),
    memoryRow('warm re-solves, peak memory', warm, peer),
    {
      name: 'worst −10 dB width error',
      measured: `${errorDeg.toFixed(1)}°; openEMS's is ${worstWidthErrorDeg(peer.figures, reference).toFixed(1)}°`,
      target: '1° or less',
      met: errorDeg <= 1,
    },
  ];
}
