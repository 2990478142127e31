import { asAnalyzed } from '../../shared/analysis/pattern-runs/as-analyzed.ts';
import { planesOfRuns } from '../../shared/analysis/pattern-runs/run-planes.ts';
import { patternPlanes, type PatternPlanes } from '../../shared/formats/equipment/pattern-planes.ts';
import type { CommonOptions } from './arguments.ts';
import { withLogbookToRead } from './logbook.ts';
import { readPatternFiles } from './pattern-input.ts';
import type { ReadFlags } from './read-flags.ts';

export async function readPlanes(
  flags: CommonOptions & ReadFlags & { pattern?: string[]; runs?: number[] },
): Promise<PatternPlanes> {
  if (flags.pattern) return patternPlanes(await readPatternFiles(flags.pattern, flags));
  return withLogbookToRead(flags, (logbook) =>
    planesOfRuns((flags.runs ?? []).map((id) => asAnalyzed(logbook.runs.data(id)))),
  );
}
