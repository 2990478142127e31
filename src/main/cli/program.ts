import { Command, CommanderError } from 'commander';
import { version } from '../../../package.json';
import { InputError, messageOf } from '../../shared/base/errors.ts';
import { failOnLostOutput } from '../files/streams.ts';
import { NodeTooOld } from '../logbook/node-version.ts';
import { progress } from './output.ts';
import { followLauncher, relaunchOnProjectNode } from './relaunch.ts';
import { settleBeforeExit } from './settle.ts';

// Each file in commands/ is the command of that name. Only the one asked for is loaded, to start quickly.
const loaders = import.meta.glob<() => Command>('./commands/*.ts', { import: 'default' });

function throwInsteadOfExit(command: Command): void {
  command.exitOverride().commands.forEach(throwInsteadOfExit);
}

async function main(): Promise<void> {
  const program = new Command('feedbench')
    .description('The bench for people who build dish feeds.')
    .version(version)
    .addHelpText('after', '\nExample:\n  feedbench serve --demo');
  const named = loaders[`./commands/${process.argv[2]}.ts`];
  for (const load of named ? [named] : Object.values(loaders)) program.addCommand((await load())());
  throwInsteadOfExit(program);
  await program.parseAsync().finally(settleBeforeExit);
}

failOnLostOutput();
followLauncher();
main().catch((error: unknown) => {
  if (error instanceof NodeTooOld && relaunchOnProjectNode()) return;
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : 2;
  } else {
    progress(`feedbench: ${messageOf(error)}`);
    process.exitCode = error instanceof InputError ? 2 : 1;
  }
});
