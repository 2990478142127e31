import { uptime } from 'node:os';

const BEAT_MS = 50;
/** A longer wait for a beat is more than a busy computer's jitter. */
const SHORTEST_MS = 250;
/** Some systems give their uptime in whole seconds. */
const SHORTEST_SLEEP_MS = 2000;

type Listener = (lostMs: number) => void;

const listeners = new Set<Listener>();
let heart: NodeJS.Timeout | undefined;
let beat = { atMs: 0, wallMs: 0 };
let uptimeLeadMs: number | undefined;

/** Totals while anything was watching: time that `performance.now()` counted without us, and sleep that it missed. */
const lost = { frozenMs: 0, sleptMs: 0 };

/** The monotonic clock stops during sleep on Linux, and the system's uptime does not. */
function missedSleepMs(): number {
  const leadMs = 1000 * uptime() - performance.now();
  const sleptMs = leadMs - (uptimeLeadMs ?? leadMs);
  uptimeLeadMs = leadMs;
  return sleptMs < SHORTEST_SLEEP_MS ? 0 : sleptMs;
}

/**
 * Tells the listeners of a freeze that has just ended. Input that waited is read before any timer fires, so whoever
 * dates something must look first.
 */
export function lookForFreeze(): void {
  if (!heart) return;
  const last = beat;
  beat = { atMs: performance.now(), wallMs: Date.now() };
  const gapMs = beat.atMs - last.atMs;
  const wallGapMs = beat.wallMs - last.wallMs;
  // A paused virtual machine shows only as a leap of the date, so every leap forward counts.
  const leapt = wallGapMs - gapMs > SHORTEST_SLEEP_MS;
  if (gapMs < SHORTEST_MS && !leapt) return;
  lost.frozenMs += gapMs;
  if (leapt) lost.sleptMs += Math.min(wallGapMs - gapMs, missedSleepMs());
  for (const listener of listeners) listener(leapt ? wallGapMs : gapMs);
}

/** Calls back after each stretch in which this thread did not run, until the returned function is called. */
export function onFreeze(listener: Listener): () => void {
  lookForFreeze();
  if (!heart) {
    beat = { atMs: performance.now(), wallMs: Date.now() };
    if (uptimeLeadMs === undefined) missedSleepMs();
    heart = setInterval(lookForFreeze, BEAT_MS).unref();
  }
  listeners.add(listener);
  return () => {
    if (!listeners.delete(listener) || listeners.size > 0) return;
    clearInterval(heart);
    heart = undefined;
  };
}

/** What a device is given, after a freeze, to catch up. */
const WAKING_MS = 1000;

/** `performance.now()` without the freezes, for deadlines. Freezes are known only while a timer or a run is going. */
export function awakeMs(): number {
  lookForFreeze();
  return performance.now() - lost.frozenMs;
}

export interface Timer {
  /** Starts the wait again, even after it has ended, unless it was canceled. */
  restart(): void;
  cancel(): void;
}

/** A time-out that never blames a device for a freeze. It ends only after the input that waited has been read. */
export function timer(ms: number, act: () => void): Timer {
  let dueMs = 0;
  let canceled = false;
  let handle: NodeJS.Timeout | undefined;
  let unwatch: (() => void) | undefined;
  const wait = (waitMs: number): void => {
    handle = setTimeout(() => setImmediate(check), waitMs);
  };
  const end = (): void => {
    clearTimeout(handle);
    unwatch?.();
    unwatch = undefined;
  };
  const check = (): void => {
    if (canceled) return;
    const nowMs = awakeMs();
    if (dueMs - nowMs >= 1) return wait(dueMs - nowMs);
    end();
    act();
  };
  const restart = (): void => {
    if (canceled) return;
    if (!unwatch) {
      unwatch = onFreeze(() => (dueMs = Math.max(dueMs, performance.now() - lost.frozenMs + Math.min(ms, WAKING_MS))));
      wait(ms);
    }
    dueMs = awakeMs() + ms;
  };
  restart();
  return {
    restart,
    cancel() {
      canceled = true;
      end();
    },
  };
}

/** Rejects with the signal's reason if it is aborted. */
export function sleep(ms: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const abort = (): void => {
      clearTimeout(handle);
      reject(signal!.reason);
    };
    const handle = setTimeout(() => {
      signal?.removeEventListener('abort', abort);
      resolve();
    }, ms);
    signal?.addEventListener('abort', abort, { once: true });
  });
}

/** A run's time. UTC is read from the monotonic clock, so that setting the computer's clock cannot bend a run. */
export class Clock {
  #anchorMs = performance.now() + lost.sleptMs;
  #anchorS = Date.now() / 1000;
  #rate = 1;
  #simulated = false;

  /** Now, on the scale of a meter's stamps. A freeze that has just ended is reported first. */
  nowMs(): number {
    lookForFreeze();
    return performance.now();
  }

  /** Seconds since 1970, now or at a recent `nowMs()`. */
  utcS(atMs = performance.now()): number {
    return this.#anchorS + (this.#rate * (atMs + lost.sleptMs - this.#anchorMs)) / 1000;
  }

  /** Waits for this many real milliseconds. Throws if the signal is aborted, as it is by a freeze meanwhile. */
  async sleep(ms: number, signal: AbortSignal): Promise<void> {
    await sleep(ms, signal);
    this.check(signal);
  }

  /** Throws if the signal is aborted, or a freeze that has just ended aborts it. */
  check(signal: AbortSignal): void {
    lookForFreeze();
    signal.throwIfAborted();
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
    this.#anchorMs = performance.now() + lost.sleptMs;
    this.#anchorS = utcS;
    this.#rate = rate;
    this.#simulated = true;
  }
}
