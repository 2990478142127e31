/** Returns a function that runs each job on the next free worker, in order. After one job fails, none is begun. */
export function shareAmong<Worker>(workers: readonly Worker[]): <T>(job: (worker: Worker) => Promise<T>) => Promise<T> {
  if (workers.length === 0) throw new Error('There is no worker to share the jobs among.');
  // Boxed, because resolving a promise with a proxy would ask it for `then`.
  const idle = workers.map((worker) => ({ worker }));
  const waiting: ((free: { worker: Worker }) => void)[] = [];
  let failure: { error: unknown } | undefined;
  return async (job) => {
    const free = idle.pop() ?? (await new Promise<{ worker: Worker }>((resolve) => waiting.push(resolve)));
    try {
      if (failure) throw failure.error;
      return await job(free.worker);
    } catch (error) {
      failure = { error };
      throw error;
    } finally {
      const next = waiting.shift();
      if (next) next(free);
      else idle.push(free);
    }
  };
}
