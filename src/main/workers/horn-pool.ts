import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { wrap } from 'comlink';
import nodeEndpoint from 'comlink/dist/umd/node-adapter.js';
import { InputError } from '../../shared/base/errors.ts';
import type { FeedService, RemoteFeedService } from '../../shared/feed/service/service.ts';

/** The build puts every chunk in one folder. */
const WORKER_FILE = 'horn-worker.js';
/** A search runs about this many solves side by side. */
export const MAX_WORKERS = 8;

export interface HornPool {
  services: RemoteFeedService[];
  close(): Promise<void>;
}

function serviceOf(worker: Worker): RemoteFeedService {
  const remote = wrap<FeedService>(nodeEndpoint(worker));
  const pending = new Set<(error: Error) => void>();
  let death: Error | undefined;
  // Comlink would wait forever for a worker that has died.
  const die = (error: Error): void => {
    death ??= error;
    for (const reject of pending) reject(death);
  };
  worker.on('error', die).on('exit', () => die(new Error("The solver's worker has stopped.")));
  const guarded = <T>(call: Promise<T>): Promise<T> =>
    new Promise((resolve, reject) => {
      if (death) reject(death);
      pending.add(reject);
      // An error crosses threads with its name, but without its class.
      const fail = (error: Error): void => reject(error.name === 'InputError' ? new InputError(error.message) : error);
      void call.then(resolve, fail).finally(() => pending.delete(reject));
    });
  return {
    predict: (...parameters) => guarded(remote.predict(...parameters)),
    pattern: (...parameters) => guarded(remote.pattern(...parameters)),
    misalignment: (...parameters) => guarded(remote.misalignment(...parameters)),
    compare: (...parameters) => guarded(remote.compare(...parameters)),
    unequal: (...parameters) => guarded(remote.unequal(...parameters)),
    sensitivity: (...parameters) => guarded(remote.sensitivity(...parameters)),
    rate: (...parameters) => guarded(remote.rate(...parameters)),
  };
}

/** Starts solvers in worker threads: by default, one a core. */
export function startHornPool(
  count = availableParallelism(),
  file = new URL(/* @vite-ignore */ WORKER_FILE, import.meta.url),
): HornPool {
  const workers = Array.from({ length: Math.min(count, MAX_WORKERS) }, () => new Worker(file));
  return {
    services: workers.map(serviceOf),
    close: async () => void (await Promise.all(workers.map((worker) => worker.terminate()))),
  };
}
