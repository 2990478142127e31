import { expect, test } from 'vitest';
import { runsInFiles } from '../../../../src/shared/formats/imports.ts';
import { writePatternCsv } from '../../../../src/shared/formats/runs/run-csv.ts';
import { analysisSchema } from '../../../../src/shared/records/analysis.ts';
import { runWarnings } from '../../../../src/shared/records/run.ts';
import { said } from '../../../support/said.ts';
import { cutsIn } from '../cuts-in.ts';
import { steps } from '../written.ts';

// A beam that is `widthDeg` wide at −3 dB, in many layouts.
const db = (deg, widthDeg = 60) => Math.max(-28, -12 * (deg / widthDeg) ** 2).toFixed(3);
const ANGLES = steps(-90, 90, 5);
const rows = (row, anglesDeg = ANGLES) => `${anglesDeg.map(row).join('\n')}\n`;
const plain = (widthDeg, separator = ',', anglesDeg = ANGLES) =>
  rows((deg) => deg + separator + db(deg, widthDeg), anglesDeg);
const read = (text, options) => cutsIn({ a: text }, options);
const cut = (widthDeg, more) => ({ width3dbDeg: expect.closeTo(widthDeg, 0), ...more });
const E = cut(60, { plane: 'e' });
const H = cut(80, { plane: 'h' });
const rad = (deg) => ((deg * Math.PI) / 180).toFixed(4);
const volts = (deg) => 1 - 0.025 * db(deg);

test.each([
  ['arcminutes in the heading', `angle_arcmin,dB\n${rows((deg) => [60 * deg, db(deg)])}`],
  ['arcminutes as a sign', `Angle ['],dB\n${rows((deg) => [60 * deg, db(deg)])}`],
  ['radians in a row of units', `Angle;Level\nrad;dBm\n${rows((deg) => `${rad(deg)};${db(deg)}`)}`],
  ['radians in the preamble', `# Angles in radians\n${rows((deg) => `${rad(deg)} ${db(deg)}`)}`],
  ['units in a line of their own', `Units: mrad, dBm\nx,y\n${rows((deg) => [1000 * rad(deg), db(deg)])}`],
  ['units in the cells', rows((deg) => `${rad(deg)} rad,${(10 ** (db(deg) / 10)).toFixed(5)} mW`)],
  ['units as words between spaces', `Angle rad Power mW\n${rows((deg) => `${rad(deg)} ${10 ** (db(deg) / 10)}`)}`],
  ['a setting in the preamble', `Elevation: 0.5 rad\n${plain()}`],
  ['dB down', `Azimuth,dB down\n${rows((deg) => [deg, -db(deg)])}`],
  ['dB below the peak, in the title', `Levels in dB below maximum\nAngle,dB\n${rows((deg) => [deg, -db(deg)])}`],
  ['dB below the peak, with their sign', `Angle,dB below peak\n${plain()}`],
  ['a temperature beside the level', `Angle,Level,Temp (°C)\n${rows((deg) => [deg, db(deg), 21])}`],
  [
    'tabs, an empty cell and numbers in the title',
    `Dish 3 m at 12 m\nAngle\tTemp\tLevel\tWind\n${rows((deg) => `${deg}\t${deg === 0 ? '' : 21}\t${db(deg)}\t9`)}`,
  ],
  ['a step counter beside the angle', `Step,Angle,Level\n${rows((deg, i) => [i, deg, db(deg)])}`],
  ['an empty line and a comment on the way', plain().replace('\n0,', '\n\n0,').replace('\n30,', '\n# rain\n30,')],
  [
    'two halves from the axis',
    `# right\n${plain(60, ',', steps(0, 90, 5))}# left\n${plain(60, ',', steps(-90, 0, 5).reverse())}`,
  ],
  ['two equal passes', plain() + plain()],
  ['there and back', plain() + plain(60, ',', ANGLES.toReversed())],
])('one cut with %s', (_, text) => {
  expect(read(text)).toMatchObject([cut(60)]);
});

