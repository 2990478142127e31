import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../../src/shared/base/errors.ts';
import { FeedSolver, kindOf, PRESETS } from '../../../src/shared/feed/kinds.ts';
import { readAnything } from '../../../src/shared/formats/anything/read-anything.ts';
import { deckOfShape, shapeOfDeck } from '../../../src/shared/formats/nec-deck/deck-feed.ts';
import { evaluate } from '../../../src/shared/formats/nec-deck/expression.ts';
import { said } from '../../support/said.ts';

const DIPOLE = 'GW 1 11 0 -0.05 0 0 0.05 0 0.001';
const TAIL = 'GE 0\nEX 0 1 6 0 1 0\nFR 0 1 0 0 1420 0\nEN';
const solver = new FeedSolver();
const read = (text) => shapeOfDeck({ name: 'feed.nec', text });
function checked(text) {
  const { geometry, frequencyMhz, warnings } = read(text);
  return said([...warnings, ...kindOf(geometry).check(geometry, frequencyMhz)]);
}
function portOf(text) {
  const { geometry, frequencyMhz } = read(text);
  return solver.solve(geometry, frequencyMhz).port;
}
function expectSameOhms(a, b) {
  expect(a.impedanceOhm.re).toBeCloseTo(b.impedanceOhm.re, 1);
  expect(a.impedanceOhm.im).toBeCloseTo(b.impedanceOhm.im, 1);
}

describe('a deck reads the same', () => {
  it.each([
    [
      'with symbols',
      "CM x\nCE\nSY len=100mm, Half = LEN / 2\t'the arms\nSY f=2*710\nGW\t1\t11\t0\t-half\t0\t0\tlen * sin(30)\t0\t1mm\nGE\t0\nGN\t-1\nEK\nEX\t0\t1\t50%\t0\t1\t0\t0\nFR\t0\t0\t0\t0\tf\t0\nEN",
    ],
    [
      'with commas',
      'CM\r\nCE\r\nGW 1,11,0.,-.05,0.,0.,.05,0.,.001\r\nGE 0\r\nFR 0,1,0,0,1420.\r\nGN -1\r\nEX 0,1,6,0,1.414214,0.\r\nRP 0,1,361,1000,90.,0.,0.,1.,0.\r\nEN\r\n\u001a',
    ],
    [
      'in columns',
      'GW     1    11  0.00000E+00-5.00000E-02  0.00000E+00  0.00000E+00  5.00000E-02  0.00000E+00  1.00000E-03\nGE     0\nEX     0     1     6      0  1.00000E+00\nFR     0    11     0      0  1.37000E+03  1.00000E+01  1.47000E+03\nZO 50\nEN     0     0',
    ],
    ['along x, in small letters', `gw 1 11 -50 0 0 50 0 0 1 driven element\ngs 0 0 0.001\n${TAIL}`],
    ['with a taper that does not taper', `GW 1 11 0 -0.05 0 0 0.05 0 0\nGC 0 0 1 0.001 0.001\n${TAIL}`],
    [
      'with a current source on a far wire',
      `${DIPOLE}\nGW 2 1 21 21 21 21.0002 21.0002 21.0002 2e-5\nGE 0\nFR 0,1,0,0,1420.\nEX 0,2,1,0,0.,1.414\nNT 2,1,1,6,0.,0.,0.,1.,0.,0.\nEN`,
    ],
    [
      'with a half-wave line to a far source',
      `${DIPOLE}\nGW 2 1 0 0 9901 0 .001 9901 2e-5\nGE 0\nFR 0 1 0 0 1420\nEX 0 2 1 0 1\nTL 2 1 1 6 300 0.10556073\nEN`,
    ],
  ])('%s', (_, text) => expectSameOhms(portOf(text), portOf(`${DIPOLE}\n${TAIL}`)));
});

it.each([
  ['-2^2+3*(1+1)', 2],
  ['sqr(16)/atn(1)', 4 / 45],
  ['1.5D2 - 2e1', 130],
  ['#12/in', 0.0404],
  ['#0000/in', 0.23],
  ['10-2-3', 5],
])('computes %s', (formula, value) => expect(evaluate(formula, new Map())).toBeCloseTo(value, 4));

