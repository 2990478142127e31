import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readTouchstone } from '../../../src/shared/formats/touchstone/network.ts';
import { said } from '../../support/said.ts';
import { damaged, unlessRefused } from './damage.ts';
import { cutsIn } from './cuts-in.ts';
import { anglesDeg, levelDb, phaseDeg } from './written.ts';

// The feed points 10° off, so that a lost sign shows.
const fileAt = (deg, phiDeg = 0) =>
  `! a VNA\n# MHz S DB R 50\n1290 0 0 -9 0 0 0 0 0\n1296 -20 0 ${levelDb(deg - 10, phiDeg)} ${phaseDeg(deg - 10)} -200 0 -20 0\n`;
const folder = (nameOf, phiDeg) => Object.fromEntries(anglesDeg.map((deg, i) => [nameOf(deg, i), fileAt(deg, phiDeg)]));
const AT = { frequencyMhz: 1296 };
const BEAM = { ...AT, peakAngleDeg: 10, width10dbDeg: expect.closeTo(120, 1), phaseCenterMm: expect.closeTo(-30, 1) };

test.each([
  (deg) => `${deg}.s2p`,
  (deg) => `horn2_1296MHz_${deg.toFixed(1)}deg.S2P`,
  (deg) => `horn${deg}.s2p`,
  (deg) => `horn-${deg}.s2p`,
  (deg) => `az${deg < 0 ? 'm' : 'p'}${Math.abs(deg)}.s2p`,
  (deg) => `horn_${deg < 0 ? 'neg' : ''}${Math.abs(deg)}.s2p`,
  (deg) => `horn-${(deg + 360) % 360}.s2p`,
  (deg) => `horn${(deg + 360) % 360}.s2p`,
])('a folder with names by %s is one cut with phase', (nameOf) => {
  expect(cutsIn(folder(nameOf), AT)).toMatchObject([BEAM]);
});

test('what a folder leaves open is asked, and the answer is used', () => {
  const counted = folder((deg, i) => `AZI_${deg}_${i}.s2p`);
  expect(() => cutsIn(counted, AT)).toThrow(/the option angleField from: 1 "AZI_-90", 2 "_0"/);
  expect(() => cutsIn(counted, { angleField: '1' })).toThrow(/1290 to 1296 MHz.*the option frequencyMhz/);
  expect(cutsIn(counted, { ...AT, angleField: '1' })).toMatchObject([BEAM]);
  const numbered = folder((_, i) => `trace${i}.s2p`);
  expect(() => cutsIn(numbered, AT)).toThrow(/the option angleStepDeg/);
  expect(cutsIn(numbered, { ...AT, angleStepDeg: 5 })).toMatchObject([{ ...BEAM, peakAngleDeg: 100 }]);
  expect(() => cutsIn(counted, { ...AT, angleField: '1', parameter: 'S12' })).toThrow(/S12 was not measured/);
});

test('planes in the names make cuts; a list of files gives the angles; notes are passed over', () => {
  const planes = { ...folder((deg) => `E_${deg}.s2p`, 90), ...folder((deg) => `H_${deg}.s2p`) };
  expect(cutsIn(planes, AT)).toMatchObject([
    { plane: 'e', width10dbDeg: expect.closeTo(100, 1) },
    { ...BEAM, plane: 'h' },
  ]);
  const list = ['file,boom_deg', ...anglesDeg.map((deg, i) => `p${i}.s2p,${deg}`)].join('\n');
  const [cut] = cutsIn({ ...folder((_, i) => `p${i}.s2p`), 'manifest.csv': list, 'notes.txt': 'Wet grass' }, AT);
  expect(said(cut)).toMatchObject({ ...BEAM, warnings: [expect.stringContaining('notes.txt')] });
});

const V2 =
  '[Version] 2.0\n# GHz S MA R 50\n[Number of Ports] 2\n[Two-Port Data Order] 12_21\n[Number of Frequencies] 1\n[Network Data]\n1.296 1 0 1 0\n0.1 90 1 0\n[End]\n';

test.each([
  ['a.s2p', '# Hz S RI R 50\n1296e6 1 0 0 0.1 1 0 1 0 ! note\n'],
  ['a.s2p', '#\n1.296 1 0 0.1 90 1 0 1 0\n1.0 2 0.5 10 0.2\n'],
  ['a.s2p', '# kHz S dB R 50\n1296000 0 0 -20,0 90,0 0 0 0 0\n'],
  ['a.s3p', '# MHz S MA R 50\n1296 1 0 1 0 1 0\n0.1 90 1 0 1 0\n1 0 1 0 1 0\n'],
  ['a.ts', V2],
])('S21 is found in %s: %j', (name, text) => {
  const point = { frequencyMhz: 1296, levelDb: expect.closeTo(-20), phaseDeg: 90 };
  expect(readTouchstone({ name, text })).toMatchObject({ points: [point], warnings: [] });
});

test('a file cut short is reported, and a damaged one gives a level or an input error', () => {
  expect(said(readTouchstone({ name: 'a.s2p', text: fileAt(0).slice(0, -12) }).warnings)[0]).toMatch(/cut short/);
  const isSound = (text) =>
    unlessRefused(() => cutsIn({ 'a.s2p': text }, AT))?.every((cut) => Number.isFinite(cut.peakLevelDb)) ?? true;
  fc.assert(fc.property(fc.oneof(damaged(fileAt(0)), damaged(V2)), isSound), { numRuns: 300 });
});

test('a lone sweep is sent to where ports are measured', () => {
  expect(() => cutsIn({ 'septum.s2p': fileAt(0) }, {})).toThrow(/not a pattern.*Range screen.*port-sweep/);
});
