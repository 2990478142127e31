import { analyzeRun } from '../../shared/analysis/pattern-runs/analyze-run.ts';
import type { Scan } from '../../shared/analysis/scan/analyze.ts';
import { analyzeSunRun } from '../../shared/analysis/sun-runs/analyze.ts';
import { phraseOf } from '../../shared/base/errors.ts';
import { phrase, type Notice, type Phrase } from '../../shared/base/notice.ts';
import { validate } from '../../shared/base/validate.ts';
import { describeDish } from '../../shared/dish/system/kinds.ts';
import { describeGeometry } from '../../shared/feed/kinds.ts';
import { readAnything, type Anything } from '../../shared/formats/anything/read-anything.ts';
import { fluxColumns } from '../../shared/formats/flux/flux-table.ts';
import type { Imported } from '../../shared/formats/imports.ts';
import { headOf } from '../../shared/formats/reading/format.ts';
import { linesOf } from '../../shared/formats/reading/lines.ts';
import { Question } from '../../shared/formats/reading/question.ts';
import { scanColumns } from '../../shared/formats/scans/scan-table.ts';
import type { LoadedSource } from '../../shared/formats/sources/source.ts';
import { axisKind } from '../../shared/formats/table/axis.ts';
import type { TextTable } from '../../shared/formats/table/cells.ts';
import { chooseColumns } from '../../shared/formats/table/columns.ts';
import { plusMinus } from '../../shared/numerics/estimate-text.ts';
import { PLANE_NAMES } from '../../shared/pattern/cut.ts';
import {
  daySpan,
  readOptionsSchema,
  type FileKind,
  type ReadOptions,
  type SourceFile,
} from '../../shared/records/import.ts';
import { isPattern, runWarnings } from '../../shared/records/run.ts';
import type { Series } from '../../shared/report/chart.ts';
import { fluxDays } from '../../shared/sky/flux/resolve.ts';
import { attempt } from '../state/action.ts';

const TRACES = [
  ['trace1', 'solid'],
  ['trace2', 'dashed'],
  ['trace3', 'dotted'],
  ['trace4', 'solid'],
] as const;
const SHOWN_CUTS = 12;
const DRAWN_POINTS = 2000;

export interface CutsSummary {
  count: number;
  series: Series[];
  /** A heading, and the first cuts. */
  rows: (string | number)[][];
  warnings: Notice[];
}

const HEADING = ['Cut', 'Plane', 'Frequency', 'Readings', 'Phase', '−3 dB width', '−10 dB width'];

function summarizeCuts(imported: readonly Imported[]): CutsSummary {
  const all = imported.flatMap(({ runs, pattern }) =>
    runs.map((data, i) => ({ data, name: (imported.length === 1 && pattern?.cuts[i]!.name) || data.run.title })),
  );
  const cuts = all
    .slice(0, SHOWN_CUTS)
    .map((cut) => ({ ...cut, ...(isPattern(cut.data.run) ? analyzeRun(cut.data) : undefined) }));
  const drawn = cuts.filter(({ measured }) => measured?.used.length).slice(0, TRACES.length);
  const series = drawn.map(({ name, measured, figures }, i): Series => {
    const arranged = measured!.used;
    const kept = arranged.filter((_, k) => k % Math.ceil(arranged.length / DRAWN_POINTS) === 0);
    const [color, style] = TRACES[i]!;
    return {
      label: name,
      color,
      style,
      points: kept.map((p) => ({ x: p.angleDeg, y: p.levelDb - figures!.peakLevelDb! })),
    };
  });
  const rows = cuts.map(({ name, data: { run, samples }, figures }) => [
    name,
    run.setup.plane ? PLANE_NAMES[run.setup.plane] : '–',
    run.setup.frequencyMhz ? `${run.setup.frequencyMhz} MHz` : '–',
    samples.power.length,
    samples.power.some(({ phaseDeg }) => phaseDeg !== null) ? 'yes' : 'no',
    figures ? plusMinus(figures.estimates.width3dbDeg, '°', 1) : '–',
    figures ? plusMinus(figures.estimates.width10dbDeg, '°', 1) : '–',
  ]);
  return {
    count: all.length,
    series,
    rows: [HEADING, ...rows],
    warnings: all.flatMap(({ data }) => runWarnings(data)),
  };
}

const SHOWN_ROWS = 5;
const SHOWN_COLUMNS = 40;

export interface TableSummary {
  columns: { name: string; role: string | undefined }[];
  /** Each begins with its line's number. */
  rows: (string | number | undefined)[][];
  moreRows: number;
}

export interface SourceSummary extends Pick<LoadedSource, 'name' | 'label'> {
  kind: FileKind | undefined;
  firstLines: string[];
  table: TableSummary | undefined;
}

/** The columns that were taken, by what they were taken for. */
function rolesOf(table: TextTable, kind: FileKind | undefined, options: ReadOptions): Record<string, number[]> {
  if (kind === 'flux') return { Flux: fluxColumns(table, options) };
  const { traces, cuts, phi } = (kind === 'scan' ? scanColumns : chooseColumns)(table, options, []);
  const axes = traces.flatMap((trace) => trace.axes);
  return {
    Time: axes.filter((axis) => (axisKind(table, axis, options) ?? (kind === 'scan' ? 'time' : 'angle')) === 'time'),
    Angle: axes,
    Level: traces.map(({ level }) => level),
    Phase: traces.flatMap(({ phase }) => phase ?? []),
    Cut: phi === undefined ? cuts : [...cuts, phi],
  };
}

function summarizeTable(table: TextTable, kind: FileKind | undefined, options: ReadOptions): TableSummary {
  const roles = Object.entries(attempt(() => rolesOf(table, kind, options)).value ?? {});
  const columns = table.headings.slice(0, SHOWN_COLUMNS).map((heading, i) => ({
    name: heading || `Column ${i + 1}`,
    role: roles.find(([, taken]) => taken.includes(i))?.[0],
  }));
  const rows = table.rows
    .slice(0, SHOWN_ROWS)
    .map(({ line, cells }) => [line, ...columns.map((_, i) => cells[i]?.slice(0, 40))]);
  return { columns, rows, moreRows: table.rows.length - rows.length };
}

function summarizeSource(source: LoadedSource, options: ReadOptions): SourceSummary {
  const { name, label, text, table } = source;
  const kind = attempt(source.kind).value ?? undefined;
  const firstLines = linesOf(headOf(text))
    .slice(0, SHOWN_ROWS)
    .map(({ body }) => body.slice(0, 200).trimEnd());
  return { name, label, kind, firstLines, table: table && summarizeTable(table, kind, options) };
}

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
interface Preview {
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
