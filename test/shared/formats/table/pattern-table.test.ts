import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../../src/shared/base/errors.ts';
import { decodeText } from '../../../../src/shared/formats/reading/decode.ts';
import { readPatternTable } from '../cuts-in.ts';
import { said } from '../../../support/said.ts';

const read = (content, options) => readPatternTable(decodeText(Buffer.from(content)), options);
const pairs = (table) => table.cuts[0].points.map(({ angleDeg, levelDb }) => [angleDeg, levelDb]);
const CLEAN = 'Angle,Level (dB)\n-10,-3.5\n0,-0.25\n10,-3.75\n20,-9.5\n';
const EXPECTED = [
  [-10, -3.5],
  [0, -0.25],
  [10, -3.75],
  [20, -9.5],
];

test.each([
  ['as it is', CLEAN],
  ['with no heading', CLEAN.replace(/.*\n/, '')],
  ['with a byte-order mark and CRLF', `\uFEFF${CLEAN.replaceAll('\n', '\r\n')}`],
  ['with CR alone', CLEAN.replaceAll('\n', '\r')],
  ['in UTF-16', Buffer.from(`\uFEFF${CLEAN}`, 'utf16le')],
  ['in UTF-16 BE without a mark', Buffer.from(CLEAN, 'utf16le').swap16()],
  ['in Windows-1252', Buffer.from(CLEAN.replace('Angle', 'Ángulo (°)'), 'latin1')],
  ['with semicolons and decimal commas', `sep=;\n${CLEAN.replaceAll(',', ';').replaceAll('.', ',')}`],
  ['with quoted decimal commas', CLEAN.replace(/(-\d)\.(\d+)/g, '"$1,$2"')],
  ['with spaces and decimal commas', CLEAN.replaceAll(',', '   ').replaceAll('.', ',')],
  ['with spaces, saved as one quoted column', CLEAN.replace(/(.*),(.*)/g, '"$1 $2",')],
  ['with full-width digits', CLEAN.replace('-9.5', '－９．５')],
  ['with a failed formula', `${CLEAN}30,#DIV/0!\n`],
  ['with doubled tabs', CLEAN.replaceAll(',', '\t\t')],
  ['with a title and empty rows', `Horn 2 at 1296 MHz,\n,\n\n${CLEAN.replace('\n0,', '\n,\n0,')},\n`],
  ['with units in the cells and true minus signs', CLEAN.replace(/(\d),(.*)/g, '$1°,$2 dB').replaceAll('-', '−')],
  ['with its columns swapped', CLEAN.replace(/(.*),(.*)/g, '$2,$1')],
  ['with swapped columns and no heading', CLEAN.replace(/.*\n/, '').replace(/(.*),(.*)/g, '$2,$1')],
  ['with a row of units', CLEAN.replace('Angle,Level (dB)', 'Angle,Level\ndeg,dB')],
  ['with a footer', `${CLEAN}Average,-4.25\n`],
  ['with an index column', 'n,angle_deg,power_dbm\n1,-10,-3.5\n2,0,-0.25\n3,10,-3.75\n4,20,-9.5'],
])('a table %s reads like a clean one', (_, content) => {
  expect(pairs(read(content))).toEqual(EXPECTED);
});

test('a row without a level is left out and named', () => {
  const table = read(CLEAN.replace('-10,-3.5', '-20,\n-10,-3.5'));
  expect(pairs(table)).toEqual(EXPECTED);
  expect(said(table.warnings)).toEqual([expect.stringContaining('line 2')]);
});

test('linear levels need their unit', () => {
  const linear = '0,100\n10,10\n';
  expect(() => read(linear)).toThrow(/the option unit/);
  expect(pairs(read(linear, { unit: 'power' }))).toEqual([
    [0, 20],
    [10, 10],
  ]);
  expect(pairs(read(linear, { unit: 'amplitude' }))).toEqual([
    [0, 40],
    [10, 20],
  ]);
});

test.each([
  [
    'two level columns',
    'angle,E dB,H dB\n0,-1,-2\n10,-2,-3\n',
    {},
    /the option levelColumn from: 2 "E dB" \(-1, -2…\), 3 "H dB"/,
  ],
  ['a time in place of an angle', 'time,power dBm\n0,-1\n1,-2\n', {}, /the option rateDegPerS/],
  ['volts with an offset', 'angle,Detector (mV)\n0,12\n90,-0.3\n', {}, /the option unit/],
  ['a damaged number', CLEAN.replace('-3.75', '-3.7x'), {}, /Line 4: "-3.7x" is not a number/],
  ['a damaged first row', CLEAN.replace('-3.5', '-3.x'), {}, /Line 2/],
  ['a word in the first angle', CLEAN.replace('-10,', 'about 10,'), {}, /Line 2/],
  ['a comma with two jobs', `${CLEAN}30,-12,5\n`, {}, /Line 6 has more numbers/],
  ['a comma that may mark thousands', '0;900\n10;1,200\n20;800\n', { unit: 'power' }, /thousands/],
  ['dB called linear', CLEAN, { unit: 'power' }, /Line 2: a linear level cannot be -3.5/],
  ['an unknown column', CLEAN, { levelColumn: 'gain' }, /no column "gain"/],
  ['prose', 'Dear Paul,\nthanks.', {}, /No table/],
  ['nothing', '\n', {}, /empty/],
  ['a workbook', 'PK\x03\x04', {}, /Save the table as CSV/],
  ['too many rows', '0,-1\n'.repeat(200_001), {}, /more than 200000 rows/],
])('%s is refused with its cause', (_, content, options, message) => {
  expect(() => read(content, options)).toThrow(message);
});

test('any table comes back as it was written, in any separator and decimal mark', () => {
  const styles = fc.constantFrom([',', '.'], [';', ','], ['\t', ','], [' ', ','], [' ', '.'], [', ', '.'], ['|', '.']);
  const levels = fc.array(fc.integer({ min: -9000, max: -1 }), { minLength: 3, maxLength: 40 });
  fc.assert(
    fc.property(styles, levels, ([separator, mark], hundredths) => {
      const rows = hundredths.map((level, i) => [i * 2.5 - 20, level / 100]);
      const text = rows.map((row) => row.map((value) => String(value).replace('.', mark)).join(separator)).join('\n');
      expect(pairs(read(text))).toEqual(rows);
    }),
  );
});

test('any text gives finite points or an input error', () => {
  const text = fc.string({ unit: fc.constantFrom(...'0123456789-.,; \t\n\n"e#'), maxLength: 200, size: 'large' });
  const isSound = (content) => {
    try {
      return pairs(read(content)).flat().every(Number.isFinite);
    } catch (error) {
      return error instanceof InputError;
    }
  };
  fc.assert(fc.property(text, isSound), { numRuns: 2000 });
});

test('a loss counts downward, radians are suspected, and a column of polarizations makes cuts', () => {
  expect(pairs(read('angle,attenuation (dB)\n0,1\n10,4\n'))).toEqual([
    [0, -1],
    [10, -4],
  ]);
  expect(() => read('theta,dB\n0,0\n0.79,-1\n1.57,-3\n2.36,-6\n3.14,-9\n')).toThrow(/radians.*the option angleUnit/);
  const rows = ['E', 'H'].flatMap((pol) => [0, 1, 2, 3, 4].map((angleDeg) => `${pol},${angleDeg},-1`));
  expect(read(['pol,angle,level_db', ...rows].join('\n')).cuts.map(({ name }) => name)).toEqual(['pol E', 'pol H']);
});
