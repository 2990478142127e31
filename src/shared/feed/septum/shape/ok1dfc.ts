import { wavelengthMm } from '../../../numerics/units.ts';
import type { TubeShape } from '../modes/grid.ts';
import { roundedToCutMm, type Septum, type Tube } from './septum.ts';

/** OK1DFC's scaling of Chen and Tsandoulas's septum, in wavelengths. Round feeds use the same steps in a wider tube. */
export const OK1DFC = {
  tube: { square: 0.626, round: 0.71 },
  thickness: 0.008,
  /** Where each step ends, from the tip, and its height in the square guide. */
  ends: [0.338, 0.597, 0.86, 0.961],
  heights: [0.08, 0.178, 0.301, 0.491],
  backWall: 1.6,
  /** From the tip to the mouth. */
  ahead: 1,
  probeDiameter: 0.026,
} as const;

const inMm = (wavelengths: number, frequencyMhz: number): number =>
  roundedToCutMm(wavelengths * wavelengthMm(frequencyMhz), frequencyMhz);

export const usualTube = (shape: TubeShape, frequencyMhz: number): Tube => ({
  shape,
  sizeMm: inMm(OK1DFC.tube[shape], frequencyMhz),
});

export const usualAheadMm = (frequencyMhz: number): number => inMm(OK1DFC.ahead, frequencyMhz);
export const usualProbeDiameterMm = (frequencyMhz: number): number => inMm(OK1DFC.probeDiameter, frequencyMhz);

/** OK1DFC's septum for any band. In a tube of another size its heights keep their share of the tube, as builders do. */
export function ok1dfcSeptum(tube: Tube, frequencyMhz: number): Septum {
  const { ends, heights, backWall, thickness } = OK1DFC;
  return {
    thicknessMm: Number((thickness * wavelengthMm(frequencyMhz)).toPrecision(3)),
    steps: ends.map((end, i) => ({
      lengthMm: inMm(end - (ends[i - 1] ?? 0), frequencyMhz),
      heightMm: roundedToCutMm((heights[i]! / OK1DFC.tube.square) * tube.sizeMm, frequencyMhz),
    })),
    dividedMm: inMm(backWall - ends[3], frequencyMhz),
    probe: null,
  };
}
