import type { WireEntry } from '../../../shared/records/api.ts';

const KEPT_PER_DEVICE = 150;
const SHOWN_BYTES = 200;
const NAMES: Record<string, string> = { '\r': '\\r', '\n': '\\n', '\t': '\\t' };

export type WireTap = (direction: WireEntry['direction'], bytes: Buffer) => void;

/** Bytes as visible text. */
export function escaped(bytes: Buffer): string {
  const text = bytes.toString('latin1', 0, SHOWN_BYTES);
  const visible = text.replace(/[^ -~]/g, (c) => NAMES[c] ?? `\\x${c.charCodeAt(0).toString(16).padStart(2, '0')}`);
  return bytes.length > SHOWN_BYTES ? `${visible}… (${bytes.length} bytes)` : visible;
}

/** The latest bytes to and from each device, kept apart so that a chatty one cannot push out the other. */
export class WireLog {
  readonly #entries = new Map<string, WireEntry[]>();
  readonly #echo: ((entry: WireEntry) => void) | undefined;

  constructor(echo?: (entry: WireEntry) => void) {
    this.#echo = echo;
  }

  tap(device: string): WireTap {
    const entries: WireEntry[] = [];
    this.#entries.set(device, entries);
    return (direction, bytes) => {
      const entry = { timeS: performance.now() / 1000, device, direction, text: escaped(bytes) };
      if (entries.push(entry) > KEPT_PER_DEVICE) entries.shift();
      this.#echo?.(entry);
    };
  }

  entries(): WireEntry[] {
    return [...this.#entries.values()].flat().sort((a, b) => a.timeS - b.timeS);
  }
}
