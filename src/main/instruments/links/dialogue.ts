import { sleep, timer, type Timer } from '../core/clock.ts';
import { InstrumentFault } from '../core/fault.ts';
import { ByteTally, LineSplitter } from './lines.ts';
import { unusableReply, type Link } from './link.ts';
import { Queue } from './queue.ts';

/** Takes a reply piece by piece: it returns the result once it has one, undefined to wait for more, or throws. */
export type ReplyReader<T> = (piece: string) => T | undefined;

export interface Manners {
  /** A command without a reply, which goes first and is given time. */
  lead?: { text: string; pauseS: number };
  /** Sent again and again until the reply has come, but never while a line is arriving. */
  reminder?: { text: string; everyS: number };
}

interface Exchange<T> extends Manners {
  take(bytes: Buffer): T | undefined;
  isArriving(): boolean;
  /** A last look at what has come, once nothing more has for a while. */
  quiet?: { afterS: number; take(): T | undefined };
  timedOut(tally: ByteTally): InstrumentFault;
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

  /** For a reply in lines; `read` is given each. With `quietS`, so long a silence stands for a missing line ending. */
  ask<T>(
    command: string,
    timeoutS: number,
    read: (line: string, isEnded: boolean) => T | undefined,
    { quietS, ...manners }: Manners & { quietS?: number } = {},
  ): Promise<T> {
    const splitter = new LineSplitter();
    let lastLine = '';
    const unended = (): string => splitter.unfinished.trim();
    return this.#exchange(command, timeoutS, {
      ...manners,
      take(bytes) {
        for (const line of splitter.push(bytes)) {
          const result = read((lastLine = line?.trim() ?? '(an endless line)'), true);
          if (result !== undefined) return result;
        }
        return undefined;
      },
      isArriving: () => unended() !== '',
      quiet: quietS ? { afterS: quietS, take: () => (unended() ? read(unended(), false) : undefined) } : undefined,
      timedOut: (tally) => unusableReply(this.link, command, timeoutS, tally, unended() ? '' : lastLine),
    });
  }

  /** For a reply that is binary, or has no lines; `read` is given all that has come so far. */
  askWhole<T>(
    command: string,
    timeoutS: number,
    form: 'text' | 'binary',
    read: ReplyReader<T>,
    manners: Manners = {},
  ): Promise<T> {
    let reply = '';
    return this.#exchange(command, timeoutS, {
      ...manners,
      take: (bytes) => read((reply = (reply + bytes.toString('latin1')).slice(-MAX_REPLY_BYTES))),
      isArriving: () => reply !== '',
      timedOut: (tally) => {
        if (form === 'text' || reply === '') return unusableReply(this.link, command, timeoutS, tally);
        const baud = this.link.baudRate === null ? '' : ` and the baud rate (now ${this.link.baudRate})`;
        const text = `sent ${tally.total} bytes that make no whole reply: ${tally.quote}. Check that this is the right driver and port${baud}`;
        return new InstrumentFault('garbled', `The ${this.link.name} ${text}.`);
      },
    });
  }

  /** Sends a command that has no reply. */
  tell(command: string): Promise<void> {
    return this.#inTurn(async () => this.#write(command));
  }

  /**
   * Closes the link, after a `farewell` that hands a live device back to its user. Each part is given time to be obeyed,
   * and an exchange under way is given `patienceMs` to end. It never fails.
   */
  close(farewell: string[] = [], patienceMs = LAST_EXCHANGE_MS): Promise<void> {
    return (this.#closing ??= this.#sayFarewell(farewell, patienceMs)
      .catch(() => {})
      .then(() => this.link.close()));
  }

  async #sayFarewell(farewell: string[], patienceMs: number): Promise<void> {
    if (farewell.length === 0) return;
    const waiting = new AbortController();
    await Promise.race([this.#queue.run(async () => {}), sleep(patienceMs, waiting.signal)]);
    waiting.abort();
    for (const part of farewell) {
      this.#write(part);
      // Closing at once could discard the bytes unsent.
      await sleep(FAREWELL_MS);
    }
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

  #exchange<T>(command: string, timeoutS: number, { lead, reminder, ...reply }: Exchange<T>): Promise<T> {
    return this.#inTurn(async () => {
      const tally = new ByteTally();
      const timers: Timer[] = [];
      try {
        return await new Promise<T>((resolve, fail) => {
          const settle = (attempt: () => T | void): void => {
            try {
              const result = attempt();
              if (result !== undefined) resolve(result);
            } catch (error) {
              fail(error);
            }
          };
          const after = (seconds: number, attempt: () => T | void): Timer => {
            timers.push(timer(1000 * seconds, () => settle(attempt)));
            return timers.at(-1)!;
          };
          const quiet = reply.quiet && after(reply.quiet.afterS, reply.quiet.take);
          const take = (bytes: Buffer): void => {
            // The last reply was taken at its CR, so its LF may come only now.
            if (reminder && tally.total === 0 && bytes.toString('latin1') === '\n') return;
            tally.add(bytes);
            quiet?.restart();
            settle(() => reply.take(bytes));
          };
          this.#waiting = { take, fail };
          after(timeoutS + (lead?.pauseS ?? 0), () => fail(reply.timedOut(tally)));
          if (reminder) {
            const again = after(reminder.everyS, () => {
              if (!reply.isArriving() && !this.#closing) this.#write(reminder.text);
              again.restart();
            });
          }
          if (!lead?.pauseS) return this.#write((lead?.text ?? '') + command);
          this.#write(lead.text);
          after(lead.pauseS, () => this.#write(command));
        });
      } finally {
        for (const each of timers) each.cancel();
        this.#waiting = undefined;
      }
    });
  }
}
