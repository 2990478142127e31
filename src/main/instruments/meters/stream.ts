import type { DriverOption } from '../../../shared/records/api.ts';
import { timer, type Timer } from '../core/clock.ts';
import { InstrumentFault } from '../core/fault.ts';
import type { Options } from '../core/options.ts';
import { ByteTally, type LineSplitter } from '../links/lines.ts';
import { gibberish, silence, type Link } from '../links/link.ts';
import { Meter, type Level, type MeterReading } from './meter.ts';

export interface StreamTiming {
  lagS: number;
  timeoutS: number;
}

export type Dating = Pick<MeterReading, 'arrivedMs' | 'notBeforeMs'>;

export const streamOptions = (timeoutS = 6): DriverOption[] => [
  { name: 'lag', label: "The meter's time constant (s)", fallback: '0' },
  { name: 'timeout', label: 'Longest silence (s)', fallback: String(timeoutS) },
];

export function streamTimingFrom(options: Options): StreamTiming {
  return { lagS: options.number('lag', 0, 60), timeoutS: options.number('timeout', 0.1, 3600) };
}

/** A meter that sends readings unasked, under a watchdog. */
export abstract class StreamMeter extends Meter {
  protected readonly link: Link;
  readonly #splitter: LineSplitter;
  readonly #timing: StreamTiming;
  readonly #wanted: string;
  readonly #watchdog: Timer;
  #tally = new ByteTally();
  #lastRejection: string | undefined;
  #previousMs: number | undefined;

  /** `wanted` names the records in a message, such as "lines". */
  constructor(link: Link, splitter: LineSplitter, timing: StreamTiming, wanted: string) {
    super();
    this.link = link;
    this.#splitter = splitter;
    this.#timing = timing;
    this.#wanted = wanted;
    this.#watchdog = timer(timing.timeoutS * 1000, () => this.#onQuiet());
    link.listen(
      (bytes) => this.#take(bytes),
      (fault) => {
        this.#watchdog.cancel();
        this.fail(fault);
      },
    );
  }

  close(): Promise<void> {
    return this.link.close();
  }

  /** The level in one whole record, if it holds one. */
  protected abstract parse(record: string): Level | undefined;

  /** When a record was measured. Most meters send each at once, so it began after the one before had arrived. */
  protected date(arrivedMs: number, previousMs: number): Dating {
    return { arrivedMs, notBeforeMs: previousMs };
  }

  protected reject(reason: string): undefined {
    this.#lastRejection = reason;
    if (this.totals.count > 0) this.emit('rejected', `${reason}.`);
  }

  protected extendWatch(): void {
    this.#watchdog.restart();
  }

  protected restartWatch(): void {
    this.#tally = new ByteTally();
    this.#lastRejection = undefined;
    this.extendWatch();
  }

  #take(bytes: Buffer): void {
    const arrivedMs = performance.now();
    const { lagS } = this.#timing;
    const previousMs = this.#previousMs ?? -Infinity;
    this.#tally.add(bytes);
    for (const record of this.#splitter.push(bytes)) {
      // The port may have opened in mid-line, where "2.7" is the tail of "-42.7".
      if (this.#previousMs === undefined) {
        this.#previousMs = arrivedMs;
        this.extendWatch();
        continue;
      }
      if (record?.trim() === '') continue;
      const level = record === null ? this.reject('a line has no end') : this.parse(record);
      if (!level) continue;
      this.#previousMs = arrivedMs;
      this.restartWatch();
      const dating = this.date(arrivedMs, previousMs);
      // After three time constants, 5% of the last angle's level is left.
      this.deliver({ ...level, ...dating, notBeforeMs: dating.notBeforeMs - 3000 * lagS, exposureS: 2 * lagS });
    }
  }

  #onQuiet(): void {
    const { timeoutS } = this.#timing;
    const detail = this.#lastRejection ?? `too few whole ${this.#wanted} arrived in ${this.#tally.quote}`;
    const garbled = `The ${this.link.name} gave no usable reading for ${timeoutS} s: ${detail}. Check the wire log, the options and the baud rate.`;
    if (this.#tally.total === 0) this.fail(silence(this.link, timeoutS));
    else
      this.fail(this.#tally.isGibberish ? gibberish(this.link, this.#tally) : new InstrumentFault('garbled', garbled));
    this.restartWatch();
  }
}
