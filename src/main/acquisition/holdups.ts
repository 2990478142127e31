import { differences } from '../../shared/base/collections.ts';
import { rounded } from '../../shared/base/text.ts';
import type { Clock } from '../instruments/core/clock.ts';
import type { MeterReading } from '../instruments/meters/meter.ts';

/** After a shorter holdup the readings that waited are left out, and the run goes on. */
const OUTAGE_MS = 500;
/** The time in which waiting input is read. */
const DRAIN_MS = 250;
/** A radio dates its readings by counting samples. After losing some it dates them early, until it notices. */
const MOST_LAG_MS = 400;
/** For this long after a freeze, whatever goes wrong with an instrument is put down to the freeze. */
const AFTERMATH_MS = 5000;
/** A meter's rhythm is judged by its last few readings, over at least this time. */
const RHYTHM = { ms: 1000, readings: 4 };

const seconds = (ms: number): string => `${rounded(ms / 1000, ms < 10_000 ? 1 : 0)} s`;

export const lateRotator = (lateMs: number): string => `The rotator's position came ${seconds(lateMs)} late.`;

/**
 * Finds the readings whose time stamps cannot be trusted: those that waited while this process was frozen, or were
 * held up on their way and then came all at once.
 */
export class Holdups {
  readonly #clock: Clock;
  readonly #onOutage: (cause: string) => void;
  #arrivalsMs: number[] = [];
  #doubtUntilMs = -Infinity;
  #wokeMs = -Infinity;
  /** After an unusual silence: more readings than `room` within the time of doubt are a backlog. */
  #rush: { room: number; silenceMs: number } | undefined;

  constructor(clock: Clock, onOutage: (cause: string) => void) {
    this.#clock = clock;
    this.#onOutage = onOutage;
  }

  get justWoke(): boolean {
    return this.#clock.nowMs() - this.#wokeMs < AFTERMATH_MS;
  }

  froze(lostMs: number): void {
    const nowMs = this.#clock.nowMs();
    this.#arrivalsMs = [];
    this.#rush = undefined;
    this.#doubtUntilMs = nowMs + (lostMs < OUTAGE_MS ? DRAIN_MS / 2 : 2 * DRAIN_MS);
    if (lostMs < OUTAGE_MS) return;
    this.#wokeMs = nowMs;
    this.#onOutage(`Feedbench stood still for ${seconds(lostMs)}: the computer slept, or was too busy.`);
  }

  /** To be asked of every reading, as it comes. */
  isTimely({ arrivedMs }: MeterReading): boolean {
    const nowMs = this.#clock.nowMs();
    if (nowMs >= this.#doubtUntilMs) this.#rush = undefined;
    this.#followRhythm(arrivedMs, nowMs);
    if (nowMs >= this.#doubtUntilMs) return true;
    if (this.justWoke && nowMs - arrivedMs > MOST_LAG_MS) this.#doubtUntilMs = nowMs + 2 * DRAIN_MS;
    if (this.#rush && --this.#rush.room < 0) {
      const { silenceMs } = this.#rush;
      this.#rush = undefined;
      this.#onOutage(`The readings were held up for ${seconds(silenceMs)} on their way, and then came all at once.`);
    }
    return false;
  }

  /** Returns once readings can be trusted again. */
  async caughtUp(signal: AbortSignal): Promise<void> {
    while (this.#clock.nowMs() < this.#doubtUntilMs) await this.#clock.sleep(DRAIN_MS / 5, signal);
  }

  /** A meter that always sends in bursts has such silences in its recent past, and is let be. */
  #followRhythm(arrivedMs: number, nowMs: number): void {
    const past = this.#arrivalsMs;
    const silenceMs = arrivedMs - (past.at(-1) ?? arrivedMs);
    const spanMs = (past.at(-1) ?? 0) - (past[0] ?? 0);
    const isKnown = past.length >= RHYTHM.readings && spanMs >= RHYTHM.ms;
    // A driver that dates its readings back knows when they were taken.
    const isStampedNow = nowMs - arrivedMs < DRAIN_MS;
    if (
      silenceMs > OUTAGE_MS &&
      isKnown &&
      isStampedNow &&
      differences(past).every((gapMs) => silenceMs > 2.5 * gapMs)
    ) {
      this.#doubtUntilMs = nowMs + DRAIN_MS;
      this.#rush = { room: 2 + (2 * DRAIN_MS * past.length) / spanMs, silenceMs };
    }
    past.push(arrivedMs);
    while (past.length > RHYTHM.readings && arrivedMs - past[1]! >= RHYTHM.ms) past.shift();
  }
}