const pairs = (separator) => rows((deg) => [deg, db(deg), 1.5 * deg, db(1.5 * deg, 80)].join(separator));
const uneven = rows((deg, i) => [deg, db(deg), ...(i < 13 ? [10 * i - 60, db(10 * i - 60, 80)] : [])]);
test.each([
  ['side by side under a row of planes', `E-plane,,H-plane,\nAngle,dB,Angle,dB\n${pairs(',')}`, [E, H]],
  [
    'side by side, each level before its angle',
    `E (dB),Angle,H (dB),Angle\n${pairs(',').replace(/([^,\n]+),([^,\n]+)/g, '$2,$1')}`,
    [E, H],
  ],
  ['side by side under x and y', `x1,y1,x2,y2\n${pairs(',')}`, [cut(60), cut(80)]],
  [
    'in a row for each frequency',
    `GHz,${ANGLES}\n1.296,${ANGLES.map((deg) => db(deg))}\n2.32,${ANGLES.map((deg) => db(deg, 40))}\n`,
    [cut(60, { frequencyMhz: 1296 }), cut(40, { frequencyMhz: 2320 })],
  ],
  ['side by side with no headings', pairs(' '), [cut(60), cut(80)]],
  ['side by side, one much shorter', `Az E,E (dB),Az H,H (dB)\n${uneven}`, [E, H]],
  [
    'side by side, named by their angles',
    `Theta E,Gain,,Theta H,Gain\n${pairs(',').replace(/^([^,]*,[^,]*)/gm, '$1,')}`,
    [E, H],
  ],
  ['stacked under titles and headings', `Horn\nE plane\nAngle,dB\n${plain()}\nH plane\nAngle,dB\n${plain(80)}`, [E, H]],
  [
    'stacked under one heading',
    `Angle,dB\nE-plane\n${plain()}H-plane\n${plain(80)}`.replace(/^(.*\n)(.*\n)/, '$2$1'),
    [E, H],
  ],
  ['stacked under headings that differ', `Angle,E-plane\n${plain()}Angle,H-plane\n${plain(80)}`, [E, H]],
  ['stacked after an empty line', `${plain(60, ' ')}\n${plain(80, ' ')}`, [cut(60), cut(80)]],
  ['stacked with no mark', plain() + plain(65), [cut(60), cut(65)]],
  [
    'stacked, the second backward',
    `# E plane\n${plain(60, ' ')}# H plane\n${plain(80, ' ', ANGLES.toReversed())}`,
    [E, H],
  ],
  [
    'stacked by frequency',
    `Frequency 1296 MHz\n${plain(60, ' ')}Frequency 2320 MHz\n${plain(40, ' ')}`,
    [cut(60, { frequencyMhz: 1296 }), cut(40, { frequencyMhz: 2320 })],
  ],
  [
    'stacked under a number',
    `phi 0\n${plain(60, ' ')}phi 90\n${plain(80, ' ')}`,
    [cut(60, { title: 'a, phi 0' }), cut(80)],
  ],
  ...[
    'Angle,1.296 GHz,2.32 GHz',
    'deg,1296,2320',
    'Angle,S21 1296MHz,S21 2320MHz',
    ',1296,2320',
    'Angle,1.296e9,2.32e9',
  ].map((heading) => [
    `under ${heading}`,
    `${heading}\n${rows((deg) => [deg, db(deg), db(deg, 40)])}`,
    [cut(60, { frequencyMhz: 1296 }), cut(40, { frequencyMhz: 2320 })],
  ]),
])('two cuts %s come apart', (_, text, cuts) => {
  expect(read(text)).toMatchObject(cuts);
});

test('a frequency or a column picks one cut, and stacked cuts can be averaged', () => {
  const byFrequency = `Angle,1296 MHz,2320 MHz\n${rows((deg) => [deg, db(deg), db(deg, 40)])}`;
  expect(read(byFrequency, { frequencyMhz: 2320 })).toMatchObject([cut(40)]);
  expect(read(pairs(','), { levelColumn: '4' })).toMatchObject([cut(80)]);
  expect(read(pairs(','), { angleColumn: '1', levelColumn: 'all' })).toMatchObject([cut(60), cut(80)]);
  expect(read(`${plain()}\n${plain()}`, { cutColumn: 'none' })).toMatchObject([cut(60)]);
});

