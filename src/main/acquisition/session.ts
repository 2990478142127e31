import { EventEmitter, once } from 'node:events';
import { messageOf } from '../../shared/base/errors.ts';
import type { RunProgress } from '../../shared/records/api.ts';
import type { Ending } from '../../shared/records/run.ts';
import { Clock, onFreeze } from '../instruments/core/clock.ts';
import type { InstrumentFault } from '../instruments/core/fault.ts';
import type { Instruments, Role } from '../instruments/instruments.ts';
import type { RunStorage, OpenRun } from '../logbook/run-storage.ts';
import { Holdups } from './holdups.ts';
import { newHead, type Procedure, type RunContext } from './procedure.ts';
import { Prompter } from './prompter.ts';
import { Recorder } from './recorder.ts';
import { isOutage, Recovery } from './recovery.ts';
import { claimRotator } from './rotator-claim.ts';
import { COMMIT_MS, RunWriter } from './run-writer.ts';

/** Estimates the time left from the pace so far, leaving out pauses and the travel to the start. */
class TimeLeft {
  #last: { atMs: number; fraction: number } | undefined;
  #workedMs = 0;
  #covered = 0;

  advance(fraction: number, atMs: number): void {
    if (fraction === 0 || fraction === this.#last?.fraction) return;
    if (this.#last) {
      this.#workedMs += atMs - this.#last.atMs;
      this.#covered += fraction - this.#last.fraction;
    }
    this.#last = { atMs, fraction };
  }

  interrupt(): void {
    this.#last = undefined;
  }

  secondsAt(fraction: number): number | null {
    return this.#covered > 0 ? ((1 - fraction) * this.#workedMs) / this.#covered / 1000 : null;
  }
}

export const STOPPED: Ending = { status: 'stopped', message: null };
export const STOP_UNCONFIRMED = 'The rotator did not confirm the stop, and may still be turning: check it.';

interface Parts {
  instruments: Instruments;
  procedure: Procedure;
  clock: Clock;
  /** How long a lost device is waited for. */
  reconnectS: number;
  releaseRotator(): void;
}

/** One run, from its first sample to its last. However it ends, the motor is told to stop. */
export class Session implements RunContext {
  readonly id: number;
  readonly clock: Clock;
  readonly instruments: Instruments;
  readonly recorder: Recorder;
  readonly prompter = new Prompter();
  readonly writer: RunWriter;
  readonly #parts: Parts;
  readonly #holdups: Holdups;
  readonly #recovery: Recovery;
  readonly #timeLeft = new TimeLeft();
  readonly #resumptions = new EventEmitter();
  readonly #whole = new AbortController();
  #part = new AbortController();
  #releaseMeter = (): void => {};
  #ending: Ending | undefined;
  #paused = false;
  /** The freeze or backlog that the run is getting over. */
  #holdup: string | null = null;
  #activity = 'Starting';
  #fraction = 0;

  /** Stores the run's head. Nothing moves until `run`, which must follow. */
  static async open(
    storage: RunStorage,
    instruments: Instruments,
    procedure: Procedure,
    { reconnectS = 0, clock = instruments.sky?.clock ?? new Clock() } = {},
  ): Promise<Session> {
    const releaseRotator = instruments.rotator ? claimRotator(instruments.specs.rotator) : () => {};
    try {
      const run = await storage.begin(procedure.continues ?? newHead(procedure, clock.utcS(), instruments.simulated));
      return new Session(storage, run, { instruments, procedure, clock, reconnectS, releaseRotator });
    } catch (error) {
      releaseRotator();
      throw error;
    }
  }

