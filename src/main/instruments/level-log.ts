import { once } from 'node:events';
import { InputError } from '../../shared/base/errors.ts';
import { BlockCutter } from '../../shared/radiometer/blocks.ts';
import { planBlocks } from '../../shared/radiometer/plan.ts';
import { judge } from '../../shared/radiometer/verdict.ts';
import { parseSpec } from '../../shared/records/instrument-spec.ts';
import { RadiometerThread } from '../workers/radiometer-thread.ts';
import { wavDriver } from './audio/wav.ts';
import { Options } from './core/options.ts';
import type { WireLog } from './core/wire-log.ts';
import { meterOpener } from './instruments.ts';
import type { SignalKind } from './meters/meter.ts';
import type { Recording } from './sdr/playback.ts';
import { radioSettings, type RadioSettings } from './sdr/radio.ts';
import { RELATIVE_LEVELS } from './sdr/radio-meter.ts';
import { RECORDINGS } from './sdr/recordings.ts';
import { planTuning } from './sdr/tuning.ts';

/** Enough to keep the worker busy while the next block is read. */
const BLOCKS_AHEAD = 2;

interface LevelRequest {
  frequencyMhz: number | undefined;
  signal: SignalKind;
  /** Left out, there is no limit. */
  durationS: number | undefined;
  stop: AbortSignal;
  wire: WireLog;
}

export interface LevelLog {
  begin(identity: string, unit: 'dBm' | 'dBFS'): void;
  /** The time is the reading's middle, from the start. The level is null beyond the meter's range. */
  level(timeS: number, levelDb: number | null): void;
  warn(text: string, topic?: string): void;
}

/** As fast as the samples can be read. Times count samples. */
async function logRecording(
  recording: Recording,
  settings: RadioSettings,
  request: LevelRequest,
  log: LevelLog,
): Promise<void> {
  const { chunks, close, format, rateHz } = recording;
  const thread = new RadiometerThread();
  const measuring: Promise<void>[] = [];
  request.stop.addEventListener('abort', close);
  try {
    const tuning = planTuning(recording, settings, request.frequencyMhz, request.signal);
    const radiometer = { ...tuning.radiometer, audio: recording.audio };
    const { sampleCount, overlapSamples } = planBlocks(radiometer);
    const cutter = new BlockCutter(format.sampleBytes, sampleCount, thread.allocate, overlapSamples);
    const lastSample = (request.durationS ?? Infinity) * rateHz;
    thread.configure(radiometer);
    log.begin(recording.identity, 'dBFS');
    for (const warning of [RELATIVE_LEVELS, ...recording.warnings]) log.warn(warning);
    const measure = async (bytes: Uint8Array<ArrayBuffer>, timeS: number): Promise<void> => {
      const { levelDbfs, warnings } = judge(await thread.measure(bytes));
      for (const { text, topic } of warnings) log.warn(text, topic);
      log.level(timeS, levelDbfs);
    };
    for await (const chunk of chunks) {
      for (const { bytes, firstSample } of cutter.push(chunk)) {
        const middle = firstSample + sampleCount / 2;
        if (middle > lastSample) break;
        measuring.push(measure(bytes, middle / rateHz));
        // Its failure is heard below, when its turn comes.
        measuring.at(-1)?.catch(() => {});
        if (measuring.length > BLOCKS_AHEAD) await measuring.shift();
      }
      if (request.stop.aborted || cutter.sampleCount > lastSample + sampleCount / 2) break;
    }
    if (cutter.sampleCount < sampleCount)
      throw new InputError(
        `There are ${cutter.sampleCount} samples in ${recording.name}; a reading takes ${sampleCount}.`,
      );
  } catch (error) {
    if (!request.stop.aborted) throw error;
  } finally {
    close();
    await Promise.all(measuring).finally(() => thread.close());
  }
}

async function logMeter(spec: string, request: LevelRequest, log: LevelLog): Promise<void> {
  const meter = await meterOpener(spec, request.wire)();
  if (!meter) throw new InputError('A meter that is read by hand has no levels to print. Name an instrument.');
  try {
    const { frequencyMhz, signal } = request;
    if (frequencyMhz !== undefined || signal === 'carrier') await meter.tune(frequencyMhz ?? 0, signal);
    if (meter.fault) throw meter.fault;
    log.begin(meter.identity, meter.warnings.includes(RELATIVE_LEVELS) ? 'dBFS' : 'dBm');
    for (const warning of meter.warnings) log.warn(warning);
    const zeroMs = performance.now();
    meter
      .on('reading', ({ powerDbm, arrivedMs, notBeforeMs, exposureS }) => {
        if (notBeforeMs >= zeroMs) log.level((arrivedMs - zeroMs) / 1000 - exposureS / 2, powerDbm);
      })
      .on('beyondRange', () => log.level((performance.now() - zeroMs) / 1000, null))
      .on('warning', log.warn)
      .on('rejected', (reason) => log.warn(reason, 'rejected'));
    const ending = new AbortController();
    const timer = request.durationS && setTimeout(() => ending.abort(), 1000 * request.durationS);
    request.stop.addEventListener('abort', () => ending.abort());
    const [fault] = request.stop.aborted ? [] : await once(meter, 'fault', ending).catch(() => []);
    clearTimeout(timer);
    if (fault) throw fault;
  } finally {
    await meter.removeAllListeners().close();
  }
}

/** Logs the levels of any meter as they come, or of a recording as fast as it can be read. */
export async function logLevels(spec: string, request: LevelRequest, log: LevelLog): Promise<void> {
  const { driver: name, address, options: given } = parseSpec(spec);
  const driver = [...RECORDINGS, wavDriver].find((recording) => recording.name === name);
  if (!driver || address === '') return logMeter(spec, request, log);
  const options = new Options(driver, given);
  const settings = radioSettings(options);
  return logRecording(await driver.describe(address, options)(request.stop), settings, request, log);
}
