import { describe, expect, it } from 'vitest';
import { RoundSolver } from '../../../../src/shared/feed/round/solver/solver.ts';
import { minus, polar, squaredSize } from '../../../../src/shared/numerics/complex.ts';
import { toRadians, wavelengthMm } from '../../../../src/shared/numerics/units.ts';
import { expectWithin } from '../../../support/horns.ts';
import { MHZ_100, roundFigures, roundFile, roundText, tube } from '../../../support/round.ts';

const solver = new RoundSolver();
const solve = (walls, setting = 'default') => solver.solve({ walls }, MHZ_100, setting);
const apart = (a, b) => Math.sqrt(squaredSize(minus(a, b)));

function expectReference(name, reference, { widthDeg, directivityDb, efficiency, focus }) {
  const { profile, frequencyMhz, fOverD } = roundFile(name);
  const figures = roundFigures(solver.solve(profile, frequencyMhz), fOverD);
  for (const plane of ['e', 'h', 'diagonal']) {
    expectWithin(figures.widthsDeg[plane], reference.planes[plane].width10dbDeg, widthDeg, plane);
  }
  expectWithin(figures.directivityDbi, reference.axialDirectivityDbi, directivityDb);
  expectWithin(figures.apertureEfficiency, reference.dish.apertureEfficiency, efficiency);
  expectWithin(figures.bestFocusMm, reference.dish.bestFocusMm, focus * wavelengthMm(frequencyMhz));
}

function expectAlike(a, b, share = 1) {
  const one = roundFigures(a);
  const other = roundFigures(b);
  for (const plane of ['e', 'h']) expectWithin(one.widthsDeg[plane], other.widthsDeg[plane], 0.5 * share, plane);
  expectWithin(one.directivityDbi, other.directivityDbi, 0.05 * share);
  expect(apart(a.reflection.alongY, b.reflection.alongY)).toBeLessThan(0.005 * share);
}

describe('against other solutions', () => {
  it.each(Object.entries(JSON.parse(roundText('figures.json'))))('matches %s', (file, reference) => {
    const tolerances = { widthDeg: 0.3, directivityDb: 0.03, efficiency: 0.003, focus: 0.005 };
    expectReference(file.replace('.csv', ''), reference, tolerances);
  });

  // The tolerances are those of openEMS's staircase: from 40 cells a wavelength to 72, a width moves by 2°.
  it.each(Object.entries(JSON.parse(roundText('openems/figures.json'))))("matches openEMS's %s", (file, reference) => {
    const tolerances = { widthDeg: 1.5, directivityDb: 0.1, efficiency: 0.004, focus: 0.01 };
    expectReference(file.replace('.csv', ''), reference, tolerances);
  });

  it.each([
    [0.6, 0.513, 178.6, 6.76],
    [0.65, 0.238, 179.6, 7.23],
    [0.71, 0.135, -176.1, 7.76],
    [0.76, 0.094, -171, 8.18],
    [0.8, 0.073, -166, 8.51],
    [0.86, 0.052, -157.2, 8.98],
    [0.9, 0.043, -150.5, 9.28],
  ])("gives Weinstein's reflection for a tube %f wavelengths across", (across, size, phaseDeg, directivityDbi) => {
    const solution = solve([tube(50 * across, 800)]);
    expect(apart(solution.reflection.alongY, polar(size, toRadians(phaseDeg)))).toBeLessThan(0.003);
    // His tube is endless. Ours has a far end, which scatters a little.
    expectWithin(roundFigures(solution).directivityDbi, directivityDbi, 0.2);
  });
});

const RING = [
  [38, -65],
  [88, -65],
  [88, -15],
];
const VE4MA = [tube(38), RING];
const thick = (wallMm) => [[...tube(38), [38 + wallMm, 0], [38 + wallMm, -200 - wallMm], [0, -200 - wallMm]]];
const chopped = (wall, parts) =>
  wall.flatMap((to, i) =>
    i === 0
      ? [to]
      : Array.from({ length: parts }, (_, j) =>
          to.map((end, axis) => end + ((wall[i - 1][axis] - end) * (parts - 1 - j)) / parts),
        ),
  );

