import type { ChildProcess } from 'node:child_process';
import { quoted } from '../../../shared/base/text.ts';
import type { AudioChoice } from '../../../shared/radiometer/plan.ts';
import { pcmFormat } from '../../../shared/radiometer/sample-format.ts';
import { InstrumentFault } from '../core/fault.ts';
import type { LocalDriver } from '../links/driver.ts';
import type { Meter } from '../meters/meter.ts';
import { radioSettings, type Radio } from '../sdr/radio.ts';
import { RadioMeter } from '../sdr/radio-meter.ts';
import { findSoundInputs, requireSoundAccess, startCapture, type SoundInput } from './capture.ts';
import { pickInput } from './inputs.ts';
import { audioChoice, audioOptions, checkChoice } from './settings.ts';

/** A sound server hands over this much at a time, or less. */
const BUFFER_S = 0.05;

function soundCard(input: SoundInput, audio: AudioChoice): Radio {
  const { rateHz, description } = input;
  const name = `sound input ${quoted(input.address)}`;
  const identity = `${description}, ${checkChoice(audio, `The ${name}`, input.channelCount, rateHz)}`;
  const channelCount = Math.min(input.channelCount, Math.max(2, (audio.channel ?? 0) + 1));
  const format = pcmFormat({ isFloat: true, bits: 32, validBits: 32, channelCount, littleEndian: true })!;
  let child: ChildProcess | undefined;
  return {
    name,
    identity,
    warnings: [],
    format,
    audio,
    rateHz,
    reach: { centerHz: undefined },
    bufferSamples: BUFFER_S * rateHz,
    heldS: 0,
    isLive: true,
    isSoundCard: true,
    async start(sink) {
      child = startCapture(
        { input: { ...input, channelCount } },
        name,
        (message) => {
          if (!('samples' in message)) return;
          if (message.droppedCount > 0) sink.lost(message.droppedCount * message.samples.length);
          sink.samples(message.samples);
        },
        sink.ended,
      );
    },
    silence: (seconds) =>
      new InstrumentFault('silent', `No sound came from the ${name} for ${seconds} s. Check that it is plugged in.`),
    close: async () => void child?.kill('SIGKILL'),
  };
}

export const soundCardDriver: LocalDriver<Meter> = {
  name: 'audio',
  label: "Sound card: a receiver's audio",
  exampleAddress: 'default',
  options: audioOptions(),
  configureLocal(address, options) {
    const settings = radioSettings(options);
    const choice = audioChoice(options);
    return async () => {
      await requireSoundAccess();
      return RadioMeter.open(soundCard(pickInput(await findSoundInputs(), address), choice), settings);
    };
  },
};
