import { dirname } from 'node:path';
import Database from 'better-sqlite3';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { withSpool } from '../../../src/main/files/spool.ts';
import { openLogbook } from '../../../src/main/logbook/logbook.ts';
import { spooledBody } from '../../../src/main/server/routes/upload.ts';
import { groupsOf } from '../../../src/shared/formats/anything/read-anything.ts';
import { runsInFiles } from '../../../src/shared/formats/imports.ts';
import { streamRunJson } from '../../../src/shared/formats/runs/run-json-stream.ts';
import { readRunJson } from '../../../src/shared/formats/runs/run-json.ts';
import { tempPath } from '../../support/cli.ts';
import { importFile } from '../../support/import.ts';
import { longExport, longTable } from '../../support/long-files.ts';

const exportText = (...given) => [...longExport(...given)].join('');
const anyText = fc.string({
  unit: fc.oneof(fc.constantFrom('"', '\\', '"text":', '\n'), fc.string({ unit: 'binary', maxLength: 1 })),
});

function inPieces(text, size) {
  const bytes = Buffer.from(text);
  return Array.from({ length: Math.ceil(bytes.length / size) }, (_, i) => bytes.subarray(i * size, (i + 1) * size));
}

function opened() {
  const logbook = openLogbook(tempPath('logbook.db'));
  onTestFinished(logbook.close);
  return logbook;
}

async function streamed(text, size = 4096) {
  const samples = { power: [], angle: [], events: [] };
  const store = async (batch) => Object.keys(samples).forEach((stream) => samples[stream].push(...batch[stream]));
  return { run: await streamRunJson(inPieces(text, size), store, () => {}), samples };
}

