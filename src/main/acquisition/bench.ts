import { setTimeout as sleep } from 'node:timers/promises';
import { InputError, messageOf } from '../../shared/base/errors.ts';
import type { BenchState, Connection, ConnectRequest, Jog, Position } from '../../shared/records/api.ts';
import { WireLog } from '../instruments/core/wire-log.ts';
import { openInstruments, type Instruments } from '../instruments/instruments.ts';
import type { Logbook } from '../logbook/logbook.ts';
import { openVirtualRange } from '../simulator/virtual-range.ts';
import { openVirtualSky } from '../simulator/virtual-sky.ts';
import type { Procedure } from './procedure.ts';
import { Session, type Ending } from './session.ts';
import { reachablePosition } from './travel.ts';

const IDLE_POLL_MS = 200;
/** Long enough to notice, walk to the dish and find the loose plug. */
const RECONNECT_S = 3600;
const WARNING_MS = 3000;

/** The service's one set of instruments, and the one run that they can do at a time. */
export class Bench {
  readonly wireLog = new WireLog();
  readonly #logbook: Logbook;
  readonly #onRecording: (recording: boolean) => void;
  #instruments: Instruments | null = null;
  #virtual: Connection['virtual'] = null;
  #changing: Promise<unknown> | null = null;
  #session: Session | null = null;
  #lastRun: BenchState['lastRun'] = null;
  #position: Position | null = null;
  #rotatorProblem: string | null = null;
  #jogged = false;
  #meterWarning = { text: '', atMs: -Infinity };

  constructor(logbook: Logbook, onRecording: (recording: boolean) => void = () => {}) {
    this.#logbook = logbook;
    this.#onRecording = onRecording;
  }

  state(): BenchState {
    const run = this.#session?.progress() ?? null;
    if (run && !run.paused)
      [this.#position, this.#rotatorProblem] = [this.#session?.recorder.position ?? this.#position, null];
    return { connecting: this.#changing !== null, connection: this.#connection(), run, lastRun: this.#lastRun };
  }

  connect(request: ConnectRequest): Promise<void> {
    return this.#change(async () => {
      await this.#release();
      this.#virtual = 'virtual' in request ? request.virtual : null;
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
    const { rotator } = this.#idleInstruments();
    if (!rotator) throw new InputError('This rotator is turned by hand.');
    const target = reachablePosition(rotator, this.#jogTarget(move));
    this.#jogged = true;
    await rotator.moveTo(target.azimuthDeg, target.elevationDeg ?? undefined);
  }

  start(plan: (instruments: Instruments) => Procedure): number {
    const instruments = this.#idleInstruments();
    const session = new Session(this.#logbook, instruments, plan(instruments), { reconnectS: RECONNECT_S });
    this.#session = session;
    this.#lastRun = { id: session.id, error: null };
    this.#onRecording(true);
    void session.done.then(({ message }) => {
      this.#session = null;
      this.#lastRun = { id: session.id, error: message };
      this.#onRecording(false);
    });
    return session.id;
  }

  get session(): Session {
    if (!this.#session) throw new InputError('No run is being recorded.');
    return this.#session;
  }

  /** Ends the run if there is one, and stops the motor either way. */
  async stop(ending?: Ending): Promise<void> {
    this.#session?.stop(ending);
    await (this.#session?.done ?? this.#instruments?.rotator?.stop());
  }

  async close(ending: Ending): Promise<void> {
    await this.#changing?.catch(() => {});
    if (this.#session) await this.stop(ending);
    await this.#release();
  }

  #open(request: ConnectRequest): Promise<Instruments> {
    if (!('virtual' in request)) return openInstruments(request, this.wireLog);
    return request.virtual === 'sky' ? openVirtualSky(this.wireLog) : openVirtualRange(request.virtual, this.wireLog);
  }

  #connection(): BenchState['connection'] {
    if (!this.#instruments) return null;
    const { specs, meter, rotator, sky } = this.#instruments;
    return {
      virtual: this.#virtual,
      sky: sky ? { site: sky.site, timeS: sky.clock.utcS() } : null,
      meter: {
        spec: specs.meter,
        identity: meter?.identity ?? 'typed by hand',
        manual: !meter,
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
        position: this.#position,
        problem: this.#rotatorProblem,
      },
    };
  }

  #jogTarget(move: Jog): Position {
    if ('toDeg' in move) return { azimuthDeg: move.toDeg, elevationDeg: move.elevationDeg ?? null };
    if (!this.#position) throw new InputError("The rotator's position is not known.");
    const { azimuthDeg, elevationDeg } = this.#position;
    if ('byDeg' in move) return { azimuthDeg: azimuthDeg + move.byDeg, elevationDeg: null };
    return { azimuthDeg, elevationDeg: (elevationDeg ?? 0) + move.upDeg };
  }

  #checkFree(): void {
    if (this.#session) throw new InputError(`Run ${this.#session.id} is being recorded. Stop it first.`);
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
    this.#instruments = this.#position = this.#rotatorProblem = null;
    // A jog goes on after the port is closed. A rotator that cannot hear the stop has already been reported.
    if (this.#jogged) await instruments?.rotator?.stop().catch(() => {});
    this.#jogged = false;
    await instruments?.close();
  }

  /** Keeps the position fresh whenever no run is asking for it, and follows a meter that was reopened. */
  async #watch(instruments: Instruments): Promise<void> {
    const current = (): boolean => this.#instruments === instruments;
    for (let heard: Instruments['meter'] = null; current(); await sleep(IDLE_POLL_MS)) {
      if (instruments.meter !== heard) {
        heard = instruments.meter;
        heard?.on('warning', (text) => (this.#meterWarning = { text, atMs: performance.now() }));
      }
      if (!instruments.rotator || this.#session?.paused === false) continue;
      try {
        const position = await instruments.rotator.position();
        if (current()) [this.#position, this.#rotatorProblem] = [position, null];
      } catch (error) {
        if (current()) [this.#position, this.#rotatorProblem] = [null, messageOf(error)];
      }
    }
  }
}
