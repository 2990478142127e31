import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { FeedTrials } from '../../shared/answers/feed-trials.ts';
import type { Anywhere } from '../../shared/feed/service/service.ts';
import { remoteOf, workerFile } from './thread.ts';

/** A search runs about this many solves side by side. */
export const MAX_WORKERS = 8;
/** Left alone, V8 lets each worker's short-lived objects take some 50 MB more, and is no faster for it. */
const resourceLimits = { maxYoungGenerationSizeMb: 12 };

interface HornPool {
  services: Anywhere<FeedTrials>[];
  close(): Promise<void>;
}

/** Starts solvers in worker threads: by default, one a core. */
export function startHornPool(count = availableParallelism(), file = workerFile('horn')): HornPool {
  const workers = Array.from({ length: Math.min(count, MAX_WORKERS) }, () => new Worker(file, { resourceLimits }));
  return {
    services: workers.map((worker) => remoteOf<FeedTrials>(worker)),
    close: async () => {
      await Promise.all(workers.map((worker) => worker.terminate()));
    },
  };
}
