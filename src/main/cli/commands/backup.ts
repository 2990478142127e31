import type { Command } from 'commander';
import { command, type CommonOptions } from '../arguments.ts';
import { withLogbook } from '../logbook.ts';
import { printResult } from '../output.ts';

export default function backupCommand(): Command {
  return command('backup', 'copy the logbook, also while a run is being recorded', 'backup logbook-2026.db')
    .argument('<file>', 'the new file')
    .action((file: string, flags: CommonOptions) =>
      withLogbook(flags, async (logbook) => {
        await logbook.backUp(file);
        printResult(flags, { file, warnings: [] }, () => `Copied ${logbook.path} to ${file}.`);
      }),
    );
}
