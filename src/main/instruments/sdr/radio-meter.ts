import { once } from 'node:events';
import { messageOf } from '../../../shared/base/errors.ts';
import { rounded } from '../../../shared/base/text.ts';
import { BlockCutter, type Block } from '../../../shared/radiometer/blocks.ts';
import { planBlocks } from '../../../shared/radiometer/plan.ts';
import type { Measurement } from '../../../shared/radiometer/radiometer.ts';
import { SampleClock } from '../../../shared/radiometer/sample-clock.ts';
import { judge, unusable } from '../../../shared/radiometer/verdict.ts';
import { RadiometerThread } from '../../workers/radiometer-thread.ts';
import { awakeMs, timer, type Timer } from '../core/clock.ts';
import { InstrumentFault } from '../core/fault.ts';
import { Meter, type MeterReading, type SignalKind } from '../meters/meter.ts';
import type { Radio, RadioSettings } from './radio.ts';
import { planTuning, type RadioTuning } from './tuning.ts';

export const RELATIVE_LEVELS =
  "A radio's levels are relative to its full scale (dBFS), not dBm. Compare only those taken with the same settings.";
const OVERLOAD =
  "The radio's converter is overloaded, so these readings are left out. Lower the RF gain or add attenuation.";
const CURES = {
  iq: { slow: 'Lower the option rate, or use a faster link or computer.', fast: 'Check the option rate.' },
  audio: { slow: 'Close other programs, or use a faster computer.', fast: 'Choose another input.' },
};
const LATE_MS = 500;
const MAX_QUEUED_S = 3;

/** Makes any radio a meter: it cuts the samples into blocks, has a worker measure them, and dates the results. */
export class RadioMeter extends Meter {
  readonly #radio: Radio;
  readonly #settings: RadioSettings;
  readonly #thread = new RadiometerThread();
  readonly #cutter: BlockCutter;
  readonly #clock: SampleClock;
  readonly #watchdog: Timer;
  readonly #cure: (typeof CURES)['iq'];
  /** Null while the radio is being tuned. */
  #tuning: RadioTuning | null = null;
  #countFromMs: number | undefined;
  #firstCounted: number | undefined;
  #tunedMs = -Infinity;
  #lastEndMs = -Infinity;
  #lastBlockMs = awakeMs();
  #overloadedUntil = 0;
  #measured: Promise<unknown> = Promise.resolve();
  #ending: InstrumentFault | undefined;

  /** Resolves at the first reading, even one that clips. */
  static async open(radio: Radio, settings: RadioSettings): Promise<Meter> {
    const meter = new RadioMeter(radio, settings);
    try {
      await meter.#retune(planTuning(radio, settings));
      await Promise.all([meter.#nextOutcome(), meter.#start()]);
      return meter;
    } catch (error) {
      await meter.close();
      throw error;
    }
  }

  private constructor(radio: Radio, settings: RadioSettings) {
    super();
    this.#radio = radio;
    this.#settings = settings;
    this.identity = `${radio.identity}; levels in dBFS`;
    this.warnings.push(RELATIVE_LEVELS, ...radio.warnings);
    this.#cutter = new BlockCutter(radio.format.sampleBytes, 1, this.#thread.allocate);
    this.#clock = new SampleClock(radio.rateHz);
    this.#cure = CURES[radio.audio ? 'audio' : 'iq'];
    this.#watchdog = timer(1000 * settings.timeoutS, () => {
      this.#watchdog.restart();
      this.fail(radio.silence(settings.timeoutS));
    });
  }

  /** Resolves at the first reading on the new frequency. */
  override async tune(frequencyMhz: number, signal: SignalKind): Promise<void> {
    await this.#retune(planTuning(this.#radio, this.#settings, frequencyMhz, signal));
    await this.#nextOutcome();
  }

  override nextReading(): Promise<MeterReading> {
    return this.#ending && this.fault ? Promise.reject(this.fault) : super.nextReading();
  }

  async close(): Promise<void> {
    this.#end(new InstrumentFault('disconnected', `The ${this.#radio.name} was closed.`));
    this.#tuning = null;
    await Promise.all([this.#radio.close(), this.#thread.close()]);
  }

  #start(): Promise<void> {
    return this.#radio.start({
      samples: (bytes) => this.#take(bytes),
      lost: (byteCount) => this.#lose(byteCount),
      overloaded: () => (this.#overloadedUntil = this.#cutter.sampleCount + 2 * this.#radio.bufferSamples),
      warn: (text, topic) => this.emit('warning', text, topic),
      ended: (fault) => this.#end(fault),
    });
  }

