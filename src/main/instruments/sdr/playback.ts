import { messageOf } from '../../../shared/base/errors.ts';
import { rounded } from '../../../shared/base/text.ts';
import { sleep } from '../core/clock.ts';
import { InstrumentFault } from '../core/fault.ts';
import type { ByteSource } from './byte-source.ts';
import type { IqSink, IqStream, Radio } from './radio.ts';

const SLICE_S = 0.02;
/** A radio's program may have this much waiting when we begin. Read at the sample rate, it would stay stale for good. */
const PIPE_BACKLOG_S = 2;
/** Nor may a radio whose crystal is fast build up a queue. */
const PIPE_SPEED = 1.001;
const PIPE_BUFFER_BYTES = 262_144;
const TOO_FAST =
  'The pipe offers samples faster than their rate. If a radio feeds it, readings are stale: correct the option rate.';

export interface Recording extends IqStream, ByteSource, Pick<Radio, 'identity' | 'warnings'> {}

/** A file or a pipe as a radio, which gives its samples no faster than their rate. */
export function playback(recording: Recording): Radio {
  const { name, isPipe, chunks, format, rateHz } = recording;
  const bytesPerS = rateHz * format.sampleBytes;
  let closed = false;
  // Neither 'disconnected' nor 'silent': opening it again would play old samples as new ones.
  const stalled = (message: string): InstrumentFault => new InstrumentFault('stalled', message);

  async function play(sink: IqSink): Promise<string> {
    const sliceBytes = Math.ceil(SLICE_S * bytesPerS);
    let zeroMs: number | undefined;
    let playedS = 0;
    for await (const chunk of chunks) {
      zeroMs ??= performance.now() - (isPipe ? 1000 * PIPE_BACKLOG_S : 0);
      for (let at = 0; at < chunk.length; at += sliceBytes) {
        if (closed) return 'It was closed.';
        const slice = chunk.subarray(at, at + sliceBytes);
        playedS += slice.length / bytesPerS;
        const waitMs = zeroMs + (1000 * playedS) / (isPipe ? PIPE_SPEED : 1) - performance.now();
        if (waitMs > 0 && isPipe) sink.warn(TOO_FAST, 'fast pipe');
        if (waitMs > 0) await sleep(waitMs);
        sink.samples(slice);
      }
    }
    const cure = isPipe ? 'Check the program that feeds the pipe.' : 'Use a longer recording or a shorter run.';
    return `The samples from ${name} have ended, after ${rounded(playedS, 2)} s. ${cure}`;
  }

  return {
    ...recording,
    name: `source ${name}`,
    bufferSamples: isPipe ? PIPE_BUFFER_BYTES / format.sampleBytes : 0,
    heldS: 0,
    isLive: isPipe,
    async start(sink) {
      void play(sink)
        .catch((error: unknown) => `Cannot read samples from ${name}: ${messageOf(error)}`)
        .then((message) => sink.ended(stalled(message)));
    },
    silence: (seconds) => stalled(`No samples came from ${name} for ${seconds} s. Check the program that feeds it.`),
    async close() {
      closed = true;
      recording.close();
    },
  };
}
