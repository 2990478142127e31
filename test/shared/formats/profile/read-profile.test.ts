import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../../../src/shared/base/errors.ts';
import { profileText, readProfile } from '../../../../src/shared/formats/profile/read-profile.ts';
import { roundFile } from '../../../support/round.ts';

const WALLS = [
  [
    [0, -254],
    [63.5, -254],
    [63.5, 0],
  ],
  [
    [63.5, -127],
    [127, -127],
  ],
];
const written = (row, heading = '', gap = '') =>
  `${heading}\n${WALLS.map((wall) => wall.map(([r, z]) => row(r, z)).join('\n')).join(`\n${gap}\n`)}\n`;
const comma = (value) => String(value).replace('.', ',');

describe('profile files', () => {
  it('reads the walls, their lines, and what the comment states', () => {
    const { profile, ...stated } = roundFile('ve4ma');
    expect(profile.walls[1]).toEqual([
      [89, -150.4],
      [204.7, -150.4],
      [204.7, -34.7],
    ]);
    expect(profile.lines).toEqual([
      [4, 5, 6],
      [8, 9, 10],
    ]);
    expect(stated).toEqual({ frequencyMhz: 1296, fOverD: 0.4 });
  });

  it.each([
    ['no heading', written((r, z) => `${r},${z}`)],
    ['spaces', written((r, z) => `  ${r}   ${z}`, 'r z')],
    ['tabs, and a row of empty cells', written((r, z) => `${r}\t${z}`, 'My feed\nradius\tz', '\t')],
    ['decimal commas', written((r, z) => `${comma(r)};${comma(z)}`, 'Radius;Z', ';')],
    ['quoted decimal commas', written((r, z) => `"${comma(r)}","${comma(z)}"`, 'radius_mm,z_mm', ',')],
    ['z first', written((r, z) => `${z},${r}`, 'z_mm,radius_mm')],
    ['diameters', written((r, z) => `${2 * r},${z}`, 'Diameter (mm),z (mm)')],
    ['inches', written((r, z) => `${r / 25.4},${z / 25.4}`, 'radius_in,z_in')],
    ['centimeters after each number', written((r, z) => `${r / 10} cm, ${z / 10} cm`)],
    ['a column of numbers that is not needed', written((r, z) => `7,${r},${z}`, 'part,radius,z')],
    ['comments', written((r, z) => `${r},${z} # 2 mm brass`, '# A feed', '\n# The ring')],
    ['a repeated heading', written((r, z) => `${r},${z}`, 'radius,z', '\nradius,z')],
    ['an empty line after every line', written((r, z) => `${r},${z}`).replaceAll('\n', '\n\n')],
  ])('reads %s', (_, text) => {
    const walls = readProfile(text).profile.walls.map((wall) =>
      wall.map((point) => point.map((mm) => Number(mm.toFixed(6)))),
    );
    expect(walls).toEqual(WALLS);
  });

  it.each([
    ['r,z\n0,-9\n4,-9\n4,zero\n5,0', /Line 4 cannot be read: "4,zero"/],
    ['r,z\n0,-9\n4,-9\n4\n5,0', /Line 4 cannot be read/],
    ['r,z\nNaN,-9\n4,-9\n4,0', /Line 2 cannot be read/],
    ['0,-9\n4,-9\n4,5,0\n5,0', /Line 3 cannot be read/],
    ['0,0,-9\n4,5,-9\n4,5,0', /has 3 numbers.*decimal commas/],
    ['radius (wavelengths),z\n0,-2\n0.4,-2\n0.4,0', /must be in mm/],
    ['0 mm,-9 mm\n4 cm,-9 mm\n4 mm,0 mm', /Line 2 is in cm/],
    ['Dear Bob', /No profile was found/],
    ['1,1\n'.repeat(100_001), /too large/],
  ])('refuses case %#', (text, message) => expect(() => readProfile(text)).toThrow(message));

  it('reads back what it writes', () => {
    const length = fc.integer({ min: -1e6, max: 1e6 }).map((value) => value / 1000);
    const walls = fc.array(fc.array(fc.tuple(length, length), { minLength: 2 }), { minLength: 1, maxLength: 4 });
    fc.assert(
      fc.property(
        walls,
        (some) => void expect(readProfile(profileText({ walls: some }, 1296)).profile.walls).toEqual(some),
      ),
    );
  });

  it('reads any text as finite points, or refuses it', () => {
    const text = fc.array(fc.constantFrom(...'0 1 76.5 - , ; \t \n \n " # r z mm e'.split(' '), ' '), {
      maxLength: 40,
      size: 'max',
    });
    const isSound = (parts) => {
      try {
        return readProfile(parts.join('')).profile.walls.flat(2).every(Number.isFinite);
      } catch (error) {
        return error instanceof InputError;
      }
    };
    expect(fc.check(fc.property(text, isSound), { numRuns: 500 }).counterexample).toBeNull();
  });
});
