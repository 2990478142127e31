import { InputError } from '../../../shared/base/errors.ts';
import { rounded } from '../../../shared/base/text.ts';
import type { RadiometerSettings } from '../../../shared/radiometer/plan.ts';
import type { SignalKind } from '../meters/meter.ts';
import type { IqStream } from './radio.ts';
import type { Tuner } from './rtl-tuners.ts';
import type { RadioSettings } from './settings.ts';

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
