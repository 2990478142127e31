import { Worker } from 'node:worker_threads';
import type { RadiometerSettings } from '../../shared/radiometer/plan.ts';
import type { Measurement } from '../../shared/radiometer/radiometer.ts';
import { workerFile } from './thread.ts';

const MAX_SPARES = 4;

/** A radiometer in a worker thread. It answers in the order asked. */
export class RadiometerThread {
  readonly #worker = new Worker(workerFile('radiometer'));
  readonly #waiting: { resolve(measurement: Measurement): void; reject(error: Error): void }[] = [];
  readonly #spares: Uint8Array<ArrayBuffer>[] = [];
  #death: Error | undefined;

  constructor() {
    const die = (error: Error): void => {
      this.#death ??= error;
      for (const { reject } of this.#waiting.splice(0)) reject(this.#death);
    };
    this.#worker
      .on('message', ([measurement, block]: [Measurement, Uint8Array<ArrayBuffer>]) => {
        if (this.#spares.length < MAX_SPARES) this.#spares.push(block);
        this.#waiting.shift()?.resolve(measurement);
      })
      .on('error', die)
      .on('exit', () => die(new Error("The radiometer's worker has stopped.")));
  }

  get waitingCount(): number {
    return this.#waiting.length;
  }

  /** A buffer for a block. Those that the worker hands back serve again: fresh pages cost as much as the FFTs. */
  readonly allocate = (byteCount: number): Uint8Array<ArrayBuffer> => {
    const spare = this.#spares.pop();
    return spare?.length === byteCount ? spare : new Uint8Array(byteCount);
  };

  /** Applies to the blocks sent from now on. */
  configure(settings: RadiometerSettings): void {
    this.#worker.postMessage(settings);
  }

  /** Takes the block's buffer away from the caller. */
  measure(block: Uint8Array<ArrayBuffer>): Promise<Measurement> {
    return new Promise((resolve, reject) => {
      if (this.#death) return reject(this.#death);
      this.#waiting.push({ resolve, reject });
      this.#worker.postMessage(block, [block.buffer]);
    });
  }

  async close(): Promise<void> {
    await this.#worker.terminate();
  }
}
