import { deflateRawSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { decodeFiles } from '../../../src/shared/formats/files.ts';
import { runsInFiles } from '../../../src/shared/formats/imports.ts';
import { MAX_FILE_BYTES, MAX_RUN_BYTES } from '../../../src/shared/formats/reading/decode.ts';
import { said } from '../../support/said.ts';
import { cutsIn } from './cuts-in.ts';
import { anglesDeg, levelDb, workbook } from './written.ts';

const raw = (bytes, more) => ({ name: 'a', byteCount: bytes.length, inFolder: false, read: () => bytes, ...more });
const sheet = (phiDeg) => [
  ['Horn 2'],
  [],
  ['Angle', 'Level (dB)'],
  ...anglesDeg.map((deg) => [deg, levelDb(deg, phiDeg)]),
];
const BOOK = workbook({ Notes: [['Wet grass']], 'E-plane': sheet(90), 'H-plane': sheet(0) });

test("a workbook's sheets are read like text tables, all of them or one", async () => {
  const { files } = await decodeFiles([raw(BOOK)]);
  expect(cutsIn(Object.fromEntries(files.map(({ name, text }) => [name, text])))).toMatchObject([
    { title: 'a, E-plane', plane: 'e', width10dbDeg: expect.closeTo(100) },
    { title: 'a, H-plane', plane: 'h', width10dbDeg: expect.closeTo(120) },
  ]);
  expect((await decodeFiles([raw(BOOK)], 'h-plane')).files).toEqual([files[1]]);
  await expect(decodeFiles([raw(BOOK)], 'x')).rejects.toThrow(/the option sheet from: "E-plane", "H-plane"/);
});

/** An archive's first entry, which claims 100 bytes and holds 70 MB. */
function bomb() {
  const packed = deflateRawSync(Buffer.alloc(70 * 2 ** 20, ' '), { level: 1 });
  const header = Buffer.from('504b03041400000008000000000000000000000000006400000005000000', 'hex');
  header.writeUInt32LE(packed.length, 18);
  return Buffer.concat([header, Buffer.from('a.xml'), packed]);
}

test.each([
  ['cut short', () => BOOK.subarray(0, BOOK.length / 2), /damaged or cut short/],
  ['that unpacks without end', bomb, /more than 64 MB/],
  [
    'with one cell far away',
    () => workbook({ a: '<row r="99999"><c r="XFD99999"><v>1</v></c></row>' }),
    /4000000 cells/,
  ],
  ['of the old kind', () => Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0), /Save it as .xlsx/],
])('a workbook %s is refused', async (_, bytes, message) => {
  await expect(decodeFiles([raw(bytes())])).rejects.toThrow(message);
});

test.each([
  ['0,-1\n', MAX_FILE_BYTES, /limit is 20 MB/],
  ['{"format":"feedbench-run",', MAX_RUN_BYTES, /limit is 256 MB/],
])('a file that begins %j is refused past its limit, by its start alone', async (start, limit, message) => {
  const read = (count) => (count ? Buffer.from(start) : Promise.reject(new Error('It was read whole.')));
  await expect(decodeFiles([raw([], { byteCount: limit + 1, read })])).rejects.toThrow(message);
});

test('text that is sent already decoded has the same limit', () => {
  expect(() => runsInFiles([{ name: 'a', text: '0'.repeat(MAX_FILE_BYTES + 1) }])).toThrow(/limit is 20 MB/);
});

test('a photograph is passed over in a folder, and refused by itself', async () => {
  const photo = Buffer.from('\xff\xd8\0\x10JFIF');
  const table = raw(Buffer.from('0,-1\n'));
  expect(said((await decodeFiles([raw(photo, { inFolder: true }), table])).warnings)).toEqual([
    expect.stringMatching(/binary/),
  ]);
  await expect(decodeFiles([raw(photo), table])).rejects.toThrow(/binary/);
  await expect(decodeFiles(Array(2001).fill(table))).rejects.toThrow(/2000 files/);
});

const table = (heading, row) => ({ a: `${[heading, ...anglesDeg.map(row)].join('\n')}\n` });

test('columns for two planes give a cut each, with the frequency of the title', () => {
  const both = table('Horn at 1.296 GHz\nangle,E-plane dB,H-plane dB', (deg) => [deg, levelDb(deg, 90), levelDb(deg)]);
  expect(cutsIn(both, { levelColumn: 'all' })).toMatchObject([
    { plane: 'e', frequencyMhz: 1296, width10dbDeg: expect.closeTo(100) },
    { plane: 'h', calculated: false, width10dbDeg: expect.closeTo(120) },
  ]);
});

test('H beside V is no H-plane, and a direction given twice is reported', () => {
  const both = table('angle,H dB,V dB', (deg) => [deg, levelDb(deg), -30]);
  expect(cutsIn(both, { levelColumn: 'all' }).map(({ plane }) => plane)).toEqual([null, null]);
  const twice = table('theta,phi,dB', (deg) => `${deg},0,${levelDb(deg)}\n${deg},0,-50`);
  expect(said(cutsIn(twice)[0].warnings)[0]).toMatch(/repeating a direction.*: 37/);
});

test('a row whose angle is not the commanded one is left out, whatever the offset between the two', () => {
  const [cut] = cutsIn(table('commanded az,az,el,dBm', (deg) => [deg, deg === -55 ? 12 : deg + 180, 0, levelDb(deg)]));
  expect(cut).toMatchObject({ pointCount: 36, peakAngleDeg: 180, width10dbDeg: expect.closeTo(120) });
  expect(said(cut.warnings)[0]).toMatch(/lost digits.*line 9/);
});

test('a table that stops inside its last number loses that row, and says so', () => {
  const [cut] = cutsIn({ a: table('angle,dB', (deg) => [deg, levelDb(deg).toFixed(2)]).a.slice(0, -5) });
  expect([cut.pointCount, said(cut.warnings)[0]]).toEqual([36, expect.stringMatching(/cut short: line 38/)]);
});
