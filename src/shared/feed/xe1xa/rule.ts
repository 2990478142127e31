import { notice } from '../../base/notice.ts';
import { wavelengthMm } from '../../numerics/units.ts';
import type { Cut, Prediction } from '../../pattern/cut.ts';
import type { HornGeometry } from '../rectangular/shape/geometry.ts';

/** A. W. Love's constant, as XE1XA quotes it: full −10 dB width = 101° · λ / d. */
const LOVE_DEG = 101;
/** The square law describes the main lobe alone, so its curve ends here. */
const DEEPEST_DB = 20;

export const loveWidth10dbDeg = (apertureMm: number, lambdaMm: number): number => (LOVE_DEG * lambdaMm) / apertureMm;
export const loveApertureMm = (width10dbDeg: number, lambdaMm: number): number => (LOVE_DEG * lambdaMm) / width10dbDeg;

/** How far the level has fallen at an angle: dB go as the square of the angle. */
export function ruleTaperDb(angleDeg: number, width10dbDeg: number): number {
  return 10 * (angleDeg / (width10dbDeg / 2)) ** 2;
}

export function predictByRule(horn: HornGeometry, frequencyMhz: number): Prediction {
  const cut = (apertureMm: number): Cut => {
    const widthDeg = loveWidth10dbDeg(apertureMm, wavelengthMm(frequencyMhz));
    const endDeg = Math.min(179, (widthDeg / 2) * Math.sqrt(DEEPEST_DB / 10));
    return Array.from({ length: 201 }, (_, i) => {
      const angleDeg = (endDeg * (i - 100)) / 100;
      return { angleDeg, levelDb: -ruleTaperDb(angleDeg, widthDeg) };
    });
  };
  return {
    label: "XE1XA's rule",
    cuts: {
      e: cut(horn.apertureEMm),
      h: cut(horn.apertureHMm),
      diagonal: cut((horn.apertureEMm + horn.apertureHMm) / 2),
    },
    warnings: horn.ring ? [notice('ring-ignored', "XE1XA's rule takes no account of the choke ring.")] : [],
  };
}
