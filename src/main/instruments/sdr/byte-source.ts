import { constants, createReadStream, openSync, statSync } from 'node:fs';
import { Socket } from 'node:net';
import type { Readable } from 'node:stream';
import { InputError, messageOf } from '../../../shared/errors.ts';

const CHUNK_BYTES = 2 ** 20;

export interface ByteSource {
  name: string;
  isPipe: boolean;
  stream: Readable;
}

function standardInput(): ByteSource {
  const stream = process.stdin;
  if (stream.isTTY) throw new InputError('Nothing is piped in. Try: rtl_sdr -f 1296000000 -g 40 - | feedbench …');
  // A prompt would take each newline among the samples for the operator's Enter.
  const conflict =
    'Standard input cannot carry both samples and answers. Send the samples through a named pipe (mkfifo).';
  stream.on('newListener', (event) => event === 'data' && stream.destroy(new InputError(conflict)));
  return { name: 'standard input', isPipe: true, stream };
}

/** A file, a named pipe, or `-` for standard input. */
export function openBytes(path: string): ByteSource {
  if (path === '-') return standardInput();
  try {
    const stats = statSync(path);
    if (stats.isFile()) {
      const stream = createReadStream(path, { fd: openSync(path, 'r'), highWaterMark: CHUNK_BYTES });
      return { name: path, isPipe: false, stream };
    }
    if (!stats.isFIFO()) throw new Error('it is neither a file nor a pipe');
    // A blocking read of a silent pipe could not be cut short, and would keep the process from ending.
    const fd = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
    return { name: path, isPipe: true, stream: new Socket({ fd, writable: false }) };
  } catch (error) {
    const isMissing = (error as NodeJS.ErrnoException).code === 'ENOENT';
    throw new InputError(`Cannot read samples from ${path}: ${isMissing ? 'no such file' : messageOf(error)}.`);
  }
}
