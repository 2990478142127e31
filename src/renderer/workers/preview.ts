import type { Scan } from '../../shared/analysis/scan/analyze.ts';
import { analyzeSunRun } from '../../shared/analysis/sun-runs/analyze.ts';
import { phraseOf } from '../../shared/base/errors.ts';
import { phrase, type Notice, type Phrase } from '../../shared/base/notice.ts';
import { validate } from '../../shared/base/validate.ts';
import { describeDish } from '../../shared/dish/system/kinds.ts';
import { describeGeometry } from '../../shared/feed/kinds.ts';
import { readAnything, type Anything } from '../../shared/formats/anything/read-anything.ts';
import type { Imported } from '../../shared/formats/imports.ts';
import { Question } from '../../shared/formats/reading/question.ts';
import { daySpan, readOptionsSchema, type ReadOptions, type SourceFile } from '../../shared/records/import.ts';
import { type FileKind } from '../../shared/records/read-choices.ts';
import { fluxDays } from '../../shared/sky/flux/resolve.ts';
import { attempt } from '../components/attempt.ts';
import { summarizeCuts, type CutsSummary } from './cuts-summary.ts';
import { summarizeSource, type SourceSummary } from './source-summary.ts';

const SHOWN_SCANS = 4;

export type Asked = Pick<Question, 'question' | 'option' | 'choices'>;

/** What an import would store. */
export interface ImportOutcome {
  runCount: number;
  cuts: CutsSummary | undefined;
  scans: Scan[];
  /** A name and a value for each thing that is no run. */
  others: [string, Phrase][];
  warnings: Notice[];
}

/** Small whatever the files' size, since the page's own thread has to receive it. */
export interface Preview {
  source?: SourceSummary;
  /** What the files hold, as far as that is known. Exported runs are of no kind: they bring their own set-up. */
  kinds: FileKind[];
  outcome?: ImportOutcome;
  question?: Asked;
  error?: Phrase;
}

function fluxFacts(imported: Imported[]): [string, Phrase][] {
  const observations = imported.flatMap(({ flux }) => flux?.observations ?? []);
  const days = fluxDays(observations);
  if (days.length === 0) return [];
  const listed = (values: (string | number)[]): string => [...new Set(values)].slice(0, 12).join(', ');
  const latest = observations.filter(({ timeUtc }) => timeUtc.startsWith(days.at(-1)!));
  const frequenciesMhz = observations.map(({ frequencyMhz }) => frequencyMhz);
  const nearestMhz = latest
    .map(({ frequencyMhz }) => frequencyMhz)
    .reduce((a, b) => (Math.abs(b - 2800) < Math.abs(a - 2800) ? b : a));
  const values = latest
    .filter(({ frequencyMhz }) => frequencyMhz === nearestMhz)
    .map(({ fluxSfu }) => Number(fluxSfu.toFixed(1)));
  return [
    ['Solar flux', daySpan(days)],
    ['Stations', listed(observations.map(({ station }) => station))],
    ['Frequencies', `${listed([...new Set(frequenciesMhz)].sort((a, b) => a - b))} MHz`],
    ['Last day', `${listed(values)} sfu at ${nearestMhz} MHz`],
  ];
}

function outcomeOf({ imported, feeds, dishes, warnings }: Anything): ImportOutcome {
  const withCuts = imported.filter(({ runs, scans }) => runs.length > 0 && !scans);
  const withScans = imported.filter(({ scans }) => scans).slice(0, SHOWN_SCANS);
  return {
    runCount: imported.flatMap(({ runs }) => runs).length,
    cuts: withCuts.length > 0 ? summarizeCuts(withCuts) : undefined,
    scans: withScans.flatMap(({ runs }) => analyzeSunRun(runs[0]!).scans ?? []).slice(0, SHOWN_SCANS),
    others: [
      ...fluxFacts(imported),
      ...feeds.map((feed): [string, Phrase] => [
        `Feed: ${feed.name}`,
        phrase`${feed.frequencyMhz} MHz, ${feed.polarization}, ${describeGeometry(feed.geometry)}`,
      ]),
      ...dishes.map((dish): [string, Phrase] => [`Dish: ${dish.name}`, describeDish(dish)]),
    ],
    warnings: [...imported.flatMap(({ scans, flux }) => (scans ?? flux)?.warnings ?? []), ...warnings],
  };
}

/** Reads the files as the service will, and keeps as much as was understood before any question or refusal. */
export function previewOf(files: readonly SourceFile[], draft: ReadOptions): Preview {
  const known: Preview = { kinds: [] };
  try {
    const options = validate(readOptionsSchema, draft);
    const anything = readAnything(files, options, (sources) => {
      known.kinds = [...new Set(sources.flatMap((source) => attempt(source.kind).value ?? []))];
      const shown = sources.find(({ table }) => table) ?? sources[0];
      known.source = shown && summarizeSource(shown, options);
    });
    return { ...known, outcome: outcomeOf(anything) };
  } catch (error) {
    if (!(error instanceof Question)) return { ...known, error: phraseOf(error) };
    const { question, option, choices } = error;
    return { ...known, question: { question, option, choices } };
  }
}
