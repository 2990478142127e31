import { expect, test } from 'vitest';
import { feedFigures } from '../../../../../src/shared/feed/model/figures.ts';
import { defaultGuideLengthMm } from '../../../../../src/shared/feed/rectangular/shape/geometry.ts';
import { meshHorn } from '../../../../../src/shared/feed/rectangular/solver/mesh.ts';
import { HornSolver } from '../../../../../src/shared/feed/rectangular/solver/solver.ts';
import { fieldCuts } from '../../../../../src/shared/pattern/far-field.ts';
import { expectWithin, STATION, WR90 } from '../../../../support/horns.ts';

const FLANN = { ...WR90, apertureHMm: 109.25, apertureEMm: 79, flareLengthMm: 232.5 };
const solver = new HornSolver();

// A Flann 16240-20 on a spherical near-field range, published in the repository Mikkelnn/ESD5-Project.
// The levels are dB below the axis at 5°, 10°, and so on, as far as they stay above −12 dB.
test.each([
  [8500, 18.44, { e: [0.7, 2.5, 5.9, 11.5], h: [0.7, 2.7, 5.8, 10.3] }],
  [10_000, 19.83, { e: [0.9, 3.3, 8.1], h: [1, 3.5, 8.1] }],
  [12_000, 21.24, { e: [1.3, 5.2], h: [1.3, 4.8, 10.9] }],
])('a measured standard gain horn at %d MHz', (frequencyMhz, directivityDbi, cuts) => {
  const solution = solver.solve({ ...FLANN, guideLengthMm: defaultGuideLengthMm(frequencyMhz) }, frequencyMhz);
  const figures = feedFigures(solution, { ...STATION, dish: { diameterM: 5, fOverD: 2 } });
  expectWithin(figures.axialDirectivityDbi, directivityDbi, 0.35);
  for (const [plane, levels] of Object.entries(cuts)) {
    const { co } = fieldCuts(solution.field, 'linear', plane);
    levels.forEach((downDb, i) => {
      expectWithin(co.find(({ angleDeg }) => angleDeg === 5 * (i + 1)).levelDb, -downDb, 0.7, `${plane} ${i}`);
    });
  }
});

test('a 25 dB horn gets a coarser mesh, and a still larger one is refused', () => {
  const horn = { ...WR90, apertureHMm: 200, apertureEMm: 155, flareLengthMm: 480 };
  expect(meshHorn(FLANN, 12_400, 'default').isThinned).toBe(false);
  expect(meshHorn(horn, 12_400, 'default').isThinned).toBe(true);
  expect(() => solver.solve({ ...horn, apertureHMm: 240, apertureEMm: 240 }, 12_400)).toThrow(/too much metal/);
});
