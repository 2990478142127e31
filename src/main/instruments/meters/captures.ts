import type { Dating } from './stream.ts';

/** Longer than a gap between the USB packets of one capture. */
const SHORTEST_CAPTURE_MS = 50;
/** A few records of a capture may have been garbled. */
const NEARLY_ALL = 0.9;

/** Dates the samples of a meter that fills a buffer at an even pace, and only then sends it. */
export class CaptureClock {
  readonly #size: number;
  /** When the latest records arrived, one capture's worth, as a ring. */
  readonly #arrivalsMs: Float64Array;
  #count = 0;
  #lastMs: number | undefined;
  #capture: { first: number; fromMs: number; toMs: number } | undefined;

  constructor(size: number) {
    this.#size = size;
    this.#arrivalsMs = new Float64Array(size).fill(-Infinity);
  }

  date(nowMs: number): Dating {
    const place = this.#count++;
    // The record one capture back is of an earlier capture, wherever the boundaries lie.
    const notBeforeMs = this.#arrivalsMs[place % this.#size]!;
    this.#arrivalsMs[place % this.#size] = nowMs;
    const fromMs = this.#lastMs ?? nowMs;
    this.#lastMs = nowMs;
    const isDue = place - (this.#capture?.first ?? -Infinity) >= NEARLY_ALL * this.#size;
    if (isDue && nowMs - fromMs >= SHORTEST_CAPTURE_MS) this.#capture = { first: place, fromMs, toMs: nowMs };
    const capture = this.#capture;
    if (!capture || place - capture.first >= this.#size) return { arrivedMs: nowMs, notBeforeMs };
    const share = (place - capture.first + 1) / this.#size;
    return { arrivedMs: capture.fromMs + share * (capture.toMs - capture.fromMs), notBeforeMs };
  }
}
