export const DATA_BYTES = 8192;
const DATA_HEADER = Buffer.from([0x00, 0x80]);
const DATA_MESSAGE_BYTES = DATA_HEADER.length + DATA_BYTES;
const MAX_CONTROL_BYTES = 64;
const TYPE = { reply: 0, unsolicited: 1, acknowledgement: 3 };

export type SdrIqMessage =
  | { kind: 'data'; bytes: Buffer }
  | { kind: 'lost'; byteCount: number }
  | { kind: 'reply' | 'unsolicited'; item: number; parameters: Buffer };

/** A message of the host's: a request if it has no parameters, and otherwise a setting. */
export function controlMessage(item: number, parameters: readonly number[]): Buffer {
  return Buffer.from([4 + parameters.length, parameters.length === 0 ? 0x20 : 0, item, 0, ...parameters]);
}

/**
 * Splits the SDR-IQ's stream, which has no checksum or counter. A block that has lost a byte would read as loud noise,
 * so each is held until the next block's header turns up where it should.
 */
export class SdrIqSplitter {
  #pending: Buffer = Buffer.alloc(0);
  #held: Buffer | undefined;
  /** Null while in step. */
  #skippedBytes: number | null = null;

  get pendingBytes(): number {
    return this.#pending.length;
  }

  push(chunk: Buffer): SdrIqMessage[] {
    const messages: SdrIqMessage[] = [];
    this.#pending = Buffer.concat([this.#pending, chunk]);
    while (this.#skippedBytes === null ? this.#next(messages) : this.#hunt(messages, this.#skippedBytes));
    return messages;
  }

  #take(byteCount: number): Buffer {
    const taken = this.#pending.subarray(0, byteCount);
    this.#pending = this.#pending.subarray(byteCount);
    return taken;
  }

  #hasDataHeader(at: number): boolean {
    return DATA_HEADER.equals(this.#pending.subarray(at, at + 2));
  }

  /** False when it needs more bytes. */
  #next(messages: SdrIqMessage[]): boolean {
    if (this.#pending.length < 2) return false;
    if (this.#hasDataHeader(0)) {
      if (this.#held) messages.push({ kind: 'data', bytes: this.#held });
      this.#held = this.#pending.length < DATA_MESSAGE_BYTES ? undefined : this.#take(DATA_MESSAGE_BYTES).subarray(2);
      return this.#held !== undefined;
    }
    const header = this.#pending.readUInt16LE(0);
    const type = header >> 13;
    const length = header & 0x1fff;
    if (length < 2 || length > MAX_CONTROL_BYTES || !Object.values(TYPE).includes(type)) {
      this.#skippedBytes = this.#held ? DATA_MESSAGE_BYTES : 0;
      this.#held = undefined;
      return true;
    }
    if (this.#pending.length < length) return false;
    const message = this.#take(length);
    if (length >= 4 && type !== TYPE.acknowledgement) {
      const kind = type === TYPE.reply ? 'reply' : 'unsolicited';
      messages.push({ kind, item: message.readUInt16LE(2), parameters: message.subarray(4) });
    }
    return true;
  }

  /** Looks for two data headers one block apart, since samples can look like one. */
  #hunt(messages: SdrIqMessage[], skippedBytes: number): boolean {
    const found = this.#pending.indexOf(DATA_HEADER);
    this.#skippedBytes = skippedBytes + this.#take(found < 0 ? Math.max(0, this.#pending.length - 1) : found).length;
    if (this.#pending.length < DATA_MESSAGE_BYTES + 2) return false;
    if (this.#hasDataHeader(DATA_MESSAGE_BYTES)) {
      const blockCount = Math.round(this.#skippedBytes / DATA_MESSAGE_BYTES);
      messages.push({ kind: 'lost', byteCount: blockCount * DATA_BYTES });
      this.#skippedBytes = null;
    } else {
      this.#skippedBytes += this.#take(1).length;
    }
    return true;
  }
}
