import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Question } from '../../../../src/shared/formats/reading/question.ts';
import { readFiles } from '../../../../src/shared/formats/imports.ts';
import { said } from '../../../support/said.ts';
import { steps } from '../written.ts';
import { scansIn } from './scans-in.ts';

// One scan: a beam 3° wide and 10 dB high. At the equinox the Sun drifts 1° in 240 s, here across midnight.
const OFFSETS_DEG = steps(-12.5, 12.5, 0.5);
const power = (deg) => 1 + 9 * 2 ** -((deg / 1.5) ** 2);
const db = (deg) => 10 * Math.log10(power(deg));
const seconds = (deg) => 240 * (deg + 12.5);
const START_S = Date.UTC(2024, 2, 20, 23, 10) / 1000;
const iso = (deg) => new Date((START_S + seconds(deg)) * 1000).toISOString();
const DAY = { date: '2024-03-20' };
const twelveHours = (deg) =>
  iso(deg)
    .slice(11, 19)
    .replace(/^23(.*)/, '11$1 PM')
    .replace(/^00(.*)/, '12$1 AM');

/** Each has a name, a unit, a row's cells, what the file cannot say, and the answers to what may be asked. */
const AXES = [
  ['Offset', 'deg', (deg) => [deg]],
  ['Angle', '°', (deg) => [deg]],
  ['Offset', 'arcmin', (deg) => [60 * deg]],
  ['Offset', 'arcsec', (deg) => [3600 * deg]],
  ['Angle', 'rad', (deg) => [(deg * Math.PI) / 180]],
  ['Azimuth', 'deg', (deg) => [(deg + 360) % 360]],
  ['Position', 'steps', (deg) => [8 * deg + 400], {}, { angleStepDeg: 0.125 }],
  ['Time', 'ms', (deg) => [1000 * seconds(deg)], DAY],
  ['Time', 's', (deg) => [seconds(deg)], DAY],
  ['Elapsed', 'min', (deg) => [seconds(deg) / 60], DAY],
  ['Time', 'h', (deg) => [11 + seconds(deg) / 3600], DAY],
  ['Time', '', (deg) => [START_S + seconds(deg)]],
  ['MJD', '', (deg) => [40_587 + (START_S + seconds(deg)) / 86_400]],
  ['Timestamp', '', (deg) => [iso(deg).slice(0, 19)]],
  ['Time', 'UTC', (deg) => [iso(deg).slice(11, 19)], {}, DAY],
  ['Time', '', (deg) => [twelveHours(deg)], {}, DAY],
  ['Date|Time', '', (deg) => [iso(deg).slice(0, 10), iso(deg).slice(11, 19)]],
  ['Date|Time', '', (deg) => [iso(deg).replace(/(\d+)-(\d+)-(\d+).*/, '$2/$3/$1'), twelveHours(deg)]],
  ['Date|Time', '', (deg) => [iso(deg).replace(/(\d+)-\d+-(\d+).*/, '$2-Mar-$1'), iso(deg).slice(11, 16)]],
  ['Date|UTC', '', (deg) => [iso(deg).slice(0, 10).replaceAll('-', ''), iso(deg).slice(11, 19)]],
];
const LEVELS = [
  ['Level', 'dBm', (deg) => db(deg) - 70],
  ['Power', 'dBFS', (deg) => db(deg) - 40],
  ['Noise', 'dB', db],
  ['Attenuation', 'dB', (deg) => 10 - db(deg)],
  ['Tsys', 'K', (deg) => 60 * power(deg)],
  ['Power', 'mW', (deg) => 0.02 * power(deg)],
  ['Signal', '', (deg) => 100 * power(deg), { unit: 'power' }],
  ['Amplitude', '', (deg) => Math.sqrt(power(deg)), { unit: 'amplitude' }],
  ['Detector', 'V', (deg) => 1.5 - 0.025 * db(deg), { unit: 'v', millivoltsPerDb: -25 }],
  ['Vout', 'mV', (deg) => 900 + 20 * db(deg), { unit: 'mv', millivoltsPerDb: 20 }],
];

const layouts = fc.record({
  axis: fc.constantFrom(...AXES),
  level: fc.constantFrom(...LEVELS),
  marks: fc.constantFrom([',', '.'], [';', ','], ['\t', '.'], ['\t', ','], ['  ', '.'], [', ', '.'], ['|', '.']),
  units: fc.constantFrom('(', '[', '_', 'row', 'preamble'),
  title: fc.constantFrom('', 'Dish 3 m, 1296 MHz\n\n', '# taken 2024\n'),
  commented: fc.boolean(),
  levelFirst: fc.boolean(),
  backward: fc.boolean(),
  counted: fc.boolean(),
  gap: fc.option(fc.nat(15)),
});

