/** How much slower than ours a radio's crystal may run. */
const DRIFT = 200e-6;
const WINDOW_MS = 1000;
const STEADY_WINDOWS = 3;
const STEADY_WITHIN_MS = 10;
const LEAST_GAP_MS = 25;
/** Samples that gain more than this share on the clock, and a gap's length besides, come from a queue. */
const CATCH_UP = 0.002;

/**
 * Dates samples that carry no timestamps. None arrives before it was received, so the promptest arrival ties the
 * count of samples to the clock, and whatever comes later than that has waited in a queue.
 */
export class SampleClock {
  /** The least delay in the last second or so. */
  lagMs = 0;
  /** When samples last came faster than a radio makes them. While an old queue drains, their age is not known. */
  rushedMs = -Infinity;
  readonly #samplesPerMs: number;
  #zeroMs = Infinity;
  #calmZeroMs = Infinity;
  #lastMs: number | undefined;
  #window = { startMs: NaN, lagMs: Infinity };
  #lagsMs: number[] = [];

  constructor(rateHz: number) {
    this.#samplesPerMs = rateHz / 1000;
  }

  timeMs(sample: number): number {
    return this.#zeroMs + sample / this.#samplesPerMs;
  }

  /** Notes that `sampleCount` samples have come by now. Returns the length in ms of a gap that this proves, or 0. */
  arrived(sampleCount: number, nowMs: number): number {
    if (this.#lastMs === undefined) this.#window.startMs = this.#lastMs = nowMs;
    const gapMs = nowMs - this.#window.startMs >= WINDOW_MS ? this.#closeWindow(nowMs) : 0;
    const crept = this.#zeroMs + DRIFT * (nowMs - this.#lastMs);
    this.#zeroMs = Math.min(crept, nowMs - sampleCount / this.#samplesPerMs);
    this.#calmZeroMs = Math.max(this.#zeroMs, this.#calmZeroMs - CATCH_UP * (nowMs - this.#lastMs));
    if (this.#calmZeroMs - this.#zeroMs > LEAST_GAP_MS) {
      this.#calmZeroMs = this.#zeroMs;
      this.rushedMs = nowMs;
    }
    this.#lastMs = nowMs;
    this.#window.lagMs = Math.min(this.#window.lagMs, nowMs - this.timeMs(sampleCount));
    return gapMs;
  }

  /** A queue grows or drains. A delay that does neither is the time of samples that never came. */
  #closeWindow(nowMs: number): number {
    this.lagMs = this.#window.lagMs;
    this.#lagsMs = [...this.#lagsMs, this.lagMs].slice(-STEADY_WINDOWS);
    this.#window = { startMs: nowMs, lagMs: Infinity };
    const leastMs = Math.min(...this.#lagsMs);
    const isSteady = this.#lagsMs.length === STEADY_WINDOWS && Math.max(...this.#lagsMs) - leastMs < STEADY_WITHIN_MS;
    if (!isSteady || leastMs < LEAST_GAP_MS) return 0;
    this.#zeroMs += leastMs;
    this.lagMs = 0;
    this.#lagsMs = [];
    return leastMs;
  }
}
