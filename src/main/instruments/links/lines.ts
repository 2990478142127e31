import { escaped } from '../core/wire-log.ts';

export const MAX_LINE_BYTES = 1024;
const QUOTED_BYTES = 40;

/** Splits bytes at CR or LF. A line counts only once it has ended, so the `-4` of `-42.7` never passes as a reading. */
export class LineSplitter {
  readonly #ending: RegExp;
  #pending = '';
  #skipping = false;

  /** `ending` matches one character, for a device that ends its records with another. */
  constructor(ending = /[\r\n]/) {
    this.#ending = ending;
  }

  /** The lines that these bytes complete, without empty ones. Null stands for a line that was too long to keep. */
  push(bytes: Buffer): (string | null)[] {
    const lines: (string | null)[] = [];
    const parts = bytes.toString('latin1').split(this.#ending);
    parts.forEach((part, index) => {
      if (!this.#skipping) this.#pending += part;
      if (this.#pending.length > MAX_LINE_BYTES) {
        lines.push(null);
        this.#pending = '';
        this.#skipping = true;
      }
      if (index === parts.length - 1) return;
      if (this.#pending !== '') lines.push(Buffer.from(this.#pending, 'latin1').toString('utf8'));
      this.#pending = '';
      this.#skipping = false;
    });
    return lines;
  }

  /** What has come since the last ending. */
  get unfinished(): string {
    return this.#pending;
  }

  /** Forgets an unfinished line. */
  reset(): void {
    this.#pending = '';
    this.#skipping = false;
  }
}

/** Counts what has arrived, to tell silence, text and the gibberish of a wrong baud rate apart. */
export class ByteTally {
  total = 0;
  #strange = 0;
  #last = Buffer.alloc(0);

  add(bytes: Buffer): void {
    this.total += bytes.length;
    this.#last = Buffer.concat([this.#last, bytes.subarray(-QUOTED_BYTES)]).subarray(-QUOTED_BYTES);
    for (const byte of bytes)
      if (byte > 126 || (byte < 32 && byte !== 9 && byte !== 10 && byte !== 13)) this.#strange++;
  }

  /** The latest bytes, for a message. */
  get quote(): string {
    return `"${this.total > QUOTED_BYTES ? '…' : ''}${escaped(this.#last)}"`;
  }

  get isGibberish(): boolean {
    return this.#strange > this.total / 5;
  }
}
