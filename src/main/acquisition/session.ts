import { EventEmitter, once } from 'node:events';
import { InputError, messageOf } from '../../shared/errors.ts';
import type { Prompt, RunProgress } from '../../shared/records/api.ts';
import type { RunStatus } from '../../shared/records/run.ts';
import { Clock } from '../instruments/clock.ts';
import type { InstrumentFault } from '../instruments/fault.ts';
import type { Instruments } from '../instruments/instruments.ts';
import { isPlausibleDbm, type Reading } from '../instruments/meters/meter.ts';
import { explainFailure, isBusy } from '../logbook/database.ts';
import type { Logbook } from '../logbook/logbook.ts';
import type { Procedure, RunContext } from './procedure.ts';
import { Recorder } from './recorder.ts';
import { TimeLeft } from './time-left.ts';

const COMMIT_MS = 100;
const LOCK_GRACE_MS = 10_000;

export interface Ending {
  status: Exclude<RunStatus, 'running'>;
  message: string | null;
}

const writeFailure = (error: unknown): string => `The logbook cannot be written: ${explainFailure(error)}`;

/** One run, from its first sample to its last. However it ends, the motor is told to stop. */
export class Session
  extends EventEmitter<{ prompt: [Prompt]; answer: [number | undefined]; wake: [] }>
  implements RunContext
{
  readonly id: number;
  readonly clock: Clock;
  readonly instruments: Instruments;
  readonly recorder: Recorder;
  /** Never rejects. */
  readonly done: Promise<Ending>;
  readonly #timeLeft = new TimeLeft();
  #part = new AbortController();
  #ending: Ending | undefined;
  #paused = false;
  #prompt: Prompt | null = null;
  #promptCount = 0;
  #activity = 'Starting';
  #fraction = 0;
  #committedMs = performance.now();

  constructor(logbook: Logbook, instruments: Instruments, procedure: Procedure) {
    super();
    this.clock = instruments.sky?.clock ?? new Clock();
    const zero = new Date(1000 * this.clock.utcS());
    const start = { uuid: crypto.randomUUID(), startedAt: zero.toISOString(), simulated: instruments.simulated };
    let opened;
    try {
      opened = logbook.runs.begin({ ...procedure.head, ...start, status: 'running', message: null, flux: null });
    } catch (error) {
      throw new Error(writeFailure(error), { cause: error });
    }
    this.id = opened.id;
    this.instruments = instruments;
    this.recorder = new Recorder(logbook.samples, this.id, this.clock, zero.getTime() / 1000);
    this.done = this.#record(procedure).then((ending) => this.#close(ending, opened.end));
  }

  get paused(): boolean {
    return this.#paused;
  }

  /** Commits first, so that whatever is shown from now on is on the disk. */
  progress(): RunProgress {
    this.#commit();
    return {
      runId: this.id,
      paused: this.#paused,
      activity: this.#paused ? 'Paused' : this.#activity,
      fraction: this.#fraction,
      secondsLeft: this.#timeLeft.secondsAt(this.#fraction),
      prompt: this.#prompt,
      counts: { ...this.recorder.counts },
    };
  }

  stop(ending: Ending = { status: 'stopped', message: null }): void {
    if (this.#ending) return;
    this.#ending = ending;
    this.#halt();
    this.emit('wake');
  }

  pause(): void {
    if (this.#paused || this.#ending) return;
    this.#paused = true;
    this.recorder.addEvent('pause');
    this.#timeLeft.interrupt();
    this.#halt();
  }

  resume(): void {
    if (!this.#paused) return;
    this.#paused = false;
    this.recorder.addEvent('resume');
    this.emit('wake');
  }

  answer(promptId: number, levelDb?: number): void {
    if (this.#prompt?.id !== promptId) throw new InputError('That reading has been taken already.');
    if (this.#prompt.needsLevel && !isPlausibleDbm(levelDb ?? NaN))
      throw new InputError('Type the level in dB, as a number.');
    this.#prompt = null;
    this.emit('answer', levelDb);
  }

  async attempt<T>(part: (signal: AbortSignal) => Promise<T>): Promise<T> {
    for (;;) {
      while (this.#paused && !this.#ending) await once(this, 'wake');
      if (this.#ending) throw new Error('The run has ended.');
      const { signal } = (this.#part = new AbortController());
      try {
        return await part(signal);
      } catch (error) {
        if (!signal.aborted) throw error;
        // A pause is only a pause if the motor has heard of it.
        if (!this.#ending) await this.instruments.rotator?.stop();
      } finally {
        this.recorder.endStep();
      }
    }
  }

  report(activity: string, fraction: number): void {
    this.#activity = activity;
    this.#fraction = fraction;
    this.#timeLeft.advance(fraction);
  }

  async ask(text: string, needsLevel: boolean, signal: AbortSignal): Promise<number | undefined> {
    const answered = once(this, 'answer', { signal });
    this.#prompt = { id: ++this.#promptCount, text, needsLevel };
    this.emit('prompt', this.#prompt);
    try {
      const [levelDb] = (await answered) as [number | undefined];
      return levelDb;
    } finally {
      this.#prompt = null;
    }
  }

  #halt(): void {
    this.#part.abort();
    this.recorder.endStep();
    // The procedure may be waiting for a slow reply. It stops the motor again, and reports a failure to do so.
    this.instruments.rotator?.stop().catch(() => {});
  }

  #commit(): void {
    try {
      this.recorder.commit({ wait: false });
      this.#committedMs = performance.now();
    } catch (error) {
      // Another process may be importing a file. The samples wait in memory, unshown.
      if (isBusy(error) && performance.now() - this.#committedMs < LOCK_GRACE_MS) return;
      this.stop({ status: 'failed', message: writeFailure(error) });
    }
  }

  async #record(procedure: Procedure): Promise<Ending> {
    const { meter, rotator } = this.instruments;
    const onReading = (reading: Reading): void => this.recorder.addReading(reading);
    const onRejected = (reason: string): void => this.recorder.addEvent('rejected', reason);
    const onBeyondRange = (): void => this.recorder.countBeyondRange();
    const onWarning = (text: string, topic: string): void => this.recorder.warnOnce(text, topic);
    const onFault = (fault: InstrumentFault): void => {
      if (!this.#paused || fault.kind === 'disconnected') this.stop({ status: 'failed', message: fault.message });
    };
    meter
      ?.on('reading', onReading)
      .on('rejected', onRejected)
      .on('beyondRange', onBeyondRange)
      .on('warning', onWarning)
      .on('fault', onFault);
    const timer = setInterval(() => this.#commit(), COMMIT_MS);
    let ending: Ending;
    try {
      if (meter?.fault) throw meter.fault;
      const { frequencyMhz, sun } = procedure.head.setup;
      await (frequencyMhz === null ? undefined : meter?.tune(frequencyMhz, sun ? 'noise' : 'carrier'));
      for (const warning of meter?.warnings ?? []) this.recorder.warnOnce(warning);
      await procedure.run(this);
      ending = this.#ending ??= { status: 'complete', message: null };
    } catch (error) {
      ending = this.#ending ??= { status: 'failed', message: messageOf(error) };
    }
    meter
      ?.off('reading', onReading)
      .off('rejected', onRejected)
      .off('beyondRange', onBeyondRange)
      .off('warning', onWarning)
      .off('fault', onFault);
    clearInterval(timer);
    try {
      await rotator?.stop();
      return ending;
    } catch {
      const alarm = 'The rotator did not confirm the stop, and may still be turning: check it.';
      return { ...ending, message: [ending.message, alarm].filter(Boolean).join(' ') };
    }
  }

  #close(ending: Ending, end: (status: RunStatus, message: string | null) => void): Ending {
    let result = ending;
    for (const write of [() => this.recorder.commit(), () => end(result.status, result.message)]) {
      try {
        write();
      } catch (error) {
        if (result.status !== 'failed') result = { status: 'failed', message: writeFailure(error) };
      }
    }
    return result;
  }
}
