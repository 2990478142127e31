import { expect, test } from 'vitest';
import { XE1XA_GEOMETRY } from '../../../../src/shared/feed/rectangular/shape/geometry.ts';
import { createSeptumService } from '../../../../src/shared/feed/septum/service.ts';
import { openTube, withRoomFor } from '../../../../src/shared/feed/septum/whole/housing.ts';
import { partBounds } from '../../../../src/shared/feed/sheet/drawing.ts';
import { crossesItself } from '../../../../src/shared/numerics/plane.ts';
import { said } from '../../../support/said.ts';
import { septumOf } from '../../../support/septum.ts';

const service = createSeptumService();
const probe = { lengthMm: 46, diameterMm: 6, fromBackMm: 40 };
const septum = septumOf('80x20,70x50', 2, { dividedMm: 150, probe });
const square = openTube({ shape: 'square', sizeMm: 150 }, septum, 200);
const round = openTube({ shape: 'round', sizeMm: 164 }, septum, 200);
const holes = (part) => part.shapes.filter(({ layer }) => layer === 'DRILL');

test('folded halves and their septum make a guide of the right size, with holes that line up', () => {
  const [plate, half] = service.drawing(septum, square, 1296, { guideWallMm: 1, kFactor: 0.5, seamMm: 12 }).parts;
  const { points } = plate.shapes[0];
  expect(crossesItself(points)).toBe(false);
  expect(points).toEqual(
    expect.arrayContaining([
      { x: 150, y: 150 },
      { x: 220, y: 50 },
      { x: 300, y: 20 },
      { x: 500, y: 0 },
    ]),
  );

  // Along the middle of the sheet, each bend is a quarter circle of 1.5 mm. The channel is 150 by 74 mm inside.
  const straightMm = 150 - 2 + 2 * (74 - 1 - 2) + 2 * 12;
  expect(partBounds(half).heightMm).toBeCloseTo(straightMm + 2 * Math.PI * 1.5, 6);
  expect(partBounds(half).widthMm).toBe(500);
  const screws = holes(half).filter(({ radiusMm }) => radiusMm < 2);
  expect(screws.map(({ center }) => center.x)).toEqual(holes(plate).map(({ center }) => center.x));
  // The flange's flat part begins 2 mm outside the guide's inside.
  expect(holes(plate)[0].center.y).toBeCloseTo(-2 - 6);
  expect(screws[0].center.y - partBounds(half).bottomMm).toBeCloseTo(6);
  const hole = holes(half).at(-1);
  expect(hole.center).toEqual({ x: 40, y: 0 });
  expect(59.96 * Math.log(hole.radiusMm / 3)).toBeCloseTo(50, 1);
});

test("a round tube's template puts the probes opposite each other, with the feed's own wall", () => {
  const feed = { ...round, sizes: { ...round.sizes, wallMm: 3 } };
  const { parts, notes } = service.drawing(septum, feed, 1296);
  expect(holes(parts[1]).map(({ center }) => center.y / (Math.PI * 170))).toEqual([
    expect.closeTo(0.25),
    expect.closeTo(0.75),
  ]);
  expect(Math.hypot(partBounds(parts[0]).heightMm, 2)).toBeCloseTo(164, 9);
  expect(JSON.stringify(said(notes))).not.toMatch(/not drawn/);
  expect(() => service.drawing(septum, round, 1296, { construction: 'halves' })).toThrow(/Only a square guide/);
});

test('the flare is drawn too, and missing probes are designed', () => {
  const plain = { ...septum, probe: null };
  const { parts, notes } = service.drawing(plain, withRoomFor(XE1XA_GEOMETRY, plain, 1296).feed, 1296, {
    construction: 'tube',
  });
  expect(parts.map(({ name }) => name)).toEqual(['Septum', 'Paper template for the probes', 'Back wall', 'Horn']);
  expect(JSON.stringify(said(notes))).toMatch(/reaches 46\.\d mm.*TRANSMIT on the left/);
});
