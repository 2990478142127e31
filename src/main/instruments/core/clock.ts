/** UTC, read from the monotonic clock, so that setting the computer's clock cannot bend a run. */
export class Clock {
  #anchorMs = performance.now();
  #anchorS = Date.now() / 1000;
  #rate = 1;
  #simulated = false;

  /** Seconds since 1970, now or at a recent `performance.now()`. */
  utcS(atMs = performance.now()): number {
    return this.#anchorS + (this.#rate * (atMs - this.#anchorMs)) / 1000;
  }

  /** How far the computer's clock has moved away from this one. */
  skewS(): number {
    return this.#simulated ? 0 : Date.now() / 1000 - this.utcS();
  }

  /** How long to wait for this many of the clock's seconds. */
  realMs(seconds: number): number {
    return (1000 * seconds) / this.#rate;
  }

  /** For a simulator, which runs faster than life. */
  set(rate: number, utcS = this.utcS()): void {
    this.#anchorMs = performance.now();
    this.#anchorS = utcS;
    this.#rate = rate;
    this.#simulated = true;
  }
}
