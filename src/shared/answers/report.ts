import { analyzeRun, type AnalyzedRun } from '../analysis/pattern-runs/analyze-run.ts';
import { isFittable, shapeOf, sourcePolarization, type RunFit } from '../analysis/pattern-runs/fit-runs.ts';
import { groupBy } from '../base/collections.ts';
import { InputError } from '../base/errors.ts';
import type { Notice } from '../base/notice.ts';
import { isPolarizerRun, type RunData } from '../records/run.ts';
import { asAsked, attemptFit, signShownBy, type PatternQuestion } from './pattern.ts';

/** One thing that a report tells. */
export type ReportPart =
  | { kind: 'fit'; fit: RunFit }
  | { kind: 'no-fit'; warnings: Notice[] }
  | { kind: 'cut'; data: RunData; analyzed: AnalyzedRun; fitted?: { fit: RunFit; index: number } }
  | { kind: 'sun' | 'polarizer'; data: RunData };

/** Runs of one feed and set-up are fitted together, and simulated ones never with real ones. */
function fitGroups({ runs, feed, dish, frequencyMhz }: PatternQuestion): RunData[][] {
  const fittable = runs.filter((data) => isFittable(data) && (feed ?? data.run.setup.feed));
  const groups = groupBy(fittable, ({ run: { setup, simulated } }) =>
    JSON.stringify([
      shapeOf(feed ?? setup.feed!),
      (dish ?? setup.dish)?.fOverD,
      frequencyMhz ?? setup.frequencyMhz,
      sourcePolarization(setup),
      simulated,
    ]),
  );
  return [...groups.values()];
}

async function partsOfGroup(group: RunData[], question: PatternQuestion): Promise<ReportPart[]> {
  const { runs } = question;
  const focusRuns = runs.filter(({ run }) => run.kind === 'sun-focus' && run.simulated === group[0]!.run.simulated);
  const planes = group.map((data) => question.planes?.[runs.indexOf(data)]);
  const { fit, warnings } = await attemptFit({ ...question, runs: [...group, ...focusRuns], planes });
  if (!fit) return [{ kind: 'no-fit', warnings }];
  const options = { ...question, sign: signShownBy(fit) ?? question.sign };
  const cuts = group.map((data, index): ReportPart => ({
    kind: 'cut',
    data,
    analyzed: analyzeRun(data, options),
    fitted: { fit, index },
  }));
  return [{ kind: 'fit', fit }, ...cuts];
}

/** What does a report of these runs tell? First come the feeds that can be fitted, each with its cuts, and then the rest. */
export async function reportParts(given: PatternQuestion): Promise<ReportPart[]> {
  if (given.runs.length === 0) throw new InputError('A report needs at least one run.');
  const question = { ...given, runs: given.runs.map((data) => asAsked(data, given)) };
  const parts: ReportPart[] = [];
  for (const group of fitGroups(question)) parts.push(...(await partsOfGroup(group, question)));
  for (const data of question.runs) {
    if (parts.some((part) => 'data' in part && part.data === data)) continue;
    if (data.run.setup.sun) parts.push({ kind: 'sun', data });
    else if (isPolarizerRun(data.run)) parts.push({ kind: 'polarizer', data });
    else parts.push({ kind: 'cut', data, analyzed: analyzeRun(data, question) });
  }
  return parts;
}
