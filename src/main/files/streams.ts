import { fstatSync, statSync, writeFileSync } from 'node:fs';
import { causeOf, codeOf } from './causes.ts';
import type { Pieces } from './write.ts';

let stdoutHoldsFile = false;

/** Whether a path such as /dev/stdout leads where standard output does. */
export function isStdout(path: string): boolean {
  const named = statSync(path, { bigint: true, throwIfNoEntry: false });
  const own = fstatSync(1, { bigint: true });
  return path === '/dev/stdout' || (own.ino !== 0n && named?.ino === own.ino && named.dev === own.dev);
}

export function writeFileToStdout(pieces: Pieces): void {
  for (const piece of pieces) {
    process.stdout.write(piece);
    if (process.stdout.errored) return;
  }
  stdoutHoldsFile = true;
}

/** Where a command's words for the reader go: never into a file that was sent to standard output. */
export const readersStream = (): NodeJS.WriteStream => (stdoutHoldsFile ? process.stderr : process.stdout);

/**
 * Makes the process end with exit code 1 if any of its output was lost. It never ends the process itself, which may
 * have a motor to stop.
 */
export function failOnLostOutput(): void {
  let lost = false;
  for (const stream of [process.stdout, process.stderr]) {
    if (fstatSync(stream.fd).isFile()) {
      // Node takes a write that filled the disk halfway for a whole one. This goes on until it is done or fails.
      stream._write = (chunk: Buffer, _encoding, done) => {
        try {
          writeFileSync(stream.fd, chunk);
        } catch (error) {
          return done(error as Error);
        }
        done();
      };
    }
    stream.on('error', (error) => {
      // A reader such as `head` leaves because it has all that it wants.
      if (lost || ['EPIPE', 'EOF'].includes(codeOf(error))) return;
      lost = true;
      process.stderr.write(`feedbench: The output is incomplete: ${causeOf(error)}.\n`);
    });
  }
  process.on('exit', () => {
    if (lost) process.exitCode ||= 1;
  });
}
