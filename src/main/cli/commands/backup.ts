import type { Command } from 'commander';
import { backUp } from '../../logbook/backup.ts';
import { command, type CommonOptions } from '../arguments.ts';
import { existingLogbookPath } from '../logbook.ts';
import { printResult } from '../output.ts';

export default function backupCommand(): Command {
  return command(
    'backup',
    'copy the logbook and check the copy, also while a run is being recorded',
    'backup logbook-2026.db',
  )
    .argument('<file>', 'the new file')
    .action(async (file: string, flags: CommonOptions) => {
      const path = existingLogbookPath(flags, 'Nothing was copied.');
      const { warnings } = await backUp(path, file);
      const sound = warnings.length === 0;
      printResult(flags, { file, sound, warnings }, () =>
        sound ? `Copied ${path} to ${file}, and checked the copy.` : `The damaged copy is ${file}.`,
      );
      // A nightly script must not go on to delete its older backups.
      if (!sound) process.exitCode = 1;
    });
}
