import { asAnalyzed, withSetup } from '../../shared/analysis/pattern-runs/as-analyzed.ts';
import { decodeFiles } from '../../shared/formats/files.ts';
import { readFiles, type Imported } from '../../shared/formats/imports.ts';
import type { RunData } from '../../shared/records/run.ts';
import { filesAt } from '../files/files.ts';
import type { CommonOptions } from './arguments.ts';
import { namesRun, withLogbook } from './logbook.ts';
import { readOptionsFrom, type ReadFlags } from './read-flags.ts';

/** Reads files and folders together, so that logs are joined and Touchstone files make one cut. */
export async function readPatternFiles(paths: readonly string[], flags: ReadFlags): Promise<Imported[]> {
  const { files, warnings } = await decodeFiles(paths.flatMap(filesAt), flags.sheet);
  const imported = readFiles(files, readOptionsFrom(flags));
  const { runs, pattern } = imported[0]!;
  pattern?.warnings.push(...warnings);
  runs[0]!.samples.events.push(...warnings.map((text) => ({ timeS: 0, step: null, kind: 'warning' as const, text })));
  return imported;
}

/**
 * The runs that FILE…|RUN_ID arguments name, in their order; those of all files stand where the first file does.
 * What the files left in doubt is among each run's warnings, and `--freq` is in its set-up.
 */
export async function readPatternInput(args: readonly string[], flags: CommonOptions & ReadFlags): Promise<RunData[]> {
  const paths = args.filter((arg) => !namesRun(arg));
  const atFrequency = (data: RunData): RunData =>
    asAnalyzed(withSetup(data, { frequencyMhz: flags.freq ?? data.run.setup.frequencyMhz }));
  const runs: RunData[] = [];
  for (const [i, arg] of args.entries()) {
    if (namesRun(arg)) runs.push(atFrequency(await withLogbook(flags, (logbook) => logbook.runs.data(Number(arg)))));
    else if (i === args.indexOf(paths[0]!)) {
      const imported = await readPatternFiles(paths, flags);
      runs.push(...imported.flatMap((source) => (source.pattern ? source.runs : source.runs.map(atFrequency))));
    }
  }
  return runs;
}
