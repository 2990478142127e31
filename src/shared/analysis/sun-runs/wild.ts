import { rounded } from '../../base/text.ts';
import { powerToDb, wavelengthMm } from '../../numerics/units.ts';
import type { Source } from '../../records/sun.ts';
import { MEAN_MOON_DIAMETER_DEG } from '../../sky/echo.ts';
import { moonFluxSfu } from '../../sky/flux/moon.ts';
import { typicalFluxSfu } from '../../sky/flux/spectrum.ts';
import { predictSy } from '../../sky/g-over-t.ts';
import { usualBeamwidthDeg } from '../../sky/usual-dish.ts';

/** A poor station under a quiet Sun, and a very good one under an active Sun. */
const EXTREMES = [
  { efficiency: 0.25, systemTempK: 400, indexSfu: 64 },
  { efficiency: 0.8, systemTempK: 25, indexSfu: 300 },
];
/** For a dish that is not known. */
const ANY_DISH_DB = { sun: 36, ground: 12, other: 7 };

function rangeDb(source: Source, frequencyMhz: number, diameterM: number | null): number[] {
  const widest = [0, source === 'sun' || source === 'ground' ? ANY_DISH_DB[source] : ANY_DISH_DB.other];
  const across = diameterM === null ? NaN : (1000 * diameterM) / wavelengthMm(frequencyMhz);
  if (!(across > 2 && across < 3000) || (source !== 'sun' && source !== 'moon')) return widest;
  const beamwidthDeg = usualBeamwidthDeg(diameterM!, frequencyMhz);
  return EXTREMES.map(({ efficiency, systemTempK, indexSfu }, end) => {
    const gainDbi = powerToDb(efficiency * (Math.PI * across) ** 2);
    const fluxSfu =
      source === 'moon' ? moonFluxSfu(frequencyMhz, MEAN_MOON_DIAMETER_DEG) : typicalFluxSfu(frequencyMhz, indexSfu);
    return fluxSfu ? predictSy({ frequencyMhz, beamwidthDeg, gainDbi, systemTempK, fluxSfu }).yDb : widest[end]!;
  });
}

/** A question about a typed value that hardly any station of this size would read, such as 1.72 for 17.2. */
export function doubtAboutTyped(
  yDb: number,
  source: Source,
  frequencyMhz: number,
  diameterM: number | null,
): string | null {
  const [lowDb, highDb] = rangeDb(source, frequencyMhz, diameterM) as [number, number];
  if (yDb <= 0 || (yDb >= lowDb && yDb <= highDb)) return null;
  const usual =
    lowDb > 0 ? `A dish of this size reads ${rounded(lowDb, lowDb < 1 ? 2 : 0)} to` : 'A station reads at most';
  return `Is ${rounded(yDb, 2)} dB right? ${usual} ${rounded(highDb, highDb < 3 ? 1 : 0)} dB on this source.`;
}
