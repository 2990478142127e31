import { checkFrequency } from '../../base/checks.ts';
import { groupBy } from '../../base/collections.ts';
import { notice, type Notice } from '../../base/notice.ts';
import { rounded } from '../../base/text.ts';
import { DAY_S, utcDay } from '../../base/time.ts';
import { estimate } from '../../numerics/estimate.ts';
import { mean, median, standardDeviation } from '../../numerics/statistics.ts';
import { consensusOf, isPossible } from './consensus.ts';
import { sunDiameterDeg } from './corrections.ts';
import type { FluxObservation, ResolvedFlux } from './records.ts';
import { ROUGH_SHARE, ROUGH_WARNING, typicalFluxSfu } from './spectrum.ts';

// Relative standard uncertainties. Stations that agree by chance are still no better than their calibration.
const LEAST_SPREAD = 0.05;
const LONE_STATION = 0.1;
const DOUBTFUL_RATIO = 1.5;
/** The days on each side that help to tell a burst from a dropout. */
const AROUND_DAYS = 2;
/** The spectrum bends: a power law misses a left-out frequency by about this × ln(f/f₁)·ln(f₂/f). */
const BEND = 0.3;

/** One frequency on one day, over all stations. */
interface Channel {
  frequencyMhz: number;
  fluxSfu: number;
  share: number;
  observations: FluxObservation[];
  warnings: Notice[];
}

function channelAt(frequencyMhz: number, day: readonly FluxObservation[], around: readonly FluxObservation[]): Channel {
  const isHere = (observation: FluxObservation): boolean => observation.frequencyMhz === frequencyMhz;
  const stations = [...groupBy(day.filter(isHere), ({ station }) => station)]
    .filter(([, own]) => own.some(isPossible))
    .map(([name, own]) => ({
      name,
      ...consensusOf(
        own,
        around.filter((other) => isHere(other) && other.station === name),
      ),
    }));
  const middleSfu = median(stations.map((station) => station.fluxSfu));
  // It takes two stations to outvote a third.
  const doubtful = stations.filter(
    ({ fluxSfu }) => stations.length > 2 && Math.abs(Math.log(fluxSfu / middleSfu)) > Math.log(DOUBTFUL_RATIO),
  );
  const outvoted = 2 * doubtful.length < stations.length ? doubtful : [];
  const counted = stations.filter((station) => !outvoted.includes(station));
  const values = counted.map((station) => station.fluxSfu);
  const fluxSfu = mean(values);
  const share = values.length > 1 ? Math.max(LEAST_SPREAD, standardDeviation(values) / fluxSfu) : LONE_STATION;
  const warnings = outvoted.map((station) =>
    notice(
      'flux-outlier',
      `${station.name}'s ${station.fluxSfu} sfu at ${frequencyMhz} MHz is far from the others, and is left out.`,
    ),
  );
  warnings.push(...counted.flatMap((station) => station.warnings));
  if (share > 0.2)
    warnings.push(
      notice('stations-disagree', `The stations disagree by ${rounded(100 * share, 0)}% at ${frequencyMhz} MHz.`),
    );
  return { frequencyMhz, fluxSfu, share, observations: counted.flatMap(({ kept }) => kept), warnings };
}

interface Derived {
  fluxSfu: number;
  share: number;
  from: Channel[];
  warning?: Notice;
}

function powerLaw(below: Channel, above: Channel, frequencyMhz: number): Derived {
  const up = Math.log(frequencyMhz / below.frequencyMhz);
  const down = Math.log(above.frequencyMhz / frequencyMhz);
  const weight = up / (up + down);
  // The same stations measure both frequencies, so their errors are not taken to average out.
  const spread = (1 - weight) * below.share + weight * above.share;
  const bend = BEND * up * down;
  return {
    fluxSfu: below.fluxSfu ** (1 - weight) * above.fluxSfu ** weight,
    share: Math.hypot(spread, bend),
    from: [below, above],
    warning:
      bend > 0.12
        ? notice(
            'flux-far-apart',
            `The nearest values, at ${below.frequencyMhz} and ${above.frequencyMhz} MHz, are far apart.`,
          )
        : undefined,
  };
}