describe('names the line of', () => {
  it.each([
    ['a real ground', `${DIPOLE}\nGN 2 0 0 0 13 0.005\n${TAIL}`, /Line 2: the GN card asks for a real ground/],
    ['a surface patch', `${DIPOLE}\nSP 0 0 0 0 0 0 0 1\n${TAIL}`, /Line 2: the SP card/],
    ['insulation', `${DIPOLE}\nLD 7 1 0 0 3 0.002\n${TAIL}`, /Line 2: the LD card .* insulation/],
    ['a deck for NEC-5', `CM ! Written by EZNEC/Pro+ v. 7.0 in NEC-5 format.\n${DIPOLE}\n${TAIL}`, /Line 1: .* NEC-5/],
    ['a plane wave', `${DIPOLE}\nGE\nEX 1 1 1 0 0 0`, /Line 3: the EX card/],
    ['a missing source', `${DIPOLE}\nGE 0\nEN`, /Line 2: the deck ends without a source/],
    ['a source on no segment', `${DIPOLE}\nGE\nEX 0 1 12 0 1`, /Line 3: .* segment 12, where there are 11/],
    [
      'crossing wires',
      `${DIPOLE}\nGW 2 11 -0.05 0 0 0.05 0 0 0.001\n${TAIL}`,
      /Line 2: the wire crosses that of line 1/,
    ],
    ['a wire given twice', `${DIPOLE}\n${DIPOLE}\n${TAIL}`, /Line 2: the wire runs inside that of line 1/],
    ['a thick wire', `CE\nGW 1 51 0 -0.05 0 0 0.05 0 0.005\n${TAIL}`, /Line 2: the wire is too thick/],
    ['long segments', `GW 1 11 0 -50 0 0 50 0 1\n${TAIL}`, /Line 1: the wire has segments .* too long/],
    ['too many segments', `${DIPOLE}\nGM 1 1e9 0 0 0 0.01 0 0 0\n${TAIL}`, /Line 2: the GM card .* limit is 4000/],
    ['an unknown symbol', `GW 1 11 0 -a 0 0 a 0 0.001\n${TAIL}`, /Line 1: "-a" needs the symbol a/],
    ['code', `SY a=constructor(1)\n${DIPOLE}\n${TAIL}`, /Line 1: .* not a known function/],
    ['decimal commas', `GW 1 11 0 -0,05 0 0 0,05 0 0,001\n${TAIL}`, /Line 1: .* decimal commas/],
  ])('%s', (_, text, message) => expect(() => checked(text)).toThrow(message));

  it.each([
    [`GW 1 11 0 -0.05 0 0 0.05 0 0.005\n${TAIL}`, /Line 1: the wire is too thick/],
    [`${DIPOLE}\nGW 2 2 0 -0.06 -0.05 0 0.06 -0.05 0.001\n${TAIL}`, /Line 2: .* were divided/],
    [`${DIPOLE}\nGW 2 2 0 0.0502 0 0 0.06 0 0.001\n${TAIL}`, /Line 2: the wire misses that of line 1 by 0.2 mm/],
    [`${DIPOLE}\nGE\nEX 0 1 6 0 1\nFR 0 1 0 0 1420\nXQ\nEX 0 1 2 0 1\nXQ`, /Line 6 starts another run/],
    [`GW 1 11 0 -2 0 0 2 0 #12\nGS 0 0 in\n${TAIL}`, /Line 1: "#12" is in meters already.* line 2 .* by 0.0254/],
    [`SY r=1mm\nGW 1 11 0 -5 0 0 5 0 r\nGS 0 0 .01\n${TAIL}`, /Line 2: "r" is in meters already/],
    [`${DIPOLE}\n${TAIL.replace('GE 0', 'GE 1,-1')}`, /Line 2: the GE card speaks of a ground/],
    [`${DIPOLE}\nGM 0 0 0 0 0 -0.6 0 0 0\n${TAIL}`, /600 mm to the side of the z axis/],
  ])('a doubt, %#', (text, message) => expect(checked(text)).toEqual([expect.stringMatching(message)]));
});

