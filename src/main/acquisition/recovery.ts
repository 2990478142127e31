import { messageOf } from '../../shared/base/errors.ts';
import { duration } from '../../shared/base/text.ts';
import { awakeMs, sleep } from '../instruments/core/clock.ts';
import { isFault, type InstrumentFault } from '../instruments/core/fault.ts';
import type { Instruments, Role } from '../instruments/instruments.ts';

const RETRY_MS = 1000;
const HEALTHY_MS = 30_000;
const MOST_RELAPSES = 5;
/** Time for USB and the network to come back after the computer has slept. */
const WAKING_S = 30;

/** Faults that unplugging or a reboot can cause. A stall or a refusal is not cured by connecting again. */
export const isOutage = (error: unknown): error is InstrumentFault =>
  isFault(error, 'disconnected', 'silent', 'garbled', 'baud');

/** Keeps the devices that a run has lost, and brings them back. */
export class Recovery {
  readonly #instruments: Instruments;
  readonly #patienceS: number;
  readonly #lost = new Map<Role, { cause: string; patienceS: number }>();
  #relapses = 0;
  #recoveredMs = -Infinity;

  constructor(instruments: Instruments, patienceS: number) {
    this.#instruments = instruments;
    this.#patienceS = patienceS;
  }

  /** Why the run is waiting, or null if it is not. */
  get cause(): string | null {
    return [...this.#lost.values()].map(({ cause }) => cause).join(' ') || null;
  }

  causeOf(role: Role): string {
    return this.#lost.get(role)?.cause ?? '';
  }

  /** Whether this is news. Without a fault, the device was lost through a freeze. */
  lose(role: Role, fault: InstrumentFault | null): boolean {
    if (this.#lost.has(role)) return false;
    this.#lost.set(role, {
      cause: fault?.message ?? `The ${role}'s connection was lost while Feedbench stood still.`,
      patienceS: Math.max(this.#patienceS, fault ? 0 : WAKING_S),
    });
    return true;
  }

  /** Work was done, so the next outage is not a relapse. */
  progressed(): void {
    this.#relapses = 0;
  }

  /** Returns once every lost device is back and `prepare` has passed on it. Throws when it gives up. */
  async restore(prepare: (role: Role) => Promise<void>, signal: AbortSignal): Promise<void> {
    this.#relapses = awakeMs() - this.#recoveredMs < HEALTHY_MS ? this.#relapses + 1 : 0;
    if (this.#relapses >= MOST_RELAPSES)
      throw new Error(`${this.cause} It failed again each time that it was reconnected.`);
    const startMs = awakeMs();
    while (this.#lost.size > 0) {
      // The rotator comes first, since it may still be turning.
      const role = this.#lost.has('rotator') ? 'rotator' : 'meter';
      const { patienceS } = this.#lost.get(role)!;
      if (patienceS === 0) throw new Error(this.cause!);
      if (!this.#instruments.canReopen(role)) {
        throw new Error(
          `${this.cause}${role === 'rotator' ? ' It only counts its steps and may have lost its zero, so the run cannot go on.' : ''}`,
        );
      }
      try {
        await this.#instruments.reopen(role);
        await prepare(role);
        this.#lost.delete(role);
      } catch (error) {
        if (awakeMs() - startMs > 1000 * patienceS) {
          throw new Error(
            `${this.cause} It did not come back in ${duration(patienceS)}. At the last try: ${messageOf(error)}`,
          );
        }
        await sleep(RETRY_MS, signal);
      }
      signal.throwIfAborted();
    }
    this.#recoveredMs = awakeMs();
  }
}
