import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../../../src/shared/base/errors.ts';
import { RoundSolver } from '../../../../src/shared/feed/round/solver/solver.ts';
import { readProfile } from '../../../../src/shared/formats/profile/read-profile.ts';
import { feedFromField, overCone } from '../../../../src/shared/dish/feed-pattern.ts';
import { expectWithin } from '../../../support/horns.ts';
import { MHZ_100, roundFigures, tube } from '../../../support/round.ts';
import { said } from '../../../support/said.ts';

const solver = new RoundSolver();
/** A space stands for a line's end. */
const solve = (text) => solver.solve(readProfile(text.replaceAll(' ', '\n')).profile, MHZ_100);
const CAN = '0,-200 38,-200 38,0';

describe('broken profiles', () => {
  it.each([
    [
      `${CAN}  20,-50 80,-50`,
      /Two walls cross: the one at lines 5 to 6 passes through the one at lines 2 to 3, at radius 38 mm/,
    ],
    [`${CAN} 60,-20 20,-40`, /Two walls cross: the one at lines 4 to 5/],
    [`${CAN} 0,0`, /The mouth is closed: the wall at lines 3 to 4/],
    [`${CAN}  0,-50 38,-50`, /The mouth is closed: the wall at lines 5 to 6/],
    [`${CAN} 2,0`, /sends nearly all of its power back.*At lines 3 to 4 it narrows to 4 mm, which is below cutoff/],
    ['0,-200 38,-200 38,-100 20,-100 20,0', /narrows to 40 mm, which is below cutoff/],
    ['0,-200 25,-200 25,0', /The guide at lines 2 to 3 is 50 mm across.*below cutoff. It needs 59.5 mm/],
    ['0,-200 29.5,-200 29.5,0', /too near cutoff/],
    ['0,-200 200,-200 200,0', /multimode/],
    [`${CAN} 900,0`, /too large: at line 4 it is 1800 mm across/],
    ['0,-5000 38,-5000 38,0', /too large: with line 3 it is 5000 mm long/],
    ['38,-200 38,0', /No wall starts on the axis/],
    ['0,200 38,200 38,0', /faces backward/],
    ['0,-200 60,0', /no guide/],
    ['0,-200 20,-200  38,-200 38,0', /no guide/],
    ['0,-200 -38,-200 -38,0', /radius at line 2 is negative/],
    [`${CAN}  50,0`, /The wall at line 5 has only one point/],
    ['0,0 0,0', /no wall of any size/],
  ])('refuses %s', (text, message) => {
    expect(() => solve(text)).toThrow(message);
    expect(() => solve(text)).toThrow(InputError);
  });

  it('names points when there is no file', () => {
    expect(() => solver.solve({ walls: [[...tube(38), [0, 0]]] }, MHZ_100)).toThrow('points 3 to 4 of wall 1');
  });

  it('refuses a profile that needs too many unknowns before it solves', () => {
    const fins = Array.from({ length: 250 }, (_, i) => [
      [38, -i * 4],
      [100, -i * 4],
    ]);
    expect(() => solver.solve({ walls: [tube(38, 1100), ...fins] }, MHZ_100)).toThrow(/too large.*unknowns/);
  });
});

describe('warnings', () => {
  it.each([
    ['0,-200 40,-200 40,0', /multimode.*TM01, which/],
    ['0,-200 51,-200 51,0', /TM01 and TE21/],
    ['0,-200 65,-200 65,0', /TM11 travels/],
    ['0,-200 30,-200 30,0', /close to cutoff.*reflects -5.8 dB/],
    ['0,-200 36,-200 60,0', /tapers/],
    ['0,-30 38,-30 38,0', /only 30 mm long/],
    ['0,0 38,0 38,200', /measured from the feed's front, z = 200 mm/],
    [`${CAN}  38.2,-50 80,-50`, /line 5 ends 0.2 mm from another wall/],
  ])('warns of %s', (text, message) => expect(said(solve(text).warnings).join(' ')).toMatch(message));

  it('has none for a plain can, or for a wall that passes through at a listed point', () => {
    expect(solve(CAN).warnings).toEqual([]);
    expect(solve(`${CAN}  35,-50 38,-50 80,-50`).warnings).toEqual([]);
  });
});

it('refuses any walls about a tube, or radiates the power that it does not reflect', () => {
  const point = fc.tuple(fc.integer({ min: 0, max: 20 }), fc.integer({ min: -14, max: 4 }));
  const wall = fc.array(
    point.map(([r, z]) => [r < 3 ? 19 * r : 23 + 5 * r, 5 * z]),
    { minLength: 2, maxLength: 4 },
  );
  let solved = 0;
  const property = fc.property(fc.array(wall, { maxLength: 2 }), (walls) => {
    let solution;
    try {
      solution = solver.solve({ walls: [tube(38), ...walls] }, MHZ_100);
    } catch (error) {
      if (error instanceof InputError) return;
      throw error;
    }
    solved++;
    const fromPatternDbi = 10 * Math.log10(2 / overCone(feedFromField(solution.field, 'linear').power, 0, 180));
    expectWithin(roundFigures(solution).directivityDbi, fromPatternDbi, 0.05);
  });
  fc.assert(property, { numRuns: 40 });
  expect(solved).toBeGreaterThan(10);
});
