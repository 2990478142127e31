// Files whose own headings and names say how to read them.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { analyzeRun } from '../../../src/shared/analysis/pattern-runs/analyze-run.ts';
import { inWords } from '../../../src/shared/base/notice.ts';
import { patternPlanes } from '../../../src/shared/formats/equipment/pattern-planes.ts';
import { readFiles, runsInFiles } from '../../../src/shared/formats/imports.ts';
import { decodeText } from '../../../src/shared/formats/reading/decode.ts';
import { readPorts } from '../../../src/shared/formats/touchstone/ports.ts';
import { writeReport } from '../../../src/shared/report/report.ts';
import { plainRows } from '../../../src/shared/report/text/fit-rows.ts';
import { cutsIn } from './cuts-in.ts';
import { scansIn } from './scans/scans-in.ts';

const fixture = (name) => decodeText(readFileSync(join(import.meta.dirname, '../../fixtures/headed', name)));
const near = (value) => expect.closeTo(value, 1);
const range = (from, to, step) => Array.from({ length: (to - from) / step + 1 }, (_, i) => from + i * step);
const beamDb = (angleDeg) => Math.max(-30, -12 * (angleDeg / 60) ** 2);
const lines = (...rows) => `${rows.flat().join('\n')}\n`;
const words = (warnings) => warnings.map((each) => inWords(each)).join(' ');

describe('patterns', () => {
  test('a level whose heading names phi is one cut', () => {
    const cuts = cutsIn({ a: fixture('cst-1d-phi-in-heading.txt') });
    expect(cuts).toMatchObject([{ width3dbDeg: near(60), frequencyMhz: 1296 }]);
  });

  test.each(['Theta,E phi', 'Theta (Phi=90),Abs', "Theta [deg],Field - Phi='0deg'"])('%s is one cut', (heading) => {
    const text = lines(
      heading,
      range(-90, 90, 5).map((deg) => `${deg},${beamDb(deg) + deg / 1e4}`),
    );
    expect(cutsIn({ a: text })).toMatchObject([{ width3dbDeg: near(60) }]);
  });

  const chamberBlock = (title, stepDeg) => {
    const anglesDeg = range(-180, 180, stepDeg);
    return [title, `Phi \\ Theta,${anglesDeg.join()}`, `0,${anglesDeg.map(beamDb).join()}`];
  };

  test("a chamber's later block may go in finer steps", () => {
    const cuts = cutsIn({ a: lines(chamberBlock('H', 10), chamberBlock('V', 5)) });
    expect(cuts).toMatchObject([{ width3dbDeg: near(60) }, { width3dbDeg: near(60) }]);
  });

  test('a blank in its row of angles is named', () => {
    const text = lines(chamberBlock('H', 10), chamberBlock('V', 10)).replace(',40,', ',,');
    expect(() => readFiles([{ name: 'a', text }])).toThrow(
      'Line 2 is a row of angles, and the one after 30 is missing.',
    );
  });

  test.each([
    ['Угол', [0xd3, 0xe3, 0xee, 0xeb]],
    ['Größe', [0x47, 0x72, 0xf6, 0xdf, 0x65]],
  ])('%s is read from its Windows code page', (name, bytes) => {
    expect(decodeText(Uint8Array.from(bytes))).toBe(name);
  });

  test('cuts of one point are refused', () => {
    const text = lines(
      'Angle,dB,Run',
      range(-90, 90, 5).map((deg, i) => `${deg},${beamDb(deg)},${i}`),
    );
    expect(() => cutsIn({ a: text }, { cutColumn: 'Run' })).toThrow(/more than one angle/);
  });

  test("a chamber's blocks are read and named, wherever a caption stands", () => {
    const text = fixture('chamber-row-blocks.csv');
    const cuts = ['Horizontal', 'Vertical', 'Total'].map((name) => ({
      title: `a, ${name}, Theta=0`,
      width3dbDeg: near(60),
      frequencyMhz: 1296,
    }));
    expect(cutsIn({ a: text })).toMatchObject(cuts);
    expect(cutsIn({ a: `Left${','.repeat(15)}Right\n${text}` })).toMatchObject(cuts);
  });

  test('padded cuts take the names in their rows', () => {
    expect(cutsIn({ a: fixture('named-cuts-padded.dat') })).toMatchObject([
      { title: 'a, Co-pol.', width3dbDeg: near(60) },
      { title: 'a, Cross-pol.', width3dbDeg: near(90) },
    ]);
  });

  test('a column of states parts no cut', () => {
    const text = lines(range(-90, 90, 5).map((deg) => `${deg < 0 ? 'left' : 'right'},${deg},${beamDb(deg)}`));
    expect(cutsIn({ a: text })).toMatchObject([{ pointCount: 37 }]);
  });

  test('a narrow beam is printed with its digits, in the report too', async () => {
    const [run] = runsInFiles([{ name: 'a', text: fixture('narrow-beam.csv') }], { kind: 'pattern' });
    expect(plainRows(analyzeRun(run).figures)).toContainEqual(['−3 dB width', '0.040 ± 0.001° (95%)']);
    const { html } = await writeReport({ runs: [run] });
    expect(html).toContain('0.040 ± 0.001°');
    expect(html).not.toMatch(/dB: 0\.0°|0\.0 ± 0\.1°/);
  });

  test('a far field that looks along −z says so, and so does the feed that is made of it', () => {
    const rows = [0, 180].flatMap((phi) => range(0, 180, 5).map((theta) => `${theta},${phi},${beamDb(180 - theta)}`));
    const imported = readFiles([{ name: 'a', text: lines('Theta,Phi,Gain (dB)', rows) }]);
    expect(words(analyzeRun(imported[0].runs[0]).figures.warnings)).toMatch(/peaks at theta 180°/);
    expect(words(patternPlanes(imported).warnings)).toMatch(/turned to face the dish/);
  });

  test('a question shows the heading and the first values of each column', () => {
    const rows = range(-90, 90, 5).map((deg) => `${deg},${-50 - deg / 5},${-70 + deg / 5}`);
    expect(() => cutsIn({ a: lines('Angle,A,B', rows) })).toThrow('2 "A" (-32, -33, -34…), 3 "B" (-88, -87, -86…)');
    expect(() => cutsIn({ a: lines(rows) }, { format: 'table' })).toThrow('1 (-90, -85, -80…), 2 (-32, -33, -34…)');
  });

  test('negative angles in brackets are not taken for a title', () => {
    const rows = range(-90, 90, 5).map((deg) => `${deg < 0 ? `(${-deg})` : deg},${beamDb(deg)}`);
    expect(() => cutsIn({ a: lines('Angle,dB', rows) })).toThrow('Line 2: "(90)" is not a number');
  });

  test('other JSON is no flux', () => {
    expect(() => cutsIn({ a: '[{"az_deg":120,"el_deg":30}]' })).toThrow(/not a known kind of file/);
  });
});

