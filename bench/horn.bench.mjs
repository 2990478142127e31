// XE1XA's horn by Feedbench and by openEMS (Debian's python3-openems and python3-scipy), in one run.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { wrap } from 'comlink';
import nodeEndpoint from 'comlink/dist/umd/node-adapter.js';
import { fromRoot, measureCli, measurePython, medianRun } from './measure.mjs';

const STATION = '--freq 1296 --guide 150 --fd 0.4 --diameter 5 --json'.split(' ');
const FLARE = '--aperture 194x194 --flare-length 125'.split(' ');
const MEMORY_MB = 300;

function runOpenEms() {
  const folder = mkdtempSync(join(tmpdir(), 'feedbench-bench-'));
  try {
    const file = join(folder, 'peer.csv');
    const run = measurePython(fromRoot('reference/openems_horn.py'), file, 'cells=40');
    const figures = JSON.parse(measurePython(fromRoot('reference/pattern_figures.py'), file).stdout)['peer.csv'];
    return { ...run, figures };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** What a slider waits for: a changed flare sent to a warm worker, until pattern and figures are back. */
async function warmRuns({ geometry, frequencyMhz, polarization, dish, system }) {
  const installation = {
    frequencyMhz,
    polarization,
    dish: { diameterM: dish.diameterM, fOverD: dish.fOverD },
    system: system.terms,
  };
  const worker = new Worker(fromRoot('dist/main/horn-worker.js'));
  const service = wrap(nodeEndpoint(worker));
  const drag = async (change) => {
    const runs = [];
    for (let mm = -10; mm <= 10; mm++) {
      const start = performance.now();
      await service.predict({ ...geometry, ...change(mm) }, installation);
      runs.push({ seconds: (performance.now() - start) / 1000 });
    }
    return medianRun(runs);
  };
  try {
    await service.predict(geometry, installation);
    const square = await drag((mm) => ({ apertureHMm: 194 + mm, apertureEMm: 194 + mm, flareLengthMm: 125 + mm }));
    const unequal = await drag((mm) => ({ apertureHMm: 205 + mm }));
    const megabytes = (process.resourceUsage().maxRSS * 1024) / 1e6;
    return { square: { ...square, megabytes }, unequal };
  } finally {
    await worker.terminate();
  }
}

function worstWidthErrorDeg({ planes }) {
  const reference = JSON.parse(readFileSync(fromRoot('reference/horns/figures.json'), 'utf8'))['xe1xa-horn.csv'].planes;
  return Math.max(...Object.keys(reference).map((p) => Math.abs(planes[p].width10dbDeg - reference[p].width10dbDeg)));
}

export default async function hornBench() {
  // Interleaved, so that a busy spell slows both sides.
  const peerRuns = [];
  const coldRuns = [];
  for (let round = 0; round < 3; round++) {
    peerRuns.push(runOpenEms());
    for (let i = 0; i < 3; i++) coldRuns.push(measureCli('predict', ...STATION, ...FLARE));
  }
  const [peer, cold] = [medianRun(peerRuns), medianRun(coldRuns)];
  const figures = JSON.parse(cold.stdout);
  const warm = await warmRuns(figures);
  const search = measureCli('optimize', ...STATION);

  const speed = (name, { seconds }, least) => ({
    name,
    measured: `${(1000 * seconds).toFixed(0)} ms, ${(peer.seconds / seconds).toFixed(1)} times as fast`,
    target: `${least} times or more`,
    met: peer.seconds / seconds >= least,
  });
  const memory = (name, { megabytes }) => ({
    name,
    measured: `${megabytes.toFixed(0)} MB, ${(megabytes / peer.megabytes).toFixed(2)} of openEMS's`,
    target: `under ${MEMORY_MB} MB`,
    met: megabytes < MEMORY_MB,
  });
  const errorDeg = worstWidthErrorDeg(figures);
  return [
    { name: 'openEMS, cells=40', measured: `${peer.seconds.toFixed(2)} s, ${peer.megabytes.toFixed(0)} MB` },
    speed('predict, whole process', cold, 15),
    speed('warm re-solve, square flare', warm.square, 50),
    speed('warm re-solve, unequal flare', warm.unequal, 50),
    {
      name: `optimize, ${JSON.parse(search.stdout).solves} solves`,
      measured: `${search.seconds.toFixed(1)} s, ${(search.seconds / peer.seconds).toFixed(1)} openEMS runs`,
      target: '10 runs or fewer',
      met: search.seconds <= 10 * peer.seconds,
    },
    memory('predict, peak memory', cold),
    memory('warm re-solves, peak memory', warm.square),
    memory('optimize, peak memory', search),
    {
      name: 'worst −10 dB width error',
      measured: `${errorDeg.toFixed(1)}°; openEMS's is ${worstWidthErrorDeg(peer.figures).toFixed(1)}°`,
      target: '2.5° or less',
      met: errorDeg <= 2.5,
    },
  ];
}
