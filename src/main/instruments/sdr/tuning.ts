import { InputError } from '../../../shared/base/errors.ts';
import { rounded } from '../../../shared/base/text.ts';
import type { RadiometerSettings } from '../../../shared/radiometer/plan.ts';
import type { SignalKind } from '../meters/meter.ts';
import type { IqStream, RadioSettings } from './radio.ts';

interface Tuner {
  name: string;
  /** Beyond it, or in its gap, the server stays on the old frequency, and does not say so. */
  reach: { minHz: number; maxHz: number; gap?: { minHz: number; maxHz: number } };
  /** In tenths of a dB, from librtlsdr. The server sends only how many there are. */
  gains?: number[];
}

const R820T_GAINS = [
  0, 9, 14, 27, 37, 77, 87, 125, 144, 157, 166, 197, 207, 229, 254, 280, 297, 328, 338, 364, 372, 386, 402, 421, 434,
  439, 445, 480, 496,
];
const E4000_GAINS = [-10, 15, 40, 65, 90, 115, 140, 165, 190, 215, 240, 290, 340, 420];
const ANY_FREQUENCY = { minHz: 0, maxHz: 2 ** 32 - 1 };

/** By the number in the greeting, from 1. */
const TUNERS: Tuner[] = [
  { name: 'E4000', reach: { minHz: 52e6, maxHz: 2200e6, gap: { minHz: 1100e6, maxHz: 1250e6 } }, gains: E4000_GAINS },
  { name: 'FC0012', reach: { minHz: 22e6, maxHz: 948e6 } },
  { name: 'FC0013', reach: { minHz: 22e6, maxHz: 1100e6 } },
  { name: 'FC2580', reach: { minHz: 146e6, maxHz: 924e6, gap: { minHz: 308e6, maxHz: 438e6 } } },
  { name: 'R820T', reach: { minHz: 24e6, maxHz: 1766e6 }, gains: R820T_GAINS },
  // Some dongles put a converter for short waves in front of this one.
  { name: 'R828D', reach: { minHz: 0.5e6, maxHz: 1766e6 }, gains: R820T_GAINS },
];

export function tunerOf(type: number, gainCount: number): Tuner {
  const tuner: Tuner = TUNERS[type - 1] ?? { name: 'unknown', reach: ANY_FREQUENCY };
  // Servers for other radios borrow a tuner's number.
  const isImitation = tuner.gains && tuner.gains.length !== gainCount;
  return isImitation ? { name: `${tuner.name}-like`, reach: ANY_FREQUENCY } : tuner;
}

/** A cheap dongle's crystal can be 75 ppm off, which is this much at 1296 MHz. */
const SPAN_KHZ = 100;
const USUAL_MHZ = 1296;
const USUAL_IF_HZ = 28e6;

export interface RadioTuning {
  /** At the radio's input; 0 where it is not known. */
  centerHz: number;
  radiometer: RadiometerSettings;
}

export const megahertz = (frequencyHz: number): string => `${rounded(frequencyHz / 1e6, 6)} MHz`;

const inputHz = (frequencyMhz: number, { ifMhz, loMhz = 0 }: RadioSettings): number =>
  Math.round(1e6 * (ifMhz ?? Math.abs(frequencyMhz - loMhz)));

function outOfReach(wantedHz: number, minHz: number, maxHz: number, what: string): InputError {
  const range = `${what} ${megahertz(minHz)} to ${megahertz(maxHz)}, not ${megahertz(wantedHz)}`;
  return new InputError(`${range}. Behind a converter, give its IF or LO in MHz with the option if or lo.`);
}

/** Where the radio's center goes and what is measured there. Without a frequency, it is one to idle on. */
export function planTuning(
  stream: IqStream,
  settings: RadioSettings,
  frequencyMhz?: number,
  signal: SignalKind = 'noise',
): RadioTuning {
  const { format, rateHz, reach } = stream;
  const { intervalS, bandShare, mode, spanKhz } = settings;
  const isCarrier = (mode === 'auto' ? signal : mode) === 'carrier';
  const givenMhz = frequencyMhz ?? settings.idleMhz ?? settings.ifMhz;
  let wantedHz = inputHz(givenMhz ?? USUAL_MHZ, settings);
  const tuning = (centerHz: number, offsetHz: number, spanHz = 1000 * (spanKhz ?? SPAN_KHZ)): RadioTuning => ({
    centerHz,
    radiometer: { format, rateHz, intervalS, bandShare, carrier: isCarrier ? { offsetHz, spanHz } : null },
  });
  const halfBandHz = (bandShare * rateHz) / 2;

  if ('centerHz' in reach) {
    const { centerHz } = reach;
    if (centerHz === undefined || givenMhz === undefined)
      return tuning(centerHz ?? 0, 0, spanKhz ? 1000 * spanKhz : rateHz);
    if (Math.abs(wantedHz - centerHz) > halfBandHz)
      throw outOfReach(wantedHz, centerHz - halfBandHz, centerHz + halfBandHz, 'The recording covers');
    return tuning(centerHz, wantedHz - centerHz);
  }

  const { minHz, maxHz, gap }: Tuner['reach'] = reach;
  if (wantedHz < minHz || wantedHz > maxHz) {
    if (givenMhz !== undefined) throw outOfReach(wantedHz, minHz, maxHz, 'The radio tunes from');
    wantedHz = Math.max(minHz, USUAL_IF_HZ);
  }
  // A carrier goes midway between the DC spike and the band's edge.
  const asideHz = isCarrier ? Math.round(halfBandHz / 2) : 0;
  const isInGap = (frequencyHz: number): boolean => !!gap && frequencyHz > gap.minHz && frequencyHz < gap.maxHz;
  if (gap && isInGap(wantedHz)) {
    const text = `This tuner cannot tune from about ${megahertz(gap.minHz)} to ${megahertz(gap.maxHz)}`;
    throw new InputError(`${text}, so not to ${megahertz(wantedHz)}. Use another radio, or a converter.`);
  }
  const offsetHz = wantedHz - asideHz < minHz || isInGap(wantedHz - asideHz) ? -asideHz : asideHz;
  return tuning(wantedHz - offsetHz, offsetHz);
}
