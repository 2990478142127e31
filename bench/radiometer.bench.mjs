// A 20 MS/s recording with a carrier and radar pulses, by `feedbench radiometer` and by numpy, each on one core.
import { appendFileSync, mkdtempSync, rmSync } from 'node:fs';
import { spawnSync } from 'node:child_process';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { planBlocks } from '../src/shared/radiometer/plan.ts';
import { encode, synthesizer } from '../test/support/radios/signals.ts';
import { CLI, fromRoot, medianRun, PYTHON } from './measure.mjs';

const RATE_HZ = 20e6;
const CLIP_SAMPLES = 5e6;
const CLIPS = 32;
const SCENE = {
  noiseDbfs: -25,
  dc: 0.01,
  tones: [{ offsetHz: 3.217e6, dbfs: -25 }],
  pulses: { perS: 400, widthS: 2e-6, dbfs: -3 },
};

/** The first core that this process may use. Without taskset the two cannot be held to one. */
function oneCore() {
  const { stdout } = spawnSync('taskset', ['-cp', String(process.pid)], { encoding: 'utf8' });
  const core = /: (\d+)/.exec(stdout ?? '')?.[1];
  if (!core) throw new Error('The radiometer benchmark needs taskset (util-linux), to hold each side to one core.');
  return core;
}

function runOn(core, ...command) {
  // These two make OpenBLAS take a slower, older kernel.
  const { OPENBLAS_CORETYPE: _type, OPENBLAS_L2_SIZE: _size, ...env } = process.env;
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync('taskset', ['-c', core, ...command], { encoding: 'utf8', env });
  if (status !== 0) throw new Error(`${command[0]} failed: ${stderr.trim().split('\n').at(-1)}`);
  return { seconds: (performance.now() - start) / 1000, ...JSON.parse(stdout) };
}

function compare(folder, format) {
  const file = join(folder, 'samples');
  const clip = encode(synthesizer(RATE_HZ, 1)(CLIP_SAMPLES, SCENE), format);
  rmSync(file, { force: true });
  for (let i = 0; i < CLIPS; i++) appendFileSync(file, clip);
  const { binCount, frameCount, sampleCount } = planBlocks({ rateHz: RATE_HZ, intervalS: 0.1, carrier: null });
  const meter = `iq:${file}?format=${format}&rate=${RATE_HZ}`;
  const core = oneCore();
  const ownRuns = [];
  const peerRuns = [];
  for (let round = 0; round < 5; round++) {
    ownRuns.push(runOn(core, process.execPath, CLI, 'radiometer', '--meter', meter, '--json'));
    // The script times itself, so its start and imports are left out; Feedbench's are not.
    peerRuns.push(runOn(core, PYTHON, fromRoot('bench/radiometer.py'), file, format, `${binCount}`, `${frameCount}`));
  }
  const own = medianRun(ownRuns);
  const peer = medianRun(peerRuns);
  const ownRate = (own.readings.length * sampleCount) / own.seconds / 1e6;
  const peerRate = (peer.levelsDb.length * sampleCount) / peer.seconds / 1e6;
  const apartDb = Math.max(...peer.levelsDb.map((levelDb, i) => Math.abs((levelDb ?? NaN) - own.readings[i]?.levelDb)));
  return [
    {
      name: `${format}, whole process on one core`,
      measured: `${ownRate.toFixed(0)} MS/s`,
      target: '20 MS/s or more',
      met: ownRate >= 20,
    },
    {
      name: `${format}, against numpy's ${peerRate.toFixed(0)} MS/s`,
      measured: `${(ownRate / peerRate).toFixed(2)} times as fast`,
      target: '1 or more',
      met: ownRate >= peerRate,
    },
    {
      name: `${format}, worst difference from numpy`,
      measured: `${apartDb.toExponential(1)} dB`,
      target: '0.001 dB or less',
      met: apartDb <= 0.001,
    },
  ];
}

export default async function radiometerBench() {
  const folder = mkdtempSync(join(tmpdir(), 'feedbench-bench-'));
  try {
    return ['cu8', 'ci16_le'].flatMap((format) => compare(folder, format));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
