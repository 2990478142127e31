import type { LengthUnits } from '../base/length-units.ts';
import { distinct, type Notice, type Phrase } from '../base/notice.ts';
import { describeRun } from '../records/describe.ts';
import type { RunHead } from '../records/run.ts';
import { withLengthAxisIn, type Chart } from './chart.ts';
import { markup, type Content } from './markup.ts';
import { chartMarkup } from './svg.ts';

type Rows = readonly (readonly Phrase[])[];

/** A part of the report, with what the command line should repeat of it. */
export interface ReportSection {
  content: Content;
  warnings: Notice[];
}

const body = (rows: Rows): Content =>
  rows.map(
    ([name, ...cells]) =>
      markup`<tr><th scope="row">${name}</th>${cells.map((cell) => markup`<td>${cell}</td>`)}</tr>\n`,
  );

export const facts = (rows: Rows): Content => rows.length > 0 && markup`<table class="facts">${body(rows)}</table>\n`;

/** The first row is the heading. */
export function htmlTable([heading, ...rows]: Rows): Content {
  const cells = heading?.map((cell) => (cell ? markup`<th scope="col">${cell}</th>` : markup`<td></td>`));
  return cells && markup`<table><thead><tr>${cells}</tr></thead><tbody>${body(rows)}</tbody></table>\n`;
}

export const paragraph = (text: Phrase): Content => markup`<p>${text}</p>\n`;

/** Kept on one page with its heading. */
export const block = (heading: string, ...content: Content[]): Content =>
  markup`<div class="block"><h3>${heading}</h3>\n${content}</div>\n`;

export const warningList = (warnings: readonly Notice[]): Content =>
  warnings.length > 0 &&
  block('Warnings', markup`<ul class="warnings">${distinct(warnings).map((text) => markup`<li>${text}</li>`)}</ul>`);

/** Side by side, where there are two. */
export function charts(simulated: boolean, ...list: Chart[]): Content {
  const widths = list.some((chart) => chart.kind === 'polar') ? [420, 280] : [350, 350];
  const inUnits = (units: LengthUnits): Chart[] =>
    list.map((chart) => (chart.kind === 'polar' ? chart : withLengthAxisIn(chart, units).chart));
  const drawn: Content = (units) =>
    inUnits(units).map((chart, i) =>
      chartMarkup({
        ...chart,
        // A pair shares the first one's legend.
        ...(i > 0 && { series: chart.series.map((series) => ({ ...series, label: '' })) }),
        ...(simulated && i === list.length - 1 && { stamp: 'Simulated' }),
        ...(list.length > 1 && { size: { width: widths[i]!, height: 260 } }),
      }),
    );
  return list.length > 0 && markup`<figure>${drawn}</figure>\n`;
}

export const section = (heading: string, simulated: boolean, ...content: Content[]): Content =>
  markup`<section><h2>${heading}${simulated && markup` <span class="badge">Simulated</span>`}</h2>\n${content}</section>\n`;

export function runName(run: RunHead): string {
  const title = run.title || 'Untitled';
  return 'id' in run ? `Run ${String(run.id)}: ${title}` : title;
}

export const setupBlocks = (run: RunHead): Content => [
  block(
    'Set-up',
    markup`<dl>${(units) => describeRun(run, units).map(([name, text]) => markup`<div><dt>${name}</dt><dd>${text}</dd></div>`)}</dl>`,
  ),
  run.notes.trim() !== '' && markup`<h3>Notes</h3><p class="notes">${run.notes}</p>\n`,
];
