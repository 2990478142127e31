import { describe, expect, it } from 'vitest';
import { drawFeed } from '../../../src/shared/answers/drawing.ts';
import { assembledFeedOf } from '../../../src/shared/drawing/body.ts';
import { facetsOf } from '../../../src/shared/drawing/facets.ts';
import { plateShapes, sectionShapes } from '../../../src/shared/drawing/section.ts';
import { kindOf, PRESETS } from '../../../src/shared/feed/kinds.ts';
import { XE1XA_GEOMETRY } from '../../../src/shared/feed/rectangular/shape/geometry.ts';

const FRAME = { width: 180, height: 110, em: 3 };
const SEPTUM = {
  thicknessMm: 1.5,
  steps: [
    { lengthMm: 80, heightMm: 20 },
    { lengthMm: 60, heightMm: 70 },
  ],
  dividedMm: 150,
  probe: { lengthMm: 45, diameterMm: 6, fromBackMm: 40 },
};
const RINGED = { ...XE1XA_GEOMETRY, apertureEMm: 180, ring: { diameterMm: 460, depthMm: 85, setbackMm: 30 } };
const preset = (id, frequencyMhz = 1296) => PRESETS.find((one) => one.id === id).make(frequencyMhz, 50);
const texts = (shapes) => shapes.flatMap((shape) => (shape.kind === 'text' ? shape.text : []));

describe('a drawing in inches', () => {
  const can = kindOf(preset('can')).withDimension(
    kindOf(preset('can')).withDimension(preset('can'), 'guideMm', 164),
    'guideLengthMm',
    520,
  );
  const orders = [
    ...PRESETS.map(({ id }) => [id, { geometry: preset(id, id === 'square-guide' ? 1296 : 2304) }]).filter(
      ([id, { geometry }]) => id !== 'square-guide' && !['wire', 'lnb'].includes(geometry.kind),
    ),
    ['a ring', { geometry: RINGED }],
    ['folded halves', { geometry: { ...XE1XA_GEOMETRY, guideLengthMm: 520 }, septum: SEPTUM }],
    ['a square tube', { geometry: { ...XE1XA_GEOMETRY, guideLengthMm: 520 }, septum: SEPTUM, construction: 'tube' }],
    ['a round tube', { geometry: can, septum: SEPTUM }],
  ];

  it.each(orders)('of %s has the same shapes, and leaves no length in mm', (_, { construction, ...feed }) => {
    const [metric, inch] = ['metric', 'inch'].map(
      (units) => drawFeed({ feed: { ...feed, frequencyMhz: 1296 }, units, construction, title: 'A 150 mm feed' }).sheet,
    );
    const lines = ({ parts }) => parts.flatMap(({ shapes }) => shapes.filter(({ kind }) => kind !== 'text'));
    expect([inch.title, lines(inch)]).toEqual(['A 150 mm feed', lines(metric)]);
    const words = [...inch.notes.flatMap((note) => note.lines), ...inch.parts.flatMap(({ shapes }) => texts(shapes))];
    // What is left without the lengths in inches, the angles and the K-factor may hold only counts.
    const rest = words.map((text) =>
      text.replace(/(?:[\d.]+ (?:×|to|and) )*[\d.]+ in\b|[\d.]+°|K = [\d.]+|\d+ MHz/g, ''),
    );
    expect(rest.filter((text) => /\bmm\b|\d\.\d|\d{3}|Ø \d/.test(text))).toEqual([]);
  });
});

describe('the assembled feed', () => {
  it("has a horn's own sizes on its sections, and not the seat of its ring", () => {
    const sizes = (plane) => texts(sectionShapes(assembledFeedOf(RINGED), plane, FRAME, 'metric'));
    expect(sizes('h')).toEqual(['150 mm', '194 mm', '460 mm', '30 mm', '115 mm', '125 mm', '525 mm']);
    expect(sizes('e').slice(0, 3)).toEqual(['150 mm', '180 mm', '460 mm']);
  });

  it.each(PRESETS.filter(({ id }) => id !== 'lnb'))('keeps the section of $id in its frame', ({ id }) => {
    const shapes = sectionShapes(assembledFeedOf(preset(id)), 'h', FRAME, 'inch');
    const points = shapes.flatMap((shape) => (shape.kind === 'text' ? [shape.at] : [shape.from, shape.to]));
    expect(points.filter(({ x, y }) => !(x >= 0 && x <= FRAME.width && y >= 0 && y <= FRAME.height))).toEqual([]);
    expect(texts(shapes).length).toBeLessThanOrEqual(8);
  });

  it('stands the septum on the inside of a thick back wall, and gives its sizes from there', () => {
    const sizes = { guideMm: 164, guideLengthMm: 520, wallMm: 8 };
    const { septum, backMm } = assembledFeedOf({ kind: 'round', family: 'can', sizes }, SEPTUM);
    expect([backMm, septum.plate[0], septum.probe.zMm]).toEqual([-528, { x: -520, y: -82 }, -480]);
    expect(texts(plateShapes(septum, FRAME, 'metric')).slice(2)).toEqual([
      '40 mm',
      '150 mm',
      '210 mm',
      '290 mm',
      '20 mm',
      '70 mm',
    ]);
  });

  it('is covered by facets that have the area of its walls and of its septum', () => {
    const tube = { ...XE1XA_GEOMETRY, apertureHMm: 150, apertureEMm: 150, flareLengthMm: 0 };
    const facets = facetsOf(assembledFeedOf(tube, SEPTUM));
    const areaOf = ({ corners: [a, b, c, d] }) => {
      const u = c.map((at, i) => at - a[i]);
      const v = d.map((at, i) => at - b[i]);
      return Math.hypot(...[0, 1, 2].map((i) => u[i] * v[(i + 1) % 3] - u[(i + 1) % 3] * v[i])) / 2;
    };
    const total = (...parts) =>
      facets.filter(({ part }) => parts.includes(part)).reduce((sum, one) => sum + areaOf(one), 0);
    expect(total('wall', 'cutAway')).toBeCloseTo(150 * 150 + 4 * 150 * 400, 3);
    expect(total('septum')).toBeCloseTo(150 * 150 + 60 * 70 + 80 * 20, 3);
  });
});

it('a section leaves out a probe whose size is below zero', () => {
  const circles = (diameterMm) => {
    const body = assembledFeedOf(XE1XA_GEOMETRY, { ...SEPTUM, probe: { ...SEPTUM.probe, diameterMm } });
    return sectionShapes(body, 'e', FRAME, 'metric').filter(({ kind }) => kind === 'circle').length;
  };
  expect([circles(6), circles(-1)]).toEqual([1, 0]);
});
