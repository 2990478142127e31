import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { exportRun, exportSamples } from '../../../src/main/logbook/export-run.ts';
import { openLogbook } from '../../../src/main/logbook/logbook.ts';
import { analyzeRun } from '../../../src/shared/analysis/pattern-runs/analyze-run.ts';
import { seededRandom } from '../../../src/shared/numerics/random.ts';
import { setupSchema } from '../../../src/shared/records/run.ts';
import { cli, cliJson, tempPath } from '../../support/cli.ts';

const RATE_HZ = 100;

/** An open stepped sweep of 61 points, written in batches of uneven size. */
function recording(count, levelAt) {
  const logbook = openLogbook(tempPath('logbook.db'));
  const setup = setupSchema.parse({ sweep: { boresightDeg: 0, stepDeg: 3 } });
  const head = {
    uuid: crypto.randomUUID(),
    kind: 'sweep',
    status: 'running',
    simulated: true,
    startedAt: new Date().toISOString(),
  };
  const id = logbook.runs.begin({ ...head, title: '', notes: '', message: null, flux: null, setup });
  onTestFinished(() => [logbook.runs.end(id, { status: 'complete', message: null }), logbook.close()]);
  const power = Array.from({ length: count }, (_, i) => {
    const step = Math.floor((61 * i) / count);
    return { timeS: i / RATE_HZ, step, powerDbm: levelAt(i, 3 * step - 90), phaseDeg: null, raw: null, exposureS: 0 };
  });
  const angle = Array.from({ length: 61 }, (_, step) => {
    const timeS = (step * count) / 61 / RATE_HZ;
    return {
      timeS,
      step,
      azimuthDeg: 3 * step - 90,
      elevationDeg: null,
      commandedAzimuthDeg: 3 * step - 90,
      commandedElevationDeg: null,
    };
  });
  const random = seededRandom(count);
  for (let from = 0, to = 0; from < count; from = to) {
    to += 1 + Math.floor((random.uniform() * count) / 20);
    logbook.samples.append(id, { power: power.slice(from, to), angle: from === 0 ? angle : [], events: [] });
  }
  return { logbook, id, power };
}

test('at any zoom, a trace is short and keeps the extremes of its range', () => {
  const random = seededRandom(1);
  const { logbook, id, power } = recording(80_000, () => random.normal());
  const index = fc.nat(power.length - 1);
  fc.assert(
    fc.property(index, index, fc.constantFrom(1, 10, 300), (a, b, columns) => {
      const inside = power.slice(Math.min(a, b), Math.max(a, b) + 1);
      const { points } = logbook.samples.trace(id, { fromS: inside[0].timeS, toS: inside.at(-1).timeS, columns });
      const levels = inside.map((sample) => sample.powerDbm);
      expect(points.length).toBeLessThanOrEqual(2 * columns + 3);
      expect(Math.max(...points.map((point) => point.maxDbm))).toBeGreaterThanOrEqual(Math.max(...levels));
      expect(Math.min(...points.map((point) => point.minDbm))).toBeLessThanOrEqual(Math.min(...levels));
    }),
  );
  const { points } = logbook.samples.trace(id, {});
  expect(Math.max(...points.map((point) => point.maxDbm))).toBe(Math.max(...power.map((sample) => sample.powerDbm)));
});

test('a very long run is analyzed from block means, and exported whole', () => {
  const { logbook, id, power } = recording(260_000, (i, angleDeg) => -10 * (angleDeg / 60) ** 2 + (i % 2 ? 1 : -1));
  const data = logbook.runs.data(id);
  expect([data.condensed, data.samples.power.length]).toEqual([true, 260_000 / 16]);
  const { figures } = analyzeRun(data);
  expect(figures.width10dbDeg).toBeCloseTo(120, 2);
  // The mean in linear power of +1 and −1 dB.
  expect(figures.peakLevelDb).toBeCloseTo(0.114, 3);
  const streamed = [...exportSamples(logbook, id)].join('');
  expect(streamed.match(/^\d/gm).length).toBe(power.length + 61);
  expect(streamed === exportRun(logbook, id, 'samples').text).toBe(true);
});

test('a backup made by another process during a run holds all that was committed', async () => {
  const { logbook, id, power } = recording(20_000, () => -30);
  const writer = setInterval(() => logbook.samples.append(id, { power: power.slice(0, 5), angle: [], events: [] }), 2);
  const copy = tempPath('copy.db');
  await cliJson('backup', copy, '--db', logbook.path).finally(() => clearInterval(writer));
  const [run] = await cliJson('runs', 'list', '--db', copy);
  expect([run.status, run.sampleCount >= 20_000, logbook.runs.get(id).status]).toEqual([
    'interrupted',
    true,
    'running',
  ]);
  expect(await cli('backup', copy, '--db', logbook.path)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('exists already'),
  });
});
