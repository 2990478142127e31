import { quoted } from '../../../shared/text.ts';
import { InstrumentFault } from '../fault.ts';
import { ByteTally, LineSplitter } from './lines.ts';
import { gibberish, silence, type Link } from './link.ts';

/** Takes a reply line by line: it returns the result once it has one, undefined to wait for more, or throws. */
export type ReplyReader<T> = (line: string) => T | undefined;

/** Commands and their text replies, one exchange at a time and each with a time limit. */
export class Dialogue {
  readonly link: Link;
  readonly #splitter = new LineSplitter();
  #queue: Promise<unknown> = Promise.resolve();
  #waiting: { take(bytes: Buffer): void; fail(error: unknown): void } | undefined;

  constructor(link: Link) {
    this.link = link;
    link.listen(
      (bytes) => this.#waiting?.take(bytes),
      (fault) => this.#waiting?.fail(fault),
    );
  }

  /** What arrives between exchanges is dropped, since it cannot be the answer to the next command. */
  ask<T>(command: string, timeoutS: number, read: ReplyReader<T>): Promise<T> {
    return this.#inTurn(() => this.#exchange(command, timeoutS, read));
  }

  /** Sends a command that has no reply. */
  tell(command: string): Promise<void> {
    return this.#inTurn(async () => this.link.write(Buffer.from(command, 'latin1')));
  }

  #inTurn<T>(task: () => Promise<T>): Promise<T> {
    const result = this.#queue.then(task);
    this.#queue = result.catch(() => {});
    return result;
  }

  async #exchange<T>(command: string, timeoutS: number, read: ReplyReader<T>): Promise<T> {
    const tally = new ByteTally();
    let lastLine: string | undefined;
    let timer: NodeJS.Timeout | undefined;
    const timedOut = (): InstrumentFault => {
      if (tally.isGibberish) return gibberish(this.link);
      if (lastLine === undefined) return silence(this.link, timeoutS);
      const reply = `answered ${quoted(command.trim())} with the garbled or unexpected ${quoted(lastLine)}`;
      return new InstrumentFault(
        'garbled',
        `The ${this.link.name} ${reply}. Check that this is the right driver and port.`,
      );
    };
    try {
      return await new Promise<T>((resolve, fail) => {
        const take = (bytes: Buffer): void => {
          tally.add(bytes);
          try {
            for (const line of this.#splitter.push(bytes)) {
              lastLine = line?.trim() ?? '(an endless line)';
              const result = read(lastLine);
              if (result !== undefined) return resolve(result);
            }
          } catch (error) {
            fail(error);
          }
        };
        this.#splitter.reset();
        this.#waiting = { take, fail };
        timer = setTimeout(() => fail(timedOut()), timeoutS * 1000);
        this.link.write(Buffer.from(command, 'latin1'));
      });
    } finally {
      clearTimeout(timer);
      this.#waiting = undefined;
    }
  }
}
