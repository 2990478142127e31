import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { runsInFiles } from '../../../src/shared/formats/imports.ts';
import { said } from '../../support/said.ts';
import { damaged, unlessRefused } from './damage.ts';
import { cutsIn } from './cuts-in.ts';
import { levelDb, phasepatOf, steps, WRITERS } from './written.ts';

const near = (value) => expect.closeTo(value, 1);
const told = (pattern) => expect.arrayContaining([expect.stringMatching(pattern)]);

describe.each(Object.keys(WRITERS))('%s', (name) => {
  const text = WRITERS[name]();
  const knowsFrequency = !/cst|chamber/.test(name);
  const read = (content) => cutsIn({ [name]: content }, knowsFrequency ? {} : { frequencyMhz: 1296 });
  const clean = read(text);

  test("gives the feed's planes, widths and phase center", () => {
    const common = { frequencyMhz: 1296, calculated: !name.includes('chamber'), phaseCenterMm: near(-30) };
    expect(clean.slice(0, 3)).toMatchObject([
      { title: `${name}, phi 0°`, plane: 'h', width10dbDeg: near(120), ...common },
      { plane: 'diagonal', ...common },
      { plane: 'e', width10dbDeg: near(100), ...common },
    ]);
    expect(clean.flatMap(({ warnings }) => said(warnings))).not.toEqual(told(/cut short/));
  });

  test('reads the same in UTF-16, with CRLF, empty lines, no-break spaces and no last line end', () => {
    const saved = Buffer.from(
      `\uFEFF${text.trimEnd().replaceAll(' ', '\u00A0').replaceAll('\n', '\r\n\r\n')}`,
      'utf16le',
    );
    expect(read(saved)).toEqual(clean);
  });

  test('is reported when it is cut short, at a line end or inside a number', () => {
    const end = text.indexOf('\n', text.length * 0.9);
    for (const length of [end + 1, end - 1])
      expect(said(read(text.slice(0, length))[0].warnings)).toEqual(told(/cut short/));
  });

  test('gives finite points or an input error when it is damaged', () => {
    const isSound = (content) =>
      (unlessRefused(() => runsInFiles([{ name, text: content }])) ?? []).every(({ samples }) =>
        samples.power.every(({ powerDbm, phaseDeg }) => Number.isFinite(powerDbm + phaseDeg)),
      );
    fc.assert(fc.property(damaged(text.slice(0, 1500)), isSound), { numRuns: 100 });
  });
});

test('a one-sided cut is mirrored with a warning, and a whole sphere is not', () => {
  expect(said(cutsIn({ a: WRITERS['horn.cut']() })[0].warnings)).toEqual(told(/mirrored/));
  expect(said(cutsIn({ a: WRITERS['horn.ffe']() })[0].warnings)).not.toEqual(told(/mirrored/));
});

test('a sphere gives three cuts, or those that are named', () => {
  const titles = (options) => cutsIn({ a: WRITERS['horn.ffd']() }, options).map(({ title }) => title);
  expect(titles()).toEqual(['a, phi 0°', 'a, phi 45°', 'a, phi 90°']);
  expect(titles({ phisDeg: [30, 270] })).toEqual(['a, phi 30°', 'a, phi 90°']);
  expect(titles({ thetaDeg: 40 })).toEqual(['a, theta 40°']);
  expect(() => titles({ phisDeg: [32] })).toThrow(/nearest is 30°/);
});

test('of several frequencies, one is chosen by its value or its place, and many are not all taken', () => {
  const over = (mhz) => ({
    a: mhz.map((value) => WRITERS['horn.ffe']().replace('1.296E+09', `${value}E+06`)).join(''),
  });
  expect(cutsIn(over([1200, 1300]))).toHaveLength(6);
  expect(cutsIn(over([1200, 1300]), { frequencyMhz: 1296 })[0].title).toBe('a, 1300 MHz, phi 0°');
  expect(cutsIn(over([1200, 1300]), { set: 2 })[0].frequencyMhz).toBe(1300);
  expect(said(cutsIn(over(steps(1200, 1280, 10))))).toMatchObject(Array(3).fill({ warnings: told(/only the first/) }));
  expect(said(cutsIn(over([300]), { frequencyMhz: 1296 })[0])).toMatchObject({
    frequencyMhz: 1296,
    warnings: told(/scaled/),
  });
});

test('a circular wave has a phase center, and no E- or H-plane', () => {
  const text = WRITERS['horn.cut']().replace(
    /^\S+ {2}\S+ {2}(\S+) {2}(\S+)$/gm,
    (_, re, im) => `${-im} ${re} ${re} ${im}`,
  );
  expect(cutsIn({ a: text })[0]).toMatchObject({ plane: null, phaseCenterMm: near(-30), peakLevelDb: near(3.01) });
});

test('an HFSS report with a column for each trace gives a cut for each', () => {
  const headings = [0, 90].map((phi) => `"dB(GainTotal) [] - Freq='1.296GHz' Phi='${phi}deg'"`);
  const rows = steps(-180, 180, 5).map((deg) => [deg, levelDb(deg) + 9, levelDb(deg, 90) + 9].join());
  expect(cutsIn({ a: [`"Theta [deg]",${headings.join()}`, ...rows].join('\n') })).toMatchObject(
    [120, 100].map((width) => ({ width10dbDeg: near(width), frequencyMhz: 1296, calculated: true })),
  );
});

test('a PHASEPAT pair gives both planes; FEEDPATT has no phase; linear power is not mistaken for either', () => {
  expect(cutsIn({ 'horn_E.dat': phasepatOf(90), 'horn_H.dat': phasepatOf(0) }, { frequencyMhz: 1296 })).toMatchObject([
    { plane: 'e', width10dbDeg: near(100), phaseCenterMm: near(-30) },
    { plane: 'h', width10dbDeg: near(120), phaseCenterMm: near(-30) },
  ]);
  const feedpatt = `// horn\n${phasepatOf(0).replace(/ \S+$/gm, '')}`;
  expect(cutsIn({ 'horn.dat': feedpatt })).toMatchObject([{ plane: null, width10dbDeg: near(120) }]);
  const power = steps(0, 180, 10).map((deg) => `${deg} ${10 ** (levelDb(deg) / 10)}\n`);
  expect(() => cutsIn({ 'horn.dat': power.join('') })).toThrow(/the option unit/);
});
