export type Shared<Worker> = <T>(job: (worker: Worker) => Promise<T>, isUrgent?: boolean) => Promise<T>;

/** Returns a function that runs each job on the next free worker, urgent ones first. After one job fails, none is begun. */
export function shareAmong<Worker>(workers: readonly Worker[]): Shared<Worker> {
  if (workers.length === 0) throw new Error('There is no worker to share the jobs among.');
  // Boxed, because resolving a promise with a proxy would ask it for `then`.
  const idle = workers.map((worker) => ({ worker }));
  type Turn = (free: { worker: Worker }) => void;
  const urgent: Turn[] = [];
  const waiting: Turn[] = [];
  let failure: { error: unknown } | undefined;
  return async (job, isUrgent) => {
    const free =
      idle.pop() ?? (await new Promise<{ worker: Worker }>((resolve) => (isUrgent ? urgent : waiting).push(resolve)));
    try {
      if (failure) throw failure.error;
      return await job(free.worker);
    } catch (error) {
      failure = { error };
      throw error;
    } finally {
      const next = urgent.shift() ?? waiting.shift();
      if (next) next(free);
      else idle.push(free);
    }
  };
}
