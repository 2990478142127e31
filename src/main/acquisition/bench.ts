import { InputError, messageOf } from '../../shared/base/errors.ts';
import type { BenchState, Connection, ConnectRequest, Jog, Position } from '../../shared/records/api.ts';
import type { Ending } from '../../shared/records/run.ts';
import { sleep } from '../instruments/core/clock.ts';
import { isFault } from '../instruments/core/fault.ts';
import { WireLog } from '../instruments/core/wire-log.ts';
import { openInstruments, type Instruments } from '../instruments/instruments.ts';
import type { RunStorage } from '../logbook/run-storage.ts';
import { openVirtualRange } from '../simulator/virtual-range.ts';
import { openVirtualSky } from '../simulator/virtual-sky.ts';
import { idleJogText, jogTarget, type SentJog } from './jog.ts';
import type { Planner } from './procedure.ts';
import { claimedElsewhere, isRotatorClaimed } from './rotator-claim.ts';
import { Session, STOP_UNCONFIRMED, STOPPED } from './session.ts';

const IDLE_POLL_MS = 200;
/** A jog is steered by the positions that are read, so they come faster while it may be under way. */
const JOG_POLL = { everyMs: 50, stillMs: 2000 };
/** Long enough to notice, walk to the dish and find the loose plug. */
const RECONNECT_S = 3600;
const WARNING_MS = 3000;
const POLL_LOCK_MS = 20;

/** The service's one set of instruments, and the one run that they can do at a time. */
export class Bench {
  readonly wireLog = new WireLog();
  readonly #storage: RunStorage;
  readonly #onRecording: (recording: boolean) => void;
  #instruments: Instruments | null = null;
  #virtual: Connection['virtual'] = null;
  #range: Connection['range'] = null;
  #changing: Promise<unknown> | null = null;
  #starting: { done: Promise<unknown>; ending?: Ending } | null = null;
  #session: Session | null = null;
  #ended: Promise<void> = Promise.resolve();
  #lastRun: BenchState['lastRun'] = null;
  #position: Position | null = null;
  #rotatorProblem: string | null = null;
  #jogged = false;
  /** When a jog was last ordered, or the rotator last seen to move. */
  #movedMs = -Infinity;
  /** Why the last jog was stopped. It is shown until the next move. */
  #jogProblem: string | null = null;
  #lastJog: SentJog | null = null;
  #tuning: Promise<unknown> = Promise.resolve();
  /** The frequency on which the meter was last set to measure a carrier. */
  #carrierMhz: number | null = null;
  #meterWarning = { text: '', atMs: -Infinity };

  constructor(storage: RunStorage, onRecording: (recording: boolean) => void = () => {}) {
    this.#storage = storage;
    this.#onRecording = onRecording;
  }

