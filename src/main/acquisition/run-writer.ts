import { messageOf } from '../../shared/base/errors.ts';
import { noSamples, type Ending, type SampleCounts, type Samples } from '../../shared/records/run.ts';
import { awakeMs, sleep } from '../instruments/core/clock.ts';
import { LOCKED } from '../logbook/database.ts';
import type { RunStorage, OpenRun } from '../logbook/run-storage.ts';

export const COMMIT_MS = 100;
/** Longer than the largest import holds the logbook on a small computer. */
const LOCK_GRACE_MS = 30_000;

const STREAMS = ['power', 'angle', 'events'] as const;

/** Holds a run's samples until they are stored. */
export class RunWriter {
  readonly runId: number;
  /** How much is committed, and so may be shown. */
  readonly counts: SampleCounts;
  /** What is added here is stored at the next commit. */
  readonly pending: Required<Samples> = { ...noSamples(), bands: [] };
  readonly #storage: RunStorage;
  #lockedSinceMs: number | undefined;
  #committing: Promise<void> | undefined;

  constructor(storage: RunStorage, { id, counts }: OpenRun) {
    this.#storage = storage;
    this.runId = id;
    this.counts = counts;
  }

  /** Whether the last commit found the logbook locked. */
  get isLockedOut(): boolean {
    return this.#lockedSinceMs !== undefined;
  }

  /** Leaves the samples in memory, unshown, while the logbook is locked. It fails if that lasts too long. */
  commit(): Promise<void> {
    return (this.#committing ??= this.#append().finally(() => (this.#committing = undefined)));
  }

  /** Returns once all that was recorded so far is stored. */
  async flush(): Promise<void> {
    await this.#committing;
    for (await this.commit(); this.isLockedOut; await this.commit()) await sleep(COMMIT_MS);
  }

  /** Stores what is left, and gives the run its last status. That is `failed` if the logbook cannot be written. */
  async close(ending: Ending): Promise<Ending> {
    let result = ending;
    const fail = (error: unknown): void => {
      if (result.status !== 'failed')
        result = { status: 'failed', message: [messageOf(error), result.message].filter(Boolean).join(' ') };
    };
    await this.flush().catch(fail);
    await this.#storage.end(this.runId, result).catch(fail);
    return result;
  }

  async #append(): Promise<void> {
    const { power, angle, events, bands } = this.pending;
    if (power.length + angle.length + events.length + bands.length === 0) return;
    // An empty batch finds out whether the lock is gone, without copying a growing one ten times a second.
    const isFree = !this.isLockedOut || (await this.#storage.append(this.runId, noSamples()));
    const batch: Samples = isFree
      ? { power: [...power], angle: [...angle], events: [...events], bands: [...bands] }
      : noSamples();
    if (isFree && (await this.#storage.append(this.runId, batch))) {
      this.#lockedSinceMs = undefined;
      for (const stream of STREAMS) this.counts[stream] += this.pending[stream].splice(0, batch[stream].length).length;
      bands.splice(0, batch.bands?.length ?? 0);
    } else if (awakeMs() - (this.#lockedSinceMs ??= awakeMs()) > LOCK_GRACE_MS) {
      throw new Error(`The logbook cannot be written: ${LOCKED}`);
    }
  }
}
