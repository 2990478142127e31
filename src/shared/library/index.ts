// The package's public names, which docs/library.md describes. Each is kept for good.
import { atFrequency } from '../analysis/pattern-runs/as-analyzed.ts';
import * as bestFeed from '../answers/best-feed.ts';
import * as drawing from '../answers/drawing.ts';
import * as measuredStation from '../answers/measured-station.ts';
import * as pattern from '../answers/pattern.ts';
import * as polarizer from '../answers/polarizer.ts';
import * as septum from '../answers/septum.ts';
import * as station from '../answers/station.ts';
import * as sunNoise from '../answers/sun-g-over-t.ts';
import * as history from '../answers/sun-history.ts';
import * as sunRun from '../answers/sun-run.ts';
import type { LengthUnits } from '../base/length-units.ts';
import { inWords, isPhrase, type Phrase } from '../base/notice.ts';
import { validate } from '../base/validate.ts';
import { toDxf } from '../drawing/dxf.ts';
import { toSvg } from '../drawing/svg.ts';
import type { SearchControl } from '../feed/optimizer/optimize.ts';
import * as report from '../report/report.ts';
import { imported, type Dish, type Feed, type Files, type ReadOptions, type Run } from './inputs.ts';
import * as schemas from './questions.ts';

/** As JSON has it: every phrase is a string. */
export type Plain<T> = T extends string | number | boolean | null | undefined
  ? T
  : T extends Phrase
    ? string
    : { [Key in keyof T]: Plain<T[Key]> };

/** An answer as the command's `--json` gives it, with the lengths in its sentences in these units. */
export function plain<T>(answer: T, units: LengthUnits | undefined): Plain<T> {
  const worded = (_: string, value: unknown): unknown => (isPhrase(value) ? inWords(value, { units }) : value);
  return JSON.parse(JSON.stringify(answer, worded)) as Plain<T>;
}

export { InputError } from '../base/errors.ts';
export { measuredDish, presetFeed, readEquipment, readRuns, type Dish, type Feed, type Run } from './inputs.ts';

type Asked<Question> = Question & {
  /** Of the lengths in sentences, drawings and reports. A figure is always in the unit that its name ends in. */
  units?: LengthUnits;
};

type OfRuns = Omit<pattern.PatternQuestion, 'feed' | 'dish'> & { feed?: Feed | null; dish?: Dish | null };

type OfPattern = measuredStation.MeasuredStationQuestion &
  measuredStation.PatternTerms &
  ({ runs: readonly Run[] } | { files: Files; read?: ReadOptions });

type OfReadings = Omit<history.SunHistoryQuestion, 'feeds'> & { feeds?: readonly Feed[] };

/** A run with a band at each angle is read at the frequency that is asked for. */
function tuned<Question extends pattern.PatternQuestion>(question: Question): Question {
  return { ...question, runs: question.runs.map((data) => atFrequency(data, question.frequencyMhz ?? undefined)) };
}

/** What will this station read? Solves the feed, puts it in its dish, and points that at Sun, Moon and ground. */
export async function predictStation(question: Asked<station.StationQuestion>) {
  const { units, ...asked } = validate(schemas.stationQuestion, question);
  const { solution: _, ...answer } = station.predictStation(asked);
  return plain(answer, units);
}

/** The same for a feed that is known by its pattern: measured runs, or the files of another program. */
export async function predictFromPattern(question: Asked<OfPattern>) {
  const { units, runs, files, read, ...asked } = validate(schemas.measuredStationQuestion, question);
  const options = { kind: 'pattern' as const, frequencyMhz: asked.frequencyMhz, ...read };
  const source = runs ? { runs } : { imported: await imported(files!, options) };
  return plain(await measuredStation.predictFromPattern({ ...asked, ...source }), units);
}

/** Which feed is best for this dish? The best of each family, best first. An aborted search gives the best so far. */
export async function findBestFeed(question: Asked<bestFeed.BestFeedQuestion>, control: SearchControl = {}) {
  const { units, ...asked } = validate(schemas.bestFeedQuestion, question);
  return plain(await bestFeed.findBestFeed(asked, control), units);
}

/** What does this septum do? It may first be given the best steps, and probes that match. */
export async function solveSeptum(question: Asked<septum.SeptumQuestion>) {
  const { units, ...asked } = validate(schemas.septumQuestion, question);
  return plain(septum.solveSeptum(asked), units);
}

/** What do I cut? The sizes of every part, with notes for the workshop, and the drawing as SVG and DXF. */
export async function drawFeed(question: Omit<drawing.DrawingQuestion, 'paper'>) {
  const asked = validate(schemas.drawingQuestion, question);
  const { sheet, ...answer } = drawing.drawFeed({ ...asked, title: asked.title ?? question.feed.name ?? '' });
  return plain({ ...answer, svg: toSvg(sheet), dxf: toDxf(sheet) }, asked.units);
}

/** What do these cuts show? Where a feed is named, here or in the runs, they are also fitted to its model. */
export async function analyzePattern(question: Asked<OfRuns>) {
  const { units, ...asked } = validate(schemas.patternQuestion, question);
  const { analyzed: _, ...answer } = await pattern.analyzePattern(tuned(asked));
  return plain(answer, units);
}

/** What does this axial ratio or sweep of the ports show, beside the prediction for the run's own septum? */
export async function analyzePolarizer(question: Asked<{ run: Run }>) {
  const { units, run } = validate(schemas.polarizerQuestion, question);
  return plain(polarizer.analyzePolarizer(run), units);
}

/** What does this reading, scan, map, focus run or attenuator check mean? `others` may help to explain it. */
export async function explainSunRun(question: Asked<sunRun.SunRunQuestion>) {
  const { units, ...asked } = validate(schemas.sunRunQuestion, question);
  return plain(await sunRun.explainSunRun(asked), units);
}

/** What has this station read? Every reading, oldest first, and made comparable. */
export async function sunHistory(question: Asked<OfReadings>) {
  const { units, ...asked } = validate(schemas.historyQuestion, question);
  return plain(history.sunHistory(asked), units);
}

/** Which of two feeds is better, by their Sun readings? `a` and `b` are their names, as the history gives them. */
export async function compareOnSun(question: Asked<OfReadings & { a: string; b: string }>) {
  const { units, a, b, ...asked } = validate(schemas.comparisonQuestion, question);
  return plain(history.compareFeeds({ ...history.sunHistory(asked), a, b }), units);
}

/** What G/T does this Sun noise mean, with no more than the flux known? */
export async function gOverTFromSunNoise(question: Asked<sunNoise.GOverTQuestion>) {
  const { units, ...asked } = validate(schemas.gOverTQuestion, question);
  return plain(sunNoise.gOverTFromSunNoise(asked), units);
}

/** Runs of any kind as one HTML page, which needs no script and no other file. */
export async function writeReport(question: Asked<OfRuns & { title?: string; others?: readonly Run[] }>) {
  const asked = validate(schemas.reportQuestion, question);
  return plain(await report.writeReport(tuned(asked)), asked.units);
}
