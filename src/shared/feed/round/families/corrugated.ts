import { InputError } from '../../../base/errors.ts';
import { clamp, maximum } from '../../../numerics/statistics.ts';
import { toRadians } from '../../../numerics/units.ts';
import type { Point } from '../profile/profile.ts';
import { TUBE_SIZES, type RoundFamily } from './family.ts';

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
    const grooves = Array.from({ length: slots }, (_, i): Point[] => {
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
