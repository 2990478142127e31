import { parentPort, Worker, workerData } from 'node:worker_threads';
import { expose, wrap } from 'comlink';
import nodeEndpoint from 'comlink/dist/umd/node-adapter.js';
import { keepErrorKinds } from '../../shared/base/error-kinds.ts';

keepErrorKinds();

/** The build puts every chunk in one folder. */
const FOLDER: string = import.meta.env.VITE_WORKER_FOLDER ?? import.meta.url;

/** The functions of `Service`, called from another thread. */
export type Remote<Service> = {
  [Name in keyof Service]: Service[Name] extends (...given: infer Given) => infer Result
    ? (...given: Given) => Promise<Awaited<Result>>
    : never;
};

type Call = (name: string, given: unknown[]) => Promise<unknown>;

export const workerFile = (name: string): URL => new URL(/* @vite-ignore */ `${name}-worker.js`, FOLDER);

/** Calls into a worker. They are rejected if it dies, where comlink would wait forever. */
function callerOf(worker: Worker): Call {
  const remote = wrap<Record<string, (...given: unknown[]) => unknown>>(nodeEndpoint(worker));
  const pending = new Set<(error: Error) => void>();
  let death: Error | undefined;
  const die = (cause: unknown): void => {
    const outOfMemory = (cause as NodeJS.ErrnoException).code === 'ERR_WORKER_OUT_OF_MEMORY';
    const why = outOfMemory ? 'it needs more memory than there is.' : cause instanceof Error ? cause.message : '';
    death ??= new Error(`A worker has stopped${why ? `: ${why}` : '.'}`, { cause });
    for (const reject of pending) reject(death);
  };
  worker.on('error', die).on('exit', die);
  return (name, given) =>
    new Promise((resolve, reject) => {
      if (death) return reject(death);
      pending.add(reject);
      void remote[name]!(...given)
        .then(resolve, reject)
        .finally(() => pending.delete(reject));
    });
}

/** It has no `then`, so that it can be the value of a promise. */
const proxyOf = <Service>(call: Call): Remote<Service> =>
  new Proxy({} as Remote<Service>, {
    get: (_, name: string) => (name === 'then' ? undefined : (...given: unknown[]) => call(name, given)),
  });

/** What a worker exposes. Once it has died, every call is rejected. */
export const remoteOf = <Service>(worker: Worker): Remote<Service> => proxyOf(callerOf(worker));

/** Starts NAME-worker.ts, which calls `serveThread`. A worker that has died is replaced at the next call. */
export function startThread<Service extends { close(): void }>(name: string, setting: string): Remote<Service> {
  let closed = false;
  let running: { worker: Worker; call: Call } | undefined;
  const start = (): NonNullable<typeof running> => {
    const worker = new Worker(workerFile(name), { workerData: setting });
    const forget = (): void => {
      if (running?.worker === worker) running = undefined;
    };
    return { worker: worker.on('error', forget).on('exit', forget), call: callerOf(worker) };
  };
  running = start();
  const call: Call = async (member, given) => {
    if (closed) throw new Error('Feedbench is closing.');
    return (running ??= start()).call(member, given);
  };
  // The service closes first: to end a thread in the middle of a native call can crash the process.
  const close = async (): Promise<void> => {
    closed = true;
    await running?.call('close', []).catch(() => {});
    await running?.worker.terminate();
  };
  return proxyOf((member, given) => (member === 'close' ? close() : call(member, given)));
}

export function serveThread(serviceOf: (setting: string) => object): void {
  if (parentPort) expose(serviceOf(workerData as string), nodeEndpoint(parentPort));
}
