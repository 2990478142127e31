import { accessSync, constants, openSync, statSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { Socket } from 'node:net';
import type { Readable } from 'node:stream';
import { InputError, messageOf } from '../../../shared/base/errors.ts';

const CHUNK_BYTES = 2 ** 20;

export interface ByteSource {
  name: string;
  isPipe: boolean;
  /** Of a file. */
  byteCount?: number;
  /** Each is good only until the next is asked for. */
  chunks: AsyncIterable<Uint8Array>;
  /** Lets go of the file, or cuts short a wait for a pipe's next chunk. */
  close(): void;
}

const pipe = (name: string, stream: Readable): ByteSource => ({
  name,
  isPipe: true,
  chunks: stream,
  close: () => void stream.destroy(),
});

/** Not a read stream, whose new buffer for every chunk is slow. */
async function* fileChunks(path: string): AsyncGenerator<Uint8Array> {
  const file = await open(path);
  const buffer = new Uint8Array(CHUNK_BYTES);
  try {
    for (let count; (count = (await file.read(buffer, 0, CHUNK_BYTES)).bytesRead) > 0;) yield buffer.subarray(0, count);
  } finally {
    await file.close();
  }
}

function standardInput(): ByteSource {
  const stream = process.stdin;
  if (stream.isTTY) throw new InputError('Nothing is piped in. Try: rtl_sdr -f 1296000000 -g 40 - | feedbench …');
  // A prompt would take each newline among the samples for the operator's Enter.
  const conflict =
    'Standard input cannot carry both samples and answers. Send the samples through a named pipe (mkfifo).';
  stream.on('newListener', (event) => event === 'data' && stream.destroy(new InputError(conflict)));
  return pipe('standard input', stream);
}

/** A file, a named pipe, or `-` for standard input. */
export function openBytes(path: string): ByteSource {
  if (path === '-') return standardInput();
  try {
    const stats = statSync(path);
    accessSync(path, constants.R_OK);
    if (stats.isFile()) {
      const chunks = fileChunks(path);
      const close = (): void => {
        chunks.return(undefined).catch(() => {});
      };
      return { name: path, isPipe: false, byteCount: stats.size, chunks, close };
    }
    if (!stats.isFIFO()) throw new Error('it is neither a file nor a pipe');
    // A blocking read of a silent pipe could not be cut short, and would keep the process from ending.
    const fd = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
    return pipe(path, new Socket({ fd, writable: false }));
  } catch (error) {
    const isMissing = (error as NodeJS.ErrnoException).code === 'ENOENT';
    throw new InputError(`Cannot read samples from ${path}: ${isMissing ? 'no such file' : messageOf(error)}.`);
  }
}
