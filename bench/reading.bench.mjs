// Opening one Sun reading, in a small logbook and in large ones.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openLogbook } from '../src/main/logbook/logbook.ts';
import { relatedTo } from '../src/main/logbook/sun-questions.ts';
import { addTypedReading } from '../src/main/logbook/sun.ts';
import { explainSunRun } from '../src/shared/answers/sun-run.ts';

const READINGS_A_DAY = 10;
const TRIES = 7;

/** The least processor time of several tries, with the feed already solved. */
async function openingMs(folder, count) {
  const logbook = openLogbook(join(folder, `${count}.db`));
  const task = { kind: 'typed', yDb: 15 };
  const id = addTypedReading(logbook, { feedId: 2, dishId: 1, frequencyMhz: 1296, time: '2020-06-15', task });
  const { run, samples } = logbook.runs.data(id);
  const copies = Array.from({ length: count - 1 }, (_, i) => {
    const startedAt = new Date(Date.parse(run.startedAt) + (8.64e7 * i) / READINGS_A_DAY).toISOString();
    return { run: { ...run, uuid: crypto.randomUUID(), startedAt }, samples };
  });
  logbook.runs.add(copies);
  const timesMs = [];
  for (let i = 0; i < TRIES; i++) {
    const before = process.cpuUsage();
    const data = logbook.runs.data(id);
    await explainSunRun({ run: data, others: relatedTo(logbook, data.run) });
    const { user, system } = process.cpuUsage(before);
    timesMs.push((user + system) / 1000);
  }
  logbook.close();
  return Math.min(...timesMs);
}

export default async function readingBench() {
  const folder = mkdtempSync(join(tmpdir(), 'feedbench-'));
  try {
    const aloneMs = await openingMs(folder, 1);
    const rows = [{ name: 'Opening the only reading', measured: `${aloneMs.toFixed(0)} ms` }];
    for (const count of [301, 3001]) {
      const timeMs = await openingMs(folder, count);
      rows.push({
        name: `Opening one of ${count} readings`,
        measured: `${timeMs.toFixed(0)} ms`,
        target: 'at most 20 ms and a quarter more',
        met: timeMs <= 1.25 * aloneMs + 20,
      });
    }
    return rows;
  } finally {
    rmSync(folder, { recursive: true });
  }
}
