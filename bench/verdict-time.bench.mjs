// How long `sun analyze` takes to judge a reading that has every check, from launch to exit, in a small and a large logbook.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openLogbook } from '../src/main/logbook/logbook.ts';
import { builderAt } from '../test/main/simulator/given-station.ts';
import { measureCli, medianRun } from './measure.mjs';

const STATIONS = {
  "XE1XA's horn on 5 m": {},
  'A VE4MA on 100 wavelengths': { path: 'round/ve4ma', frequencyMhz: 10_368, diameterM: 2.9 },
};
const COUNTS = [30, 3000];
const MOST_S = 2;
/** For the scatter between two launches. */
const MOST_RATIO = 1.15;
const EIGHT_HOURS_MS = 8 * 3.6e6;

/** The day's runs come first, so that its reading is run 1. */
function fill(path, runs, count) {
  const [{ run, samples }] = runs;
  const earlier = Array.from({ length: count - 1 }, (_, i) => ({
    run: { ...run, startedAt: new Date(Date.parse(run.startedAt) - EIGHT_HOURS_MS * (i + 1)).toISOString() },
    samples,
  }));
  const logbook = openLogbook(path);
  logbook.runs.add(
    [...runs, ...earlier].map((data) => ({ ...data, run: { ...data.run, uuid: crypto.randomUUID(), message: null } })),
  );
  logbook.close();
}

export default async function verdictTimeBench() {
  const folder = mkdtempSync(join(tmpdir(), 'feedbench-'));
  const rows = [];
  try {
    for (const [i, [name, station]] of Object.entries(STATIONS).entries()) {
      const builder = await builderAt({ ...station, faults: [{ kind: 'warp', size: 0.17 }] });
      for (const task of ['sun', 'ground', 'map', 'linearity', 'focus']) await builder[task]();
      const [few, many] = COUNTS.map((count) => {
        const db = join(folder, `${i} ${count}.db`);
        fill(db, builder.runs, count);
        const run = medianRun([0, 1, 2].map(() => measureCli('sun', 'analyze', '1', '--db', db, '--json')));
        if (JSON.parse(run.stdout).verdict.causes[0]?.kind !== 'warp') throw new Error('The warp was not named.');
        return run;
      });
      rows.push({
        name: `A verdict with every check: ${name}`,
        measured: `${few.seconds.toFixed(2)} s among 30 readings, ${many.seconds.toFixed(2)} s among 3,000`,
        target: `under ${MOST_S} s, and no longer among more`,
        met: many.seconds < MOST_S && many.seconds < MOST_RATIO * few.seconds,
      });
    }
    return rows;
  } finally {
    rmSync(folder, { recursive: true });
  }
}