  state(): BenchState {
    const run = this.#session?.progress() ?? null;
    if (run && !run.paused && !this.#lendsRotator) {
      this.#position = this.#session?.recorder.position ?? this.#position;
      this.#rotatorProblem = null;
    }
    return { connecting: this.#changing !== null, connection: this.#connection(), run, lastRun: this.#lastRun };
  }

  connect(request: ConnectRequest): Promise<void> {
    return this.#change(async () => {
      await this.#release();
      this.#virtual = 'virtual' in request ? request.virtual : null;
      this.#range = ('virtual' in request && request.range) || null;
      const instruments = await this.#open(request);
      this.#instruments = instruments;
      void this.#watch(instruments);
    });
  }

  disconnect(): Promise<void> {
    return this.#change(() => this.#release());
  }

  /** Tries one device by itself, on a free bench. */
  test<T>(trial: () => Promise<T>): Promise<T> {
    if (this.#instruments) throw new InputError('Disconnect first: the ports are in use.');
    return this.#change(trial);
  }

  async jog(move: Jog): Promise<void> {
    const lender = this.#lendsRotator ? this.#session : null;
    const { rotator, specs } = lender?.instruments ?? this.#idleInstruments();
    if (!rotator) throw new InputError('This rotator is turned by hand.');
    if (!lender && isRotatorClaimed(specs.rotator))
      throw new InputError(`${claimedElsewhere(specs.rotator)} Stop that run first.`);
    const target = jogTarget(rotator, move, this.#position);
    this.#jogged = true;
    this.#movedMs = performance.now();
    this.#jogProblem = null;
    this.#lastJog = this.#position && { from: this.#position, target, atMs: this.#movedMs };
    lender?.prompter.jogged(target);
    await rotator.moveTo(target.azimuthDeg, target.elevationDeg ?? undefined);
  }

  /** Between runs, has the meter measure a carrier on this frequency, or with null, noise again. A run tunes it itself. */
  tune(carrierMhz: number | null): Promise<void> {
    const tuned = this.#tuning.then(async () => {
      const frequencyMhz = carrierMhz ?? this.#carrierMhz;
      if (frequencyMhz === null || this.#session || this.#starting) return;
      await this.#instruments?.meter?.tune(frequencyMhz, carrierMhz === null ? 'noise' : 'carrier');
      this.#carrierMhz = carrierMhz;
    });
    this.#tuning = tuned.catch(() => {});
    return tuned;
  }

  /** Gives the run's number once it has begun. */
  start(plan: Planner): Promise<number> {
    const done = this.#begin(this.#idleInstruments(), plan).finally(() => (this.#starting = null));
    this.#starting = { done };
    return done;
  }

  get session(): Session {
    if (!this.#session) throw new InputError('No run is being recorded.');
    return this.#session;
  }

  /** Ends the run if there is one, and stops the motor either way. It returns as soon as the rotator confirms. */
  async stop(ending: Ending = STOPPED): Promise<void> {
    this.#lastJog = null;
    if (this.#starting) this.#starting.ending ??= ending;
    if (this.#session) {
      if (!(await this.#session.stop(ending))) throw new Error(STOP_UNCONFIRMED);
    } else if (this.#instruments?.rotator) {
      const { rotator, specs } = this.#instruments;
      await rotator.stop();
      if (!this.#starting && isRotatorClaimed(specs.rotator))
        throw new InputError(`${claimedElsewhere(specs.rotator)} It will turn it again: stop that run there.`);
    }
  }

  /** Returns once a run that was stopped has been stored, unless that has to wait for the logbook's lock. */
  async stored(): Promise<void> {
    while (this.#session?.isEnding && !this.#session.writer.isLockedOut)
      await Promise.race([this.#ended, sleep(POLL_LOCK_MS)]);
  }

  async close(ending: Ending): Promise<void> {
    // The run's own message tells of a stop that failed.
    if (this.#session || this.#starting) await this.stop(ending).catch(() => {});
    await Promise.allSettled([this.#changing, this.#starting?.done]);
    await this.#ended;
    await this.#release();
  }

  async #begin(instruments: Instruments, plan: Planner): Promise<number> {
    await this.#tuning;
    const procedure = await plan(this.#storage, instruments);
    const session = await Session.open(this.#storage, instruments, procedure, { reconnectS: RECONNECT_S });
    // A Stop that came while the logbook was being read holds for this run.
    if (this.#starting?.ending) void session.stop(this.#starting.ending);
    this.#session = session;
    this.#jogProblem = this.#lastJog = null;
    this.#lastRun = { id: session.id, error: null };
    this.#onRecording(true);
    this.#ended = session.run().then(({ message }) => {
      this.#session = null;
      this.#lastRun = { id: session.id, error: message };
      this.#onRecording(false);
    });
    return session.id;
  }

  #open(request: ConnectRequest): Promise<Instruments> {
    if (!('virtual' in request)) return openInstruments(request, this.wireLog);
    return request.virtual === 'sky'
      ? openVirtualSky(this.wireLog, request.fault)
      : openVirtualRange(request.virtual, this.wireLog, request.range ?? {});
  }

  #connection(): BenchState['connection'] {
    if (!this.#instruments) return null;
    const { specs, meter, rotator, sky } = this.#instruments;
    return {
      virtual: this.#virtual,
      range: this.#range,
      sky: sky ? { site: sky.site, timeS: sky.clock.utcS(), fault: sky.fault } : null,
      meter: {
        spec: specs.meter,
        identity: meter?.identity ?? 'typed by hand',
        manual: !meter,
        sweepsBands: Boolean(meter?.sweepBand),
        unit: meter?.spectrum ? 'dBFS' : meter?.latest?.phaseDeg === undefined ? 'dBm' : 'dB',
        powerDbm: meter?.latest?.powerDbm ?? null,
        totals: meter?.totals ?? { powerMw: 0, count: 0 },
        spectrum: meter?.spectrum ?? null,
        warning: performance.now() - this.#meterWarning.atMs < WARNING_MS ? this.#meterWarning.text : null,
        problem: meter?.fault?.message ?? null,
      },
      rotator: {
        spec: specs.rotator,
        identity: rotator?.identity ?? 'turned by hand',
        limits: rotator?.limits ?? null,
        resolutionDeg: rotator?.resolutionDeg ?? null,
        position: this.#position,
        problem: this.#rotatorProblem ?? this.#jogProblem ?? idleJogText(rotator, this.#lastJog, this.#position),
      },
    };
  }

  /** A run's prompt may leave the rotator to the operator. */
  get #lendsRotator(): boolean {
    return this.#session?.prompter.current?.mayJog === true;
  }

  #checkFree(): void {
    if (this.#session) throw new InputError(`Run ${this.#session.id} is being recorded. Stop it first.`);
    if (this.#starting) throw new InputError('A run is being started. Wait a moment.');
    if (this.#changing) throw new InputError('The instruments are being connected. Wait a moment.');
  }

  #idleInstruments(): Instruments {
    this.#checkFree();
    if (!this.#instruments) throw new InputError('Connect a meter and a rotator first.');
    return this.#instruments;
  }

  async #change<T>(work: () => Promise<T>): Promise<T> {
    this.#checkFree();
    const changing = work();
    this.#changing = changing;
    try {
      return await changing;
    } finally {
      this.#changing = null;
    }
  }

  async #release(): Promise<void> {
    const instruments = this.#instruments;
    this.#instruments = this.#position = this.#rotatorProblem = this.#jogProblem = this.#carrierMhz = null;
    // A jog goes on after the port is closed. A rotator that cannot hear the stop has already been reported.
    if (this.#jogged && instruments && !isRotatorClaimed(instruments.specs.rotator))
      await instruments.rotator?.stop().catch(() => {});
    this.#jogged = false;
    this.#lastJog = null;
    await instruments?.close();
  }

  /** Keeps the position fresh whenever no run is asking for it, and follows a meter that was reopened. */
  async #watch(instruments: Instruments): Promise<void> {
    const current = (): boolean => this.#instruments === instruments;
    const isJogging = (): boolean => this.#jogged && performance.now() - this.#movedMs < JOG_POLL.stillMs;
    const pause = (): Promise<void> => sleep(isJogging() ? JOG_POLL.everyMs : IDLE_POLL_MS);
    for (let heard: Instruments['meter'] = null; current(); await pause()) {
      if (instruments.meter !== heard) {
        heard = instruments.meter;
        heard?.on('warning', (text) => (this.#meterWarning = { text, atMs: performance.now() }));
      }
      if (!instruments.rotator || (this.#session?.paused === false && !this.#lendsRotator)) continue;
      try {
        const position = await instruments.rotator.position();
        if (!current()) return;
        if (position.azimuthDeg !== this.#position?.azimuthDeg) this.#movedMs = performance.now();
        this.#position = position;
        this.#rotatorProblem = null;
      } catch (error) {
        if (!current()) return;
        this.#position = null;
        if (isFault(error, 'wrong-way')) this.#jogProblem = error.message;
        else this.#rotatorProblem = messageOf(error);
      }
    }
  }
}
