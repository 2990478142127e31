import { expect, test } from 'vitest';
import { RUN_KINDS } from '../../../../src/shared/analysis/entries/run-kinds.ts';
import { analyzeSunRun } from '../../../../src/shared/analysis/sun-runs/analyze.ts';
import { runsInFiles } from '../../../../src/shared/formats/imports.ts';
import { widthSentence } from '../../../../src/shared/report/text/sun-rows.ts';
import { said } from '../../../support/said.ts';

test("a Sun scan's row gives the beam's own width, as its page does, and not the width that the Sun has blurred", () => {
  const rows = Array.from({ length: 51 }, (_, i) => [
    (i - 25) / 5,
    10 * Math.log10(1 + 9 * 2 ** -(((i - 25) / 3) ** 2)),
  ]);
  const [data] = runsInFiles([{ name: 'scan', text: ['offset,dB', ...rows].join('\n') }], { frequencyMhz: 10368 });
  const [shown] = /\d\.\d\d/.exec(said(widthSentence(analyzeSunRun(data).scans)));
  expect(Number(shown)).toBeLessThan(1.18);
  expect(said(RUN_KINDS['sun-scan'].figures(data)[0])).toContain(`Width ${shown}`);
});
