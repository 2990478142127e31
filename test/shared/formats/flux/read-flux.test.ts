import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readTextFile } from '../../../../src/main/files/files.ts';
import { requireTimeS } from '../../../../src/shared/base/time.ts';
import { readFlux } from '../../../../src/shared/formats/flux/read-flux.ts';
import { fluxObservationSchema } from '../../../../src/shared/sky/flux/records.ts';
import { fluxDays, resolveFlux } from '../../../../src/shared/sky/flux/resolve.ts';
import { hasSamples, samplePath } from '../../../support/samples.ts';
import { damaged, unlessRefused } from '../damage.ts';

const TABLE = `:Product: made up
  Freq  Learmonth  San Vito  Pentict
   MHZ   0500 UTC  1200 UTC  2300 U

2031 Mar 4
  1415       71        -1        -1
  2800       -1        -1       111
`;
const PENTICTON = `fluxdate fluxtime fluxjulian fluxcarrington fluxobsflux fluxadjflux fluxursi
-------- -------- ---------- -------------- ----------- ----------- --------
20310304 170000 2462930.197 2375.1 0400.5 0394.0 0354.6
20310304 200000 2462930.322 2375.1 0111.5 0109.7 0098.7
20310304 230000 2462930.447 2375.1 0000.0 0000.0 0000.0
`;
const details = [
  { frequency: 610, flux: 300, observed_quality: 'Uncertain – burst progress' },
  { frequency: 1415, flux: 71, observed_quality: 'Good quality' },
  { frequency: 2695, flux: null, observed_quality: 'Good quality' },
];
const JSON_TEXT = JSON.stringify([{ time_tag: '2031-03-04T05:00:00', common_name: 'Learmonth', details }]);

const brief = (text, options) => readFlux(text, options).observations.map((one) => Object.values(one).join(' '));

test('each format gives its good values with station and time', () => {
  const learmonth = 'Learmonth 2031-03-04T05:00:00.000Z 1415 71';
  expect(brief(TABLE)).toEqual([learmonth, 'Penticton 2031-03-04T23:00:00.000Z 2800 111']);
  expect(brief(JSON_TEXT)).toEqual([learmonth]);
  expect(brief(PENTICTON)).toEqual([
    'Penticton 2031-03-04T17:00:00.000Z 2800 400.5',
    'Penticton 2031-03-04T20:00:00.000Z 2800 111.5',
  ]);
  expect(brief(PENTICTON.replaceAll(' ', ';').replaceAll('.', ','))).toEqual(brief(PENTICTON));
});

test.each([
  ['Penticton, with a title and an empty cell', `Flux\n${PENTICTON.replaceAll(' ', ',').replace('0400.5', '')}`],
  [
    'the table of 1947 to 1996',
    '"Julian Date, Rotation"\n2462930.32, 2375.1, 2031, 03, 04, 111.5, 109.7, 98.7\n2462931.32, 2375.1, 2031, 03, 05, .0, .0, .0\n',
  ],
  [
    'the table of 1996 to 2007, with notes',
    '02462930.322 002375.100 2031 03 04 2000 000111.5 000109.7 000098.7  2  0  Normal\n',
  ],
  [
    "SWPC's daily data",
    ':Product: Daily Solar Data\n2031 03 04 111.5 11 10 1 -999 B1.2 0\n2031 03 05 -1 11 10 1 -999 * 0\n',
  ],
  ["a list with a spreadsheet's days", 'Date,SFI\n47911,111.5\n'],
  ['a list of the index', 'Date,SFI,A,K\n2031-03-04,111.5,7,2\n'],
  ['a list with adjusted flux too', 'Year Month Day F10.7_adj F10.7_obs\n2031 3 4 109.7 111.5\n'],
  ['a list with its frequency in a column', 'Time;Freq (GHz);Flux (Jy)\n4 Mar 2031 20:00;2,8;1115000\n'],
  ['a list that has to be asked about', 'Day,Flux\n04/03/2031,111.5\n', { dateOrder: 'dmy', fluxFrequencyMhz: 2800 }],
])('%s gives the observed flux', (_, text, answers = {}) => {
  const options = {};
  for (const [option, answer] of Object.entries(answers)) {
    expect(() => readFlux(text, options)).toThrow(expect.objectContaining({ option }));
    options[option] = answer;
  }
  expect(brief(text, options)).toEqual(['Penticton 2031-03-04T20:00:00.000Z 2800 111.5']);
});