  async #nextOutcome(): Promise<void> {
    const waiting = new AbortController();
    await Promise.race([this.nextReading(), once(this, 'beyondRange', waiting)]).finally(() => waiting.abort());
  }

  async #retune(tuning: RadioTuning): Promise<void> {
    this.#tuning = this.latest = this.spectrum = null;
    if (this.#radio.setCenter) {
      await this.#radio.setCenter(tuning.centerHz);
      this.#tunedMs = performance.now() + 1000 * this.#settings.settleS;
    }
    const settings = { ...tuning.radiometer, audio: this.#radio.audio };
    const { sampleCount, overlapSamples } = planBlocks(settings);
    this.#thread.configure(settings);
    this.#cutter.restart(sampleCount, overlapSamples);
    this.#tuning = tuning;
  }

  #take(bytes: Uint8Array): void {
    if (this.#ending) return;
    const nowMs = performance.now();
    const { isLive, bufferSamples } = this.#radio;
    this.#watchdog.restart();
    // The first samples may be old, or at another rate, and would set the clock wrong.
    this.#countFromMs ??= nowMs + (isLive ? 1000 * this.#settings.settleS : 0);
    if (nowMs < this.#countFromMs) return this.#cutter.skip(bytes.length);
    this.#firstCounted ??= this.#cutter.sampleCount;
    const blocks = this.#cutter.push(bytes);
    this.#keepTime(nowMs);
    if (isLive && nowMs < this.#clock.rushedMs + 1000 * this.#settings.settleS)
      return this.#failIfBarren(`sends samples faster than their rate, so they cannot be dated. ${this.#cure.fast}`);
    if (blocks.length > 0) this.#lastBlockMs = awakeMs();
    // The clock is right only once it has seen the end of one of the radio's buffers.
    for (const block of blocks) if (block.firstSample >= this.#firstCounted + bufferSamples) this.#measure(block);
  }

  #lose(byteCount: number): void {
    const { format, rateHz } = this.#radio;
    this.#cutter.skip(byteCount);
    this.#warnDropped((1000 * byteCount) / format.sampleBytes / rateHz);
    this.#failIfBarren(`loses too many bytes to give a reading. ${this.#cure.slow}`);
  }

  #failIfBarren(cause: string): void {
    const { timeoutS, settleS } = this.#settings;
    if (awakeMs() - this.#lastBlockMs < 1000 * (timeoutS + 2 * settleS)) return;
    this.#lastBlockMs = awakeMs();
    this.fail(new InstrumentFault('garbled', `The ${this.#radio.name} ${cause}`));
  }

  #keepTime(nowMs: number): void {
    const gapMs = this.#clock.arrived(this.#cutter.sampleCount, nowMs);
    if (gapMs > 0) this.#warnDropped(gapMs);
    const { lagMs } = this.#clock;
    if (lagMs < LATE_MS) return;
    const late = `The ${this.#radio.name} is ${rounded(lagMs / 1000)} s behind: samples are queued or dropped. ${this.#cure.slow}`;
    if (lagMs < 1000 * this.#settings.timeoutS) this.emit('warning', late, 'late samples');
    // Connecting again empties a radio's queue.
    else
      this.#end(
        new InstrumentFault(this.#radio.setCenter || this.#radio.isSoundCard ? 'disconnected' : 'stalled', late),
      );
  }

  #warnDropped(gapMs: number): void {
    const effect = 'Readings just after the gap may be dated too early.';
    const text = `About ${rounded(gapMs, 0)} ms of samples from the ${this.#radio.name} were dropped. ${effect} ${this.#cure.slow}`;
    this.emit('warning', text, 'dropped samples');
  }

  #measure({ bytes, firstSample }: Block): void {
    const tuning = this.#tuning;
    const { rateHz, format, heldS, isLive } = this.#radio;
    const exposureS = bytes.length / format.sampleBytes / rateHz;
    const startMs = this.#clock.timeMs(firstSample) - 1000 * heldS;
    const arrivedMs = startMs + 1000 * exposureS;
    const notBeforeMs = startMs - (isLive ? 1000 * this.#settings.latencyS : 0);
    if (!tuning || notBeforeMs < this.#tunedMs || arrivedMs <= this.#lastEndMs) return;
    if (this.#thread.waitingCount * exposureS > MAX_QUEUED_S) return this.#warnDropped(1000 * exposureS);
    this.#lastEndMs = arrivedMs;
    const overloaded = firstSample < this.#overloadedUntil;
    this.#measured = this.#thread.measure(bytes).then(
      (measurement) => {
        if (tuning === this.#tuning)
          this.#report(measurement, tuning, overloaded, { arrivedMs, notBeforeMs, exposureS });
      },
      (error: unknown) =>
        this.#end(new InstrumentFault('stalled', `Signal processing failed: ${messageOf(error)}`, error)),
    );
  }

  #report(
    measurement: Measurement,
    tuning: RadioTuning,
    overloaded: boolean,
    timing: Omit<MeterReading, 'powerDbm' | 'raw'>,
  ): void {
    if (this.#radio.audio) Object.assign(this.#radio.audio, measurement.audio?.choice);
    this.spectrum = { ...measurement.spectrum, startHz: tuning.centerHz + measurement.spectrum.startHz };
    const { levelDbfs, warnings } = overloaded ? unusable('clipping', OVERLOAD) : judge(measurement);
    for (const { text, topic } of warnings) this.emit('warning', text, topic);
    if (levelDbfs === null) this.beyondRange(warnings[0]!.text);
    else this.deliver({ powerDbm: levelDbfs, raw: levelDbfs, ...timing });
  }

  /** The fault waits for the blocks that are being measured, so that none is lost and no reading clears it. */
  #end(fault: InstrumentFault): void {
    if (this.#ending) return;
    this.#ending = fault;
    this.#watchdog.cancel();
    void this.#measured.then(() => this.fail(fault));
  }
}
