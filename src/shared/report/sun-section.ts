import type { SunVerdict } from '../analysis/verdict/verdict.ts';
import type { SunRunAnswer } from '../answers/sun-run.ts';
import { about } from '../base/notice.ts';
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
import { levelChart } from './level-chart.ts';
import { mapChart, warpChart } from './map-chart.ts';
import { markup, type Content } from './markup.ts';
import { focusRows } from './text/focus-rows.ts';
import { focusChart, linearityChart, scanCharts, scanName } from './sun-charts.ts';
import { explanationRows, linearityRows, predictedWidthRows, readingRows, scanRows } from './text/sun-rows.ts';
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
export function sunSection(data: RunData, answer: SunRunAnswer): ReportSection {
  const { run, samples } = data;
  const { reading, scans = [], map, focus, linearity, predictedBeam } = answer;
  const ofScans = scans.flatMap((scan, i) => scan.warnings.map((text) => about(`Scan ${i + 1}`, text)));
  const warnings = [...answer.warnings, ...ofScans];
  const picture = mapChart(data, map);
  const { simulated } = run;
  const warpPicture: Content = (units) => {
    const chart = warpChart(map, units);
    return chart && charts(simulated, chart);
  };
  const results = [
    reading?.verdict && verdictBlock(reading.verdict),
    map &&
      picture &&
      block(
        'Map',
        paragraph(mapText(map, run.setup.sun?.correction)),
        charts(simulated, picture),
        warpPicture,
        facts(mapRows(map)),
      ),
    reading && block('Reading', facts([...readingRows(reading), ...explanationRows(reading)])),
    scans.length > 0 && block('Scans', charts(simulated, ...scanCharts(scans, predictedBeam?.cut))),
    ...scans.map((scan, i) =>
      block(scanName(scan, i), facts([...scanRows(scan), ...predictedWidthRows(predictedBeam)])),
    ),
    focus &&
      block(
        'Focus',
        paragraph(focus.advice),
        focus.points.length > 0 && charts(simulated, focusChart(focus)),
        facts(focusRows(focus, answer.predictedPhaseCenterMm)),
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
