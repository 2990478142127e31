import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import Database from 'better-sqlite3';
import { launchOptions } from '../scripts/test-tools.mjs';
import { openLogbook } from '../src/main/logbook/logbook.ts';
import { median } from '../src/shared/numerics/statistics.ts';
import { setupSchema } from '../src/shared/records/run.ts';
import { openApp } from './app.mjs';

/** A tenth of a second's samples at the target rate, which is what one commit of a run holds. */
const BATCH = 10_000;
const NIGHT_S = 8 * 3600;

function batchAt(first, count) {
  return Array.from({ length: BATCH }, (_, i) => {
    const timeS = ((first + i) / count) * NIGHT_S;
    const powerDbm = -60 + Math.sin(timeS / 3000) + 0.2 * Math.random();
    return { timeS, step: null, powerDbm, phaseDeg: null, raw: powerDbm, exposureS: 0 };
  });
}

/** Samples a second, counting only the time in `write`. */
function rateOf(count, write) {
  let spentMs = 0;
  for (let first = 0; first < count; first += BATCH) {
    const batch = batchAt(first, count);
    const startMs = performance.now();
    write(batch);
    spentMs += performance.now() - startMs;
  }
  return (1000 * count) / spentMs;
}

function record(logbook, count) {
  const setup = setupSchema.parse({ frequencyMhz: 1296, sun: { task: { kind: 'log' }, site: null } });
  const head = {
    uuid: crypto.randomUUID(),
    kind: 'sun-log',
    status: 'running',
    simulated: true,
    startedAt: new Date().toISOString(),
  };
  const id = logbook.runs.begin({ ...head, title: 'A night', notes: '', message: null, flux: null, setup });
  const rate = rateOf(count, (power) => logbook.samples.append(id, { power, angle: [], events: [] }));
  logbook.runs.end(id, { status: 'complete', message: null });
  return { id, rate };
}

/** The peer: the same numbers into a bare table, as durably, with no key and no folds. */
function bareRate(path) {
  const db = new Database(path).exec('PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; CREATE TABLE t (a, b, c)');
  const insert = db.prepare('INSERT INTO t VALUES (?, ?, ?)');
  const rate = rateOf(
    1e6,
    db.transaction((batch) => batch.forEach(({ timeS, powerDbm, raw }) => insert.run(timeS, powerDbm, raw))),
  );
  db.close();
  return rate;
}

/** From the click in the logbook to the drawn trace, in a service that has not seen the run before. */
async function openOnce(browser, path, id) {
  const { page, pid, close } = await openApp(browser, path, 'logbook');
  try {
    const timeMs = await page.getByRole('link', { name: `Run ${id}:` }).evaluate(async (link) => {
      const startMs = performance.now();
      link.click();
      while (!document.querySelector('canvas')?.style.width) await new Promise(requestAnimationFrame);
      await new Promise(requestAnimationFrame);
      return performance.now() - startMs;
    });
    const serviceMb = Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]) / 1024;
    return { timeMs, memoryMb: serviceMb + (await page.evaluate(() => performance.memory.totalJSHeapSize)) / 2 ** 20 };
  } finally {
    await close();
  }
}

export default async function logbookBench() {
  const folder = mkdtempSync(join(tmpdir(), 'feedbench-'));
  const browser = await chromium.launch(launchOptions());
  try {
    const logbook = openLogbook(join(folder, 'logbook.db'));
    const [short, long] = [1e6, 1e7].map((count) => record(logbook, count));
    logbook.close();
    const peerRate = bareRate(join(folder, 'bare.db'));
    const tries = { [short.id]: [], [long.id]: [] };
    for (let turn = 0; turn < 5; turn++)
      for (const { id } of [short, long]) tries[id].push(await openOnce(browser, logbook.path, id));
    const [shortMs, longMs] = [short, long].map(({ id }) => median(tries[id].map(({ timeMs }) => timeMs)));
    const memoryMb = Math.max(...tries[long.id].map((one) => one.memoryMb));
    return [
      {
        name: 'Writing 10 million samples',
        measured: `${Math.round(long.rate / 1000)},000 a second, ${(long.rate / peerRate).toFixed(2)} of bare SQLite`,
        target: '100,000 a second',
        met: long.rate >= 1e5,
      },
      {
        name: 'Opening and drawing them',
        measured: `${longMs.toFixed(0)} ms`,
        target: 'under 1 s',
        met: longMs < 1000,
      },
      {
        name: 'Against 1 million',
        measured: `${(longMs / shortMs).toFixed(2)} times its ${shortMs.toFixed(0)} ms`,
        target: 'at most 3 times',
        met: longMs <= 3 * shortMs,
      },
      {
        name: "Service's peak and page's heap",
        measured: `${memoryMb.toFixed(0)} MB`,
        target: 'within 300 MB',
        met: memoryMb <= 300,
      },
    ];
  } finally {
    await browser.close();
    rmSync(folder, { recursive: true });
  }
}
