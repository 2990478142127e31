import { asAnalyzed, atFrequency, withSetup } from '../../shared/analysis/pattern-runs/as-analyzed.ts';
import { warningEvent } from '../../shared/base/stored-notices.ts';
import type { Imported } from '../../shared/formats/imports.ts';
import type { RunData } from '../../shared/records/run.ts';
import type { CommonOptions } from './arguments.ts';
import { namesRun, withLogbookToRead } from './logbook.ts';
import type { ReadFlags } from './read-flags.ts';
import { readPaths } from './read-paths.ts';

export async function readPatternFiles(paths: readonly string[], flags: ReadFlags): Promise<Imported[]> {
  const { imported, warnings } = await readPaths(paths, flags, 'pattern');
  const { runs, pattern } = imported[0]!;
  pattern?.warnings.push(...warnings);
  runs[0]!.samples.events.push(...warnings.map(warningEvent));
  return imported;
}

/**
 * The runs that FILE…|RUN_ID arguments name, in their order; those of all files stand where the first file does.
 * What the files left in doubt is among each run's warnings, and `--freq` is in its set-up.
 */
export async function readPatternInput(args: readonly string[], flags: CommonOptions & ReadFlags): Promise<RunData[]> {
  const paths = args.filter((arg) => !namesRun(arg));
  const asAsked = (data: RunData): RunData =>
    asAnalyzed(withSetup(atFrequency(data, flags.freq), { frequencyMhz: flags.freq ?? data.run.setup.frequencyMhz }));
  const runs: RunData[] = [];
  for (const [i, arg] of args.entries()) {
    if (namesRun(arg)) runs.push(asAsked(await withLogbookToRead(flags, (logbook) => logbook.runs.data(Number(arg)))));
    else if (i === args.indexOf(paths[0]!)) {
      const imported = await readPatternFiles(paths, flags);
      runs.push(...imported.flatMap((source) => (source.pattern ? source.runs : source.runs.map(asAsked))));
    }
  }
  return runs;
}
