import type { Command } from 'commander';
import { explainSunRun } from '../../../shared/answers/sun-run.ts';
import { InputError } from '../../../shared/base/errors.ts';
import { distinct } from '../../../shared/base/notice.ts';
import type { LoadedSource } from '../../../shared/formats/sources/source.ts';
import { command, positive, type CommonOptions } from '../arguments.ts';
import { namesRun, withLogbookToRead } from '../logbook.ts';
import { withReadFlags, type ReadFlags } from '../read-flags.ts';
import { readPaths } from '../read-paths.ts';
import { printSunRun } from './run-output.ts';
import { printScans } from './scan-output.ts';

type Options = CommonOptions & ReadFlags & { curve?: boolean };

/** Scripts know two kinds of table by these names. */
function formatName({ label, table }: LoadedSource): string {
  if (label !== 'Table' || !table) return label;
  return table.clockColumn !== undefined ? 'SkyPipe or dated log' : table.width === 2 ? 'two-column log' : 'table';
}

async function run(path: string, more: string[], options: Options): Promise<void> {
  if (namesRun(path)) {
    if (more.length > 0) throw new InputError('Give one run, or files.');
    return withLogbookToRead(options, (logbook) => printSunRun(logbook, Number(path), options));
  }
  const { imported, warnings } = await readPaths([path, ...more], options, 'scan');
  const results = await Promise.all(imported.flatMap(({ runs }) => runs.map((data) => explainSunRun({ run: data }))));
  const scans = results.flatMap((result) => result.scans ?? []);
  if (scans.length === 0) throw new InputError('The file holds no Sun scan.');
  printScans(options, scans, {
    format: formatName(imported[0]!.source),
    warnings: distinct([...warnings, ...results.flatMap((result) => result.warnings)]),
  });
}

export function analyzeCommand(): Command {
  const base = command('analyze', 'beamwidth, pointing error and sidelobes from Sun scans', 'sun analyze scan.rad')
    .argument(
      '<file|run>',
      "a run's number; a table of levels by angle or time; or an SRT, SALSA, SDRangel, SDR Console or rtl_power log",
    )
    .argument('[file...]', 'more files, such as a log of angles')
    .option('--freq <MHz>', "the frequency, to remove the Sun's size from the width", positive)
    .option('--curve', 'add the normalized linear curve to the JSON');
  return withReadFlags(base, 'scan').action(run);
}
