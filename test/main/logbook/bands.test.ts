import { copyFileSync } from 'node:fs';
import Database from 'better-sqlite3';
import { expect, onTestFinished, test } from 'vitest';
import { openLogbook } from '../../../src/main/logbook/logbook.ts';
import { readRunJson, writeRunJson } from '../../../src/shared/formats/runs/run-json.ts';
import { fromTrace, toTrace } from '../../../src/shared/records/band.ts';
import { noSamples } from '../../../src/shared/records/run.ts';
import { tempPath } from '../../support/cli.ts';

const s21 = [
  { re: 1 / 3, im: -1e-9 },
  { re: 0, im: 0.25 },
];
const bands = [
  {
    timeS: 1.5,
    step: 0,
    frequenciesMhz: [1146, 1296.1],
    s11: null,
    s21: toTrace(s21),
    referenceOhm: 50,
    isCalibrated: null,
  },
  { timeS: 2, step: null, frequenciesMhz: [1296], s11: [0.1, 0.2], s21: null, referenceOhm: 75, isCalibrated: false },
];

/** A logbook of format 1, with a run added that has bands. */
function migrated() {
  const path = tempPath('logbook.db');
  copyFileSync(new URL('../../fixtures/logbook-1.sqlite', import.meta.url), path);
  const logbook = openLogbook(path);
  onTestFinished(logbook.close);
  const run = { ...logbook.runs.get(1), uuid: crypto.randomUUID() };
  return { path, logbook, id: logbook.runs.add([{ run, samples: { ...noSamples(), bands } }])[0] };
}

test('an old logbook takes bands, and gives back every bit of them, whole or from where a screen had got to', () => {
  const { logbook, id } = migrated();
  expect(logbook.runs.data(id).samples.bands).toEqual(bands);
  expect(fromTrace(logbook.runs.data(id).samples.bands[0].s21)).toEqual(s21);
  expect(logbook.samples.read(id, { bands: 1 }).bands).toEqual(bands.slice(1));
  expect(logbook.runs.data(1).samples).not.toHaveProperty('bands');
});

test('an export carries them, and only such an export needs a newer program', () => {
  const { logbook, id } = migrated();
  const text = writeRunJson(logbook.runs.data(id));
  expect(readRunJson(text).samples.bands).toEqual(bands);
  expect([text, writeRunJson(logbook.runs.data(1))].map((json) => JSON.parse(json).version)).toEqual([2, 1]);
  expect(() => readRunJson(text.replace('[0.1,0.2]', '[0.1]'))).toThrow(/^Band sweep 2 in the file is damaged/);
  expect(() => readRunJson(text.replace('1296.1', '1'))).toThrow(/^Band sweep 1 .* "frequenciesMhz"/);
});

test('a band that the disk has spoiled is reported as damage', () => {
  const { path, logbook, id } = migrated();
  new Database(path).exec("UPDATE band_samples SET s11 = x'ffffffffffffffffffffffffffffffff'").close();
  expect(() => logbook.runs.data(id)).toThrow(/is damaged/);
});
