import { rounded } from '../../shared/base/text.ts';
import type { Position } from '../../shared/records/api.ts';
import { noSamples, type RunEvent, type RunStatus, type SampleCounts } from '../../shared/records/run.ts';
import type { Clock } from '../instruments/core/clock.ts';
import type { InstrumentFault } from '../instruments/core/fault.ts';
import type { Meter, Reading } from '../instruments/meters/meter.ts';
import { explainFailure, isBusy } from '../logbook/database.ts';
import type { Logbook } from '../logbook/logbook.ts';
import type { SampleStore } from '../logbook/samples.ts';
import type { Procedure } from './procedure.ts';

const MAX_REJECTIONS = 10_000;
const LOCK_GRACE_MS = 10_000;
const NOTABLE_SKEW_S = 5;

export const writeFailure = (error: unknown): string => `The logbook cannot be written: ${explainFailure(error)}`;

/** Stamps a run's samples, tags them with the step they belong to, and commits them in batches. */
export class Recorder {
  /** How much is committed, and so may be shown. */
  readonly counts: SampleCounts;
  readonly runId: number;
  /** The readings of the open step. */
  stepReadingCount = 0;
  position: Position | null = null;
  readonly #store: SampleStore;
  readonly #clock: Clock;
  readonly #zeroS: number;
  readonly #end: (status: RunStatus, message: string | null) => void;
  readonly #warned = new Set<string>();
  #pending = noSamples();
  #committedMs = performance.now();
  #nextStep: number;
  #step: number | null = null;
  #countsFromMs = Infinity;
  #rejections = 0;

  constructor({ runs, samples }: Logbook, clock: Clock, { head, continues }: Procedure, simulated: boolean) {
    const nowS = clock.utcS();
    const startedAt = continues === undefined ? new Date(1000 * nowS).toISOString() : runs.get(continues).startedAt;
    try {
      const run = {
        ...head,
        uuid: crypto.randomUUID(),
        startedAt,
        simulated,
        status: 'running',
        message: null,
        flux: null,
      } as const;
      ({ id: this.runId, end: this.#end } = runs.begin(continues ?? run));
    } catch (error) {
      throw new Error(writeFailure(error), { cause: error });
    }
    const last = samples.lastMarks(this.runId);
    const count = (stream: keyof SampleCounts): number => samples.count(this.runId, stream);
    this.counts = { power: count('power'), angle: count('angle'), events: count('events') };
    this.#store = samples;
    this.#clock = clock;
    this.#nextStep = last.step + 1;
    // A run's time never goes backward, even if the computer's clock has since it was cut short.
    this.#zeroS = Math.min(Date.parse(startedAt) / 1000, nowS - last.timeS);
    if (continues !== undefined)
      this.addEvent('gap', 'The run was continued later. The level may have changed meanwhile.');
  }

  /** Records what a meter gives, until the returned function is called. */
  listenTo(meter: Meter, onFault: (fault: InstrumentFault) => void): () => void {
    for (const warning of meter.warnings) this.warnOnce(warning);
    const onReading = (reading: Reading): void => this.addReading(reading);
    const onRejected = (reason: string): void => this.addEvent('rejected', reason);
    const onWarning = (text: string, topic: string): void => this.warnOnce(text, topic);
    // It lets a dwell end, with no point.
    const onBeyondRange = (): void => void (this.#countsFromMs !== Infinity && this.stepReadingCount++);
    const listen = (method: 'on' | 'off'): void => {
      meter[method]('reading', onReading)[method]('rejected', onRejected)[method]('warning', onWarning);
      meter[method]('beyondRange', onBeyondRange)[method]('fault', onFault);
    };
    listen('on');
    return () => listen('off');
  }

  /** Angles from now on belong to a new step. */
  beginStep(): number {
    this.endStep();
    this.stepReadingCount = 0;
    return (this.#step = this.#nextStep++);
  }

  /** Readings that begin from now on belong to the step too. */
  openWindow(): void {
    this.#countsFromMs = performance.now();
  }

  endStep(): void {
    this.#step = null;
    this.#countsFromMs = Infinity;
  }

  addReading({ powerDbm, phaseDeg, raw, arrivedMs, notBeforeMs, exposureS }: Reading): void {
    const counts = notBeforeMs >= this.#countsFromMs;
    if (counts) this.stepReadingCount++;
    const step = counts ? this.#step : null;
    this.#pending.power.push({
      timeS: this.#timeS(arrivedMs),
      step,
      powerDbm,
      phaseDeg: phaseDeg ?? null,
      raw,
      exposureS,
    });
  }

  /** `readBack` is null where the feed is turned by hand, and `ageS` is the time that it spent on a slow wire. */
  addAngle(readBack: Position | null, commanded: Position, ageS = 0): void {
    this.position = readBack;
    this.#pending.angle.push({
      timeS: this.#timeS(performance.now() - 1000 * ageS),
      step: this.#step,
      azimuthDeg: readBack?.azimuthDeg ?? null,
      elevationDeg: readBack?.elevationDeg ?? null,
      commandedAzimuthDeg: commanded.azimuthDeg,
      commandedElevationDeg: commanded.elevationDeg,
    });
  }

  addEvent(kind: RunEvent['kind'], text = ''): void {
    if (kind === 'rejected' && ++this.#rejections > MAX_REJECTIONS) {
      this.warnOnce(`More than ${MAX_REJECTIONS} lines were left out; the later ones are not listed.`);
    } else {
      this.#pending.events.push({ timeS: this.#timeS(), step: this.#step, kind, text });
    }
  }

  markSegment(step: number, label: string): void {
    this.#pending.events.push({ timeS: this.#timeS(), step, kind: 'segment', text: label });
  }

  /** Keeps the first warning on a topic. */
  warnOnce(text: string, topic = text): void {
    if (!this.#warned.has(topic)) this.addEvent('warning', text);
    this.#warned.add(topic);
  }

  /** If this throws, the batch is kept for the next try. */
  commit({ wait = true } = {}): void {
    const { power, angle, events } = this.#pending;
    if (power.length + angle.length + events.length === 0) return;
    this.#store.append(this.runId, this.#pending, { wait });
    this.counts.power += power.length;
    this.counts.angle += angle.length;
    this.counts.events += events.length;
    this.#pending = noSamples();
  }

  /** Leaves the batch in memory, unshown, while another process holds the logbook for a moment, as an import does. */
  commitIfFree(): void {
    const skewS = this.#clock.skewS();
    if (Math.abs(skewS) > NOTABLE_SKEW_S) {
      this.warnOnce(
        `The computer's clock jumped by ${rounded(skewS, 0)} s, or it slept. The run kept its own time; if the clock was wrong at the start, so are its UTC times.`,
        'clock',
      );
    }
    try {
      this.commit({ wait: false });
      this.#committedMs = performance.now();
    } catch (error) {
      if (!isBusy(error) || performance.now() - this.#committedMs > LOCK_GRACE_MS) throw error;
    }
  }

  /** Commits what is left, and gives the run its last status. That is `failed` if the logbook cannot be written. */
  close<Ending extends { status: RunStatus; message: string | null }>(ending: Ending): Ending {
    let result = ending;
    for (const write of [() => this.commit(), () => this.#end(result.status, result.message)]) {
      try {
        write();
      } catch (error) {
        if (result.status !== 'failed') result = { ...result, status: 'failed', message: writeFailure(error) };
      }
    }
    return result;
  }

  #timeS(atMs = performance.now()): number {
    return Math.round((this.#clock.utcS(atMs) - this.#zeroS) * 1e6) / 1e6;
  }
}
