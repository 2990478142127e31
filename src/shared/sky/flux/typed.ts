import { checkFrequency, checkRange } from '../../base/checks.ts';
import { notice, type Notice } from '../../base/notice.ts';
import { isoTime, utcDay } from '../../base/time.ts';
import { estimate } from '../../numerics/estimate.ts';
import { sunDiameterDeg } from './corrections.ts';
import type { ResolvedFlux } from './records.ts';
import { ROUGH_SHARE, ROUGH_WARNING, typicalFluxSfu } from './spectrum.ts';

export interface TypedFlux {
  fluxSfu: number;
  /** Whether `fluxSfu` is at the working frequency or is the 10.7 cm index. */
  at: 'working' | '10.7cm';
  /** The working frequency. */
  frequencyMhz: number;
  /** Any time on the UTC day that the flux is for. */
  timeS: number;
  /** Default: 10%, as for one station. */
  sigmaSfu?: number;
}

/** Catches the commonest slips: the wrong unit, or a flux for a very different frequency. */
function doubtsAbout(fluxSfu: number, frequencyMhz: number): Notice[] {
  const quietSfu = typicalFluxSfu(frequencyMhz, 64);
  const activeSfu = typicalFluxSfu(frequencyMhz, 350);
  if (quietSfu === null || activeSfu === null || (fluxSfu > 0.7 * quietSfu && fluxSfu < 1.3 * activeSfu)) return [];
  return [
    notice(
      'flux-unusual',
      `${fluxSfu} sfu is unusual for the Sun at ${frequencyMhz} MHz. Check its unit and frequency.`,
    ),
  ];
}

/** A day's flux as a prediction takes it. A typed index stays one, so that the prediction tells how rough it is. */
export function fluxToPredictFor({ method, fluxSfu, observations }: ResolvedFlux): {
  fluxSfu?: number;
  indexSfu?: number;
} {
  return method === 'typed-10.7cm' ? { indexSfu: observations[0]?.fluxSfu } : { fluxSfu: fluxSfu?.value };
}

export function typedFlux({ fluxSfu, at, frequencyMhz, timeS, sigmaSfu = 0.1 * fluxSfu }: TypedFlux): ResolvedFlux {
  checkFrequency(frequencyMhz);
  const direct = at === 'working';
  checkRange(direct ? 'The flux' : 'The 10.7 cm flux', fluxSfu, direct ? 0.001 : 50, direct ? 1e6 : 500, ' sfu');
  checkRange("The flux's uncertainty", sigmaSfu, 0, fluxSfu, ' sfu');
  const base = {
    method: direct ? ('typed' as const) : ('typed-10.7cm' as const),
    day: utcDay(timeS),
    frequencyMhz,
    sourceDiameterDeg: sunDiameterDeg(frequencyMhz),
    observations: [{ station: 'typed', timeUtc: isoTime(timeS), frequencyMhz: direct ? frequencyMhz : 2800, fluxSfu }],
  };
  if (direct) return { ...base, fluxSfu: estimate(fluxSfu, sigmaSfu), warnings: doubtsAbout(fluxSfu, frequencyMhz) };
  const typicalSfu = typicalFluxSfu(frequencyMhz, fluxSfu);
  if (typicalSfu === null) {
    return {
      ...base,
      fluxSfu: null,
      warnings: [notice('index-out-of-range', '10.7 cm flux says little outside 245 to 15,400 MHz.')],
    };
  }
  const share = Math.max(ROUGH_SHARE, sigmaSfu / fluxSfu);
  return { ...base, fluxSfu: estimate(typicalSfu, share * typicalSfu), warnings: [ROUGH_WARNING] };
}

/** A typed flux as the user gave it. */
export function typedFluxText({ method, observations, frequencyMhz }: ResolvedFlux): string {
  const typed = `${observations[0]?.fluxSfu} sfu`;
  return method === 'typed' ? `${typed} at ${frequencyMhz} MHz` : `a 10.7 cm index of ${typed}`;
}
