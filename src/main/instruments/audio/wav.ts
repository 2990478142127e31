import { InputError } from '../../../shared/base/errors.ts';
import { rounded } from '../../../shared/base/text.ts';
import type { AudioChoice } from '../../../shared/radiometer/plan.ts';
import type { Options } from '../core/options.ts';
import { openBytes, type ByteSource } from '../sdr/byte-source.ts';
import type { Recording } from '../sdr/playback.ts';
import { recordingDriver, UNKNOWN_GAIN } from '../sdr/recordings.ts';
import { AUDIO_RATES_HZ, audioChoice, audioOptions, checkChoice } from './settings.ts';
import { readWav, type WavFile } from './wav-file.ts';

const HIGHEST_IQ_RATE_HZ = 200e6;

type Description = Pick<Recording, 'audio' | 'identity' | 'warnings'>;

function asAudio({ format, rateHz }: WavFile, name: string, audio: AudioChoice): Description {
  const [leastHz, mostHz] = AUDIO_RATES_HZ;
  if (rateHz < leastHz || rateHz > mostHz) {
    const hint =
      rateHz > mostHz && format.channelCount === 2 ? ' If it holds I and Q, give the option channel=iq.' : '';
    throw new InputError(`${name} has ${rateHz} samples a second; audio must have ${leastHz} to ${mostHz}.${hint}`);
  }
  const identity = `${format.name} WAV file, ${checkChoice(audio, name, format.channelCount, rateHz)}`;
  return { audio, identity, warnings: [] };
}

function asIq({ format, rateHz }: WavFile, name: string): Description {
  if (format.channelCount !== 2) throw new InputError(`${name} cannot hold I and Q, which take two channels.`);
  if (rateHz < AUDIO_RATES_HZ[0] || rateHz > HIGHEST_IQ_RATE_HZ)
    throw new InputError(`The header of ${name} is damaged: it gives ${rateHz} samples a second.`);
  return { identity: `${format.name} WAV file of I and Q, ${rateHz} S/s`, warnings: [UNKNOWN_GAIN] };
}

function wavOpener(path: string, options: Options): (stop?: AbortSignal) => Promise<Recording> {
  const choice = audioChoice(options);
  const fullScale = options.optionalNumber('fullscale', 1e-6, 2 ** 32);
  const read = async (source: ByteSource): Promise<Recording> => {
    const { name } = source;
    const wav = await readWav(source.chunks, name, source.byteCount);
    const { format, rateHz, missingBytes, chunks } = wav;
    const description = options.text('channel') === 'iq' ? asIq(wav, name) : asAudio(wav, name, choice);
    const missingS = missingBytes / format.sampleBytes / rateHz;
    if (missingS >= 0.1)
      description.warnings.push(`${name} is cut off: ${rounded(missingS)} s are missing. What is there is read.`);
    const scaled = { ...format, fullScale: fullScale ?? format.fullScale };
    return { ...source, ...description, chunks, format: scaled, rateHz, reach: { centerHz: undefined } };
  };
  return (stop) => {
    const source = openBytes(path);
    stop?.addEventListener('abort', source.close);
    return read(source).catch((error: unknown) => {
      source.close();
      throw stop?.aborted ? new InputError(`No WAV header had come from ${source.name}.`) : error;
    });
  };
}

export const wavDriver = recordingDriver(
  {
    name: 'wav',
    label: 'A WAV file',
    exampleAddress: 'sun.wav',
    options: [...audioOptions('iq'), { name: 'fullscale', label: 'The value at which the samples clip' }],
  },
  wavOpener,
);