test.each([
  ['encoder counts', `Position (counts),dBm\n${rows((deg) => [deg * 2, db(deg)])}`, { angleStepDeg: 0.5 }],
  ['tenths of a degree', `Angle (0.1 deg),dBm\n${rows((deg) => [deg * 10, db(deg)])}`, { angleStepDeg: 0.1 }],
  ['numbers too large for degrees', rows((deg) => [deg * 100, db(deg)]), { angleStepDeg: 0.01 }],
  ['unmarked radians', rows((deg) => [rad(deg), db(deg)], steps(-70, 70, 5)), { angleUnit: 'rad' }],
  ['milliseconds', `t (ms),dBm\n${rows((deg) => [(deg + 90) * 250, db(deg)])}`, { rateDegPerS: 4 }],
  ['times of day', rows((deg, i) => [`23:59:${String(i).padStart(2, '0')}`, db(deg)]), { rateDegPerS: 5 }],
  ['zero span', `Span,0\nDATA\n${rows((deg) => [(deg + 90) / 4, db(deg)])}`, { rateDegPerS: 4 }],
  ["a diode's negative volts", rows((deg) => [deg, -0.5 * 10 ** (db(deg) / 10)]), { unit: 'power' }],
  ['unmarked dB down', `Angle,Level (dB)\n${rows((deg) => [deg, -db(deg)])}`, { unit: 'db-down' }],
  ['millivolts', `Angle,U (mV)\n${rows((deg) => [deg, 1000 * volts(deg)])}`, { unit: 'mv', millivoltsPerDb: -25 }],
  ['levels alone, with decimal commas', `Level\n${rows((deg) => db(deg).replace('.', ','))}`, { angleStepDeg: 5 }],
])('a cut in %s is asked about, and then read', (_, text, answers) => {
  expect(() => read(text)).toThrow(expect.objectContaining({ option: Object.keys(answers)[0] }));
  expect(read(text, answers)).toMatchObject([cut(60)]);
});

test('angles that have lost their levels are not taken for levels', () => {
  expect(() => read(`Position,dB down\n${rows((deg) => `${deg},`)}`)).toThrow(/No table/);
});

test('a position without a unit is taken as degrees, and that is said', () => {
  expect(said(read(`Position,dB\n${plain()}`)[0].warnings)[0]).toMatch(/taken as degrees/);
});

test('cells in two units are refused', () => {
  const mixed = rows((deg) => `${deg},${deg === 0 ? '1 W' : '500 mW'}`);
  expect(() => read(mixed)).toThrow(/Line 19: "1 W" has another unit/);
});

const circle = (row) => rows((deg) => row(deg, deg > 180 ? deg - 360 : deg), steps(0, 355, 5));

test('an MSI Planet file gives its gain in dBi, and its planes by its polarization', () => {
  const block = (name, widthDeg) => `${name} 72\n${circle((deg, off) => `${deg}.0\t${-db(off, widthDeg)}`)}`;
  const text = `NAME x\nFREQUENCY 1.296 GHz\nGAIN 10\nPOLARIZATION Vertical\n${block('HORIZONTAL', 80)}${block('VERTICAL', 60)}`;
  expect(read(text)).toMatchObject([{ ...H, peakLevelDb: 12.15, frequencyMhz: 1296 }, E]);
  expect(said(read(text.slice(0, text.indexOf('300.0', text.indexOf('VERTICAL'))))[1].warnings)[0]).toMatch(
    /60 of the 72 vertical/,
  );
});

test("EZNEC's elevation cuts are read with phases, decimal commas and several frequencies", () => {
  const table = (mhz, widthDeg) =>
    `Frequency = ${mhz} MHz\n\nElevation Pattern   Azimuth angle = 0 deg.\n Deg  V dB  H dB  Tot dB  V Pha  H Pha\n${circle((deg, off) => `${deg} ${db(off, widthDeg)} -99.99 ${db(off, widthDeg)} 10.00 0.00`)}`;
  expect(read((table('1296.0', 60) + table('2320.0', 40)).replaceAll('.', ','))).toMatchObject([
    { ...E, frequencyMhz: 1296 },
    cut(40, { frequencyMhz: 2320 }),
  ]);
});

test("FEKO's listing gives each table its frequency, and a scattered field is refused", () => {
  const table = (hz, widthDeg) =>
    ` Frequency in Hz:  FREQ =  ${hz}\n LOCATION  ETHETA  EPHI  gain in dB  POLARISATION\n THETA PHI magn. phase\n${rows((deg) => `${deg}.00 0.00 1.0E+00 0.00 1.0E-06 0.00 0.0 -999.9999 ${db(deg, widthDeg)} 0.0 0.00 LINEAR`)} Gain is a factor\n`;
  const text = table('1.29600E+09', 60) + table('2.32000E+09', 40);
  expect(read(text)).toMatchObject([cut(60, { frequencyMhz: 1296 }), cut(40, { frequencyMhz: 2320 })]);
  expect(() => read(text.replace('gain in dB', 'scattering cross sect.'))).toThrow(/no gain or directivity/);
});

