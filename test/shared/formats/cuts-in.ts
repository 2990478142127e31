import { analyzeRun } from '../../../src/shared/analysis/pattern-runs/analyze-run.ts';
import { runsInFiles } from '../../../src/shared/formats/imports.ts';
import { decodeText } from '../../../src/shared/formats/reading/decode.ts';
import { splitTable } from '../../../src/shared/formats/table/cells.ts';
import { patternOfTable } from '../../../src/shared/formats/table/pattern-table.ts';

export const readPatternTable = (text, options = {}) => patternOfTable(splitTable(text), options);

/** The set-up and figures of each cut in some files, given as { name: content }. */
export const cutsIn = (files, options, analysis) =>
  runsInFiles(
    Object.entries(files).map(([name, content]) => ({ name, text: decodeText(Buffer.from(content)) })),
    { kind: 'pattern', ...options },
  ).map((data) => {
    const { points, figures } = analyzeRun(data, analysis);
    return { title: data.run.title, ...data.run.setup, ...figures, points };
  });
