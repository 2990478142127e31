import { InputError } from '../../../shared/base/errors.ts';
import { parseJson } from '../../../shared/base/json.ts';
import {
  checkFileSize,
  HEAD_BYTES,
  MAX_FILE_BYTES,
  MAX_FILES,
  MAX_RUN_BYTES,
} from '../../../shared/formats/reading/decode.ts';
import type { Spool, SpoolEntry } from '../../files/spool.ts';

/** Inside a JSON string, each quote of an export takes a backslash. */
const MOST_BYTES = 1.25 * MAX_RUN_BYTES;
/** All of a request but its files' texts. */
const MOST_OTHER_CHARACTERS = 4_000_000;
const TEXT_KEY = /"text"\s*:\s*$/;

const tooLarge = (): InputError =>
  new InputError(
    `The request is too large: a file may have ${MAX_FILE_BYTES / 2 ** 20} MB, and an exported run ${MAX_RUN_BYTES / 2 ** 20} MB.`,
  );

/** Where a string's contents, from `start`, reach its closing quote, or an escape that is not yet whole, or the end. */
function endOfContents(text: string, start: number): number {
  let at = start;
  while (at < text.length && text[at] !== '"') {
    const length = text[at] !== '\\' ? 1 : text[at + 1] === 'u' ? 6 : 2;
    if (at + length > text.length) break;
    at += length;
  }
  return at;
}

/** Takes JSON in pieces, and sends each string under the key "text" to a spool. A streaming parser would hold it whole. */
class TextDiverter {
  /** The JSON so far, with each text's place among `entries` in its stead. */
  rest = '';
  readonly entries: SpoolEntry[] = [];
  readonly #spool: Spool;
  #within: 'nothing' | 'string' | 'text' = 'nothing';
  #unread = '';
  /** The last characters of `rest`, which would be copied whole to look at its end. */
  #tail = '';
  /** The first half of a character that is written as two escapes. */
  #surrogate = '';

  constructor(spool: Spool) {
    this.#spool = spool;
  }

  write(piece: string): void {
    const text = this.#unread + piece;
    let at = 0;
    while (at < text.length) {
      const quoteAt = this.#within === 'nothing' ? text.indexOf('"', at) : endOfContents(text, at);
      const end = quoteAt < 0 ? text.length : quoteAt;
      if (this.#within === 'text') this.#divert(text.slice(at, end));
      else this.#keep(text.slice(at, end));
      at = end;
      if (text[at] !== '"') break;
      this.#passQuote();
      at++;
    }
    this.#unread = text.slice(at);
  }

  #passQuote(): void {
    const opensText = this.#within === 'nothing' && TEXT_KEY.test(this.#tail);
    this.#keep('"');
    this.#within = this.#within === 'nothing' ? 'string' : 'nothing';
    if (!opensText) return;
    if (this.entries.length > MAX_FILES)
      throw new InputError(`There are more than ${MAX_FILES} files, which is the limit.`);
    this.#within = 'text';
    this.#surrogate = '';
    this.#keep(String(this.entries.length));
    this.entries.push(this.#spool.open());
  }

  #keep(json: string): void {
    this.rest += json;
    this.#tail = (this.#tail + json).slice(-100);
    if (this.rest.length > MOST_OTHER_CHARACTERS)
      throw new InputError(`Besides its files, a request may have ${MOST_OTHER_CHARACTERS / 1e6} MB at most.`);
  }

  #divert(escaped: string): void {
    const entry = this.entries.at(-1)!;
    const text = this.#surrogate + (parseJson(`"${escaped}"`, 'The request') as string);
    this.#surrogate = /[\uD800-\uDBFF]/.test(text.slice(-1)) ? text.slice(-1) : '';
    entry.write(text.slice(0, text.length - this.#surrogate.length));
    if (entry.length <= MAX_FILE_BYTES) return;
    try {
      checkFileSize(entry.length, entry.head.slice(0, HEAD_BYTES));
    } catch {
      // Its true size is not known yet.
      throw tooLarge();
    }
  }
}

/** A request's JSON, in which every "text" has become the place of an entry in the spool. */
export async function spooledBody(request: Request, spool: Spool): Promise<{ body: unknown; entries: SpoolEntry[] }> {
  if (Number(request.headers.get('content-length')) > MOST_BYTES) throw tooLarge();
  const diverter = new TextDiverter(spool);
  const decoder = new TextDecoder();
  const reader = request.body?.getReader();
  let byteCount = 0;
  for (let read = await reader?.read(); read?.value; read = await reader?.read()) {
    byteCount += read.value.length;
    if (byteCount > MOST_BYTES) throw tooLarge();
    diverter.write(decoder.decode(read.value, { stream: true }));
  }
  return { body: parseJson(diverter.rest, 'The request'), entries: diverter.entries };
}
