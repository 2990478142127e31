import { analyzeSunRun } from '../../../../src/shared/analysis/sun-runs/analyze.ts';
import { runsInFiles } from '../../../../src/shared/formats/imports.ts';
import { said } from '../../../support/said.ts';

/** The scans in a text, each with the file's warnings before its own. */
export const scansIn = (text, options = {}, name = 'a') =>
  runsInFiles([{ name, text }], { kind: 'scan', ...options }).flatMap((data) => {
    const { scans, warnings } = analyzeSunRun(data);
    return scans.map((scan) => ({ ...scan, warnings: [...said(warnings), ...said(scan.warnings)] }));
  });