const field = (deg) => 10 ** (db(deg) / 20);
test.each([
  ['gons', `Winkel (gon),dB\n${rows((deg) => [deg / 0.9, db(deg)])}`],
  ['tenths of a dB', `Angle,Level (0.1 dB)\n${rows((deg) => [deg, Math.round(10 * db(deg))])}`],
  ['levels rounded to a tenth of a dB', `Angle,Level (0.1 dB)\n${plain()}`],
  ['a relative field', `Azimuth,Relative Field\n${rows((deg) => [deg, field(deg)])}`],
  ['real and imaginary parts', `Angle,Re,Im\n${rows((deg) => [deg, 0.6 * field(deg), -0.8 * field(deg)])}`],
  ["an attenuator's setting", `Angle,Attenuator (dB),Level (dBm)\n${rows((deg) => [deg, 10, db(deg)])}`],
  ['a total beside its parts', `Deg,V dB,H dB,Tot dB\n${rows((deg) => [deg, db(deg, 40), db(deg, 50), db(deg)])}`],
  ['a row of levels', `${ANGLES.map((deg) => db(deg))}\n`, { angleStepDeg: 5 }],
  [
    'a column with decimal commas, less its zeros',
    rows((deg) => String(+db(deg)).replace('.', ',')),
    { angleStepDeg: 5 },
  ],
  [
    "EZNEC's total alone",
    `Azimuth Pattern   Elevation angle = 0 deg.\n Deg  V dB  H dB  Tot dB\n${plain(60, '      ')}`,
  ],
])('a pattern with %s is read', (_, text, options) => {
  expect(read(text, options)).toMatchObject([cut(60)]);
});

test.each([
  ['another unit', `Angle (rad),Level (dB),Phase\n${rows((deg) => [rad(deg), db(deg, 80), 0])}`],
  ['another order', `Angle,Phase,Level (dB)\n${rows((deg) => [deg, deg / 10, db(deg, 80)])}`],
  ['levels that count down', `Angle,Loss (dB),Phase\n${rows((deg) => [deg, -db(deg, 80), 0])}`],
])('a stacked cut with %s is read by its own headings', (_, second) => {
  const first = `Angle (deg),Level (dB),Phase\n${rows((deg) => [deg, db(deg), 0])}`;
  expect(read(`${first}\n${second}`)).toMatchObject([cut(60), cut(80)]);
});

test.each(['1,2 GHz;1,296 GHz', '432,100 MHz;1,296 MHz'])('the frequencies %s are told apart', (headings) => {
  const text = `Angle;${headings}\n${rows((deg) => [deg, db(deg, 80), db(deg)].join(';'))}`;
  expect(read(text, { frequencyMhz: 1296 })).toMatchObject([cut(60, { frequencyMhz: 1296 })]);
});

test('levels that count down from above zero are asked about', () => {
  expect(() => read(`Angle,dB\n${rows((deg) => [deg, 4 - db(deg)])}`)).toThrow(/may count down/);
});

test("a detector's slope of the wrong sign, and an unknown heading over the angles, are named", () => {
  const told = (text, options) =>
    runsInFiles([{ name: 'a', text }], { kind: 'pattern', ...options })
      .flatMap(runWarnings)
      .map(said)
      .join();
  const text = `Angle,V\n${rows((deg) => [deg, volts(deg)])}`;
  expect(told(text, { millivoltsPerDb: 25 })).toMatch(/Is the slope -25 mV/);
  expect(told(text, { millivoltsPerDb: -25 })).toBe('');
  expect(told(`Askel,dBm\n${plain()}`)).toMatch(/names no unit, and was taken as degrees/);
});

test('the masked rows of an exported pattern stay masked', () => {
  const spoiled = `Angle,dB\n${rows((deg) => [deg, deg === 25 || deg === 30 ? -15 : db(deg)])}`;
  const [data] = runsInFiles([{ name: 'a', text: spoiled }], {});
  data.run.analysis = analysisSchema.parse({ masks: [{ fromDeg: 22, toDeg: 33 }] });
  const [again] = runsInFiles([{ name: 'b', text: writePatternCsv(data) }], {});
  expect(again.run.analysis.masks).toEqual([{ fromDeg: 25, toDeg: 30 }]);
  expect(read(writePatternCsv(data))).toMatchObject([cut(60)]);
});

test('an exported axial ratio is not taken for a pattern', () => {
  expect(() => read(`# Feedbench run,a\n# Source turned,0° to 180°\nangle_deg,level_db\n${plain()}`)).toThrow(
    /axial ratio/,
  );
});
