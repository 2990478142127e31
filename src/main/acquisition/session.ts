import { EventEmitter, once } from 'node:events';
import { messageOf } from '../../shared/base/errors.ts';
import type { RunProgress } from '../../shared/records/api.ts';
import type { RunSetup, RunStatus } from '../../shared/records/run.ts';
import { Clock } from '../instruments/core/clock.ts';
import type { InstrumentFault } from '../instruments/core/fault.ts';
import type { Instruments, Role } from '../instruments/instruments.ts';
import type { Logbook } from '../logbook/logbook.ts';
import type { Procedure, RunContext } from './procedure.ts';
import { Prompter } from './prompter.ts';
import { Recorder, writeFailure } from './recorder.ts';
import { isOutage, Recovery } from './recovery.ts';
import { claimRotator } from './rotator-claim.ts';
import { TimeLeft } from './time-left.ts';

const COMMIT_MS = 100;

export interface Ending {
  status: Exclude<RunStatus, 'running'>;
  message: string | null;
}

/** One run, from its first sample to its last. However it ends, the motor is told to stop. */
export class Session implements RunContext {
  readonly id: number;
  readonly clock: Clock;
  readonly instruments: Instruments;
  readonly recorder: Recorder;
  readonly prompter = new Prompter();
  /** Never rejects. */
  readonly done: Promise<Ending>;
  readonly #setup: RunSetup;
  readonly #recovery: Recovery;
  readonly #timeLeft = new TimeLeft();
  readonly #resumptions = new EventEmitter();
  readonly #whole = new AbortController();
  #part = new AbortController();
  #releaseMeter = (): void => {};
  #ending: Ending | undefined;
  #paused = false;
  #activity = 'Starting';
  #fraction = 0;

  /** `reconnectS` is how long a lost device is waited for. */
  constructor(logbook: Logbook, instruments: Instruments, procedure: Procedure, { reconnectS = 0 } = {}) {
    this.clock = instruments.sky?.clock ?? new Clock();
    this.instruments = instruments;
    const release = instruments.rotator ? claimRotator(instruments.specs.rotator) : () => {};
    try {
      this.recorder = new Recorder(logbook, this.clock, procedure, instruments.simulated);
    } catch (error) {
      release();
      throw error;
    }
    this.id = this.recorder.runId;
    this.#setup = procedure.head.setup;
    this.#recovery = new Recovery(instruments, reconnectS);
    this.done = this.#record(procedure).finally(release);
  }

  get paused(): boolean {
    return this.#paused;
  }

  /** Commits first, so that whatever is shown from now on is on the disk. */
  progress(): RunProgress {
    this.#commit();
    const outage = this.#recovery.cause;
    return {
      runId: this.id,
      paused: this.#paused,
      outage,
      activity: outage ? 'Paused, trying to reconnect' : this.#paused ? 'Paused' : this.#activity,
      fraction: this.#fraction,
      secondsLeft: this.#timeLeft.secondsAt(this.#fraction),
      prompt: this.prompter.current,
      counts: { ...this.recorder.counts },
    };
  }

  stop(ending: Ending = { status: 'stopped', message: null }): void {
    if (this.#ending) return;
    this.#ending = ending;
    this.#whole.abort();
    this.#halt();
  }

  pause(): void {
    if (this.#paused || this.#ending) return;
    this.#paused = true;
    this.recorder.addEvent('pause');
    this.#halt();
  }

  resume(): void {
    if (!this.#paused) return;
    this.#paused = false;
    this.recorder.addEvent('resume');
    this.#resumptions.emit('resume');
  }

  async attempt<T>(part: (signal: AbortSignal) => Promise<T>): Promise<T> {
    for (;;) {
      await this.#ready();
      const { signal } = (this.#part = new AbortController());
      try {
        const result = await part(signal);
        this.#recovery.progressed();
        return result;
      } catch (error) {
        // A meter reports by events, so a fault that is thrown is the rotator's.
        if (isOutage(error)) this.#lose('rotator', error);
        else if (!signal.aborted) throw error;
        else if (!this.#ending) await this.#confirmStop();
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

  /** Waits out pauses and outages. Throws once the run has been ended. */
  async #ready(): Promise<void> {
    const { signal } = this.#whole;
    for (signal.throwIfAborted(); this.#paused || this.#recovery.cause; signal.throwIfAborted()) {
      if (this.#paused) {
        await once(this.#resumptions, 'resume', { signal });
      } else {
        await this.#recovery.restore((role) => this.#prepare(role), signal);
        this.recorder.addEvent('resume');
      }
    }
  }

  /** A pause is only a pause if the motor has heard of it. */
  async #confirmStop(): Promise<void> {
    await this.instruments.rotator
      ?.stop()
      .catch((error: unknown) => (isOutage(error) ? this.#lose('rotator', error) : Promise.reject(error)));
  }

  async #prepare(role: Role): Promise<void> {
    const { meter, rotator } = this.instruments;
    if (role === 'rotator') return rotator?.stop();
    if (!meter) return undefined;
    this.#releaseMeter();
    const { frequencyMhz, sun } = this.#setup;
    if (frequencyMhz !== null) await meter.tune(frequencyMhz, sun ? 'noise' : 'carrier');
    if (meter.fault) throw meter.fault;
    this.#releaseMeter = this.recorder.listenTo(meter, (fault) => {
      if (isOutage(fault)) this.#lose('meter', fault);
      else this.stop({ status: 'failed', message: messageOf(fault) });
    });
    return undefined;
  }

  #lose(role: Role, fault: InstrumentFault): void {
    if (this.#ending || !this.#recovery.lose(role, fault)) return;
    if (role === 'meter') this.#releaseMeter();
    this.recorder.addEvent('gap', fault.message);
    this.#halt();
  }

  #halt(): void {
    this.#part.abort();
    this.#timeLeft.interrupt();
    this.recorder.endStep();
    // The procedure may be waiting for a slow reply. The motor is stopped again after it, and a failure reported then.
    this.instruments.rotator?.stop().catch(() => {});
  }

  #commit(): void {
    try {
      this.recorder.commitIfFree();
    } catch (error) {
      this.stop({ status: 'failed', message: writeFailure(error) });
    }
  }

  async #record(procedure: Procedure): Promise<Ending> {
    const timer = setInterval(() => this.#commit(), COMMIT_MS);
    try {
      await this.#prepare('meter').catch((error: unknown) =>
        isOutage(error) ? this.#lose('meter', error) : Promise.reject(error),
      );
      for (const warning of this.instruments.rotator?.warnings ?? []) this.recorder.warnOnce(warning);
      await procedure.run(this);
      this.#ending ??= { status: 'complete', message: null };
    } catch (error) {
      this.#ending ??= { status: 'failed', message: messageOf(error) };
    }
    this.#releaseMeter();
    clearInterval(timer);
    let { message } = this.#ending;
    await this.instruments.rotator?.stop().catch(() => {
      message = [message, 'The rotator did not confirm the stop, and may still be turning: check it.']
        .filter(Boolean)
        .join(' ');
    });
    return this.recorder.close({ ...this.#ending, message });
  }
}
