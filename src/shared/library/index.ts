// The package's public names, which docs/library.md describes. Each is kept for good.
import type { z } from 'zod';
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
import { InputError } from '../base/errors.ts';
import type { LengthUnits } from '../base/length-units.ts';
import { allInWords, inWords, type Notice, type Phrase } from '../base/notice.ts';
import { validate } from '../base/validate.ts';
import { toDxf } from '../drawing/dxf.ts';
import { toSvg } from '../drawing/svg.ts';
import type { SearchControl } from '../feed/optimizer/optimize.ts';
import * as report from '../report/report.ts';
import { imported, type Dish, type Feed, type Files, type ReadOptions, type Run } from './inputs.ts';
import * as schemas from './questions.ts';

/** As JSON has it: every phrase is a string, and beside any `warnings` stand their `notices`. */
type Plain<T> = T extends string | number | boolean | null | undefined
  ? T
  : T extends Phrase
    ? string
    : T extends { warnings: readonly Notice[] }
      ? { [Key in keyof T]: Plain<T[Key]> } & { notices: Notice[] }
      : { [Key in keyof T]: Plain<T[Key]> };

/** Checks a question and answers it. The answer's sentences, or the refusal's, are in the asker's units. */
async function ask<Schema extends z.ZodType, Answer>(
  schema: Schema,
  question: { units?: LengthUnits | undefined },
  answer: (asked: z.output<Schema>) => Answer | Promise<Answer>,
): Promise<Plain<Answer>> {
  const units = question?.units === 'inch' ? 'inch' : 'metric';
  try {
    const worded = allInWords(await answer(validate(schema, question)), { units });
    return JSON.parse(JSON.stringify(worded)) as Plain<Answer>;
  } catch (error) {
    if (error instanceof InputError) error.message = inWords(error.phrase, { units });
    throw error;
  }
}

export { InputError, type Notice };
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
export function predictStation(question: Asked<station.StationQuestion>) {
  return ask(schemas.stationQuestion, question, (asked) => {
    const { solution: _, ...answer } = station.predictStation(asked);
    return answer;
  });
}

/** The same for a feed that is known by its pattern: measured runs, or the files of another program. */
export function predictFromPattern(question: Asked<OfPattern>) {
  return ask(schemas.measuredStationQuestion, question, async ({ runs, files, read, ...asked }) => {
    const options = { kind: 'pattern' as const, frequencyMhz: asked.frequencyMhz, ...read };
    const source = runs ? { runs } : { imported: await imported(files!, options) };
    return measuredStation.predictFromPattern({ ...asked, ...source });
  });
}

/** Which feed is best for this dish? The best of each family, best first. An aborted search gives the best so far. */
export function findBestFeed(question: Asked<bestFeed.BestFeedQuestion>, control: SearchControl = {}) {
  return ask(schemas.bestFeedQuestion, question, (asked) => bestFeed.findBestFeed(asked, control));
}

/** What does this septum do? It may first be given the best steps, and probes that match. */
export function solveSeptum(question: Asked<septum.SeptumQuestion>) {
  return ask(schemas.septumQuestion, question, (asked) => septum.solveSeptum(asked));
}

/** What do I cut? The sizes of every part, with notes for the workshop, and the drawing as SVG and DXF. */
export function drawFeed(question: Omit<drawing.DrawingQuestion, 'paper'>) {
  return ask(schemas.drawingQuestion, question, (asked) => {
    const { sheet, ...answer } = drawing.drawFeed({ ...asked, title: asked.title ?? question.feed.name ?? '' });
    return { ...answer, svg: toSvg(sheet), dxf: toDxf(sheet) };
  });
}

/** What do these cuts show? Where a feed is named, here or in the runs, they are also fitted to its model. */
export function analyzePattern(question: Asked<OfRuns>) {
  return ask(schemas.patternQuestion, question, async (asked) => {
    const { analyzed: _, ...answer } = await pattern.analyzePattern(tuned(asked));
    return answer;
  });
}

/** What does this axial ratio or sweep of the ports show, beside the prediction for the run's own septum? */
export function analyzePolarizer(question: Asked<{ run: Run }>) {
  return ask(schemas.polarizerQuestion, question, ({ run }) => polarizer.analyzePolarizer(run));
}

/** What does this reading, scan, map, focus run or attenuator check mean? `others` may help to explain it. */
export function explainSunRun(question: Asked<sunRun.SunRunQuestion>) {
  return ask(schemas.sunRunQuestion, question, (asked) => sunRun.explainSunRun(asked));
}

/** What has this station read? Every reading, oldest first, and made comparable. */
export function sunHistory(question: Asked<OfReadings>) {
  return ask(schemas.historyQuestion, question, (asked) => history.sunHistory(asked));
}

/** Which of two feeds is better, by their Sun readings? `a` and `b` are their names, as the history gives them. */
export function compareOnSun(question: Asked<OfReadings & { a: string; b: string }>) {
  return ask(schemas.comparisonQuestion, question, ({ a, b, ...asked }) =>
    history.compareFeeds({ ...history.sunHistory(asked), a, b }),
  );
}

/** What G/T does this Sun noise mean, with no more than the flux known? */
export function gOverTFromSunNoise(question: Asked<sunNoise.GOverTQuestion>) {
  return ask(schemas.gOverTQuestion, question, (asked) => sunNoise.gOverTFromSunNoise(asked));
}

/** Runs of any kind as one HTML page, which needs no script and no other file. */
export function writeReport(question: Asked<OfRuns & { title?: string; others?: readonly Run[] }>) {
  return ask(schemas.reportQuestion, question, (asked) => report.writeReport(tuned(asked)));
}
