import { describe, expect, it } from 'vitest';
import { toDxf } from '../../../../src/shared/drawing/dxf.ts';
import { toSvg } from '../../../../src/shared/drawing/svg.ts';
import { tileParts } from '../../../../src/shared/drawing/tiles.ts';
import { ownProfile } from '../../../../src/shared/feed/round/families/geometry.ts';
import { ROUND } from '../../../../src/shared/feed/round/kind.ts';
import { partBounds } from '../../../../src/shared/feed/sheet/drawing.ts';
import { crossesItself, distanceMm } from '../../../../src/shared/numerics/plane.ts';
import { roundFile, roundPreset } from '../../../support/round.ts';
import { said } from '../../../support/said.ts';

const METAL = { guideWallMm: 2, thicknessMm: 1, clearanceMm: 0.2, seamMm: 10 };
const draw = (name, options = METAL) => ROUND.drawing(ownProfile(roundFile(name).profile), options, '');
const partOf = ({ parts }, name) => parts.find((part) => part.name === name);
const radiiOn = ({ shapes }, layer) => shapes.filter((shape) => shape.layer === layer).map((shape) => shape.radiusMm);
const pathMm = (points) => points.slice(1).reduce((sum, point, i) => sum + distanceMm(point, points[i]), 0);

describe('drawings of round feeds', () => {
  it("lays a VE4MA flat, with allowances for the metal's thickness", () => {
    const drawing = draw('ve4ma');
    expect(drawing.parts.map(({ name }) => name)).toEqual(['Section', 'Plate A', 'Tube B', 'Plate C', 'Tube D']);
    expect(partBounds(partOf(drawing, 'Tube B'))).toMatchObject({
      widthMm: expect.closeTo(Math.PI * 180 + 10),
      heightMm: 461,
    });
    expect(partBounds(partOf(drawing, 'Tube D')).heightMm).toBeCloseTo(116.7);
    expect(radiiOn(partOf(drawing, 'Plate C'), 'CUT')).toEqual([204.7, 91.1]);
  });

  it('marks where the inner rings stand', () => {
    const { parts } = draw('three-rings');
    expect(parts.flatMap((part) => radiiOn(part, 'MARK')).filter(Boolean)).toEqual([16.8, 22.6]);
  });

  it('gives a cone arcs as long as its rims, at mid-thickness', () => {
    const [{ points }, seam] = partOf(draw('cone'), 'Cone C').shapes;
    const [outer, inner] = [seam.to, seam.from].map((end) =>
      points.findIndex((point) => distanceMm(point, end) < 1e-9),
    );
    const slantMm = Math.hypot(44, 12.4);
    expect(distanceMm(seam.from, seam.to)).toBeCloseTo(slantMm);
    expect(pathMm(points.slice(0, outer + 1))).toBeCloseTo(Math.PI * (44.8 + 44 / slantMm), 1);
    expect(pathMm(points.slice(inner))).toBeCloseTo(Math.PI * (20 + 44 / slantMm), 1);
    expect(crossesItself(points)).toBe(false);
  });

  it('tells the bore of a solid feed from its outside', () => {
    const { parts, notes } = draw('thick-wall');
    expect(parts).toHaveLength(1);
    expect(said(notes.at(-1).lines.slice(1))).toEqual([
      'Bore 1: Ø 22 mm, depth 0 to 43.4 mm.',
      'Outside 1: Ø 30.6 mm, depth 0 to 46.3 mm.',
    ]);
  });

  it('warns when the metal is too thick for a thin-walled prediction', () => {
    expect(said(draw('cone').warnings).join()).toMatch(/walls of no thickness/);
    expect(draw('ve4ma', {}).warnings).toEqual([]);
    expect(ROUND.drawing(ROUND.withDimension(roundPreset('cone', 10368), 'wallMm', 0.5), {}, '').warnings).toEqual([]);
  });

  it.each(ROUND.presets)('draws $id, with its section on one page and off the cutting layer', ({ id }) => {
    for (const mhz of [1296, 24048]) {
      const drawing = ROUND.drawing(roundPreset(id, mhz, 0.6), {}, '');
      expect(tileParts(drawing.parts, 'letter')[0].tiles).toHaveLength(1);
      expect(drawing.parts[0].shapes.some(({ layer }) => layer === 'CUT')).toBe(false);
      expect(toSvg(drawing) + toDxf(drawing)).not.toMatch(/NaN|Infinity|undefined/);
    }
  });
});