it('refuses a feed that does not look along z', () => {
  expect(() => portOf(`GW 1 11 0 0 -0.05 0 0 0.05 0.001\n${TAIL}`)).toThrow(/θ = 90°.* must look along \+z/);
});

it('has no doubt of a gauge that is given in the unit of the deck', () => {
  expect(checked(`GW 1 11 0 -2 0 0 2 0 #12/in\nGS 0 0 in\n${TAIL.replace('GE 0', 'GE 0 the end')}`)).toEqual([]);
});

it.each(['0 90 0', '0 -90 0', '90 0 0', '-90 0 40', '180 0 0', '0 130 50'])(
  'gives the card that turns back a deck that was turned by %s',
  (angles) => {
    const beam = `${DIPOLE}\nGW 2 11 0 -0.054 -0.04 0 0.054 -0.04 0.001\nGW 3 11 0 -0.044 0.04 0 0.044 0.04 0.001`;
    const turned = `${beam}\nGM 0 0 ${angles} 0 0 0 0`;
    let told;
    try {
      told = said(solver.solve(read(`${turned}\n${TAIL}`).geometry, 1420).warnings).join();
    } catch (error) {
      told = error.message;
    }
    const back = portOf(`${turned}\n${/"(GM .*)"/.exec(told)[1]}\n${TAIL}`);
    expect(portOf(`${beam}\n${TAIL}`).directivityDbi - back.directivityDbi).toBeLessThan(0.2);
  },
);

it('doubts a broad beam along x, though it is under 3 dB weaker along z', () => {
  const { geometry } = read(`${DIPOLE}\nGW 2 11 -0.03 -0.07 0 -0.03 0.07 0 0.001\n${TAIL}`);
  expect(said(solver.solve(geometry, 1420).warnings)).toEqual([expect.stringMatching(/φ = 0°, [12](\.\d)? dB more/)]);
});

it('refuses a damaged deck with a message of its own, or else solves it', () => {
  const words = `${DIPOLE}\nGM 1 1 0 0 10 0 0 -0.05 1\nLD 0 1 6 6 1 0 0\nTL 1 6 2 6 50 0\n${TAIL}`.split(/(?<=\s)/);
  const damage = fc.tuple(
    fc.nat(words.length - 1),
    fc.constantFrom('', '0 ', '-1 ', '1e300 ', '1e-300 ', '0.5 ', '( ', 'GX ', 'GR ', '\n'),
  );
  fc.assert(
    fc.property(fc.array(damage, { maxLength: 3 }), (changes) => {
      try {
        return Number.isFinite(
          portOf(changes.reduce((all, [i, word]) => all.with(i, word), words).join('')).impedanceOhm.re,
        );
      } catch (error) {
        return error instanceof InputError && !/NaN|undefined/.test(error.message);
      }
    }),
    { seed: 1, numRuns: 400 },
  );
});

it.each(['dual-dipole', 'corner', 'turnstile'])('writes %s so that it reads back the same', (name) => {
  const text = readFileSync(`reference/wires/${name}.nec`, 'utf8');
  const { geometry, frequencyMhz } = read(text);
  expectSameOhms(portOf(deckOfShape(geometry, frequencyMhz)), portOf(text));
});

it("writes a helix's disc as a grid of wires that does as the disc does", () => {
  const helix = PRESETS.find(({ id }) => id === 'helix').make(1700, 50);
  const solid = solver.solve(helix, 1700).port;
  const grid = portOf(deckOfShape(helix, 1700));
  expect(grid.hand).toBe(solid.hand);
  expect(Math.abs(grid.directivityDbi - solid.directivityDbi)).toBeLessThan(0.3);
});

it('takes a dropped deck as a feed, with its own polarization', () => {
  const { feeds } = readAnything(
    [{ name: 'My helix.nec', text: readFileSync('reference/wires/helix-left.nec', 'utf8') }],
    {},
  );
  expect(feeds).toMatchObject([
    { name: 'My helix', frequencyMhz: 2400, polarization: 'circular', geometry: { family: 'deck' } },
  ]);
});
