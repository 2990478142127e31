import type { Command } from 'commander';
import { command, type CommonOptions } from '../arguments.ts';
import { withExistingLogbook } from '../logbook.ts';
import { printResult } from '../output.ts';

export default function backupCommand(): Command {
  return command(
    'backup',
    'copy the logbook and check the copy, also while a run is being recorded',
    'backup logbook-2026.db',
  )
    .argument('<file>', 'the new file')
    .action((file: string, flags: CommonOptions) =>
      withExistingLogbook(flags, 'Nothing was copied.', async (logbook) => {
        const { warnings } = await logbook.backUp(file);
        const sound = warnings.length === 0;
        printResult(flags, { file, sound, warnings }, () =>
          sound ? `Copied ${logbook.path} to ${file}, and checked the copy.` : `The damaged copy is ${file}.`,
        );
        // A nightly script must not go on to delete its older backups.
        if (!sound) process.exitCode = 1;
      }),
    );
}
