import type { PatternQuestion } from '../answers/pattern.ts';
import { reportParts, type ReportPart } from '../answers/report.ts';
import { explainSunRun } from '../answers/sun-run.ts';
import type { LengthUnits } from '../base/length-units.ts';
import { distinct, type Notice } from '../base/notice.ts';
import { SIMULATED_WARNING } from '../records/run-warnings.ts';
import type { RunData } from '../records/run.ts';
import { block, paragraph, section, type Section } from './blocks.ts';
import { markup, printed } from './markup.ts';
import { METHODS } from './method.ts';
import { fitSection, patternSection } from './pattern-sections.ts';
import { polarizerSection } from './polarizer-section.ts';
import { STYLE } from './style.ts';
import { sunSection } from './sun-section.ts';

export interface ReportQuestion extends PatternQuestion {
  /** Default: metric. */
  units?: LengthUnits;
  title?: string;
  /** Runs that are not reported, but bear on the Sun runs that are. */
  others?: readonly RunData[];
  /** UTC, in ISO form. Default: now. */
  createdAt?: string;
}

function methodsOf(parts: readonly ReportPart[]): [string, string][] {
  const keys = parts.flatMap((part): (keyof typeof METHODS)[] => {
    if (part.kind === 'fit') return part.fit.phase ? ['plain', 'fit', 'phase'] : ['plain', 'fit'];
    if (part.kind === 'no-fit') return [];
    const { kind } = part.data.run;
    if (kind !== 'sweep' && kind !== 'import') return [kind];
    return part.kind === 'cut' ? ['plain'] : [];
  });
  return [...new Set(keys)].map((key) => METHODS[key]);
}

async function sectionOf(part: ReportPart, question: ReportQuestion): Promise<Section> {
  switch (part.kind) {
    case 'fit':
      return fitSection(part.fit, question);
    case 'no-fit':
      return { content: part.warnings.map(paragraph), warnings: part.warnings };
    case 'cut':
      return patternSection(part);
    case 'polarizer':
      return polarizerSection(part.data);
    case 'sun': {
      const others = [...question.runs, ...(question.others ?? [])];
      return sunSection(part.data, await explainSunRun({ run: part.data, others }));
    }
  }
}

/** One page with no script and no link, of pattern and Sun runs in any mix. Pattern runs that have a feed are fitted. */
export async function writeReport(question: ReportQuestion): Promise<{ html: string; warnings: Notice[] }> {
  const parts = await reportParts(question);
  const sections: Section[] = [];
  for (const part of parts) sections.push(await sectionOf(part, question));

  const { runs, units, title = 'Feedbench report', createdAt = new Date().toISOString() } = question;
  const simulatedCount = runs.filter(({ run }) => run.simulated).length;
  const simulated = simulatedCount === runs.length ? SIMULATED_WARNING : 'The runs marked Simulated were not measured.';
  const methods = methodsOf(parts).map(([name, text]) => block(name, paragraph(text)));
  const page = markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${title}${simulatedCount > 0 && ' (simulated)'}</title>
<style>${STYLE}</style>
</head>
<body>
<header><h1>${title}</h1><p>Written by Feedbench on ${createdAt.slice(0, 16).replace('T', ' at ')} UTC</p>
${simulatedCount > 0 && markup`<p class="simulated">${simulated}</p>`}</header>
<main>
${sections.map(({ content }) => content)}${section('Method', false, methods)}</main>
</body>
</html>
`;
  return { html: printed(page, units), warnings: distinct(sections.flatMap(({ warnings }) => warnings)) };
}
