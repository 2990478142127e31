/** Estimates the time left from the pace so far, leaving out pauses and the travel to the start. */
export class TimeLeft {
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
