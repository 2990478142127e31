import {
  fitRuns,
  isFittable,
  shapeOf,
  sourcePolarization,
  type RunFit,
  type RunFitOptions,
} from '../analysis/pattern-runs/fit-runs.ts';
import { analyzeSunRun } from '../analysis/sun-runs/analyze.ts';
import { checkOf, checkRunsFor, type SunCheck } from '../analysis/verdict/checks.ts';
import { groupBy } from '../base/collections.ts';
import { InputError } from '../base/errors.ts';
import type { RemoteFeedService } from '../feed/service/service.ts';
import { SIMULATED_WARNING } from '../records/run-warnings.ts';
import { isPolarizerRun, type RunData } from '../records/run.ts';
import { block, paragraph, section, type Section } from './blocks.ts';
import { markup } from './markup.ts';
import { METHODS } from './method.ts';
import { fitSection, patternSection } from './pattern-sections.ts';
import { polarizerSection } from './polarizer-section.ts';
import { STYLE } from './style.ts';
import { sunSection } from './sun-section.ts';

export interface ReportOptions extends RunFitOptions {
  title?: string;
  /** By a reading's uuid, the runs that its verdict uses. Default: those in the report. */
  sunChecks?: Record<string, SunCheck[]>;
  /** UTC, in ISO form. Default: now. */
  createdAt?: string;
}

/** Runs of one feed and set-up are fitted together, and simulated ones never with real ones. */
function fitGroups(runs: readonly RunData[], options: RunFitOptions): RunData[][] {
  const fittable = runs.filter((data) => isFittable(data) && (options.feed ?? data.run.setup.feed));
  const groups = groupBy(fittable, ({ run: { setup, simulated } }) =>
    JSON.stringify([
      shapeOf(options.feed ?? setup.feed!),
      (options.dish ?? setup.dish)?.fOverD,
      options.frequencyMhz ?? setup.frequencyMhz,
      sourcePolarization(setup),
      simulated,
    ]),
  );
  return [...groups.values()];
}

async function fitGroup(
  group: RunData[],
  runs: readonly RunData[],
  options: RunFitOptions,
  service: RemoteFeedService,
) {
  const focusRuns = runs.filter(({ run }) => run.kind === 'sun-focus' && run.simulated === group[0]!.run.simulated);
  const planes = group.map((data) => options.planes?.[runs.indexOf(data)]);
  try {
    return await fitRuns([...group, ...focusRuns], { ...options, planes }, service);
  } catch (error) {
    if (error instanceof InputError) return `There is no fit: ${error.message}`;
    throw error;
  }
}

function checksAmong({ run: reading }: RunData, runs: readonly RunData[]): SunCheck[] {
  const dataOf = new Map(runs.map((data) => [data.run, data]));
  return checkRunsFor(reading, [...dataOf.keys()]).map((run) => checkOf(run, analyzeSunRun(dataOf.get(run)!)));
}

function methodsOf(runs: readonly RunData[], fits: Map<RunData, RunFit>): [string, string][] {
  const keys = runs.flatMap((data): (keyof typeof METHODS)[] => {
    const { kind, setup } = data.run;
    if (kind !== 'sweep' && kind !== 'import') return [kind];
    if (setup.sun) return [];
    return fits.has(data) ? ['plain', 'fit', ...(fits.get(data)!.phase ? (['phase'] as const) : [])] : ['plain'];
  });
  return [...new Set(keys)].map((key) => METHODS[key]);
}

/** One page with no script and no link, of pattern and Sun runs in any mix. Pattern runs that have a feed are fitted. */
export async function writeReport(
  runs: readonly RunData[],
  options: ReportOptions,
  service: RemoteFeedService,
): Promise<{ html: string; warnings: string[] }> {
  if (runs.length === 0) throw new InputError('A report needs at least one run.');
  const sections: Section[] = [];
  const fits = new Map<RunData, RunFit>();
  for (const group of fitGroups(runs, options)) {
    const fit = await fitGroup(group, runs, options, service);
    if (typeof fit === 'string') {
      sections.push({ content: paragraph(fit), warnings: [fit] });
      continue;
    }
    sections.push(fitSection(fit, options));
    group.forEach((data, i) => {
      fits.set(data, fit);
      sections.push(patternSection(data, options, { cut: fit.cuts[i]!, rimDeg: fit.rimDeg }));
    });
  }
  for (const data of runs.filter((other) => !fits.has(other))) {
    const { setup, uuid } = data.run;
    if (setup.sun) sections.push(await sunSection(data, service, options.sunChecks?.[uuid] ?? checksAmong(data, runs)));
    else sections.push(isPolarizerRun(data.run) ? polarizerSection(data) : patternSection(data, options));
  }

  const { title = 'Feedbench report', createdAt = new Date().toISOString() } = options;
  const simulatedCount = runs.filter(({ run }) => run.simulated).length;
  const simulated = simulatedCount === runs.length ? SIMULATED_WARNING : 'The runs marked Simulated were not measured.';
  const methods = methodsOf(runs, fits).map(([name, text]) => block(name, paragraph(text)));
  const page = markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${title}${simulatedCount > 0 && ' (simulated)'}</title>
<style>${STYLE}</style>
</head>
<body>
<header><h1>${title}</h1><p>Written by Feedbench on ${createdAt.slice(0, 16).replace('T', ' at ')} UTC</p>
${simulatedCount > 0 && markup`<p class="simulated">${simulated}</p>`}</header>
<main>
${sections.map(({ content }) => content)}${section('Method', false, methods)}</main>
</body>
</html>
`;
  return { html: page.text, warnings: [...new Set(sections.flatMap(({ warnings }) => warnings))] };
}