  private constructor(storage: RunStorage, run: OpenRun, parts: Parts) {
    this.id = run.id;
    this.clock = parts.clock;
    this.instruments = parts.instruments;
    this.writer = new RunWriter(storage, run);
    this.#parts = parts;
    this.#holdups = new Holdups(this.clock, (cause) => this.interrupt(cause));
    this.recorder = new Recorder(this.writer.pending, run, this.clock, this.#holdups);
    this.#recovery = new Recovery(parts.instruments, parts.reconnectS);
    if (parts.procedure.continues !== undefined)
      this.recorder.addEvent('gap', 'The run was continued later. The level may have changed meanwhile.');
  }

  /** Never rejects. */
  async run(): Promise<Ending> {
    const unwatch = onFreeze((lostMs) => this.#holdups.froze(lostMs));
    const commits = setInterval(() => this.#commit(), COMMIT_MS);
    try {
      await this.#prepare('meter').catch((error: unknown) =>
        isOutage(error) ? this.#lose('meter', error) : Promise.reject(error),
      );
      for (const warning of this.instruments.rotator?.warnings ?? []) this.recorder.warnOnce(warning);
      await this.#parts.procedure.run(this);
      this.#ending ??= { status: 'complete', message: null };
    } catch (error) {
      this.#ending ??= { status: 'failed', message: messageOf(error) };
    }
    this.#releaseMeter();
    clearInterval(commits);
    const { status, message } = this.#ending;
    const caution = (await this.#stopMotor()) ? null : STOP_UNCONFIRMED;
    const ending = await this.writer.close({ status, message: [message, caution].filter(Boolean).join(' ') || null });
    unwatch();
    this.#parts.releaseRotator();
    return ending;
  }

  get paused(): boolean {
    return this.#paused;
  }

  get isEnding(): boolean {
    return this.#ending !== undefined;
  }

  progress(): RunProgress {
    const lost = this.#recovery.cause;
    const waiting = lost ? 'Paused, trying to reconnect' : this.#holdup && 'Paused, catching up';
    return {
      runId: this.id,
      paused: this.#paused,
      outage: lost ?? this.#holdup,
      activity: waiting ?? (this.#paused ? 'Paused' : this.#activity),
      fraction: this.#fraction,
      secondsLeft: this.#timeLeft.secondsAt(this.#fraction),
      prompt: this.prompter.current,
      counts: { ...this.writer.counts },
    };
  }

  /** Ends the run, and tells whether the rotator confirmed its stop. */
  stop(ending = STOPPED): Promise<boolean> {
    this.#ending ??= ending;
    this.#whole.abort();
    return this.#halt();
  }

  pause(): void {
    if (this.#paused || this.#ending) return;
    this.#paused = true;
    this.recorder.addEvent('pause');
    void this.#halt();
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
      if (this.#ending || this.#isWaiting) continue;
      const { signal } = (this.#part = new AbortController());
      try {
        const result = await part(signal);
        this.clock.check(signal);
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

  interrupt(cause: string): void {
    if (this.#ending || this.#isWaiting) return;
    this.#holdup = cause;
    this.recorder.addEvent('gap', cause);
    void this.#halt();
  }

  flush(): Promise<void> {
    return this.writer.flush();
  }

  report(activity: string, fraction: number): void {
    this.#activity = activity;
    this.#fraction = fraction;
    this.#timeLeft.advance(fraction, this.clock.nowMs());
  }

  get #isWaiting(): boolean {
    return this.#paused || this.#holdup !== null || this.#recovery.cause !== null;
  }

  /** Waits out pauses and outages. Throws once the run has been ended. */
  async #ready(): Promise<void> {
    const { signal } = this.#whole;
    for (this.clock.check(signal); this.#isWaiting; this.clock.check(signal)) {
      if (this.#paused) {
        await once(this.#resumptions, 'resume', { signal });
        continue;
      }
      if (this.#recovery.cause) await this.#recovery.restore((role) => this.#prepare(role), signal);
      await this.#holdups.caughtUp(signal);
      this.#holdup = null;
      if (!this.#isWaiting) this.recorder.addEvent('resume');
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
    const { frequencyMhz, sun } = this.#parts.procedure.head.setup;
    if (frequencyMhz !== null) await meter.tune(frequencyMhz, sun ? 'noise' : 'carrier');
    if (meter.fault) throw meter.fault;
    this.#releaseMeter = this.recorder.listenTo(meter, (fault) => {
      if (isOutage(fault) || this.#holdups.justWoke) this.#lose('meter', fault);
      else void this.stop({ status: 'failed', message: messageOf(fault) });
    });
    return undefined;
  }

  #lose(role: Role, fault: InstrumentFault): void {
    const { justWoke } = this.#holdups;
    if (this.#ending || !this.#recovery.lose(role, justWoke ? null : fault)) return;
    if (role === 'meter') this.#releaseMeter();
    if (!justWoke || this.#holdup === null) this.recorder.addEvent('gap', this.#recovery.causeOf(role));
    void this.#halt();
  }

  /** The procedure may be waiting for a slow reply. The motor is stopped again after it, and a failure reported then. */
  #halt(): Promise<boolean> {
    this.#part.abort();
    this.#timeLeft.interrupt();
    this.recorder.endStep();
    return this.#stopMotor();
  }

  async #stopMotor(): Promise<boolean> {
    return (
      (await this.instruments.rotator?.stop().then(
        () => true,
        () => false,
      )) ?? true
    );
  }

  #commit(): void {
    this.recorder.warnOfSkew();
    this.writer.commit().catch((error: unknown) => {
      if (!this.#ending) void this.stop({ status: 'failed', message: messageOf(error) });
    });
  }
}
