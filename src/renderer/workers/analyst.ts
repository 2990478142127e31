import { feedTrials } from '../../shared/answers/feed-trials.ts';
import { predictFromPattern } from '../../shared/answers/measured-station.ts';
import { fitToModel } from '../../shared/answers/pattern.ts';
import { predictStation, studyFeed } from '../../shared/answers/station.ts';
import { planFocusRun, starOutlooks } from '../../shared/answers/sun-plans.ts';
import { explainSunRun } from '../../shared/answers/sun-run.ts';
import type { RunData } from '../../shared/records/run.ts';
import { writeReport } from '../../shared/report/report.ts';
import { decodeDropped } from './dropped.ts';
import { previewOf } from './preview.ts';
import { predictedFigures, shownCut } from './run-cut.ts';

/** What a worker offers the page: the solver, the fit and the report that use it, and the reading of files. */
export function createAnalyst() {
  return {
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
  };
}

export type Analyst = ReturnType<typeof createAnalyst>;
