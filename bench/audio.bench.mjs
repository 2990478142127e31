// A 12 dB rise in a receiver's noise under several kinds of interference, read from WAV files by `feedbench radiometer`.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { hum, receiverAudio, wav } from '../test/support/audio.ts';
import { CLI } from './measure.mjs';

const SIDE_S = 20;
const SEEDS = [11, 12, 13, 14];
const CASES = {
  'nothing else': [],
  'hum and a birdie': [...hum(50, 12, (n) => -22 - 20 * Math.log10(n)), { hz: 1234, dbfs: -30 }],
  'a buzz over the whole band': hum(60.04, 45, (n) => -20 - 20 * Math.log10(n)),
  'harmonics too weak to see alone': hum(49.95, 54, () => -65),
  'a birdie that drifts by 50 Hz a second': [{ hz: (timeS) => 500 + 50 * timeS, dbfs: -40 }],
};

function riseErrorDb(file, scene) {
  const values = receiverAudio({ ...scene, seconds: 2 * SIDE_S, noiseDbfs: (timeS) => (timeS < SIDE_S ? -40 : -28) });
  writeFileSync(file, wav([values]));
  const args = [CLI, 'radiometer', '--meter', `wav:${file}`, '--json'];
  const { readings } = JSON.parse(execFileSync(process.execPath, args, { stdio: 'pipe' }));
  const levelDb = (side) => {
    const kept = readings.filter(({ timeS }) => side * (timeS - SIDE_S) > 0.4);
    return kept.reduce((total, reading) => total + reading.levelDb, 0) / kept.length;
  };
  return levelDb(1) - levelDb(-1) - 12;
}

export default async function audioBench() {
  const folder = mkdtempSync(join(tmpdir(), 'feedbench-bench-'));
  try {
    return Object.entries(CASES).map(([name, tones]) => {
      const errorsDb = SEEDS.map((seed) => riseErrorDb(join(folder, 'rise.wav'), { tones, seed }));
      const worstDb = Math.max(...errorsDb.map(Math.abs));
      return {
        name: `worst error of a 12 dB rise, with ${name}`,
        measured: `${worstDb.toFixed(3)} dB`,
        target: '0.1 dB or less',
        met: worstDb <= 0.1,
      };
    });
  } finally {
    rmSync(folder, { recursive: true });
  }
}
