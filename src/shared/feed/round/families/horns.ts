import { InputError } from '../../../base/errors.ts';
import { clamp, maximum } from '../../../numerics/statistics.ts';
import { toRadians } from '../../../numerics/units.ts';
import { TE11_ROOT, TM11_ROOT } from '../profile/check.ts';
import { distance } from '../profile/plane.ts';
import type { WallPoint } from '../profile/profile.ts';
import { TUBE_SIZES, type RoundFamily, type Sizes } from './family.ts';

/** Over this many slots, their depth goes from the first slot's to the usual one. That matches the smooth guide. */
const MATCHING_SLOTS = 4;

export const CORRUGATED: RoundFamily<'mouthMm' | 'slots' | 'slotMm' | 'toothMm' | 'depthMm' | 'firstDepthMm'> = {
  name: 'Corrugated horn',
  sizes: {
    ...TUBE_SIZES,
    wallMm: { label: 'Wall thickness', range: [0.02, 0.2], fixed: true },
    mouthMm: { label: 'Mouth diameter', range: [0.9, 4] },
    slots: { label: 'Slots', range: [3, 16], form: 'count' },
    slotMm: { label: 'Slot width', range: [0.08, 0.25], fixed: true },
    toothMm: { label: 'Tooth width', range: [0.02, 0.12], fixed: true },
    depthMm: { label: 'Slot depth', range: [0.22, 0.38] },
    firstDepthMm: { label: "First slot's depth", range: [0.25, 0.5] },
  },
  usual(fOverD) {
    // As for a dual-mode horn, whose aperture field is much the same.
    const mouthMm = clamp(2.35 * fOverD, 1, 4);
    const slots = clamp(Math.round((mouthMm - 0.76) / 2 / Math.tan(toRadians(22)) / 0.23), 3, 16);
    const grooves = { slots, slotMm: 0.17, toothMm: 0.06, depthMm: 0.28, firstDepthMm: 0.42 };
    return { guideMm: 0.76, guideLengthMm: 1.5, wallMm: 0.07, mouthMm, ...grooves };
  },
  sheets: null,
  solid({ guideMm, guideLengthMm, wallMm, mouthMm, slots, slotMm, toothMm, depthMm, firstDepthMm }) {
    if (mouthMm < guideMm) throw new InputError('The mouth cannot be smaller than the guide.');
    const pitchMm = slotMm + toothMm;
    const radiusMm = guideMm / 2;
    const throatZMm = -slots * pitchMm;
    const tipMm = (slot: number): number => radiusMm + ((mouthMm / 2 - radiusMm) * slot) / slots;
    const grooves = Array.from({ length: slots }, (_, i): WallPoint[] => {
      const bottomMm = tipMm(i + 1) + depthMm + (firstDepthMm - depthMm) * Math.max(0, 1 - i / MATCHING_SLOTS);
      const zMm = throatZMm + i * pitchMm;
      return [
        [tipMm(i), zMm],
        [bottomMm, zMm],
        [bottomMm, zMm + slotMm],
        [tipMm(i + 1), zMm + slotMm],
      ];
    }).flat();
    const barMm = maximum(grooves.map((point) => point[0])) + wallMm;
    const backZMm = throatZMm - guideLengthMm;
    const shoulderZMm = throatZMm - wallMm;
    return [
      [0, backZMm],
      [radiusMm, backZMm],
      ...grooves,
      [mouthMm / 2, 0],
      [barMm, 0],
      [barMm, shoulderZMm],
      [radiusMm + wallMm, shoulderZMm],
      [radiusMm + wallMm, backZMm - wallMm],
      [0, backZMm - wallMm],
    ];
  },
};

/** A wall's outer face, with mitered corners and a mouth that is cut square to the axis. */
function outerFace(wall: WallPoint[], wallMm: number): WallPoint[] {
  const normals = wall.slice(1).map((to, i): WallPoint => {
    const from = wall[i]!;
    return [(to[1] - from[1]) / distance(from, to), (from[0] - to[0]) / distance(from, to)];
  });
  return wall.map(([radiusMm, zMm], i) => {
    const a = normals[Math.max(0, i - 1)]!;
    const b = normals[i];
    if (!b) return [radiusMm + wallMm / a[0], zMm];
    const reach = wallMm / (1 + a[0] * b[0] + a[1] * b[1]);
    return [radiusMm + reach * (a[0] + b[0]), zMm + reach * (a[1] + b[1])];
  });
}

