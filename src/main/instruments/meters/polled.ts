import { InputError, messageOf } from '../../../shared/base/errors.ts';
import type { DriverOption } from '../../../shared/records/api.ts';
import { awakeMs, sleep } from '../core/clock.ts';
import { InstrumentFault, isFault, isLostReply, retried } from '../core/fault.ts';
import type { Options } from '../core/options.ts';
import type { Link } from '../links/link.ts';
import { Queue } from '../links/queue.ts';
import { bandPartsOf, type Analyzer } from './band.ts';
import { Meter, type Band, type AnalyzerPoint, type BandSweep, type LevelOutcome } from './meter.ts';
import { checkReach, TUNING_OPTIONS, tuningFrom, type Reach, type MeterTuning } from './tuning.ts';

/** A meter that has been greeted, and measures when asked. */
export interface PolledDevice {
  identity: string;
  /** For a device that takes any frequency without a word. */
  reach?: Reach;
  analyzer?: Analyzer;
  setFrequency(frequencyMhz: number): Promise<void>;
  /** Starts a new measurement, and waits for it. */
  measure(): Promise<LevelOutcome>;
  /** Returns once no older reply can follow, with the errors that the device reports, if any. */
  resync(): Promise<string | void>;
  close(): Promise<void>;
}

interface Polling extends MeterTuning {
  timeoutS: number;
}

export type Warn = (text: string) => void;

const SHORTEST_CYCLE_MS = 10;

export const pollingOptions = (timeoutS: number): DriverOption[] => [
  ...TUNING_OPTIONS,
  { name: 'timeout', label: 'Longest wait for a reading (s)', fallback: String(timeoutS) },
];

/** Asks for one reading after another. After any doubt it gets back in step first, so a late reply is never a reading. */
class PolledMeter extends Meter {
  readonly #name: string;
  readonly #probe: PolledDevice;
  readonly #polling: Polling;
  readonly #queue = new Queue();
  #doubt: 'none' | 'garbled' | 'unanswered' = 'none';
  #lostReplies = 0;
  #reachWarning: string | undefined;
  #unusableSinceMs: number | undefined;

  constructor(name: string, probe: PolledDevice, polling: Polling) {
    super();
    this.identity = probe.identity;
    this.#name = name;
    this.#probe = probe;
    this.#polling = polling;
    const { analyzer } = probe;
    if (analyzer)
      this.sweepBand = (band, signal) =>
        this.#queue.run(() =>
          this.#sweep(analyzer, band, signal).catch((error: unknown) => {
            if (error instanceof InstrumentFault) this.fail(error);
            throw error;
          }),
        );
  }

  override tune(frequencyMhz: number): Promise<void> {
    return this.#queue.run(async () => {
      const inputMhz = this.#polling.ifMhz ?? frequencyMhz;
      const warning = checkReach(this.#probe.reach, inputMhz);
      await this.#getInStep();
      await this.#probe.setFrequency(inputMhz);
      if (this.#reachWarning) this.warnings.splice(this.warnings.indexOf(this.#reachWarning), 1);
      if ((this.#reachWarning = warning)) this.warnings.push(warning);
    });
  }

  close(): Promise<void> {
    return this.#probe.close();
  }

  async poll(): Promise<void> {
    while (this.fault?.kind !== 'disconnected') {
      const cycle = sleep(SHORTEST_CYCLE_MS);
      await this.#queue.run(() => this.#read().catch((error: unknown) => this.#onError(error)));
      await cycle;
    }
  }

  async #sweep(analyzer: Analyzer, band: Band, signal?: AbortSignal): Promise<BandSweep> {
    if (this.#polling.ifMhz !== undefined)
      throw new InputError('A band cannot be swept behind a converter. Connect without the option if.');
    const segments = bandPartsOf(band);
    const warning = checkReach(this.#probe.reach, band.stopMhz);
    const inStep = <T>(ask: () => Promise<T>): Promise<T> =>
      retried(2, async () => {
        signal?.throwIfAborted();
        await this.#getInStep();
        return ask().catch((error: unknown) => {
          if (isLostReply(error)) this.#doubt = 'garbled';
          throw error;
        });
      });
    const isCalibrated = await inStep(() => analyzer.isCalibrated());
    const notBeforeMs = performance.now();
    const points: AnalyzerPoint[] = [];
    for (const segment of segments) points.push(...(await inStep(() => analyzer.scan(segment))));
    return { points, isCalibrated, warnings: warning ? [warning] : [], notBeforeMs, arrivedMs: performance.now() };
  }

  async #getInStep(): Promise<void> {
    if (this.#doubt === 'none') return;
    const errors = await this.#probe.resync();
    const explained = errors && this.#doubt === 'unanswered';
    this.#doubt = 'none';
    if (explained) throw new InstrumentFault('rejected', `The ${this.#name} gave no reading, and reports ${errors}.`);
  }

  async #read(): Promise<void> {
    await this.#getInStep();
    const notBeforeMs = performance.now();
    const outcome = await this.#probe.measure();
    const arrivedMs = performance.now();
    this.#lostReplies = 0;
    if ('garbled' in outcome) {
      this.#doubt = 'garbled';
      return this.#reject(outcome.garbled);
    }
    if ('beyondRange' in outcome && this.totals.count === 0) return this.#reject(outcome.beyondRange);
    this.#unusableSinceMs = undefined;
    if ('beyondRange' in outcome) this.beyondRange(`${outcome.beyondRange}.`);
    else this.deliver({ ...outcome, arrivedMs, notBeforeMs, exposureS: (arrivedMs - notBeforeMs) / 1000 });
  }

  #reject(reason: string): void {
    const { timeoutS } = this.#polling;
    const nowMs = awakeMs();
    const isOverdue = nowMs - (this.#unusableSinceMs ??= nowMs) >= timeoutS * 1000;
    const text = `The ${this.#name} gave no usable reading for ${timeoutS} s: ${reason}. Check its input, its settings and the wire log.`;
    if (isOverdue) this.fail(new InstrumentFault('garbled', text));
    else this.emit('rejected', `${reason}.`);
  }

  #onError(error: unknown): void {
    if (isLostReply(error)) {
      this.#doubt = isFault(error, 'silent') ? 'unanswered' : 'garbled';
      if (++this.#lostReplies === 1) return void this.emit('rejected', messageOf(error));
    }
    this.fail(error instanceof InstrumentFault ? error : new InstrumentFault('garbled', messageOf(error), error));
  }
}

/** Checks the options that all polled meters share, and returns the step that greets one and waits for its first reading. */
export function polledMeter(
  options: Options,
  greet: (link: Link, timeoutS: number, warn: Warn) => Promise<PolledDevice>,
): (link: Link) => Promise<Meter> {
  const polling = { ...tuningFrom(options), timeoutS: options.number('timeout', 0.1, 3600) };
  return async (link) => {
    let warnings: string[] = [];
    const warn: Warn = (text) => {
      if (!warnings.includes(text)) warnings.push(text);
    };
    const meter = new PolledMeter(link.name, await greet(link, polling.timeoutS, warn), polling);
    meter.warnings.push(...warnings);
    warnings = meter.warnings;
    try {
      await meter.tune(polling.firstMhz);
      const first = meter.nextReading();
      void meter.poll();
      await first;
      return meter;
    } catch (error) {
      await meter.close();
      throw error;
    }
  };
}
