// XE1XA's horn by Feedbench and by openEMS (Debian's python3-openems and python3-scipy), in one run.
import { readFileSync } from 'node:fs';
import { Worker } from 'node:worker_threads';
import { wrap } from 'comlink';
import nodeEndpoint from 'comlink/dist/umd/node-adapter.js';
import { fromRoot, measureCli, medianRun } from './measure.mjs';
import { memoryRow, runOpenEms, speedRow, worstWidthErrorDeg } from './peer.mjs';

const STATION = '--freq 1296 --guide 150 --fd 0.4 --diameter 5 --quick --json'.split(' ');
const FLARE = '--aperture 194x194 --flare-length 125'.split(' ');
const OFFSET = '--freq 10368 --preset w2imu --offset-dish 1000,1089.85,95.58 --json'.split(' ');
/** Two frames of a screen. */
const SMOOTH_MS = 33;
const RANKING_MB = 400;

/** What a slider waits for: a changed feed sent to a warm worker, until pattern and figures are back. */
async function warmRuns(horn, onOffset) {
  const worker = new Worker(fromRoot('dist/main/horn-worker.js'));
  const service = wrap(nodeEndpoint(worker));
  const drag = async ({ geometry, frequencyMhz, polarization, dish, system }, change) => {
    const { diameterM, fOverD, heightMm } = dish;
    const offset = heightMm && { heightMm, inverted: false };
    const installation = { frequencyMhz, polarization, dish: { diameterM, fOverD, offset }, system: system.terms };
    const runs = [];
    for (let mm = -10; mm <= 10; mm++) {
      const start = performance.now();
      await service.predict({ ...geometry, ...change(mm, geometry) }, installation);
      runs.push({ seconds: (performance.now() - start) / 1000 });
    }
    return medianRun(runs);
  };
  try {
    const square = await drag(horn, (mm) => ({
      apertureHMm: 194 + mm,
      apertureEMm: 194 + mm,
      flareLengthMm: 125 + mm,
    }));
    const unequal = await drag(horn, (mm) => ({ apertureHMm: 205 + mm }));
    const offset = await drag(onOffset, (mm, { sizes }) => ({ sizes: { ...sizes, driftMm: sizes.driftMm + mm } }));
    return { square, unequal, offset, megabytes: (process.resourceUsage().maxRSS * 1024) / 1e6 };
  } finally {
    await worker.terminate();
  }
}

const searchRow = (name, search, peer, runs) => ({
  name: `${name}, ${JSON.parse(search.stdout).solves} solves`,
  measured: `${search.seconds.toFixed(1)} s, ${(search.seconds / peer.seconds).toFixed(2)} openEMS runs`,
  target: `${runs} or fewer`,
  met: search.seconds <= runs * peer.seconds,
});

export default async function hornBench() {
  // Interleaved, so that a busy spell slows both sides.
  const peerRuns = [];
  const coldRuns = [];
  const wholeRuns = [];
  const together = STATION.filter((flag) => flag !== '--quick');
  for (let round = 0; round < 3; round++) {
    peerRuns.push(runOpenEms('openems_horn.py', (file) => [file, 'cells=40']));
    for (let i = 0; i < 3; i++) {
      coldRuns.push(measureCli('predict', ...STATION, ...FLARE));
      wholeRuns.push(measureCli('predict', ...together, ...FLARE));
    }
  }
  const peer = medianRun(peerRuns);
  const cold = medianRun(coldRuns);
  const whole = medianRun(wholeRuns);
  if (!JSON.parse(whole.stdout).focusCurve) throw new Error('The horn was not solved in its dish.');
  const figures = JSON.parse(cold.stdout);
  const warm = await warmRuns(figures, JSON.parse(measureCli('predict', ...OFFSET).stdout));
  const search = measureCli('optimize', ...STATION);
  const ranking = measureCli('optimize', ...together, '--all');
  const reference = JSON.parse(readFileSync(fromRoot('reference/horns/figures.json'), 'utf8'))['xe1xa-horn.csv'];
  const errorDeg = worstWidthErrorDeg(figures, reference);
  return [
    { name: 'openEMS, cells=40', measured: `${peer.seconds.toFixed(2)} s, ${peer.megabytes.toFixed(0)} MB` },
    speedRow('predict --quick, whole process', cold, peer, 40),
    speedRow('predict, the horn in its dish at every place', whole, peer, 25),
    speedRow('warm re-solve, square flare', warm.square, peer, 50),
    speedRow('warm re-solve, unequal flare', warm.unequal, peer, 50),
    {
      name: 'warm re-solve, W2IMU on an offset dish',
      measured: `${(1000 * warm.offset.seconds).toFixed(1)} ms`,
      target: `${SMOOTH_MS} ms or less`,
      met: 1000 * warm.offset.seconds <= SMOOTH_MS,
    },
    searchRow('optimize --quick, square guide', search, peer, 1),
    searchRow('optimize, all families in the dish', ranking, peer, 2),
    memoryRow('predict, peak memory', cold, peer),
    memoryRow('predict in the dish, peak memory', whole, peer),
    memoryRow('warm re-solves, peak memory', warm, peer),
    memoryRow('optimize, square guide, peak memory', search, peer),
    {
      name: 'optimize, all families, peak memory',
      measured: `${ranking.megabytes.toFixed(0)} MB`,
      target: `under ${RANKING_MB} MB`,
      met: ranking.megabytes < RANKING_MB,
    },
    {
      name: 'worst −10 dB width error',
      measured: `${errorDeg.toFixed(1)}°; openEMS's is ${worstWidthErrorDeg(peer.figures, reference).toFixed(1)}°`,
      target: '2.5° or less',
      met: errorDeg <= 2.5,
    },
  ];
}
