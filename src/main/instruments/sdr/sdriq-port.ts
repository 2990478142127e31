import { awakeMs, sleep, timer, type Timer } from '../core/clock.ts';
import { InstrumentFault, retried } from '../core/fault.ts';
import { ByteTally } from '../links/lines.ts';
import { silence, type Link } from '../links/link.ts';
import type { IqSink } from './radio.ts';
import { controlMessage, SdrIqSplitter, type SdrIqMessage } from './sdriq-frames.ts';

const ITEM = { name: 0x01, status: 0x05, state: 0x18, frequency: 0x20, rfGain: 0x38, ifGain: 0x40, rate: 0xb8 };
const STOP = [0x81, 1, 0, 0];
const RUN = [0x81, 2, 0, 1];
const OVERLOAD = 0x20;
const TRIES = 3;
const QUIET_MS = 100;

/** Control messages to an SDR-IQ, one at a time, with the samples that flow between its replies. */
export class SdrIqPort {
  readonly #link: Link;
  readonly #timeoutS: number;
  #splitter = new SdrIqSplitter();
  #sink: IqSink | undefined;
  #waiting:
    | { item: number; heard: ByteTally; resolve(parameters: Buffer): void; reject(fault: InstrumentFault): void }
    | undefined;
  #heardBytes = 0;

  constructor(link: Link, timeoutS: number) {
    this.#link = link;
    this.#timeoutS = timeoutS;
    link.listen(
      (bytes) => {
        this.#heardBytes += bytes.length;
        this.#waiting?.heard.add(bytes);
        for (const message of this.#splitter.push(bytes)) this.#route(message);
      },
      (fault) => {
        this.#waiting?.reject(fault);
        this.#sink?.ended(fault);
      },
    );
  }

  /** The last program may have left it streaming, and the port may have opened in the middle of a block. */
  async quiet(): Promise<void> {
    const endMs = awakeMs() + 1000 * this.#timeoutS;
    const stop = controlMessage(ITEM.state, STOP);
    for (let streaming = true; streaming && awakeMs() < endMs;) {
      const heardBefore = this.#heardBytes;
      this.#link.write(stop);
      await sleep(QUIET_MS);
      streaming = this.#heardBytes - heardBefore > stop.length;
    }
    await this.ask('state', STOP);
  }

  async run(sink: IqSink): Promise<void> {
    this.#sink = sink;
    await this.ask('state', RUN);
  }

  close(): Promise<void> {
    try {
      this.#link.write(controlMessage(ITEM.state, STOP));
    } catch {
      // The link has ended, and the next opening stops the radio.
    }
    return this.#link.close();
  }

  /** Gives the parameters of the reply. */
  ask(name: keyof typeof ITEM, parameters: readonly number[] = []): Promise<Buffer> {
    return retried(TRIES, () => {
      let limit: Timer;
      const heard = new ByteTally();
      return new Promise<Buffer>((resolve, reject) => {
        // With no samples flowing, nothing else would bring the splitter back into step.
        if (!this.#sink) this.#splitter = new SdrIqSplitter();
        this.#waiting = { item: ITEM[name], heard, resolve, reject };
        const giveUp = (): void => reject(this.#unanswered(name, heard));
        limit = timer((1000 * this.#timeoutS) / TRIES, giveUp);
        this.#link.write(controlMessage(ITEM[name], parameters));
      }).finally(() => {
        limit.cancel();
        if (this.#waiting?.heard === heard) this.#waiting = undefined;
      });
    });
  }

  #unanswered(name: keyof typeof ITEM, heard: ByteTally): InstrumentFault {
    if (heard.total === 0) return silence(this.#link, this.#timeoutS);
    const cure = name === 'rate' ? 'Its firmware may be too old to set a rate.' : 'Check that it is an SDR-IQ.';
    return new InstrumentFault(
      'garbled',
      `The ${this.#link.name} refused or garbled its "${name}" message, and sent ${heard.quote}. ${cure}`,
    );
  }

  #route(message: SdrIqMessage): void {
    if (message.kind === 'data') this.#sink?.samples(message.bytes);
    else if (message.kind === 'lost') this.#sink?.lost(message.byteCount);
    else if (message.item === ITEM.status && message.parameters.includes(OVERLOAD)) this.#sink?.overloaded();
    else if (message.kind === 'reply' && message.item === this.#waiting?.item)
      this.#waiting.resolve(message.parameters);
  }
}
