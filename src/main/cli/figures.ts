import { analyzeRun } from '../../shared/pattern/analyze-run.ts';
import type { CutFigures } from '../../shared/pattern/analyze.ts';
import { checkRows } from '../../shared/pattern/range-checks.ts';
import type { RunUpdate } from '../../shared/records/api.ts';
import { measured } from '../../shared/text.ts';
import { printResult, table } from './output.ts';

export function figuresTable(figures: CutFigures): string {
  const lobes = figures.sidelobes.map(
    (lobe) => `${measured(lobe.levelDb, null, ' dB')} at ${measured(lobe.angleDeg, null, '°')}`,
  );
  return table([
    ['Points', String(figures.pointCount)],
    ['Highest point', `${measured(figures.peakLevelDb, null, ' dB')} at ${measured(figures.peakAngleDeg, null, '°')}`],
    ['Beam axis', measured(figures.centerAngleDeg, null, '°')],
    ['−3 dB width', measured(figures.width3dbDeg, figures.width3dbSigmaDeg, '°')],
    ['−10 dB width', measured(figures.width10dbDeg, figures.width10dbSigmaDeg, '°')],
    ['Sidelobes', lobes.slice(0, 6).join(', ') || 'none found'],
    ['Front to back', measured(figures.frontToBackDb, null, ' dB')],
    ['Phase center', measured(figures.phaseCenterMm, figures.phaseCenterSigmaMm, ' mm')],
  ]);
}

export function printSweep(data: RunUpdate, flags: { json?: boolean }): void {
  const { id: runId, simulated, title } = data.run;
  const { figures, checks } = analyzeRun(data);
  const result = { runId, simulated, ...figures, checks, cuts: [{ name: title, ...figures }] };
  printResult(flags, result, () =>
    `Run ${runId}${simulated ? ' (simulated)' : ''}\n${figuresTable(figures)}\n${table(checkRows(checks))}`.trimEnd(),
  );
}
