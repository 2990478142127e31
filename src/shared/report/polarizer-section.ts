import { predictSeptum } from '../analysis/polarizer/predicted.ts';
import type { RunData } from '../records/run.ts';
import {
  block,
  charts,
  facts,
  paragraph,
  runName,
  section,
  setupBlocks,
  warningList,
  type ReportSection,
} from './blocks.ts';
import { polarizerView, viewRows } from './polarizer-views.ts';

/** An axial ratio or a port sweep, beside the prediction for the run's own septum. */
export function polarizerSection(data: RunData): ReportSection {
  const { run } = data;
  const predicted = predictSeptum(data);
  const view = polarizerView(data, predicted);
  const warnings = [...view.warnings, ...predicted.notes];
  const chart = view.chart.series.length > 0 && charts(run.simulated, view.chart);
  const content = section(
    runName(run),
    run.simulated,
    block('Result', paragraph(view.sentence), chart, facts(viewRows(view))),
    warningList(warnings),
    setupBlocks(run),
  );
  return { content, warnings };
}
