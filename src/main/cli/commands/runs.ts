import { dirname } from 'node:path';
import { Command, Option } from 'commander';
import { InputError } from '../../../shared/base/errors.ts';
import { phrase } from '../../../shared/base/notice.ts';
import { BYTE_ORDER_MARK, needsByteOrderMark } from '../../../shared/base/text.ts';
import { toTheMinute } from '../../../shared/base/time.ts';
import { validate } from '../../../shared/base/validate.ts';
import { EXPORT_FORMATS, EXPORTERS, type ExportFormat } from '../../../shared/formats/exports.ts';
import { importRequestSchema } from '../../../shared/records/import.ts';
import { notesSchema } from '../../../shared/records/sweep.ts';
import { writeOutputFile } from '../../files/files.ts';
import { spoolPaths, withSpool } from '../../files/spool.ts';
import { exportRun, exportSamples } from '../../logbook/export-run.ts';
import { importFiles } from '../../logbook/import-file.ts';
import { command, positive, type CommonOptions } from '../arguments.ts';
import { runId, withExistingLogbook, withExistingLogbookToRead, withLogbook, withLogbookToRead } from '../logbook.ts';
import { printResult, progress, table } from '../output.ts';
import { conditionsFrom, withConditionFlags, type ConditionFlags } from '../pattern-flags.ts';
import { withReadFlags, type ReadFlags } from '../read-flags.ts';
import { readOptionsFrom } from '../read-paths.ts';

async function list(flags: CommonOptions & { search?: string; deleted?: boolean }): Promise<void> {
  const runs = await withLogbookToRead(flags, (logbook) => logbook.runs.list(flags));
  for (const run of runs) if (run.damaged) progress(`Warning: ${run.message}`);
  const rows = runs.map((run) => [
    String(run.id),
    toTheMinute(run.startedAt),
    `${run.kind}${run.simulated ? ' (simulated)' : ''}`,
    run.status,
    String(run.sampleCount),
    run.title,
  ]);
  const heading = ['Run', 'Started (UTC)', 'Kind', 'Status', 'Samples', 'Title'];
  printResult(flags, runs, () => (runs.length > 0 ? table([heading, ...rows]) : 'No runs.'));
}

interface ExportFlags extends CommonOptions {
  format?: ExportFormat;
  out?: string;
  bom?: boolean;
}

/** Starts an export with the byte-order mark if its head, the first piece, calls for one. */
function* marked(pieces: Iterable<string>, needsMark: (head: string) => boolean): Generator<string> {
  let isHead = true;
  for (const piece of pieces) {
    yield isHead && needsMark(piece) ? BYTE_ORDER_MARK + piece : piece;
    isHead = false;
  }
}

const write = (id: number, flags: ExportFlags): Promise<void> =>
  withExistingLogbookToRead(flags, `There is no run ${id}.`, (logbook) => {
    const { out, json } = flags;
    const format = flags.format ?? ((out === undefined ? json : /\.json$/i.test(out)) ? 'json' : 'csv');
    const isCsv = EXPORTERS[format].suffix.endsWith('.csv');
    if (flags.bom && !isCsv) throw new InputError('--bom is for the formats csv and samples.');
    const inPieces = format === 'samples' && out !== undefined;
    const { text, warnings } = inPieces ? { text: '', warnings: [] } : exportRun(logbook, id, format);
    if (out !== undefined) {
      const pieces = inPieces ? exportSamples(logbook, logbook.runs.get(id).id) : [text];
      writeOutputFile(
        out,
        marked(pieces, (head) => flags.bom ?? (isCsv && needsByteOrderMark(out, head))),
      );
      printResult(flags, { runId: id, format, out, warnings }, () => `Wrote run ${id} to ${out}.`);
    } else if (json && format !== 'json') {
      printResult(flags, { runId: id, format, text, warnings }, () => text);
    } else {
      for (const warning of warnings) progress(phrase`Warning: ${warning}`);
      // Standard output is for scripts, which do not expect the mark.
      process.stdout.write(flags.bom ? BYTE_ORDER_MARK + text : text);
    }
  });

const importRuns = (paths: string[], flags: CommonOptions & ReadFlags & ConditionFlags): Promise<void> =>
  withLogbook(flags, async (logbook) => {
    const request = validate(importRequestSchema, { ...readOptionsFrom(flags), ...conditionsFrom(flags, logbook) });
    const result = await withSpool(dirname(logbook.path), async (spool) => {
      const { files, warnings } = await spoolPaths(paths, flags.sheet, spool);
      const imported = await importFiles(logbook, request, files);
      return { ...imported, warnings: [...warnings, ...imported.warnings] };
    });
    const lines = result.runIds.map((id) => `Imported as run ${id}: ${logbook.runs.get(id).title}`);
    printResult(flags, result, () => [...lines, ...(result.stored ?? [])].join('\n'));
  });

const edit = (
  id: number,
  flags: CommonOptions,
  change: { notes?: string; deleted?: boolean },
  said: string,
): Promise<void> =>
  withExistingLogbook(flags, `There is no run ${id}.`, (logbook) =>
    printResult(flags, logbook.runs.edit(id, change), () => said),
  );

export default function runsCommand(): Command {
  const aboutRun = (name: string, summary: string, rest = ''): Command =>
    command(name, summary, `runs ${name} 12${rest}`).argument('<run>', "the run's number", runId);
  const importing = command(
    'import',
    'store patterns, Sun scans, flux tables, feeds, or runs exported as JSON',
    'runs import pattern.csv --plane e',
  )
    .argument('<file...>', 'files, or a folder')
    .option('--freq <MHz>', 'the frequency', positive);
  return new Command('runs')
    .description('list, export, import, annotate and delete runs')
    .addHelpText('after', '\nExample:\n  feedbench runs list')
    .addCommand(
      command('list', 'list the runs, newest first', 'runs list --search "horn e-plane"')
        .option('--search <words>', 'only runs with all these words in title, notes or set-up')
        .option('--deleted', 'list the deleted runs')
        .action(list),
    )
    .addCommand(
      aboutRun('export', 'write a run to a file or to standard output', ' --format json --out run.json')
        .addOption(
          new Option('--format <format>', 'csv is the pattern, samples the raw streams, json all').choices(
            EXPORT_FORMATS,
          ),
        )
        .option('--out <file>', 'the file to write')
        .option('--bom', 'start a CSV with the byte-order mark that Excel needs (default: in a file named .csv)')
        .option('--no-bom', 'leave that mark out')
        .action(write),
    )
    .addCommand(withReadFlags(withConditionFlags(importing), 'any').action(importRuns))
    .addCommand(
      aboutRun('note', "replace a run's notes", ' "Wet grass, 8 °C"')
        .argument('<text>')
        .action((id: number, text: string, flags: CommonOptions) =>
          edit(id, flags, { notes: validate(notesSchema, text) }, 'Saved.'),
        ),
    )
    .addCommand(
      aboutRun('delete', 'hide a run; `runs restore` brings it back').action((id: number, flags: CommonOptions) =>
        edit(id, flags, { deleted: true }, `Deleted. To undo: feedbench runs restore ${id}`),
      ),
    )
    .addCommand(
      aboutRun('restore', 'undo the deletion of a run').action((id: number, flags: CommonOptions) =>
        edit(id, flags, { deleted: false }, `Run ${id} is back.`),
      ),
    );
}
