import { analyzeSunRun } from '../analysis/sun-runs/analyze.ts';
import { modelIfAny } from '../analysis/sun-runs/expected.ts';
import type { SunCheck } from '../analysis/verdict/checks.ts';
import { judgeReading, type SunVerdict } from '../analysis/verdict/verdict.ts';
import { measured } from '../base/text.ts';
import type { RemoteFeedService } from '../feed/service/service.ts';
import type { RunData } from '../records/run.ts';
import { block, charts, facts, paragraph, runName, section, setupBlocks, warningList, type Section } from './blocks.ts';
import { levelChart } from './level-chart.ts';
import { mapChart } from './map-chart.ts';
import { markup, type Content } from './markup.ts';
import { focusChart, linearityChart, scanCharts, scanName } from './sun-charts.ts';
import { focusRows, linearityRows, readingRows, scanRows, type Row, expectedRows } from './text/sun-rows.ts';
import { mapRows, mapText, verdictRows, verdictSentences } from './text/verdict-rows.ts';

function verdictBlock(verdict: SunVerdict): Content {
  const { outcome } = verdict;
  const tone = outcome === 'agrees' ? 'agrees' : outcome === 'low' || outcome === 'high' ? 'differs' : '';
  const [text, ...more] = verdictSentences(verdict);
  return [
    markup`<div class="verdict ${tone}"><strong>${text}</strong>${more.map(paragraph)}</div>\n`,
    facts(verdictRows(verdict)),
  ];
}

/** A reading, scan, map, focus run or attenuator check, beside the model of the equipment that the run names. */
export async function sunSection(
  data: RunData,
  service: RemoteFeedService,
  checks: readonly SunCheck[],
): Promise<Section> {
  const { run, samples } = data;
  const { reading, scans = [], map, focus, linearity, warnings } = analyzeSunRun(data);
  warnings.push(...scans.flatMap((scan, i) => scan.warnings.map((text) => `Scan ${i + 1}: ${text}`)));
  const solved = linearity || map ? null : await modelIfAny(service, run.setup, reading?.reading.elevationDeg);
  const model = solved?.model ?? null;
  warnings.push(...(solved?.warnings ?? []));
  const picture = mapChart(data, map);
  const beam = model?.curves?.beam;
  const predicted = (name: string, value: number | null | undefined, unit: string, digits: number): Row[] =>
    value === undefined ? [] : [[name, measured(value, null, unit, digits)]];
  const { simulated } = run;
  const results = [
    reading && reading.reading.source !== 'ground' && verdictBlock(judgeReading(run, reading, model, checks)),
    map && picture && block('Map', paragraph(mapText(map)), charts(simulated, picture), facts(mapRows(map))),
    reading && block('Reading', facts([...readingRows(reading), ...(model ? expectedRows(model, reading) : [])])),
    scans.length > 0 && block('Scans', charts(simulated, ...scanCharts(scans, beam?.cut))),
    ...scans.map((scan, i) =>
      block(scanName(scan, i), facts([...scanRows(scan), ...predicted('Predicted width', beam?.width3dbDeg, '°', 2)])),
    ),
    focus &&
      block(
        'Focus',
        focus.points.length > 0 && charts(simulated, focusChart(focus)),
        facts([...focusRows(focus), ...predicted('Predicted phase center', model?.figures.dish.bestFocusMm, ' mm', 1)]),
      ),
    linearity && block('Linearity', charts(simulated, linearityChart(linearity)), facts(linearityRows(linearity))),
  ];
  const content = section(
    runName(run),
    simulated,
    results.some(Boolean) || run.kind === 'sun-log'
      ? results
      : paragraph('The result cannot be determined: too little was recorded.'),
    (samples.power.at(-1)?.timeS ?? 0) > 0 &&
      block('As recorded', charts(simulated, levelChart(samples.power, samples.events, samples.power.at(-1)!.timeS))),
    warningList(warnings),
    setupBlocks(run),
  );
  return { content, warnings };
}