describe('Sun scans', () => {
  const found = (kind) => [{ kind, width3dbDeg: { value: near(3) }, yDb: { value: near(10) } }];

  test('an offset in altitude is an elevation', () => {
    expect(scansIn(fixture('sun-altitude-offset.txt'))).toMatchObject(found('elevation'));
  });

  test.each([
    ['20/03/2024 13:30:00', '2024-03-20'],
    ['21/03/2024 00:40:00', '2024-03-20'],
    ['20/03/2024 04:40:00', '2024-03-20'],
    ['05/03/2024 13:30:00', '2024-03-05'],
  ])("SDR Console's log that was saved on %s is of %s", (created, day) => {
    const text = fixture('sun-continuum.csv').replace('20/03/2024 13:30:00', created);
    const [{ run }] = runsInFiles([{ name: 'a', text }]);
    expect(run).toMatchObject({ startedAt: `${day}T11:00:00.000Z`, setup: { frequencyMhz: 10_368.1 } });
    expect(scansIn(text)).toMatchObject(found('drift'));
    expect(/day first/.test(words(scansIn(text)[0].warnings))).toBe(created.startsWith('05'));
  });

  const sunK = (offDeg) => 100 + 900 * 2 ** (-4 * (offDeg / 3) ** 2);
  const srt = (readings) =>
    lines(
      readings.flatMap(([az, el, kelvin, tail = 'source Sun'], i) => [
        `DATE 2024:080:11:${String(i).padStart(2, '0')}:00 obsn ${i} az ${az} el ${el} freq_MHz 1420.4 Tsys 100 Tant 290 vlsr 0 glat 0 glon 0 ${tail}`,
        'Fstart 1419 fstop 1421 spacing 0.5 bw 2.4 fbw 2 MHz nfreq 4 nsam 9 npoint 4 integ 4 sigma 0.5 bsw 0',
        'Spectrum 9 integration periods',
        Array(4).fill(kelvin.toFixed(3)).join(' '),
      ]),
    );

  test("the newer SRT's drift is read, with spectra or without, and when it is cut short", () => {
    const text = fixture('srt-newer.rad');
    for (const form of [text, lines(text.match(/^DATE.*/gm)), text.slice(0, -30)])
      expect(scansIn(form)).toMatchObject(found('drift'));
  });

  test('its offsets and its steps in elevation are scans', () => {
    const steps = range(-12, 12, 0.5);
    const offsets = steps.map((deg) => [180, 45, sunK(deg), `azoff 0.00 eloff ${deg} source Sun`]);
    expect(scansIn(srt(offsets))).toMatchObject(found('elevation'));
    expect(scansIn(srt(steps.map((deg) => [180, 45 + deg, sunK(deg)])))).toMatchObject(found('elevation'));
  });

  test.each([
    [
      'one of each',
      [
        [180, 45, 1000],
        [150, 45, 100],
      ],
    ],
    [
      'with a slew and the stow',
      [[5, 10, 180, 'source at_stow'], [170, 45, 400], ...Array(9).fill([180, 45, 1000]), [150, 45, 100]],
    ],
    [
      'with no source named',
      [
        [150, 45, 100, 'source at_stow'],
        [180, 45, 1000, 'source at_stow'],
      ],
    ],
  ])('its readings on and off the Sun give a Y: %s', (_, readings) => {
    expect(scansIn(srt(readings))).toMatchObject([{ kind: 'on-off', yDb: { value: near(10) }, width3dbDeg: null }]);
  });

  test.each([
    [
      'a raster',
      range(-3, 3, 1.5).flatMap((y) => range(-3, 3, 1.5).map((x) => [180 + x, 10 + y, sunK(Math.hypot(x, y))])),
    ],
    [
      'a survey of hydrogen',
      [
        [100, 45, 160, 'source G30'],
        [140, 45, 120, 'source G60'],
      ],
    ],
    [
      'a calibration',
      [
        [180, 45, 390],
        [180, 45, 100],
      ],
    ],
  ])('%s gives no Y', (_, readings) => {
    expect(() => scansIn(srt(readings))).toThrow(/holds no drift/);
  });
});

