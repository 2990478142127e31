import type { Position } from '../../shared/records/api.ts';
import { noSamples, type RunEvent, type SampleCounts } from '../../shared/records/run.ts';
import type { Clock } from '../instruments/clock.ts';
import type { Reading } from '../instruments/meters/meter.ts';
import type { SampleStore } from '../logbook/samples.ts';

const MAX_REJECTIONS = 10_000;

/** Stamps a run's samples, tags them with the step they belong to, and commits them in batches. */
export class Recorder {
  /** How much is committed, and so may be shown. */
  readonly counts: SampleCounts = { power: 0, angle: 0, events: 0 };
  /** The readings of the open step. */
  stepReadingCount = 0;
  position: Position | null = null;
  readonly #store: SampleStore;
  readonly #runId: number;
  readonly #clock: Clock;
  readonly #zeroS: number;
  readonly #warned = new Set<string>();
  #pending = noSamples();
  #nextStep = 0;
  #step: number | null = null;
  #countsFromMs = Infinity;
  #rejections = 0;

  constructor(store: SampleStore, runId: number, clock: Clock, zeroS: number) {
    this.#store = store;
    this.#runId = runId;
    this.#clock = clock;
    this.#zeroS = zeroS;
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

  /** Lets a dwell end, with no point, where the level is beyond the meter's range. */
  countBeyondRange(): void {
    if (this.#countsFromMs !== Infinity) this.stepReadingCount++;
  }

  /** `readBack` is null where the feed is turned by hand. */
  addAngle(readBack: Position | null, commanded: Position): void {
    this.position = readBack;
    this.#pending.angle.push({
      timeS: this.#timeS(),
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
    this.#store.append(this.#runId, this.#pending, { wait });
    this.counts.power += power.length;
    this.counts.angle += angle.length;
    this.counts.events += events.length;
    this.#pending = noSamples();
  }

  #timeS(atMs = performance.now()): number {
    return Math.round((this.#clock.utcS(atMs) - this.#zeroS) * 1e6) / 1e6;
  }
}
