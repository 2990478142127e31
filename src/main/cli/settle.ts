import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

/**
 * Call last in a process that ends straight after heavy computing. Node can hang there for good: its exit waits for
 * the optimizing compiler's thread, which waits for a garbage collection that only the main thread can do
 * (https://github.com/nodejs/node/issues/54918). Collecting now leaves that thread room to finish.
 */
export function settleBeforeExit(): void {
  setFlagsFromString('--expose-gc');
  runInNewContext('gc()');
  // With nothing left to do or write, the heap need not be taken apart page by page.
  process.once('beforeExit', () => process.exit());
}