describe('ports', () => {
  const reflectionAt = (text, frequencyMhz) => {
    const [{ frequenciesMhz, s11 }] = readPorts({ name: 'a.csv', text }).bands;
    const at = 2 * frequenciesMhz.indexOf(frequencyMhz);
    return s11.slice(at, at + 2);
  };
  const rows = (unitMhz, cells) => range(1292, 1300, 1).map((mhz) => `${mhz / unitMhz},${cells}`);
  const block = (name, unit, value) =>
    lines(`! DATA Freq,${name}`, '! FREQ UNIT Hz', `! DATA UNIT ${unit}`, 'BEGIN', rows(1e-6, value), 'END');

  test.each([
    [fixture('return-loss.csv'), [0.1, 0]],
    [block('Return Loss', 'dB', 20), [0.1, 0]],
    [block('S11', 'Degrees', 90) + block('S11', 'Lin Mag', 0.1) + block('S21', 'dB', -30), [0, 0.1]],
    [lines('BEGIN CH1_DATA', 'Freq(Hz),S11(DB),S11(DEG)', rows(1e-6, '-20,180'), 'END'), [-0.1, 0]],
    [lines('Frequency (GHz),VSWR', rows(1000, 1.5)), [0.2, 0]],
    [lines('MHz,S11_re,S11_im', rows(1, '0.06,0.08')), [0.06, 0.08]],
    [lines('MHz,S11 Group delay (ns),S11 (dB),S11 phase (rad)', rows(1, `-3,-20,${Math.PI}`)), [-0.1, 0]],
    [lines('MHz,S11 Real (Ohm),S11 Imag (Ohm),SWR (50 ohm)', rows(1, '75,0,1.5')), [0.2, 0]],
  ])('a table of S11 is read (%#)', (text, wanted) => {
    expect(reflectionAt(text, 1296)).toEqual(wanted.map((value) => expect.closeTo(value, 6)));
  });

  test('the return loss of each port is kept', () => {
    const text = lines('MHz,Return loss port 2 (dB),Return loss port 1 (dB)', rows(1, '40,20'));
    const { bands } = readPorts({ name: 'a.csv', text });
    expect(bands.map(({ s11 }) => s11[0])).toEqual([0.1, 0.01].map((value) => expect.closeTo(value, 6)));
  });

  test.each([
    [lines('MHz,RX return loss,TX return loss', rows(1, '20,15')), /Left out: "TX return loss"/],
    [lines('MHz,S11 (dB)', rows(1, -20), rows(1, -14)), /more than once/],
  ])('what is left out is told (%#)', (text, message) => {
    expect(words(readPorts({ name: 'a.csv', text }).warnings)).toMatch(message);
  });

  test.each([
    [lines('MHz,S11 Real (Ohm),S11 Imag (Ohm)', rows(1, '75,0')), /not a Touchstone file/],
    [lines('Frequency,S11 (dB)', rows(1, -20)), /"Frequency" names no unit/],
    [lines('MHz,S11', rows(1, 0.1)), /"S11" names no unit/],
    [lines(rows(1, -20)), /not a Touchstone file/],
  ])('what a table leaves open is not guessed (%#)', (text, message) => {
    expect(() => reflectionAt(text, 1296)).toThrow(message);
  });
});
