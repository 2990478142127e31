import { closeSync, openSync, readSync, rmSync, writeFileSync } from 'node:fs';
import type { WaitingFile } from '../../shared/formats/anything/read-anything.ts';
import { decodeFile, decodeFiles } from '../../shared/formats/files.ts';
import { checkFileSize, HEAD_BYTES, MAX_FILE_BYTES, utf16Kind } from '../../shared/formats/reading/decode.ts';
import { causeOf, codeOf } from './causes.ts';
import { filesAt, type DiskFile } from './files.ts';
import { partialPath } from './write.ts';

function spoolAs(encoding: string, { name, path, byteCount }: DiskFile, spool: Spool): SpooledFile {
  const decoder = new TextDecoder(encoding, { fatal: encoding === 'utf-8' });
  const entry = spool.open();
  const file = openSync(path, 'r');
  try {
    for (const piece of chunksOf(file, 0, byteCount)) entry.write(decoder.decode(piece, { stream: true }));
  } finally {
    closeSync(file);
  }
  return entry.as(name);
}

/** Only a run's export may be this long. It takes the encodings that `decodeText` does. */
async function spoolLongExport(file: DiskFile, spool: Spool): Promise<SpooledFile> {
  const head = await file.read(HEAD_BYTES);
  checkFileSize(file.byteCount, head);
  try {
    return spoolAs(utf16Kind(head) ?? 'utf-8', file, spool);
  } catch (error) {
    if (codeOf(error) !== 'ERR_ENCODING_INVALID_ENCODED_DATA') throw error;
    return spoolAs('windows-1252', file, spool);
  }
}

/** Decodes files and folders into a spool, one file at a time. */
export async function spoolPaths(paths: readonly string[], sheet: string | undefined, spool: Spool) {
  const files = paths.flatMap(filesAt);
  // One that is too large is refused before any is decoded.
  const large = files.filter(({ byteCount, inFolder }) => byteCount > MAX_FILE_BYTES && !inFolder);
  if (large.length > 0) {
    await decodeFiles(large, sheet, async ({ name, byteCount, read }) => {
      checkFileSize(byteCount, await read(HEAD_BYTES));
      return [{ name, text: '' }];
    });
  }
  const spooled = await decodeFiles(files, sheet, async (file) => {
    if (file.byteCount > MAX_FILE_BYTES) return [await spoolLongExport(file, spool)];
    return (await decodeFile(file, sheet)).map(({ name, text }) => spool.add(name, text));
  });
  spool.checkIsWhole();
  return spooled;
}

const HEAD_CHARACTERS = 2 ** 15;
const PIECE_BYTES = 2 ** 18;

export interface SpooledFile extends WaitingFile {
  /** As UTF-8. */
  pieces(): Generator<Uint8Array>;
}

/** A text that is being written to a spool. */
export interface SpoolEntry {
  readonly head: string;
  readonly length: number;
  write(text: string): void;
  as(name: string): SpooledFile;
}

function* chunksOf(file: number, start: number, end: number): Generator<Uint8Array> {
  for (let at = start; at < end; at += PIECE_BYTES) {
    const piece = Buffer.allocUnsafe(Math.min(PIECE_BYTES, end - at));
    yield piece.subarray(0, readSync(file, piece, 0, piece.length, at));
  }
}

function countLineEnds(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

/** Keeps an import's texts on disk until their turn comes, so that memory does not grow with their number. */
export class Spool {
  readonly #folder: string;
  readonly #file: number;
  #byteCount = 0;
  #failure: Error | undefined;
  /** A reader asks for one file's text many times over. */
  #last: { start: number; text: string } | undefined;

  /** Give a folder on a real disk: the system's temporary one may be a small one in memory. */
  constructor(folder: string) {
    this.#folder = folder;
    const path = partialPath(folder);
    this.#file = this.#worded(() => openSync(path, 'wx+', 0o600));
    // It lasts for as long as it is open, so not even a killed process leaves it behind.
    rmSync(path);
  }

  /** Starts the next text. The one before it can no longer be added to. */
  open(): SpoolEntry {
    const start = this.#byteCount;
    let end = start;
    let lineCount = 1;
    const entry = {
      head: '',
      length: 0,
      write: (text: string): void => {
        const bytes = Buffer.from(text);
        this.#worded(() => writeFileSync(this.#file, bytes));
        end = this.#byteCount += bytes.length;
        // A slice would keep the whole text alive.
        if (entry.length < HEAD_CHARACTERS) entry.head += bytes.toString('utf8', 0, HEAD_CHARACTERS - entry.length);
        entry.length += text.length;
        lineCount += countLineEnds(text);
      },
      as: (name: string): SpooledFile => {
        const read = (): string => this.#text(start, end);
        return {
          name,
          head: entry.head,
          length: entry.length,
          lineCount,
          get text() {
            return read();
          },
          pieces: () => chunksOf(this.#file, start, end),
        };
      },
    };
    return entry;
  }

  add(name: string, text: string): SpooledFile {
    const entry = this.open();
    entry.write(text);
    return entry.as(name);
  }

  /** Throws if any write has failed, also where that was taken for the fault of one file. */
  checkIsWhole(): void {
    if (this.#failure) throw this.#failure;
  }

  close(): void {
    closeSync(this.#file);
  }

  #text(start: number, end: number): string {
    if (start === end) return '';
    if (this.#last?.start !== start) {
      const bytes = Buffer.allocUnsafe(end - start);
      readSync(this.#file, bytes, 0, bytes.length, start);
      this.#last = { start, text: bytes.toString() };
    }
    return this.#last.text;
  }

  #worded<T>(work: () => T): T {
    try {
      return work();
    } catch (cause) {
      this.#failure = new Error(`Nothing is imported, since ${this.#folder} cannot be written: ${causeOf(cause)}.`, {
        cause,
      });
      throw this.#failure;
    }
  }
}

export async function withSpool<T>(folder: string, work: (spool: Spool) => Promise<T>): Promise<T> {
  const spool = new Spool(folder);
  try {
    return await work(spool);
  } finally {
    spool.close();
  }
}
