import { wrap, type Remote } from 'comlink';
import { keepErrorKinds } from '../../shared/base/error-kinds.ts';
import type { Tools } from './worker.ts';

keepErrorKinds();

interface SolverWorker {
  service: Remote<Tools>;
  /** Rejects if the worker cannot start or dies, which its calls would never report. */
  failed: Promise<never>;
  close(): void;
}

export function startWorker(): SolverWorker {
  const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
  const failed = new Promise<never>((_, reject) => {
    worker.addEventListener('error', () =>
      reject(new Error('The app cannot do its calculations here. Reload the page, or use a newer browser.')),
    );
  });
  return { service: wrap<Tools>(worker), failed, close: () => worker.terminate() };
}

/** The slider and a run's pattern each have a worker, so that a long study or a large file never holds them up. */
export type Lane = 'quick' | 'whole' | 'run' | 'study' | 'import';

const lanes = new Map<Lane, SolverWorker>();

export function inWorker<T>(lane: Lane, job: (service: Remote<Tools>) => T | Promise<T>): Promise<T> {
  const worker = lanes.get(lane) ?? startWorker();
  lanes.set(lane, worker);
  return Promise.race([job(worker.service), worker.failed]);
}
