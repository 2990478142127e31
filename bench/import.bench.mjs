// `runs import` of each kind of file at two sizes, from launch to a stored run.
import { mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { measureCli } from './measure.mjs';

const ROWS = 19_000;
const ROUNDS = 5;
const LIMIT = 12;

const lines = (count, line) => `${Array.from({ length: count }, (_, i) => line(i, i / count)).join('\n')}\n`;
const angleDeg = (share) => (360 * share - 180).toFixed(4);
const levelDb = (share) => (-30 - 160 * (share - 0.5) ** 2).toFixed(3);
const time = (share) => new Date(1.8e12 + 3.6e6 * share).toISOString();

/** Each gives the texts of files with this many rows in all. */
const KINDS = {
  'text table': (rows) => [`angle,level_db\n${lines(rows, (_, share) => `${angleDeg(share)},${levelDb(share)}`)}`],
  'angle and power logs': (rows) => [
    `time,azimuth\n${lines(rows / 2, (_, share) => `${time(share)},${angleDeg(share)}`)}`,
    `time,power_dbm\n${lines(rows / 2, (_, share) => `${time(share)},${levelDb(share)}`)}`,
  ],
  'Sun scan': (rows) => [
    `time,level_db\n${lines(rows, (_, share) => `${time(share)},${(10 * Math.log10(1 + 9 * 2 ** -((16 * share - 8) ** 2))).toFixed(3)}`)}`,
  ],
  'flux table': (rows) => [
    `time,flux 10.7 cm\n${lines(rows, (i) => `${new Date(1e11 + 8.64e6 * i).toISOString()},${100 + (i % 7)}`)}`,
  ],
  'HFSS sphere': (rows) => [
    `0 180 ${rows / 100}\n0 356.4 100\n${lines(rows, (_, share) => `${(1 - share).toExponential(9)} 1.0e-2 2.0e-2 3.0e-2`)}`,
  ],
};

export default async function importBench() {
  const folder = mkdtempSync(join(tmpdir(), 'feedbench-bench-'));
  let fileCount = 0;
  const prepared = (texts) => {
    const paths = texts.map(() => join(folder, `${fileCount++}.txt`));
    paths.forEach((path, i) => writeFileSync(path, texts[i]));
    return { paths, fileMb: paths.reduce((total, path) => total + statSync(path).size, 0) / 1e6, seconds: Infinity };
  };
  try {
    return Object.entries(KINDS).map(([name, write]) => {
      // The smallest file times the start, which costs the same for any file and would flatter the ratio.
      const [tiny, small, large] = [200, ROWS, 10 * ROWS].map((count) => prepared(write(count)));
      // By turns, and the best of each: other work on the machine can only add time.
      for (let round = 0; round < ROUNDS; round++) {
        for (const size of [tiny, small, large]) {
          const { seconds } = measureCli('runs', 'import', ...size.paths, '--db', join(folder, `${fileCount++}.db`));
          size.seconds = Math.min(size.seconds, seconds);
        }
      }
      const startS = tiny.seconds;
      const ratio = (large.seconds - startS) / (small.seconds - startS);
      const sizes = [small, large].map(({ fileMb, seconds }) => `${fileMb.toFixed(1)} MB in ${seconds.toFixed(2)} s`);
      return {
        name,
        measured: `${sizes.join(', ')}: ${ratio.toFixed(1)} times as long, less ${startS.toFixed(2)} s to start`,
        target: `a tenfold file takes at most ${LIMIT} times as long`,
        met: ratio > 0 && ratio <= LIMIT,
      };
    });
  } finally {
    rmSync(folder, { recursive: true });
  }
}
