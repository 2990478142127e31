import { describe, expect, it } from 'vitest';
import { InputError } from '../../../../../src/shared/base/errors.ts';
import { RECTANGULAR } from '../../../../../src/shared/feed/rectangular/kind.ts';
import { hornDrawing } from '../../../../../src/shared/feed/rectangular/sheet/drawing.ts';
import { partBounds } from '../../../../../src/shared/feed/sheet/drawing.ts';
import { said } from '../../../../support/said.ts';
import { horn, XE1XA } from './measure.ts';

const ring = (diameterMm, depthMm, setbackMm) => ({ diameterMm, depthMm, setbackMm });
const notesOf = (drawing) => drawing.notes.flatMap(({ lines }) => said(lines)).join('\n');

describe('a choke ring', () => {
  const options = { thicknessMm: 1, guideWallMm: 2, clearanceMm: 0.4 };

  it('is all there is to draw on a bare guide', () => {
    const drawing = hornDrawing(horn(150, 150, 150, 0, ring(463, 87, 40)), options);
    const [plate, rim] = drawing.parts;
    expect(drawing.parts).toHaveLength(2);
    expect(partBounds(plate)).toMatchObject({ widthMm: 463, heightMm: 463 });
    expect(partBounds({ shapes: plate.shapes.slice(1) })).toMatchObject({ widthMm: 154.4, heightMm: 154.4 });
    expect(partBounds(rim)).toMatchObject({ widthMm: expect.closeTo(1457.7 + 15, 1), heightMm: 88 });
    expect(notesOf(drawing)).toContain('nothing to fold');
  });

  // The flange is 154.4 mm inside, so the walls rise 1 in 5 in H and 1 in 10 in E, and are 1/cos of that thick.
  it.each([
    ['flare', 50, 174.4 + 2.0396 + 0.4, 164.4 + 2.01 + 0.4],
    ['flange', 110, 156.8, 156.8],
    ['guide', 130, 154.4, 154.4],
  ])('has a hole that fits the outside of the %s', (seat, behindMm, holeHMm, holeEMm) => {
    const cuts = hornDrawing(horn(150, 194.4, 174.4, 100, ring(463, 40, behindMm - 40)), options).ring;
    expect(cuts).toMatchObject({ seat, holeHMm: expect.closeTo(holeHMm, 3), holeEMm: expect.closeTo(holeEMm, 3) });
  });

  it('has an oblong hole on a rectangular guide', () => {
    const { ring: cuts } = hornDrawing({ ...horn(165, 165, 82, 0, ring(463, 87, 40)), guideEMm: 82 }, options);
    expect(cuts).toMatchObject({ holeHMm: 169.4, holeEMm: 86.4, gapMm: 0 });
  });

  it('can pass the flange to reach walls that lean inward', () => {
    const drawing = hornDrawing(horn(150, 200, 150, 100, ring(463, 40, 10)), options);
    expect(drawing.ring.holeEMm).toBeCloseTo(156.8);
    expect(said(drawing.warnings).join()).toMatch(/leaves 1.1 mm beside/);
  });
});

describe('the notes', () => {
  it('give the size that the guide must have, and no warning for a usual horn', () => {
    const drawing = hornDrawing(XE1XA, { guideWallMm: 2 });
    expect(notesOf(drawing)).toContain('154 mm across the OUTSIDE');
    expect(drawing.warnings).toEqual([]);
  });

  it('warn of walls that lean inward', () => {
    expect(notesOf(hornDrawing(horn(150, 200, 150, 125)))).toContain('walls A and C each lean inward by 1.6 mm');
  });

  it('warn of a large step, and ask for no rivets, on a small horn', () => {
    expect(notesOf(hornDrawing(horn(20, 28, 28, 17)))).toMatch(/step of 1.6 mm, 8% of its side.*too small for rivets/s);
  });

  it('offer the model of a step that is missing or another than the drawn one', () => {
    const small = horn(20, 28, 28, 17);
    expect(said(hornDrawing(small).warnings).join()).toMatch(/modeled with none.*step at the throat to 1.6 mm/);
    expect(hornDrawing({ ...small, flareStepMm: 1.6 }).warnings).toEqual([]);
    expect(said(hornDrawing({ ...XE1XA, flareStepMm: 1.6 }, { guideWallMm: 3 }).warnings).join()).toMatch(
      /modeled with 1.6 mm.*to 3.1 mm/,
    );
  });

  it("take the guide's wall from the feed's step, so that the drawn throat is the modeled one", () => {
    const feed = { ...horn(22.86, 60, 45, 70), guideEMm: 10.16, flareStepMm: 1.37 };
    const drawing = hornDrawing(feed);
    expect(notesOf(drawing)).toContain('25.4 × 12.7 mm across the OUTSIDE');
    const throat = RECTANGULAR.outline(feed)[0].at(-2);
    expect(drawing.flare.wallH.throatMm).toBeCloseTo(2 * throat.halfHMm, 9);
    expect(drawing.flare.wallE.throatMm).toBeCloseTo(2 * throat.halfEMm, 9);
  });
});

it.each([
  [horn(150, 150, 150, 0), {}, /bare guide has nothing to fold/],
  [horn(150, 150, 150, 100), {}, /bare guide has nothing to fold/],
  [horn(150, 194, 140, 125), {}, /smaller than the 150 mm guide/],
  [horn(150, 194, 194, 0), {}, /needs a flare length/],
  [horn(150, 194, 194, 10), {}, /63.9° off the axis/],
  [horn(NaN, 194, 194, 125), {}, /guide's side must be a number/],
  [horn(150, 1e9, 194, 125), {}, /H-plane aperture must be a number from 5 to 5000/],
  [horn(20, 28, 28, 17), { thicknessMm: 3 }, /thinner sheet/],
  [XE1XA, { thicknessMm: 20 }, /sheet thickness must be a number from 0.1 to 5 mm/],
  [XE1XA, { thickness: 1 }, /"thickness"/],
  [XE1XA, { paper: 'a3' }, /a4 or letter/],
  [{ ...XE1XA, guideLengthMm: 50 }, { flangeMm: 60 }, /longer than the 50 mm guide/],
  [horn(150, 300, 300, 80), { flangeMm: 150 }, /taper to a point/],
  [horn(150, 300, 300, 80), { flangeMm: 2, bendRadiusMm: 10 }, /too short for its bend/],
  [XE1XA, { seamMm: 90 }, /seam overlap does not fit/],
  [horn(150, 194, 194, 125, ring(260, 87, 0)), {}, /does not clear the feed/],
  [horn(150, 150, 150, 0, ring(463, 87, 400)), {}, /only 400 mm long/],
  [horn(150, 150, 150, 0, ring(463, 87, -90)), {}, /in front of the aperture/],
])('refuses case %# with its cause', (geometry, options, cause) => {
  expect(() => hornDrawing(geometry, options)).toThrow(InputError);
  expect(() => hornDrawing(geometry, options)).toThrow(cause);
});

it('refuses an overlong title', () => {
  expect(() => hornDrawing(XE1XA, {}, 'x'.repeat(201))).toThrow(/limit is 200/);
});
