import { rounded } from '../../shared/base/text.ts';
import type { Position } from '../../shared/records/api.ts';
import { toTrace } from '../../shared/records/band.ts';
import type { RunEvent, Samples } from '../../shared/records/run.ts';
import type { Clock } from '../instruments/core/clock.ts';
import type { InstrumentFault } from '../instruments/core/fault.ts';
import type { BandSweep, Meter, MeterReading } from '../instruments/meters/meter.ts';
import type { OpenRun } from '../logbook/run-storage.ts';
import type { Holdups } from './holdups.ts';

const MAX_REJECTIONS = 10_000;
const NOTABLE_SKEW_S = 5;

/** Stamps a run's samples, and tags them with the step they belong to. */
export class Recorder {
  /** The readings of the open step. */
  stepReadingCount = 0;
  position: Position | null = null;
  readonly #pending: Required<Samples>;
  readonly #clock: Clock;
  readonly #holdups: Holdups;
  readonly #zeroS: number;
  readonly #warned = new Set<string>();
  #nextStep: number;
  #step: number | null = null;
  #countsFromMs = Infinity;
  #rejections = 0;

  constructor(pending: Required<Samples>, { startedAt, last }: OpenRun, clock: Clock, holdups: Holdups) {
    this.#pending = pending;
    this.#clock = clock;
    this.#holdups = holdups;
    this.#nextStep = last.step + 1;
    // A run's time never goes backward, even if the computer's clock has since it was cut short.
    this.#zeroS = Math.min(Date.parse(startedAt) / 1000, clock.utcS() - last.timeS);
  }

  /** Records what a meter gives, until the returned function is called. */
  listenTo(meter: Meter, onFault: (fault: InstrumentFault) => void): () => void {
    for (const warning of meter.warnings) this.warnOnce(warning);
    const onReading = (reading: MeterReading): void => this.#addReading(reading, this.#holdups.isTimely(reading));
    // Buffers that overflow in a freeze cut lines and drop samples, which is not the meter's doing.
    const onRejected = (reason: string): void => {
      if (!this.#holdups.justWoke) this.addEvent('rejected', reason);
    };
    const onWarning = (text: string, topic: string): void => {
      if (!this.#holdups.justWoke) this.warnOnce(text, topic);
    };
    // It lets a dwell end, with no point.
    const onBeyondRange = (): void => {
      if (this.#countsFromMs !== Infinity) this.stepReadingCount++;
    };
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
    this.#countsFromMs = this.#clock.nowMs();
  }

  endStep(): void {
    this.#step = null;
    this.#countsFromMs = Infinity;
  }

  addTypedReading(levelDb: number): void {
    const nowMs = this.#clock.nowMs();
    this.#addReading({ powerDbm: levelDb, raw: levelDb, arrivedMs: nowMs, notBeforeMs: nowMs, exposureS: 0 }, true);
  }

  /** `readBack` is null where the feed is turned by hand, and `ageS` is the time that it spent on a slow wire. */
  addAngle(readBack: Position | null, commanded: Position, ageS = 0): void {
    this.position = readBack;
    this.#pending.angle.push({
      timeS: this.#timeS(this.#clock.nowMs() - 1000 * ageS),
      step: this.#step,
      azimuthDeg: readBack?.azimuthDeg ?? null,
      elevationDeg: readBack?.elevationDeg ?? null,
      commandedAzimuthDeg: commanded.azimuthDeg,
      commandedElevationDeg: commanded.elevationDeg,
    });
  }

  addBand({ points, isCalibrated, arrivedMs, warnings }: BandSweep): void {
    for (const warning of warnings) this.warnOnce(warning);
    this.#pending.bands.push({
      timeS: this.#timeS(arrivedMs),
      step: this.#step,
      frequenciesMhz: points.map(({ frequencyHz }) => frequencyHz / 1e6),
      s11: toTrace(points.map(({ s11 }) => s11)),
      s21: toTrace(points.map(({ s21 }) => s21)),
      referenceOhm: 50,
      isCalibrated,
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

  warnOfSkew(): void {
    const skewS = this.#clock.skewS();
    if (Math.abs(skewS) <= NOTABLE_SKEW_S) return;
    this.warnOnce(
      `The computer's clock jumped by ${rounded(skewS, 0)} s. The run kept its own time; if the clock was wrong at the start, so are its UTC times.`,
      'clock',
    );
  }

  /** A reading that is not timely is kept, but belongs to no step. */
  #addReading({ powerDbm, phaseDeg, raw, arrivedMs, notBeforeMs, exposureS }: MeterReading, isTimely: boolean): void {
    const counts = isTimely && notBeforeMs >= this.#countsFromMs;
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

  #timeS(atMs = this.#clock.nowMs()): number {
    return Math.round((this.#clock.utcS(atMs) - this.#zeroS) * 1e6) / 1e6;
  }
}
