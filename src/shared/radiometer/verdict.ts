import { rounded } from '../base/text.ts';
import { powerToDb } from '../numerics/units.ts';
import type { AgcSign } from './agc.ts';
import type { AudioFindings, Measurement } from './radiometer.ts';

/** Gaussian noise that clips this often reads 0.008 dB low. */
const CLIPPED_LIMIT = 1e-3;
const ROUNDING_LIMIT = 0.01;
const INTERFERENCE_LIMIT = 0.3;
/** −240 dBFS, below which there is only the arithmetic's own error. */
const LEAST_POWER = 1e-24;
/** The buzz of a ground loop takes a third of an audio band, and does no harm. */
const AUDIO_EXCISED_LIMIT = 0.65;
const AUDIO_EXCISED_MOST = 0.9;
/** It lowers a large Y-factor by 0.09 dB. */
const AUDIO_FLOOR_LIMIT = 0.02;
const AGC_SIGNS: Record<AgcSign, string> = {
  recovery: 'the level jumped, and then crept back',
  steadiness: 'the level is steadier than noise can be',
  seesaw: 'a tone and the noise changed in opposite directions',
};

export interface Warning {
  topic: string;
  text: string;
}

/** Without a level, the first warning says why. */
export interface LevelVerdict {
  levelDbfs: number | null;
  warnings: Warning[];
}

const percent = (share: number): string => `${rounded(100 * share)}%`;
export const unusable = (topic: string, text: string): LevelVerdict => ({
  levelDbfs: null,
  warnings: [{ topic, text }],
});

function judgeAudio(measurement: Measurement, audio: AudioFindings): LevelVerdict {
  const { power, clippedShare, roundingShare, excisedShare, carrier } = measurement;
  const { choice, hasSilence, narrowed, floorShare, agcSign } = audio;
  if (clippedShare > CLIPPED_LIMIT) {
    const cause = `The audio is clipping: ${percent(clippedShare)} of its samples are at the limit`;
    const cure =
      clippedShare > 0.95
        ? 'If this is a floating-point file with values beyond ±1, set the option fullscale.'
        : 'Lower the volume or the input level.';
    return unusable('clipping', `${cause}, so these readings are left out. ${cure}`);
  }
  if (hasSilence || power <= LEAST_POWER) {
    const cure = 'Check that it is the right input and channel, that it is not muted, and that the squelch is open.';
    return unusable('silence', `The audio holds digital silence, so these readings are left out. ${cure}`);
  }
  const interference = `Hum and birdies cover ${percent(excisedShare)} of the audio band`;
  const quieten = 'Tune to a clear frequency, and use an isolating transformer against hum.';
  if (excisedShare > AUDIO_EXCISED_MOST)
    return unusable('no clear band', `${interference}, so these readings are left out. ${quieten}`);
  const band = `${rounded(choice.lowHz, 0)} to ${rounded(choice.highHz ?? 0, 0)} Hz`;
  const channel = ['the left one', 'the right one'][choice.channel ?? 0] ?? `number ${(choice.channel ?? 0) + 1}`;
  const readsLow = 'the Sun noise reads low. Raise the volume of the receiver.';
  const texts = {
    'low level':
      roundingShare > ROUNDING_LIMIT &&
      `The converter's rounding is ${percent(Math.min(1, roundingShare))} of the noise, so ${readsLow}`,
    'noise floor':
      roundingShare <= ROUNDING_LIMIT &&
      floorShare > AUDIO_FLOOR_LIMIT &&
      `The hiss above the receiver's passband is ${percent(floorShare)} of the noise in it. If it is the sound card's own, ${readsLow}`,
    interference:
      excisedShare > AUDIO_EXCISED_LIMIT && `${interference}, and some may be left in the readings. ${quieten}`,
    agc:
      agcSign &&
      `An AGC seems to be on: ${AGC_SIGNS[agcSign]}. Changes in level then read too small. Turn off the receiver's AGC, and the computer's automatic gain and noise suppression.`,
    channels:
      choice.hasRival &&
      `The channels hold different sounds, and ${channel} is measured. The option channel picks another.`,
    passband:
      narrowed &&
      `The receiver's passband has narrowed, so ${band} is measured from now on. Do not compare these levels with earlier ones.`,
    'carrier lost':
      carrier?.state === 'lost' &&
      `No carrier stands out of the noise, so these readings are the noise floor. Outside a null, check the source, and tune the receiver for a tone within ${band}.`,
    'carrier jumped':
      carrier?.state === 'jumped' &&
      'The meter went over to a tone of another pitch: some readings may be of hum or a birdie. Start with the feed facing the source, or narrow the band with the options low and high.',
  };
  const warnings = Object.entries(texts).flatMap(([topic, text]) => (text ? [{ topic, text }] : []));
  return { levelDbfs: powerToDb(power), warnings };
}

/** Whether a measurement can be trusted, and what the user should know of it. */
export function judge(measurement: Measurement): LevelVerdict {
  if (measurement.audio) return judgeAudio(measurement, measurement.audio);
  const { power, clippedShare, roundingShare, blankedShare, pulseCount, excisedShare, carrier } = measurement;
  if (clippedShare > CLIPPED_LIMIT) {
    const cause = `The radio is clipping: ${percent(clippedShare)} of its samples are at full scale`;
    return unusable('clipping', `${cause}, so these readings are left out. Lower the gain or add attenuation.`);
  }
  if (!(power > LEAST_POWER))
    return unusable('no signal', 'The samples hold no noise to measure. Check the gain and the sample format.');
  const warnings: Warning[] = [];
  const warn = (topic: string, text: string): void => void warnings.push({ topic, text });
  if (roundingShare > ROUNDING_LIMIT) {
    const share = percent(Math.min(1, roundingShare));
    warn('low level', `The converter's rounding is ${share} of the noise, so the Sun noise reads low. Raise the gain.`);
  }
  // A step in the level, as when an attenuator is switched, blanks one stretch and is no interference.
  if (Math.max(pulseCount > 2 ? blankedShare : 0, excisedShare) > INTERFERENCE_LIMIT) {
    const lost = `${percent(blankedShare)} of the time and ${percent(excisedShare)} of the band`;
    warn('interference', `Interference took ${lost} of a reading, and some may be left in it. Try another frequency.`);
  }
  if (carrier?.state === 'lost') {
    const cure =
      "Outside a null, check the source, widen the option span, and keep the carrier off the radio's center.";
    warn('carrier lost', `No carrier stands out of the noise, so these readings are the noise floor. ${cure}`);
  }
  if (carrier?.state === 'jumped') {
    const cure = 'Start with the feed facing the source, or narrow the option span.';
    warn(
      'carrier jumped',
      `The radio went over to a signal on another frequency: some readings may be of a spur. ${cure}`,
    );
  }
  return { levelDbfs: powerToDb(power), warnings };
}
