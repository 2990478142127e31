import { existsSync, readFileSync } from 'node:fs';
import { InvalidArgumentError, type Command } from 'commander';
import { InputError } from '../../../shared/base/errors.ts';
import { shutdownRequested } from '../../acquisition/shutdown.ts';
import { causeOf } from '../../files/causes.ts';
import { writeWhole } from '../../files/write.ts';
import { isLoopback, newSecret } from '../../server/guard.ts';
import { startService } from '../../server/service.ts';
import { command, type CommonOptions } from '../arguments.ts';
import { progress } from '../output.ts';

/** A token that outlasts restarts, so that a phone's bookmark goes on working. Deleting the file makes a new one. */
export function keptToken(path: string): string {
  try {
    if (!existsSync(path)) writeWhole(path, [`${newSecret()}\n`], 0o600);
    const token = readFileSync(path, 'utf8').trim();
    if (/^\w{24,200}$/.test(token)) return token;
    throw new Error('it must hold 24 to 200 letters and digits, and nothing else');
  } catch (error) {
    throw new InputError(`Cannot use the token file ${path}: ${causeOf(error)}`);
  }
}

interface Flags extends CommonOptions {
  host: string;
  port?: number;
  demo?: boolean;
  tokenFile?: string;
}

function portNumber(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535)
    throw new InvalidArgumentError('Give a whole number from 0 to 65535.');
  return Number(text);
}

function hostName(text: string): string {
  if (text.trim() === '') throw new InvalidArgumentError('Give an address, such as 0.0.0.0.');
  return text;
}

async function serve(flags: Flags): Promise<void> {
  const service = await startService({
    ...flags,
    token: flags.tokenFile === undefined ? undefined : keptToken(flags.tokenFile),
  });
  const shutdown = shutdownRequested();
  process.stdout.write(`${flags.json ? JSON.stringify({ url: service.url }) : service.url}\n`);
  progress(`Open this link in a browser; Ctrl-C ends the service. The logbook is ${service.logbookPath}`);
  if (service.conversion) progress(service.conversion);
  if (!isLoopback(flags.host)) progress('Warning: the link is not encrypted, and whoever has it can turn the rotator.');
  const ending = await shutdown;
  await service.close(ending);
  if (ending.status === 'failed') throw new Error(ending.message ?? '');
}

export default function serveCommand(): Command {
  return command('serve', 'serve the app to a browser', 'serve --host 0.0.0.0 --port 8296')
    .option('--host <address>', 'the address to listen on; 0.0.0.0 lets other machines in', hostName, '127.0.0.1')
    .option('--port <number>', 'the port (default: any free one)', portNumber)
    .option('--token-file <file>', 'keep the token in this file, so that the link stays the same')
    .option('--demo', 'start connected to the virtual range')
    .action(serve);
}