function written({
  axis,
  level,
  marks: [separator, mark],
  units,
  title,
  commented,
  levelFirst,
  backward,
  counted,
  gap,
}) {
  const line = (count, axisCells, levelCell) =>
    [...(counted ? [count] : []), ...(levelFirst ? [levelCell, ...axisCells] : [...axisCells, levelCell])].join(
      separator,
    );
  const named = ([name, unit]) =>
    (unit && { '(': `${name} (${unit})`, '[': `${name} [${unit}]`, _: `${name}_${unit}` }[units]) || name;
  const heading = [(commented ? '# ' : '') + line('No', named(axis).split('|'), named(level))];
  if (units === 'row')
    heading.push(
      line(
        '-',
        axis[0].split('|').map(() => axis[1] || '-'),
        level[1] || '-',
      ),
    );
  const subject = /Time|Elapsed/.test(axis[0]) ? 'Time' : 'Angle';
  if (units === 'preamble')
    heading.unshift(axis[1] && `${subject} unit: ${axis[1]}`, level[1] && `Levels in ${level[1]}`);
  const cell = (value) => (typeof value === 'number' ? String(Number(value.toFixed(7))).replace('.', mark) : value);
  const rows = (backward ? OFFSETS_DEG.toReversed() : OFFSETS_DEG).map((deg, i) =>
    i === gap ? '' : line(i + 1, axis[2](deg).map(cell), cell(level[2](deg))),
  );
  return `${title}${[...heading, ...rows].join('\n')}\n`;
}

/** Answers each question, which must be one that the layout leaves open. */
function answered(text, options, answers) {
  try {
    return scansIn(text, options);
  } catch (error) {
    if (!(error instanceof Question) || !(error.option in answers) || error.option in options) throw error;
    return answered(text, { ...options, [error.option]: answers[error.option] }, answers);
  }
}

const figures = (scans) => scans.map(({ width3dbDeg, yDb }) => [width3dbDeg?.value, yDb?.value]);
const BEAM = [expect.closeTo(3, 1), expect.closeTo(10, 1)];

test('one scan in any layout and units gives the same figures, after any questions', () => {
  fc.assert(
    fc.property(layouts, (layout) => {
      const text = written(layout);
      const { axis, level } = layout;
      expect(figures(answered(text, { ...axis[3] }, { ...axis[4], ...level[3] }))).toEqual([BEAM]);
    }),
    { numRuns: 100 },
  );
});

const rows = (row) => `${OFFSETS_DEG.map(row).join('\n')}\n`;
const across = (deg) => 180 + 2 * deg;

test.each([
  ['azimuth, with the elevation in a column', `Time,Az,El,dB\n${rows((deg) => [iso(deg), across(deg), 60, db(deg)])}`],
  ['azimuth, with the elevation in the title', `Elevation: 60\nAzimuth,dB\n${rows((deg) => [across(deg), db(deg)])}`],
  ["offsets beside the dish's angles", `Az,El,El offset,dB\n${rows((deg) => [across(deg), 30 + deg, deg, db(deg)])}`],
  [
    'time of day, with the day in the title',
    `# Date: 2024-03-20\nUTC,dB\n${rows((deg) => [iso(deg).slice(11, 19), db(deg)])}`,
  ],
  ['time, with the dish at rest', `Time,Az,El,dB\n${rows((deg) => [iso(deg), 180, 40, db(deg)])}`],
  ['time, with a temperature', `Time,Temp (C),dB\n${rows((deg) => [iso(deg), 20 + deg / 9, db(deg)])}`],
  [
    'time without its colons',
    `Date UT dB\n${rows(
      (deg) =>
        `2024-03-20 ${iso(deg - 30)
          .slice(11, 19)
          .replaceAll(':', '')} ${db(deg)}`,
    )}`,
  ],
  [
    "SDRangel's table, with the Sun's own position",
    `Date,Time,Power (FFT),Power (dBFS),Power (dBm),Tsys (K),RA,Dec,Az,El,Solar Flux (Jy),\n${rows((deg) => [iso(deg).slice(0, 19).split('T'), power(deg), db(deg) - 50, '', '', 0, 0, 130 + deg, 30 + deg / 2, 1e6, ''])}`,
  ],
])('a scan by %s', (_, text) => {
  expect(figures(scansIn(text))).toEqual([BEAM]);
});

test('a cross scan gives both of its scans, and their offsets', () => {
  const text = `az offset,el offset,dB\n${rows((deg) => [deg, 0, db(deg - 1)])}${rows((deg) => [0, deg, db(deg + 2)])}`;
  expect(scansIn(text).map(({ kind, offsetDeg }) => [kind, offsetDeg.value])).toEqual([
    ['azimuth', expect.closeTo(1, 1)],
    ['elevation', expect.closeTo(-2, 1)],
  ]);
});

test.each([
  [
    'minutes given as seconds',
    rows((deg) => [seconds(deg) / 60, db(deg) - 70]),
    { ...DAY, timeUnit: 's' },
    /narrower than the Sun/,
  ],
  ['a rate in degrees a minute', rows((deg) => [seconds(deg), db(deg) - 70]), { rateDegPerS: 4 }, /wider than any/],
  [
    'power taken as dB',
    `Offset,x\n${rows((deg) => [deg, 10 * power(deg)])}`,
    { unit: 'db' },
    /higher than the Sun|hide cold/,
  ],
])('with %s, the result that cannot be is withheld', (_, text, options, why) => {
  const [scan] = scansIn(text, options);
  expect([scan.yDb, said(scan.warnings).join()]).toEqual([null, expect.stringMatching(why)]);
});

