import { Command, CommanderError } from 'commander';
import { version } from '../../../package.json';
import { InputError, phraseOf } from '../../shared/base/errors.ts';
import { phrase } from '../../shared/base/notice.ts';
import { progress } from './output.ts';

// Each file in commands/ is the command of that name. Only the one asked for is loaded, to start quickly.
const loaders = import.meta.glob<() => Command>('./commands/*.ts', { import: 'default' });

function throwInsteadOfExit(command: Command): void {
  command.exitOverride().commands.forEach(throwInsteadOfExit);
}

/** Runs the words after `feedbench`. It leaves the process alone, so tests can run many commands in one. */
export async function runCommand(words: readonly string[]): Promise<void> {
  const program = new Command('feedbench')
    .description('The bench for people who build dish feeds.')
    .version(version)
    .addHelpText('after', '\nExample:\n  feedbench serve --demo');
  const named = loaders[`./commands/${words[0]}.ts`];
  for (const load of named ? [named] : Object.values(loaders)) program.addCommand((await load())());
  throwInsteadOfExit(program);
  await program.parseAsync(words, { from: 'user' });
}

/** Tells the user why a command failed, and sets the exit code. */
export function reportFailure(error: unknown): void {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : 2;
  } else {
    progress(phrase`feedbench: ${phraseOf(error)}`);
    process.exitCode = error instanceof InputError ? 2 : 1;
  }
}
