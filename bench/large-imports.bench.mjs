import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, createReadStream, rmSync, statSync, truncateSync } from 'node:fs';
import { request } from 'node:http';
import { basename, dirname } from 'node:path';
import { json } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import Database from 'better-sqlite3';
import { differences } from '../src/shared/base/collections.ts';
import { maximum, sum } from '../src/shared/numerics/statistics.ts';
import { startCli, tempPath } from '../test/support/cli.ts';
import { longExport, longTable } from '../test/support/long-files.ts';
import { logbookServerOf, peakMegabytes } from '../test/support/processes.ts';
import { startRig } from '../test/support/rig.ts';
import { serve } from '../test/support/service.ts';
import { until } from '../test/support/wait.ts';
import { CLI, NODE_PEAK_FLAG } from './measure.mjs';

const TABLES = 30;
const ROWS = 180_000;
/** As many as make 250 MB. */
const READINGS = 3_110_000;
const MOST_MEGABYTES = 500;
const MOST_LOCK_MS = 1000;
const MOST_REFUSAL_S = 2;
/** Slow enough to outlast an import on a small computer. */
const SPEED_DEG_PER_S = 0.5;
/** The detector sends some twenty readings a second. */
const WIDEST_HOLE_S = 0.5;

function written(name, pieces) {
  const path = tempPath(name);
  for (const piece of pieces) appendFileSync(path, piece);
  return path;
}

/** The files as the screens would send them. */
async function requestFile(paths) {
  const path = tempPath('request.json');
  for (const [i, file] of paths.entries()) {
    appendFileSync(path, `${i === 0 ? '{"files":[' : ','}{"name":"${basename(file)}","text":"`);
    for await (const text of createReadStream(file, 'utf8')) appendFileSync(path, JSON.stringify(text).slice(1, -1));
    appendFileSync(path, '"}');
  }
  appendFileSync(path, ']}');
  return path;
}

async function upload({ origin, token }, path) {
  const headers = { 'content-length': statSync(path).size };
  const outgoing = request(`${origin}/api/runs?token=${token}`, { method: 'POST', headers });
  const [response] = await once(createReadStream(path).pipe(outgoing), 'response');
  const reply = await json(response);
  outgoing.on('error', () => {}).destroy();
  return reply;
}

/** Tries for the write lock every 5 ms until `work` ends. Gives the longest time for which it could not be had. */
async function longestLockMs(path, work) {
  const db = new Database(path, { timeout: 0 });
  let isDone = false;
  work.finally(() => (isDone = true)).catch(() => {});
  let longestMs = 0;
  for (let freeMs = performance.now(); !isDone; await sleep(5)) {
    try {
      db.exec('BEGIN IMMEDIATE; COMMIT');
      freeMs = performance.now();
    } catch {
      longestMs = Math.max(longestMs, performance.now() - freeMs);
    }
  }
  db.close();
  return longestMs;
}

const WAYS = {
  async 'command line'({ paths, db }) {
    const env = { NODE_OPTIONS: NODE_PEAK_FLAG };
    const { code, stdout, stderr } = await startCli(['runs', 'import', ...paths, '--db', db, '--json'], { env }).done;
    if (code !== 0) throw new Error(stderr);
    return { ...JSON.parse(stdout), megabytes: (/peak-kb (\d+)/.exec(stderr)[1] * 1024) / 1e6 };
  },
  async service({ body, service }) {
    const reply = await upload(service, body);
    if (reply.error) throw new Error(reply.error);
    return {
      ...reply,
      megabytes: peakMegabytes(logbookServerOf(service.pid)),
      serviceMegabytes: peakMegabytes(service.pid),
    };
  },
};