const parts = (deg) => iso(deg).slice(0, 19).split(/\D/).map(Number);
const cTime = (deg) => new Date(iso(deg)).toUTCString().replace(/(\w+), (\d+) (\w+) (\d+) (\S+).*/, '$1 $3 $2 $5 $4');
const ofDayS = (deg) => (START_S + seconds(deg)) % 86_400;
const byTime = (heading, cells) => `${heading},dBm\n${rows((deg) => [cells(deg), db(deg) - 70])}`;
const widthsIn = (text, options) => scansIn(text, options).map(({ width3dbDeg }) => width3dbDeg?.value);
const THREE = expect.closeTo(3, 1);

test.each([
  ['one packed number', 'Timestamp', (deg) => iso(deg).slice(0, 19).replace(/\D/g, '')],
  ["a file name's stamp", 'Timestamp', (deg) => iso(deg).slice(0, 19).replace(/[-:]/g, '').replace('T', '_')],
  ['the year last', 'Date Time', cTime],
  ['nanoseconds since 1970', 'time', (deg) => `${START_S + seconds(deg)}000000000`],
  ['six columns', 'Year,Month,Day,Hour,Min,Sec', parts],
  ['three columns', 'h,m,s', (deg) => parts(deg).slice(3), DAY],
  ['dots', 'Time', (deg) => iso(deg).slice(11, 19).replaceAll(':', '.'), DAY],
  ['decimal hours over midnight', 'UT (h)', (deg) => ofDayS(deg) / 3600, DAY],
  ['seconds of the day over midnight', 'Time (s)', ofDayS, DAY],
  ["a spreadsheet's share of the day", 'Time', (deg) => ofDayS(deg) / 86_400, DAY],
  ['minutes and seconds, past 99:59', 'Elapsed (mm:ss)', (deg) => `${seconds(deg) / 60 + 30}:00`, DAY],
  ['an hour angle', 'Hour angle (min)', (deg) => 4 * deg, DAY],
  ['an offset in seconds', 'Offset (s)', (deg) => 240 * deg, DAY],
  ['an offset in minutes from a parked dish', 'Offset (min)', (deg) => 4 * deg, { ...DAY, parked: true }],
  ['Russian minutes', 'Время (мин)', (deg) => seconds(deg) / 60, DAY],
])('times as %s are read', (_, heading, cells, options) => {
  expect(widthsIn(byTime(heading, cells), options)).toEqual([THREE]);
});

test.each([
  ['min', 1 / 60],
  ['ms', 1000],
])('bare times that cannot be seconds are asked about, and read as %s', (timeUnit, perS) => {
  const text = byTime('Time', (deg) => seconds(deg) * perS);
  expect(() => scansIn(text, DAY)).toThrow(expect.objectContaining({ option: 'timeUnit' }));
  expect(widthsIn(text, { ...DAY, timeUnit })).toEqual([THREE]);
});

test('seconds since 1970 need no heading to be known as a Sun scan', () => {
  const text = rows((deg) => [START_S + seconds(deg), db(deg) - 70]);
  expect(widthsIn(text, { kind: undefined })).toEqual([THREE]);
});

test('stacked scans come apart by time too, and each keeps its own heading', () => {
  expect(widthsIn(`${byTime('Time (s)', seconds)}\n${byTime('Time (min)', (deg) => seconds(deg) / 60)}`, DAY)).toEqual([
    THREE,
    THREE,
  ]);
  const cross = byTime('Az offset', (deg) => 2 * deg) + byTime('El offset', (deg) => deg);
  expect(widthsIn(cross, { elevationDeg: 60 })).toEqual([THREE, THREE]);
});

test("SDRangel's file of spectra is read by its total power", () => {
  const head = 'Date Time,Centre Freq,Power (FFT),Power (dBFS),Power (dBm),FFT Size,Data';
  expect(
    widthsIn(`${head}\n${rows((deg) => [cTime(deg), 1420405000, power(deg), db(deg) - 60, 0, 3, 1, 2, 3])}`),
  ).toEqual([THREE]);
});

test('levels with cold sky taken off are refused, since they hold no Y', () => {
  expect(() => scansIn(`Offset,T (K)\n${rows((deg) => [deg, (60 * power(deg) - 60).toFixed(1)])}`)).toThrow(
    /subtracted/,
  );
});

test('a table is a scan or a pattern by its shape, and is asked about where its words disagree', () => {
  const kindOf = (name, text) => readFiles([{ name, text }])[0].source.kind();
  const falling = `Angle,dB\n${rows((deg) => [deg, -0.1 * deg ** 2])}`;
  expect([kindOf('a', `Angle,dB\n${rows((deg) => [deg, db(deg) - 9])}`), kindOf('a', falling)]).toEqual([
    'scan',
    'pattern',
  ]);
  expect(() => kindOf('sun_1.csv', falling)).toThrow(/the option kind from: pattern, scan/);
});
