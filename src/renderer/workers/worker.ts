import { expose } from 'comlink';
import { predictSeptum } from '../../shared/analysis/polarizer/predicted.ts';
import { drawFeed, type DrawingQuestion } from '../../shared/answers/drawing.ts';
import { feedTrials } from '../../shared/answers/feed-trials.ts';
import { predictFromPattern } from '../../shared/answers/measured-station.ts';
import { fitToModel } from '../../shared/answers/pattern.ts';
import { solveSeptum } from '../../shared/answers/septum.ts';
import { predictStation, studyFeed } from '../../shared/answers/station.ts';
import { planFocusRun, starOutlooks } from '../../shared/answers/sun-plans.ts';
import { explainSunRun } from '../../shared/answers/sun-run.ts';
import { keepErrorKinds } from '../../shared/base/error-kinds.ts';
import { toSvg } from '../../shared/drawing/svg.ts';
import type { RunData } from '../../shared/records/run.ts';
import { writeReport } from '../../shared/report/report.ts';
import { decodeDropped } from './dropped.ts';
import { previewOf } from './preview.ts';
import { predictedFigures, shownCut } from './run-cut.ts';

/** What a worker offers the page: the solvers, the answers that use them, and the reading of files. */
const tools = {
  ...feedTrials(),
  predictStation,
  studyFeed,
  predictFromPattern,
  explainSunRun,
  planFocusRun,
  starOutlooks,
  fit: (runs: RunData[]) => fitToModel({ runs }),
  writeReport,
  shownCut,
  predictedFigures,
  decode: decodeDropped,
  preview: previewOf,
  solveSeptum,
  predictSeptum,
  drawn(question: DrawingQuestion) {
    const { sheet, notes, warnings } = drawFeed(question);
    return { svg: toSvg(sheet), notes, warnings };
  },
};

export type Tools = typeof tools;

keepErrorKinds();
expose(tools);
