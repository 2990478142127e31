import type { AnalyzedRun } from '../analysis/pattern-runs/analyze-run.ts';
import type { RunFit, RunFitOptions } from '../analysis/pattern-runs/fit-runs.ts';
import type { ReportPart } from '../answers/report.ts';
import { hasCode, meters, mm, phrase, type Phrase } from '../base/notice.ts';
import { rounded } from '../base/text.ts';
import { describeDish } from '../dish/system/kinds.ts';
import { describeGeometry } from '../feed/kinds.ts';
import { PLANE_NAMES } from '../pattern/cut.ts';
import {
  block,
  charts,
  facts,
  paragraph,
  runName,
  section,
  setupBlocks,
  htmlTable,
  warningList,
  type ReportSection,
} from './blocks.ts';
import { echoMap, positionsChart } from './echo-charts.ts';
import { markup } from './markup.ts';
import { fitCharts, patternCharts, phaseChart, residualChart, runView } from './pattern-charts.ts';
import { echoRows } from './text/echo-rows.ts';
import * as words from './text/fit-rows.ts';

/** What is said of all the cuts together. */
export function fitSection(fit: RunFit, { rangeM }: RunFitOptions): ReportSection {
  const { feed, dish, verdict, phase, mounting, apertureOffsetMm, simulated } = fit;
  const given: [Phrase, Phrase | null | undefined][] = [
    ['Cuts', fit.cuts.map(words.cutTitle).join('; ')],
    ['Model', phrase`${fit.model} at ${fit.frequencyMhz} MHz: ${describeGeometry(feed.geometry)}`],
    ['Dish', dish && phrase`${dish.name} (${describeDish(dish)}), rim at ${rounded(fit.rimDeg)}°`],
    ['Aperture', apertureOffsetMm === null ? null : phrase`${mm(apertureOffsetMm)} ahead of the rotation axis`],
    ['Range length', rangeM ? phrase`${meters(rangeM)}` : null],
  ];
  const content = section(
    `${feed.name} against its model`,
    simulated,
    markup`<div class="verdict ${verdict.outcome}"><strong>${words.OUTCOME_NAMES[verdict.outcome]}</strong>${words.verdictLines(verdict).map(paragraph)}</div>`,
    facts(given.filter((row): row is [string, string] => Boolean(row[1]))),
    htmlTable(words.symmetryRows(fit)),
    phase &&
      block(
        'Phase center',
        htmlTable(words.phaseRows(phase)),
        paragraph(words.phaseNote(phase)),
        charts(simulated, phaseChart(phase)),
      ),
    mounting.focusMm &&
      block(
        'Where to mount the feed',
        paragraph(mounting.advice),
        htmlTable(words.mountingRows(mounting)),
        htmlTable(words.costRows(mounting)),
      ),
    warningList(fit.warnings),
  );
  return { content, warnings: fit.warnings };
}

function echoBlock(analyzed: AnalyzedRun, simulated: boolean): ReportSection['content'] {
  const { gating, positions } = analyzed;
  const chart = gating ? echoMap(gating.study, gating.gate) : positions.length > 0 && positionsChart(analyzed);
  return chart && block('Echoes', charts(simulated, chart), facts(echoRows(analyzed)));
}

/** One run: with its fit if it has one, and otherwise with what it says by itself. */
export function patternSection({
  data: { run },
  analyzed,
  fitted,
}: Extract<ReportPart, { kind: 'cut' }>): ReportSection {
  const { figures, settings } = analyzed;
  const warnings = figures.warnings.filter((each) => !hasCode(each, 'no-phase'));
  const { simulated } = run;
  const results = (): ReportSection['content'] => {
    if (!fitted) {
      const label = run.setup.calculated ? 'Calculated' : 'Measured';
      return block(
        'Pattern',
        charts(simulated, ...patternCharts({ ...runView(analyzed, label, 0), rimDeg: settings.rimDeg ?? null })),
        facts(words.plainRows(figures)),
        paragraph('The charts count from the beam’s axis. The phase center is outward of the rotation axis.'),
      );
    }
    const { rimDeg, cuts } = fitted.fit;
    const cut = cuts[fitted.index]!;
    const residuals = cut.undetermined === null && charts(simulated, residualChart(cut, rimDeg));
    return [
      block(cut.plane ? PLANE_NAMES[cut.plane] : 'Pattern', charts(simulated, ...fitCharts(cut, rimDeg)), residuals),
      cut.undetermined
        ? paragraph(`The figures cannot be determined: ${cut.undetermined}.`)
        : block(
            `Figures of ${words.cutTitle(cut)}`,
            markup`<div class="pair">${htmlTable(words.figureRows(cut))}${htmlTable(words.parameterRows(cut))}</div>`,
          ),
    ];
  };
  return {
    content: section(
      runName(run),
      simulated,
      results(),
      echoBlock(analyzed, simulated),
      warningList(warnings),
      setupBlocks(run),
    ),
    warnings,
  };
}
