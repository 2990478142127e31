import { describe, expect, it } from 'vitest';
import { validate } from '../../../../src/shared/base/validate.ts';
import { edgeAngleDeg } from '../../../../src/shared/dish/geometry.ts';
import { FeedSolver, geometrySchema } from '../../../../src/shared/feed/kinds.ts';
import { ownProfile } from '../../../../src/shared/feed/round/families/geometry.ts';
import { ROUND } from '../../../../src/shared/feed/round/kind.ts';
import { expectWithin } from '../../../support/horns.ts';
import { roundFigures, roundFile, roundPreset } from '../../../support/round.ts';
import { said } from '../../../support/said.ts';

const solver = new FeedSolver();

describe('presets', () => {
  it.each([
    ['super-ve4ma', 0.4, 0.79],
    ['chaparral', 0.35, 0.78],
    ['skobelev', 0.59, 0.78],
    ['skobelev', 0.73, 0.8],
  ])("gives %s on f/D %f about W1GHZ's computed efficiency", (id, fOverD, efficiency) => {
    expectWithin(
      roundFigures(solver.solve(roundPreset(id, 5760, fOverD), 5760), fOverD).apertureEfficiency,
      efficiency,
      0.015,
    );
  });

  it.each(['w2imu', 'skobelev', 'corrugated'])('gives %s a round beam that suits its dish', (id) => {
    const { widthsDeg, apertureEfficiency } = roundFigures(solver.solve(roundPreset(id, 24048, 0.65), 24048), 0.65);
    expectWithin(widthsDeg.e, widthsDeg.h, 5);
    expect(apertureEfficiency).toBeGreaterThan(0.77);
  });

  it.each(ROUND.presets)('keeps $id valid, within its ranges, and buildable at both ends of each', ({ make }) => {
    for (const [mhz, fOverD] of [
      [432, 0.25],
      [47088, 1.2],
    ]) {
      const geometry = make(mhz, edgeAngleDeg(fOverD));
      expect(validate(geometrySchema, geometry)).toEqual(geometry);
      for (const { key, value, range } of ROUND.dimensions(geometry, mhz)) {
        expectWithin(value, (range[0] + range[1]) / 2, 0.502 * (range[1] - range[0]), key);
        for (const end of range) expect(() => ROUND.check(ROUND.withDimension(geometry, key, end), mhz)).not.toThrow();
      }
    }
  });

  it.each(['chaparral', 'skobelev'])('lets %s pass smoothly from thin walls to solid ones', (id) => {
    const thin = roundPreset(id, 1296, 0.5);
    const [a, b] = [thin, ROUND.withDimension(thin, 'wallMm', 0.1)].map((feed) => solver.solve(feed, 1296));
    expect(b.mesh.unknowns).toBeGreaterThan(1.5 * a.mesh.unknowns);
    expectWithin(roundFigures(b).widthsDeg.e, roundFigures(a).widthsDeg.e, 0.5);
  });

  it('scales lengths, and not counts', () => {
    const { sizes } = ROUND.scaled(roundPreset('chaparral', 1296), 0.5);
    expect(sizes).toMatchObject({ rings: 3, guideMm: 82.1 });
  });

  it.each([
    [{ rings: 2.5 }, /whole number/],
    [{ guideMm: -1 }, /The guide diameter must be a number/],
    [{ colorMm: 1 }, /The sizes of this feed \(Chaparral\) are/],
    [{ setbackMm: 900 }, /must lie ahead of the guide's closed end/],
    [{ guideMm: 100 }, /^The guide is 100 mm across.*below cutoff/],
  ])('refuses %o', (change, message) => {
    const geometry = roundPreset('chaparral', 1296);
    expect(() => ROUND.check({ ...geometry, sizes: { ...geometry.sizes, ...change } }, 1296)).toThrow(message);
  });
});

describe("a profile of one's own", () => {
  const geometry = ownProfile(roundFile('dual-mode').profile);

  it('has a size, a guide, an outline and a description', () => {
    expect(ROUND.size(geometry).shadowMm).toBe(37.9);
    expect(ROUND.guide(geometry)).toEqual({
      shape: 'round',
      widthMm: 20.6,
      heightMm: 20.6,
      lengthMm: expect.closeTo(43.1),
    });
    expect(ROUND.outline(geometry)[0].at(-1)).toEqual({ zMm: 0, halfHMm: 18.95, halfEMm: 18.95, round: true });
    expect(said(ROUND.describe(geometry))).toBe('Round profile, 20.6 mm guide, 37.9 mm across');
  });

  it('can be described while it is broken', () => {
    expect(
      said(
        ROUND.describe(
          ownProfile({
            walls: [
              [
                [5, 0],
                [5, 9],
              ],
            ],
          }),
        ),
      ),
    ).toBe('Round profile, 10 mm across');
  });
});