test("an upload's texts reach the spool unchanged, wherever its pieces end", () =>
  withSpool(dirname(tempPath('x')), (spool) =>
    fc.assert(
      fc.asyncProperty(
        fc.array(fc.record({ name: anyText, text: anyText })),
        fc.integer({ min: 1, max: 20 }),
        fc.boolean(),
        async (files, size, isAscii) => {
          const json = JSON.stringify({ files }, null, size % 2);
          const escaped = json.replace(
            /[\u0080-\uffff]/g,
            (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
          );
          const body = new ReadableStream({
            start: (out) => [
              inPieces(isAscii ? escaped : json, size).forEach((piece) => out.enqueue(piece)),
              out.close(),
            ],
          });
          const found = await spooledBody(
            new Request('http://localhost/', { method: 'POST', body, duplex: 'half' }),
            spool,
          );
          expect(found.body.files.map(({ name, text }) => ({ name, text: found.entries[text].as(name).text }))).toEqual(
            files,
          );
        },
      ),
    ),
  ));

test('an export reads the same as a stream, wherever its pieces end', () =>
  fc.assert(
    fc.asyncProperty(anyText, fc.integer({ min: 1, max: 300 }), async (text, size) => {
      const whole = exportText(3, {
        events: [{ timeS: 1e-7, step: null, kind: 'pause', text: text.replaceAll('\uFEFF', '') }],
      });
      expect(await streamed(`${whole}\0\0\x1a`, size)).toEqual(readRunJson(whole));
    }),
    { numRuns: 30 },
  ));

test.each([
  ['is cut short', (text) => text.slice(0, -30), /cut short/],
  ['is followed by another', (text) => text + text, /damaged/],
  ['has a bad reading', (text) => text.replace('"powerDbm":-0.02', '"powerDbm":"x"'), /Meter reading 2 .*"powerDbm"/],
  ['is newer', (text) => text.replace('"version":1', '"version":99,"samples":{"power":[1]}'), /newer Feedbench/],
  ['has no positions', (text) => text.replace('"angle":[],', ''), /samples are missing/],
  ['is hollow', (text) => text.replace('"run":', `"pad":[${'{},'.repeat(300_000)}0],"run":`), /empty or incomplete/],
])('a streamed export that %s is refused', (_, spoil, message) =>
  expect(streamed(spoil(exportText(3)))).rejects.toThrow(message),
);

const rows = (heading, rowOf) => [heading, ...Array.from({ length: 61 }, (_, i) => rowOf(i))].join('\n');
const levelDb = (i) => (-30 - ((i - 30) / 6) ** 2).toFixed(2);

test('files that are read in groups give the runs that they give together', async () => {
  const files = [
    { name: 'e.csv', text: rows('time (s),level (dB)', (i) => `${i},${levelDb(i)}`) },
    { name: 'readme.txt', text: 'Measured in the yard.' },
    { name: 'angles.csv', text: rows('time (s),angle (deg)', (i) => `${i},${3 * i - 90}`) },
    { name: 'h.csv', text: rows('time (s),level (dB)', (i) => `${i},${levelDb(i + 1)}`) },
    { name: 'cut.csv', text: longTable(100) },
    { name: 'run.json', text: exportText(15_000) },
    ...[-20, -10, 0, 10, 20].map((deg) => ({
      name: `horn_${deg}deg.s2p`,
      text: `# MHz S DB R 50\n1296 -20 0 ${-40 - deg ** 2 / 100} 0 -40 0 -20 0\n`,
    })),
  ];
  const logbook = opened();
  const { runIds, warnings } = await importFile(logbook, { files });
  const essence = ({ run, samples }) => ({ title: run.title, power: samples.power, angle: samples.angle });
  const together = runsInFiles(files);
  expect(together).toHaveLength(5);
  expect(JSON.stringify(runIds.map((id) => essence(logbook.runs.data(id))))).toBe(
    JSON.stringify(together.map(essence)),
  );
  expect(JSON.stringify(warnings)).toContain('readme.txt holds no table');
});

test('a bad last file takes back all that was stored before it', async () => {
  const logbook = opened();
  const text = exportText(15_000);
  const files = [
    { name: 'a.json', text },
    { name: 'b.json', text: exportText(10).slice(0, -9) },
  ];
  await expect(importFile(logbook, { files })).rejects.toThrow(/b\.json: .*cut short/);
  await expect(importFile(logbook, { files: [files[0], files[0]] })).rejects.toThrow(/same run twice/);
  const file = new Database(logbook.path);
  onTestFinished(() => file.close());
  expect(file.prepare('SELECT (SELECT count(*) FROM runs) + (SELECT count(*) FROM power_samples)').pluck().get()).toBe(
    0,
  );
});

test('a sweep spares an import that is under way, and a backup made meanwhile shows none of it', async () => {
  const logbook = opened();
  const other = openLogbook(logbook.path);
  onTestFinished(other.close);
  const backup = tempPath('backup.db');
  const { run, samples } = readRunJson(exportText(10));
  const read = async (stage) => {
    const id = stage.open();
    await stage.append(id, samples);
    await other.imports.sweep();
    await other.backUp(backup);
    stage.describe(id, run);
  };
  await logbook.imports.store(read, () => {});
  expect(other.runs.list()).toMatchObject([{ id: 1, sampleCount: 10 }]);
  const copy = openLogbook(backup);
  onTestFinished(copy.close);
  expect(copy.runs.list()).toEqual([]);
  await copy.imports.sweep();
  expect(copy.imports.isUnderWay).toBe(false);
});

test('what would all be held at once is refused past its limit', () => {
  const text = longTable(101_000);
  const file = { name: 'cut.csv', text, head: text.slice(0, 1000), length: text.length, lineCount: 101_001 };
  expect(groupsOf([file, { ...file }], {})).toHaveLength(2);
  expect(() => groupsOf([file, { ...file }], { asFeed: true })).toThrow(/200000 rows together/);
  const wide = longTable(6100, { levelCount: 100 }).replaceAll('spare', 'dB');
  expect(() => runsInFiles([{ name: 'wide.csv', text: wide }], { levelColumn: 'all' })).toThrow(/the limit is 600000/);
});
