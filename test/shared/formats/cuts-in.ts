import { analyzeRun } from '../../../src/shared/analysis/pattern-runs/analyze-run.ts';
import { readRuns } from '../../../src/shared/formats/imports.ts';
import { decodeText } from '../../../src/shared/formats/reading/decode.ts';

/** The set-up and figures of each cut in some files, given as { name: content }. */
export const cutsIn = (files, options, analysis) =>
  readRuns(
    Object.entries(files).map(([name, content]) => ({ name, text: decodeText(Buffer.from(content)) })),
    { kind: 'pattern', ...options },
  ).map((data) => {
    const { points, figures } = analyzeRun(data, analysis);
    return { title: data.run.title, ...data.run.setup, ...figures, points };
  });