async function besideSweep(name, way, files, sampleCount) {
  const db = tempPath('logbook.db');
  const rig = await startRig({ speedDegPerS: SPEED_DEG_PER_S, startDeg: 10, backlashDeg: 0 });
  const service = await serve(db);
  try {
    const { api } = service;
    await api('POST', '/bench/connect', rig.specs);
    const plan = { mode: 'continuous', boresightDeg: 180, fromDeg: -170, toDeg: 170, settleS: 0 };
    await api('POST', '/bench/sweep', { frequencyMhz: 1296, plan });
    await until(() => rig.azimuth.shaftDeg > 11);
    const startMs = performance.now();
    const importing = WAYS[way]({ ...files, db, service });
    const lockMs = await longestLockMs(db, importing);
    const { runIds, megabytes, serviceMegabytes } = await importing;
    const seconds = (performance.now() - startMs) / 1000;
    await api('POST', '/bench/stop');
    const runs = (await api('GET', '/runs')).body;
    const storedCount = sum(runs.filter(({ id }) => runIds.includes(id)).map((run) => run.sampleCount));
    const { run, samples } = (await api('GET', '/runs/1')).body;
    const timesS = samples.power.filter(({ step }) => step !== null).map(({ timeS }) => timeS);
    const holeS = maximum(differences(timesS));
    const isWhole =
      run.status === 'stopped' &&
      timesS.at(-1) - timesS[0] > seconds &&
      samples.events.every(({ kind }) => kind !== 'gap');
    const beside = serviceMegabytes ? ` (the service ${serviceMegabytes.toFixed(0)} MB)` : '';
    return {
      name: `${name}, ${way} (${seconds.toFixed(0)} s)`,
      measured: `${megabytes.toFixed(0)} MB${beside}; lock ${lockMs.toFixed(0)} ms; sweep ${isWhole ? 'whole' : 'BROKEN'}, readings at most ${holeS.toFixed(2)} s apart`,
      target: `${MOST_MEGABYTES} MB, ${MOST_LOCK_MS} ms, ${WIDEST_HOLE_S} s`,
      met:
        storedCount === sampleCount &&
        megabytes < MOST_MEGABYTES &&
        lockMs < MOST_LOCK_MS &&
        isWhole &&
        holeS < WIDEST_HOLE_S,
    };
  } finally {
    await service.stop();
    rig.close();
    rmSync(dirname(db), { recursive: true });
  }
}

async function refusals(tables) {
  const padded = (name, head, megabytes) => {
    const path = written(name, [head]);
    truncateSync(path, megabytes * 2 ** 20);
    return path;
  };
  const tiny = (count) => Array.from({ length: count }, (_, i) => written(`${i}.csv`, [longTable(200)]));
  const cases = {
    'an export of 257 MB': [[padded('run.json', longExport(0).next().value, 257)], '256 MB'],
    '21 MB after 30 tables': [[...tables, padded('wide.csv', longTable(100), 21)], '20 MB'],
    '200,001 rows after 30 tables': [[...tables, written('long.csv', [longTable(200_001)])], '200000 rows'],
    '500 cuts': [tiny(500), '400 cuts'],
    '2,001 files': [tiny(2001), '2000 files'],
  };
  const rows = Object.entries(cases).map(([name, [paths, limit]]) => {
    const startMs = performance.now();
    const words = [CLI, 'runs', 'import', ...paths, '--db', tempPath('logbook.db')];
    return refusalRow(name, startMs, String(spawnSync(process.execPath, words).stderr), limit);
  });
  const service = await serve(tempPath('logbook.db'));
  await service.api('GET', '/runs');
  const startMs = performance.now();
  const { error } = await upload(service, padded('request.json', '{', 400));
  rows.push(refusalRow('a request of 400 MB', startMs, error, '256 MB'));
  await service.stop();
  return rows;
}

function refusalRow(name, startMs, message, limit) {
  const seconds = (performance.now() - startMs) / 1000;
  return {
    name: `Refusing ${name}`,
    measured: `${seconds.toFixed(2)} s${message.includes(limit) ? '' : `; ${message}`}`,
    target: `${MOST_REFUSAL_S} s, and "${limit}"`,
    met: seconds < MOST_REFUSAL_S && message.includes(limit),
  };
}

/** With FEEDBENCH_CASE set to refusals, tables or export, only that is run, and with FEEDBENCH_WAY only one of `WAYS`. */
export default async function largeImportsBench() {
  const isWanted = (name) => (process.env.FEEDBENCH_CASE ?? name) === name;
  const table = longTable(ROWS);
  const tables = Array.from({ length: TABLES }, (_, i) => written(`cut-${i}.csv`, [table]));
  const rows = isWanted('refusals') ? await refusals(tables) : [];
  const trial = async (name, paths, sampleCount) => {
    const files = { paths, body: await requestFile(paths) };
    const ways = process.env.FEEDBENCH_WAY ? [process.env.FEEDBENCH_WAY] : Object.keys(WAYS);
    for (const way of ways) rows.push(await besideSweep(name, way, files, sampleCount));
  };
  if (isWanted('tables')) await trial(`${TABLES} tables of ${ROWS} rows`, tables, TABLES * ROWS);
  if (isWanted('export')) {
    const path = written('run.json', longExport(READINGS));
    await trial(`An export of ${(statSync(path).size / 2 ** 20).toFixed(0)} MB`, [path], READINGS);
  }
  return rows;
}
