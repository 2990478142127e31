import { InputError } from '../../../shared/base/errors.ts';
import { rounded } from '../../../shared/base/text.ts';
import type { AudioChoice } from '../../../shared/radiometer/plan.ts';
import type { DriverOption } from '../../../shared/records/api.ts';
import type { Options } from '../core/options.ts';
import { RADIO_OPTIONS } from '../sdr/radio.ts';

export const AUDIO_RATES_HZ = [4000, 384_000] as const;
const LEAST_BAND_HZ = 100;
const CHANNELS = ['left', 'right', '3', '4', '5', '6', '7', '8'];

export const audioOptions = (...moreChannels: string[]): DriverOption[] => [
  { name: 'channel', label: 'Channel', fallback: 'auto', choices: ['auto', ...CHANNELS, ...moreChannels] },
  { name: 'low', label: 'Bottom of the band (Hz)', fallback: '300' },
  { name: 'high', label: 'Top of the band, if not found by itself (Hz)' },
  { name: 'interval', label: 'Time for one reading; noise takes at least 0.5 (s)', fallback: '0.2' },
  { name: 'latency', label: 'Allowance for delay in the audio (s)', fallback: '0.2' },
  ...RADIO_OPTIONS.filter(({ name }) => ['mode', 'settle', 'timeout'].includes(name)),
];

export function audioChoice(options: Options): AudioChoice {
  const lowHz = options.number('low', 20, 100_000);
  const highHz = options.optionalNumber('high', 100, 192_000) ?? null;
  if (highHz !== null && highHz < lowHz + LEAST_BAND_HZ)
    throw new InputError(`The option high must be at least ${LEAST_BAND_HZ} Hz above the option low.`);
  const channel = CHANNELS.indexOf(options.text('channel') ?? '');
  return { channel: channel < 0 ? null : channel, lowHz, highHz, followsPassband: highHz === null, hasRival: false };
}

/** Refuses a channel or a band that this source does not have, and otherwise describes the choice. */
export function checkChoice(choice: AudioChoice, source: string, channelCount: number, rateHz: number): string {
  const { channel, lowHz, highHz, followsPassband } = choice;
  if (channel !== null && channel >= channelCount)
    throw new InputError(`${source} has only ${channelCount === 1 ? 'one channel' : `${channelCount} channels`}.`);
  if ((highHz ?? 1.25 * (lowHz + LEAST_BAND_HZ)) > rateHz / 2)
    throw new InputError(`${source} holds no sound above ${rounded(rateHz / 2, 0)} Hz. Choose a lower band.`);
  const band = `${lowHz} Hz to ${followsPassband ? 'the top of the passband' : `${highHz} Hz`}`;
  return `${rateHz} S/s${channel === null ? '' : `, channel ${CHANNELS[channel]}`}, ${band}`;
}
