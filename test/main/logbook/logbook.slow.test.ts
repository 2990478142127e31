import { readFileSync, writeFileSync } from 'node:fs';
import Database from 'better-sqlite3';
import Papa from 'papaparse';
import { expect, onTestFinished, test } from 'vitest';
import { openLogbook } from '../../../src/main/logbook/logbook.ts';
import { cutOfRun } from '../../../src/shared/analysis/pattern-runs/run-cut.ts';
import { EXPORTERS } from '../../../src/shared/formats/exports.ts';
import { tempPath } from '../../support/cli.ts';
import { importFile } from '../../support/import.ts';
import { said } from '../../support/said.ts';

const text = Array.from({ length: 37 }, (_, i) => `${5 * i - 90},${-30 - 10 * ((i - 18) / 12) ** 2}`).join('\n');

async function logbookWith(...notes) {
  const logbook = openLogbook(tempPath('logbook.db'));
  onTestFinished(logbook.close);
  for (const note of notes) await importFile(logbook, { fileName: 'cut.csv', text, notes: note, feedId: 1 });
  return logbook;
}

const exported = (logbook, format) => EXPORTERS[format].write(logbook.runs.data(1));

test('a new logbook has the presets', async () => {
  const { feeds, dishes } = await logbookWith();
  expect([...feeds.list(), ...dishes.list()].map(({ name }) => name)).toEqual([
    "XE1XA's horn",
    'Bare 150 mm guide',
    "XE1XA's 5 m dish",
  ]);
});

test.each([
  ['a text file', (path) => writeFileSync(path, text), /not a Feedbench logbook/],
  [
    "another program's database",
    (path) => new Database(path).exec('CREATE TABLE qso (call)').close(),
    /not a Feedbench logbook/,
  ],
  [
    'a newer logbook',
    (path) => [openLogbook(path).close(), new Database(path).exec('PRAGMA user_version = 99').close()],
    /newer Feedbench/,
  ],
])('%s is refused untouched', (_, make, message) => {
  const path = tempPath('other.db');
  make(path);
  const before = readFileSync(path);
  expect(() => openLogbook(path)).toThrow(message);
  expect(readFileSync(path).equals(before)).toBe(true);
});

test('a search takes its words as text', async () => {
  const { runs } = await logbookWith("100% wet'; DROP TABLE runs;--", 'Ñandú dry');
  const found = (search) => runs.list({ search }).map((run) => run.id);
  expect(["'; drop", '%', 'ñandú horn', '_', 'simulated', ''].map(found)).toEqual([[1], [1], [2], [], [], [2, 1]]);
});

test('a deleted run comes back whole', async () => {
  const { runs } = await logbookWith('');
  const before = runs.data(1);
  runs.edit(1, { deleted: true });
  expect([runs.list().length, runs.list({ deleted: true }).length]).toEqual([0, 1]);
  runs.edit(1, { deleted: false });
  expect(runs.data(1)).toEqual(before);
});

test.each(['csv', 'samples'])('no cell of the %s export can run as a formula', async (format) => {
  const csv = exported(await logbookWith('=1+1\n<script>alert(1)</script>\r@SUM(A1);=2+2\t-3,"+4'), format).text;
  expect(csv).toContain("# Notes,'=1+1\n# Notes,<script>alert(1)</script>\n");
  for (const delimiter of [',', ';', '\t']) {
    const notes = Papa.parse(csv.match(/^# Notes.*/gm).join('\n'), { delimiter }).data.flat();
    expect(notes.filter((cell) => /^\s*[=+@-]/.test(cell))).toEqual([]);
  }
});

test('a JSON export enters another logbook unchanged, and only once', async () => {
  const first = await logbookWith('a note');
  const second = await logbookWith();
  const file = { fileName: 'run.json', text: exported(first, 'json').text };
  await importFile(second, file);
  expect(second.runs.data(1)).toEqual(first.runs.data(1));
  await expect(importFile(second, file)).rejects.toThrow(/already in the logbook, as run 1/);
  await expect(importFile(second, { ...file, text: file.text.slice(0, 900) })).rejects.toThrow(/cut short/);
});

test('a CSV export reads back with its levels, its warnings and its mark of simulation', async () => {
  const logbook = await logbookWith('line 1\n10,20\n30,40');
  const data = logbook.runs.data(1);
  await importFile(logbook, {
    fileName: 'run.csv',
    text: EXPORTERS.csv.write({
      ...data,
      run: { ...data.run, simulated: true, status: 'failed', message: 'It "stalled", twice.' },
    }).text,
  });
  const copy = logbook.runs.data(2);
  expect(copy.run.simulated).toBe(true);
  expect(copy.samples.events[0].text).toBe('The run is incomplete (failed). It "stalled", twice.');
  expect(cutOfRun(copy).points).toEqual(
    cutOfRun(data).points.map((p) => ({ ...p, levelDb: expect.closeTo(p.levelDb, 3) })),
  );
});

test('a PHASEPAT export counts dB down from the peak, and says what is missing', async () => {
  const { text: rows, warnings } = exported(await logbookWith(''), 'phasepat');
  expect(rows.split('\r\n')[6]).toBe('60 10.000 0.00');
  expect(said(warnings)).toEqual([expect.stringContaining('only 90°'), expect.stringContaining('no phase')]);
});