/** A horn of one wall. `bore` gives the diameter at the end of each part ahead of the guide, and that part's length. */
function horn<Key extends string>(
  family: Omit<RoundFamily<Key>, 'sheets' | 'solid'>,
  bore: (sizes: Sizes<Key>) => [diameterMm: number, lengthMm: number][],
): RoundFamily<Key> {
  const inside = (sizes: Sizes<Key>): WallPoint[] => {
    const parts = [[0, 0], [sizes.guideMm, 0], [sizes.guideMm, sizes.guideLengthMm], ...bore(sizes)] as WallPoint[];
    let zMm = 0;
    return parts
      .filter(([diameterMm, lengthMm], i) => lengthMm > 0 || diameterMm !== parts[i - 1]?.[0])
      .toReversed()
      .map(([diameterMm, lengthMm]): WallPoint => {
        const point: WallPoint = [diameterMm / 2, zMm];
        zMm -= lengthMm;
        return point;
      })
      .toReversed();
  };
  return {
    ...family,
    sheets: (sizes) => [inside(sizes)],
    solid: (sizes) => [...inside(sizes), ...outerFace(inside(sizes), sizes.wallMm).toReversed()],
  };
}

const TUBE = { guideMm: 0.71, guideLengthMm: 1.5, wallMm: 0 };
const mouth = (low: number, high: number) => ({ label: 'Mouth diameter', range: [low, high] as [number, number] });

export const CAN = horn<never>(
  {
    name: 'Can',
    sizes: TUBE_SIZES,
    usual: (fOverD) => ({ ...TUBE, guideMm: clamp(0.25 + 1.5 * fOverD, 0.65, 0.76), guideLengthMm: 2 }),
  },
  () => [],
);

export const CONE = horn<'mouthMm' | 'flareMm'>(
  {
    name: 'Cone',
    sizes: { ...TUBE_SIZES, mouthMm: mouth(0.9, 3), flareMm: { label: 'Flare length', range: [0.3, 5] } },
    usual(fOverD) {
      const mouthMm = clamp((1.3 / 0.6) * fOverD, 0.9, 3);
      // Long enough to keep the path from the apex to the rim within 0.15 wavelength of that to the center.
      return { ...TUBE, mouthMm, flareMm: clamp((mouthMm * (mouthMm - TUBE.guideMm)) / 1.2, 0.8, 5) };
    },
  },
  ({ mouthMm, flareMm }) => [[mouthMm, flareMm]],
);

export const W2IMU = horn<'mouthMm' | 'taperMm' | 'driftMm'>(
  {
    name: 'W2IMU',
    sizes: {
      ...TUBE_SIZES,
      mouthMm: mouth(1.25, 2),
      taperMm: { label: 'Taper length', range: [0.2, 1.6] },
      driftMm: { label: 'Drift tube length', range: [0.7, 4.5] },
    },
    // The taper makes some TM11, and the drift tube lets it fall three quarters of a turn behind TE11.
    usual(fOverD) {
      const mouthMm = clamp(2.35 * fOverD, 1.31, 1.9);
      const turnsOf = (root: number): number => Math.sqrt(1 - (root / Math.PI / mouthMm) ** 2);
      const taperMm = (mouthMm - TUBE.guideMm) / 2 / Math.tan(toRadians(44.6 / mouthMm));
      return { ...TUBE, mouthMm, taperMm, driftMm: 0.75 / (turnsOf(TE11_ROOT) - turnsOf(TM11_ROOT)) };
    },
  },
  ({ mouthMm, taperMm, driftMm }) => [
    [mouthMm, taperMm],
    [mouthMm, driftMm],
  ],
);

export const SKOBELEV = horn<'throatMm' | 'throatLengthMm' | 'stepMm' | 'mouthMm' | 'flareMm'>(
  {
    name: 'Skobelev',
    sizes: {
      ...TUBE_SIZES,
      throatMm: { label: 'Diameter before the step', range: [0.9, 1.15] },
      throatLengthMm: { label: 'Throat length', range: [0.8, 3], fixed: true },
      stepMm: { label: 'Diameter after the step', range: [1.24, 1.4] },
      mouthMm: mouth(1.4, 2),
      flareMm: { label: 'Flare length', range: [1.4, 3.2] },
    },
    // Between the two published horns, for f/D 0.59 and 0.73.
    usual(fOverD) {
      const share = clamp((fOverD - 0.59) / 0.14, 0, 1);
      const flare = { mouthMm: 1.5 + 0.2 * share, flareMm: 2.01 + 0.33 * share };
      return { ...TUBE, throatMm: 1.016, throatLengthMm: 1.5, stepMm: 1.3, ...flare };
    },
  },
  // The published throat is multimode, so a taper leads to it from a guide that is not.
  ({ throatMm, throatLengthMm, stepMm, mouthMm, flareMm }) => [
    [throatMm, (2 * throatLengthMm) / 3],
    [throatMm, throatLengthMm / 3],
    [stepMm, 0],
    [mouthMm, flareMm],
  ],
);
