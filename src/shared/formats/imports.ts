import { InputError } from '../base/errors.ts';
import { notice, type Notice } from '../base/notice.ts';
import type { ReadOptions, SourceFile } from '../records/import.ts';
import type { RunData } from '../records/run.ts';
import type { FluxFile } from './flux/read-flux.ts';
import type { FilePattern } from './reading/format.ts';
import { aboutFile } from './reading/question.ts';
import type { Scans } from './scans/format.ts';
import { runOfCut, runOfScans } from './sources/as-runs.ts';
import type { LoadedSource } from './sources/source.ts';
import { sourcesOf } from './sources/sources.ts';

const MAX_CUTS = 400;

export function checkCutCount(count: number): void {
  if (count > MAX_CUTS) throw new InputError(`The files hold more than ${MAX_CUTS} cuts, which is the limit.`);
}

/** What a source holds: the runs made from its `pattern` or its `scans`, its `flux`, or one run as it was exported. */
export interface Imported {
  source: LoadedSource;
  runs: RunData[];
  pattern?: FilePattern;
  scans?: Scans;
  flux?: FluxFile;
}

/**
 * One direction makes no cut. It is what a column of levels gives when it is taken for angles or for names. A single
 * Touchstone file is kept for its sweep.
 */
function withoutLonePoints(pattern: FilePattern): FilePattern {
  const cuts = pattern.cuts.filter(({ points }) =>
    points.some(({ angleDeg, band }) => band || angleDeg !== points[0]!.angleDeg),
  );
  const loneCount = pattern.cuts.length - cuts.length;
  if (loneCount === 0) return pattern;
  if (loneCount > cuts.length)
    throw new InputError(
      'A cut needs more than one angle. Give a file for each angle, or check which columns hold the angle and name the cuts.',
    );
  const leftOut = notice('cuts-of-one-point', `Cuts left out because they have only one angle: ${loneCount}.`);
  return { ...pattern, cuts, warnings: [...pattern.warnings, leftOut] };
}

function readSource(source: LoadedSource, options: ReadOptions, earlierCutCount: number): Imported {
  const content = source.read();
  const withWarnings = <Part extends { warnings: Notice[] }>(part: Part): Part => ({
    ...part,
    warnings: [...source.warnings, ...part.warnings],
  });
  if ('exported' in content) return { source, runs: [content.exported] };
  if ('flux' in content) return { source, runs: [], flux: withWarnings(content.flux) };
  if ('scans' in content) {
    const scans = withWarnings(content.scans);
    if (scans.profiles.length === 0)
      throw new InputError(
        `This ${source.label} file holds no scan: seven or more offsets from the Sun along one axis.`,
      );
    return { source, scans, runs: [runOfScans(source, scans, options)] };
  }
  const pattern = withoutLonePoints(withWarnings(content.pattern));
  checkCutCount(earlierCutCount + pattern.cuts.length);
  return { source, pattern, runs: pattern.cuts.map((cut) => runOfCut(source, pattern, cut, options)) };
}

export function readSources(sources: readonly LoadedSource[], options: ReadOptions): Imported[] {
  let cutCount = 0;
  return sources.map((source) => {
    const imported = aboutFile(sources.length > 1 ? source.name : '', () => readSource(source, options, cutCount));
    cutCount += imported.pattern?.cuts.length ?? 0;
    return imported;
  });
}

/** Reads files of any kind, or of the one that `options.kind` names. */
export const readFiles = (files: readonly SourceFile[], options: ReadOptions = {}): Imported[] =>
  readSources(sourcesOf(files, options), options);

/** The runs in some files: one for each cut, one for each file of Sun scans, and the one of each JSON export. */
export const runsInFiles = (files: readonly SourceFile[], options: ReadOptions = {}): RunData[] =>
  readFiles(files, options).flatMap(({ runs }) => runs);