test('a column for each frequency gives them all', () => {
  expect(readFlux('Date,1415 MHz,2695 MHz\n2031-03-04,71,108\n').observations).toMatchObject([
    { frequencyMhz: 1415, fluxSfu: 71 },
    { frequencyMhz: 2695, fluxSfu: 108 },
  ]);
});

test.each([
  [TABLE.replace('71        -1', '71'), /Line 6 should have a frequency and 3 values/],
  [TABLE.replace('Mar 4', 'Feb 30'), /Line 5 is not a date/],
  [JSON_TEXT.slice(0, 90), /cut short/],
  ['[]', /no usable flux/],
  ['{"error":1}', /not SWPC's/],
  ['<html>', /no flux file/],
])('a bad file is refused with its cause (%#)', (text, cause) => {
  expect(() => readFlux(text)).toThrow(cause);
});

test('a damaged file gives valid observations or a message', () => {
  fc.assert(
    fc.property(fc.oneof(...[TABLE, PENTICTON, JSON_TEXT].map(damaged)), (text) => {
      const observations = unlessRefused(() => readFlux(text))?.observations ?? [];
      expect(fluxObservationSchema.array().safeParse(observations).error).toBeUndefined();
    }),
    { numRuns: 600 },
  );
});

describe.skipIf(!hasSamples)('public files', () => {
  const read = (name) => readFlux(readTextFile(samplePath(`solar-flux/${name}`)));
  const valuesOn = ({ observations }, day, frequencyMhz) =>
    observations
      .filter((one) => one.timeUtc.startsWith(day) && one.frequencyMhz === frequencyMhz)
      .map((one) => one.fluxSfu);

  test("SWPC's table", () => {
    const file = read('45day_rad.txt');
    expect(fluxDays(file.observations)).toHaveLength(45);
    expect(valuesOn(file, '2016-09-28', 1415)).toEqual([56, 57, 57]);
    expect(resolveFlux(file.observations, 1296, requireTimeS('2016-09-28')).fluxSfu.value).toBeCloseTo(55.45, 1);
  });

  test("SWPC's JSON", () => {
    const file = read('solar-radio-flux.json');
    expect(file.observations.length + file.omittedCount).toBe(798);
    expect(file.observations).toHaveLength(562);
    expect(valuesOn(file, '2025-10-24', 1415)).toEqual([103, 84, 99]);
  });

  test("Penticton's table", () => {
    const file = read('fluxtable-2012-10-to-2016-10.txt');
    expect(file.observations.length + file.omittedCount).toBe(4468);
    expect(valuesOn(file, '2016-09-28T20', 2800)).toEqual([84.4]);
    const keptOn = (day) => valuesOn(resolveFlux(file.observations, 2800, requireTimeS(day)), day, 2800);
    expect([keptOn('2014-01-07'), keptOn('2016-03-17')]).toEqual([
      [237.1, 199.9],
      [91.8, 91.6],
    ]);
  });
});

test.each([
  ["SWPC's list of 10.7 cm flux", '[{"time_tag":"2024-03-20T20:00:00","frequency":2800,"flux":150}]'],
  ["SWPC's daily rows without their head", '2024 03 20  150    110      500      1    -999      *   5  1  0\n'],
  ['a table with means beside the flux', 'DATE,F10.7_OBS,F10.7_ADJ,F10.7_OBS_CENTER81\n2024-03-20,150,149,160\n'],
  ['a table in SI units', 'Date,F10.7 (W/m2/Hz)\n2024-03-20,1.5e-20\n'],
  ['a table that spells out the sfu', 'Date,F10.7 (1e-22 W/m2/Hz)\n2024-03-20,150\n'],
  ['a table of the index', 'Date,Solar flux index\n2024-03-20,150\n'],
])('%s is read', (_, text) => {
  expect(readFlux(text).observations).toMatchObject([{ frequencyMhz: 2800, fluxSfu: expect.closeTo(150, 6) }]);
});