/** With values on one side only, the Sun's usual spectrum carries a near one, or else 10.7 cm flux, across. */
function alongSpectrum(nearest: Channel, channels: Channel[], frequencyMhz: number): Derived | null {
  const distance = Math.abs(Math.log(frequencyMhz / nearest.frequencyMhz));
  const index = channels.find((channel) => Math.abs(channel.frequencyMhz - 2800) < 110);
  const typicalSfu = typicalFluxSfu(frequencyMhz, index?.fluxSfu ?? 100);
  const anchorSfu = typicalFluxSfu(nearest.frequencyMhz, index?.fluxSfu ?? 100);
  if (typicalSfu === null) return null;
  if (anchorSfu !== null && distance < 0.25) {
    return {
      fluxSfu: (nearest.fluxSfu * typicalSfu) / anchorSfu,
      share: Math.hypot(nearest.share, BEND * distance),
      from: [nearest],
      warning: notice(
        'flux-extrapolated',
        `The flux is extrapolated from ${nearest.frequencyMhz} MHz along the Sun's usual spectrum.`,
      ),
    };
  }
  return index ? { fluxSfu: typicalSfu, share: ROUGH_SHARE, from: [index], warning: ROUGH_WARNING } : null;
}

function derive(channels: Channel[], frequencyMhz: number): Derived | null {
  const below = channels.findLast((channel) => channel.frequencyMhz <= frequencyMhz);
  const above = channels.find((channel) => channel.frequencyMhz >= frequencyMhz);
  if (below && below === above) return { fluxSfu: below.fluxSfu, share: below.share, from: [below] };
  if (below && above) return powerLaw(below, above, frequencyMhz);
  return alongSpectrum((below ?? above)!, channels, frequencyMhz);
}

const dayOf = (observation: FluxObservation): string => observation.timeUtc.slice(0, 10);

/** The UTC days that have values, earliest first. */
export const fluxDays = (observations: readonly FluxObservation[]): string[] =>
  [...new Set(observations.filter(isPossible).map(dayOf))].toSorted();

/** The flux at the working frequency on the UTC day of `timeS`. Another day's flux is never put in its place. */
export function resolveFlux(
  observations: readonly FluxObservation[],
  frequencyMhz: number,
  timeS: number,
): ResolvedFlux {
  checkFrequency(frequencyMhz);
  const day = utcDay(timeS);
  const base = { method: 'observed' as const, day, frequencyMhz, sourceDiameterDeg: sunDiameterDeg(frequencyMhz) };
  const none = (why: string): ResolvedFlux => ({
    ...base,
    fluxSfu: null,
    observations: [],
    warnings: [notice('no-flux', why)],
  });

  const today = observations.filter((observation) => dayOf(observation) === day);
  const gapS = (other: string): number => Math.abs(Date.parse(other) - Date.parse(day)) / 1000;
  if (!today.some(isPossible)) {
    const [nearest] = fluxDays(observations).toSorted((a, b) => gapS(a) - gapS(b));
    const hint = nearest ? ` The nearest is from another day, ${nearest}, and the Sun changes daily.` : '';
    return none(`There is no flux for ${day} (UTC).${hint} Import or type that day's flux.`);
  }
  const frequencies = [...new Set(today.filter(isPossible).map((observation) => observation.frequencyMhz))].toSorted(
    (a, b) => a - b,
  );
  const around = observations.filter(
    (one) => dayOf(one) !== day && gapS(dayOf(one)) <= AROUND_DAYS * DAY_S && isPossible(one),
  );
  const derived = derive(
    frequencies.map((frequency) => channelAt(frequency, today, around)),
    frequencyMhz,
  );
  if (!derived) {
    return none(
      `The values of ${day}, at ${frequencies.join(', ')} MHz, do not reach ${frequencyMhz} MHz. Type the flux.`,
    );
  }
  return {
    ...base,
    fluxSfu: estimate(derived.fluxSfu, derived.share * derived.fluxSfu),
    observations: derived.from.flatMap((channel) => channel.observations),
    warnings: [...derived.from.flatMap((channel) => channel.warnings), ...(derived.warning ? [derived.warning] : [])],
  };
}