describe('one feed, drawn in other ways', () => {
  it.each([
    ['reversed walls', VE4MA.map((wall) => wall.toReversed())],
    ['walls in another order', VE4MA.toReversed()],
    ['repeated points', VE4MA.map((wall) => wall.flatMap((point) => [point, point]))],
    ['many short segments', VE4MA.map((wall) => chopped(wall, 1000))],
    ['a wall drawn twice', [...VE4MA, RING]],
    ['one line that doubles back', [[...tube(38), ...RING]]],
    ['a wall for each piece', VE4MA.flatMap((wall) => wall.slice(1).map((to, i) => [wall[i], to]))],
    ['a ring that stops just short', [tube(38), [[38.2, -65], ...RING.slice(1)]]],
    ['a ring that goes just too far', [tube(38), [[37.8, -65], ...RING.slice(1)]]],
    ['a line along the axis', [[[0, 0], ...tube(38)], RING]],
    ['z counted from the closed end', VE4MA.map((wall) => wall.map(([r, z]) => [r, z + 200]))],
  ])('gives the same answer with %s', (_, walls) => {
    const drawn = solve(walls);
    const plain = solve(VE4MA);
    expectAlike(drawn, plain, 0.1);
    expectWithin(roundFigures(drawn).bestFocusMm, roundFigures(plain).bestFocusMm, 0.05);
  });

  it.each([0.03, 300])('gives the same answer at %f times the size', (factor) => {
    const walls = VE4MA.map((wall) => wall.map((point) => point.map((mm) => mm * factor)));
    expectAlike(solver.solve({ walls }, MHZ_100 / factor), solve(VE4MA), 0.01);
  });

  it('finds the inside of a thick wall that is drawn from outside', () => {
    expectAlike(solve([thick(15)[0].toReversed()]), solve(thick(15)), 0.1);
  });

  it('lets a very thin solid wall act as a thin one', () => expectAlike(solve(thick(0.025)), solve([tube(38)]), 1.5));

  it('is not upset where the hollow of a solid wall would ring', () => {
    const [off, on] = [185.6, 185.9].map((mm) => solve([[...tube(38, mm), [39, 0], [39, -mm - 1], [0, -mm - 1]]]));
    expectAlike(on, off, 0.5);
  });

  it('is not changed inside by the shape of the closed end', () => {
    const pointed = solve([[[0, -230], ...tube(38).slice(1)]]);
    expect(apart(pointed.reflection.alongY, solve([tube(38)]).reflection.alongY)).toBeLessThan(0.003);
  });
});

const curve = (count, point) => Array.from({ length: count + 1 }, (_, i) => point(i / count));

describe('hard profiles', () => {
  it.each([
    [
      'a narrow choke slot',
      [
        tube(38),
        [
          [38, -24],
          [39, -24],
          [39, 0],
        ],
      ],
    ],
    [
      'a sleeve that touches nothing',
      [
        tube(38),
        [
          [39, -70],
          [39, -10],
        ],
      ],
    ],
    ['a wall a hundredth of a wavelength thick', thick(1)],
    [
      'an iris',
      [
        tube(38),
        [
          [38, -30],
          [30, -30],
        ],
      ],
    ],
    ['a rolled rim', [[...tube(38), ...curve(300, (t) => [48 - 10 * Math.cos(4 * t), 10 * Math.sin(4 * t)])]]],
    ['a curved flare', [[[0, -300], [36, -300], ...curve(500, (t) => [36 + 50 * t * t, 200 * t - 200])]]],
    [
      'a disc ahead of the mouth',
      [
        tube(38),
        [
          [0, 40],
          [20, 40],
        ],
      ],
    ],
    [
      'a rod on the axis',
      [
        tube(38),
        [
          [0, -20],
          [1, -20],
          [1, 50],
          [0, 50],
        ],
      ],
    ],
    ['a wide flange', [[...tube(38), [400, 0]]]],
  ])('agrees with the fine mesh on %s', (_, walls) => expectAlike(solve(walls), solve(walls, 'fine')));
});
