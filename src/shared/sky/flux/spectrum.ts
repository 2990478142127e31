import { notice } from '../../base/notice.ts';
import { interpolate } from '../../numerics/interpolate.ts';

// Straight lines of each frequency's daily median against 10.7 cm flux, fitted to 75 days of NOAA's reports
// (autumn 2016 and autumn 2025, 76 to 187 sfu). 2800 MHz is the identity.
const QUIET_10_7_SFU = 70;
const LINES = [
  { frequencyMhz: 245, quietSfu: 15, slope: 0.07 },
  { frequencyMhz: 410, quietSfu: 33.6, slope: 0.09 },
  { frequencyMhz: 610, quietSfu: 39.4, slope: 0.39 },
  { frequencyMhz: 1415, quietSfu: 46.5, slope: 0.8 },
  { frequencyMhz: 2800, quietSfu: QUIET_10_7_SFU, slope: 1 },
  { frequencyMhz: 4995, quietSfu: 108, slope: 1.02 },
  { frequencyMhz: 8800, quietSfu: 238, slope: 0.7 },
  { frequencyMhz: 15_400, quietSfu: 514, slope: 0.53 },
];

/** The Sun's usual flux at a frequency for a given 10.7 cm flux. Null outside 245 to 15,400 MHz. */
export function typicalFluxSfu(frequencyMhz: number, flux107Sfu: number): number | null {
  const logFlux = interpolate(
    LINES.map((line) => Math.log(line.frequencyMhz)),
    LINES.map((line) => Math.log(line.quietSfu + line.slope * (flux107Sfu - QUIET_10_7_SFU))),
    Math.log(frequencyMhz),
  );
  return logFlux === null ? null : Math.exp(logFlux);
}

/** The relative standard uncertainty of `typicalFluxSfu`. */
export const ROUGH_SHARE = 0.15;

export const ROUGH_WARNING = notice('flux-rough', 'The flux is estimated from 10.7 cm flux alone, which is rough.');
