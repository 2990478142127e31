import { setTimeout as sleep } from 'node:timers/promises';
import { quoted } from '../../../shared/base/text.ts';
import { InstrumentFault } from '../core/fault.ts';
import { ByteTally, LineSplitter } from './lines.ts';
import { gibberish, silence, type Link } from './link.ts';
import { Queue } from './queue.ts';

/** Takes a reply piece by piece: it returns the result once it has one, undefined to wait for more, or throws. */
export type ReplyReader<T> = (piece: string) => T | undefined;

/** Sent again and again while no byte of a reply has come. */
export interface Reminder {
  text: string;
  everyS: number;
}

/** Longer than any reply that is read whole. */
export const MAX_REPLY_BYTES = 32_768;
const LAST_EXCHANGE_MS = 300;
const FAREWELL_MS = 100;

/**
 * Commands and their replies, one exchange at a time and each with a time limit. A string holds one byte a character.
 * What arrives between exchanges is dropped, since it cannot be the answer to the next command.
 */
export class Dialogue {
  readonly link: Link;
  readonly #queue = new Queue();
  #waiting: { take(bytes: Buffer): void; fail(error: unknown): void } | undefined;
  #closing: Promise<void> | undefined;

  /** `overhear` is given every byte, asked for or not. */
  constructor(link: Link, overhear?: (bytes: Buffer) => void) {
    this.link = link;
    link.listen(
      (bytes) => {
        overhear?.(bytes);
        this.#waiting?.take(bytes);
      },
      (fault) => this.#waiting?.fail(fault),
    );
  }

  /** For a reply in lines; `read` is given each. */
  ask<T>(command: string, timeoutS: number, read: ReplyReader<T>, reminder?: Reminder): Promise<T> {
    const splitter = new LineSplitter();
    let lastLine: string | undefined;
    const take = (bytes: Buffer): T | undefined => {
      for (const line of splitter.push(bytes)) {
        const result = read((lastLine = line?.trim() ?? '(an endless line)'));
        if (result !== undefined) return result;
      }
      return undefined;
    };
    return this.#exchange(
      command,
      timeoutS,
      take,
      (tally) => this.#textFault(command, timeoutS, tally, lastLine),
      reminder,
    );
  }

  /** For a reply that is binary, or ends in a prompt; `read` is given all that has come so far. */
  askWhole<T>(command: string, timeoutS: number, form: 'text' | 'binary', read: ReplyReader<T>): Promise<T> {
    let reply = '';
    const take = (bytes: Buffer): T | undefined =>
      read((reply = (reply + bytes.toString('latin1')).slice(-MAX_REPLY_BYTES)));
    return this.#exchange(command, timeoutS, take, (tally) => {
      if (form === 'text' || reply === '') return this.#textFault(command, timeoutS, tally, reply.trim() || undefined);
      const baud = this.link.baudRate === null ? '' : ` and the baud rate (now ${this.link.baudRate})`;
      const text = `sent ${tally.total} bytes that make no whole reply. Check that this is the right driver and port${baud}`;
      return new InstrumentFault('garbled', `The ${this.link.name} ${text}.`);
    });
  }

  /** Sends a command that has no reply. */
  tell(command: string): Promise<void> {
    return this.#inTurn(async () => this.#write(command));
  }

  /** Closes the link, after a `farewell` that hands a live device back to its user. It is quick, and never fails. */
  close(farewell = ''): Promise<void> {
    return (this.#closing ??= this.#sayFarewell(farewell)
      .catch(() => {})
      .then(() => this.link.close()));
  }

  async #sayFarewell(farewell: string): Promise<void> {
    if (farewell === '') return;
    await Promise.race([this.#queue.run(async () => {}), sleep(LAST_EXCHANGE_MS)]);
    this.#write(farewell);
    // Closing at once could discard the bytes unsent.
    await sleep(FAREWELL_MS);
  }

  #write(text: string): void {
    this.link.write(Buffer.from(text, 'latin1'));
  }

  #inTurn<T>(task: () => Promise<T>): Promise<T> {
    return this.#queue.run(() => {
      if (this.#closing) throw new InstrumentFault('disconnected', `The ${this.link.name} was disconnected.`);
      return task();
    });
  }

  #textFault(command: string, timeoutS: number, tally: ByteTally, heard: string | undefined): InstrumentFault {
    if (tally.isGibberish) return gibberish(this.link);
    if (heard === undefined) return silence(this.link, timeoutS);
    const reply = `answered ${quoted(command.trim().replace(/[\r\n]/g, ' '))} with the garbled or unexpected ${quoted(heard)}`;
    return new InstrumentFault(
      'garbled',
      `The ${this.link.name} ${reply}. Check that this is the right driver and port.`,
    );
  }

  #exchange<T>(
    command: string,
    timeoutS: number,
    read: (bytes: Buffer) => T | undefined,
    timedOut: (tally: ByteTally) => InstrumentFault,
    reminder?: Reminder,
  ): Promise<T> {
    return this.#inTurn(async () => {
      const tally = new ByteTally();
      const timers: NodeJS.Timeout[] = [];
      try {
        return await new Promise<T>((resolve, fail) => {
          const take = (bytes: Buffer): void => {
            tally.add(bytes);
            try {
              const result = read(bytes);
              if (result !== undefined) resolve(result);
            } catch (error) {
              fail(error);
            }
          };
          this.#waiting = { take, fail };
          // A reply that waited while this process was busy is read first.
          const afterInput = (act: () => void) => () => void setImmediate(() => this.#waiting?.take === take && act());
          timers.push(
            setTimeout(
              afterInput(() => fail(timedOut(tally))),
              timeoutS * 1000,
            ),
          );
          if (reminder) {
            const remind = (): unknown => tally.total === 0 && !this.#closing && this.#write(reminder.text);
            timers.push(setInterval(afterInput(remind), reminder.everyS * 1000));
          }
          this.#write(command);
        });
      } finally {
        timers.forEach(clearTimeout);
        this.#waiting = undefined;
      }
    });
  }
}
