import type { PatternQuestion } from '../answers/pattern.ts';
import { reportParts, type ReportPart } from '../answers/report.ts';
import { explainSunRun } from '../answers/sun-run.ts';
import type { LengthUnits } from '../base/length-units.ts';
import { distinct, type Notice } from '../base/notice.ts';
import { SIMULATED_WARNING, type RunData, type RunHead } from '../records/run.ts';
import { block, paragraph, section, type ReportSection } from './blocks.ts';
import { markup, printed } from './markup.ts';
import { fitSection, patternSection } from './pattern-sections.ts';
import { polarizerSection } from './polarizer-section.ts';
import { sunSection } from './sun-section.ts';

/** For A4 and Letter alike. Meaning never rests on a background, which printers drop. */
const STYLE = markup`
@page { margin: 15mm 14mm; @bottom-right { content: counter(page) " / " counter(pages); font: 8pt Helvetica, Arial, sans-serif; } }
body { max-width: 700px; margin: 24px auto; padding: 0 12px; background: #fff; color: #16202b; font: 13px/1.4 Helvetica, Arial, sans-serif; overflow-wrap: anywhere; }
h1 { margin: 0; font-size: 24px; }
h2 { margin: 26px 0 8px; padding-bottom: 3px; border-bottom: 2px solid; font-size: 17px; }
h3 { margin: 12px 0 4px; font-size: 13.5px; }
h2, h3 { break-after: avoid; }
p, ul { margin: 5px 0; }
header p, dt, tbody th { color: #485564; }
table { width: 100%; margin: 8px 0; border-collapse: collapse; font-size: 12px; overflow-wrap: break-word; }
th, td { padding: 2px 8px 2px 0; border-bottom: 1px solid #d6dce4; text-align: left; vertical-align: top; }
tbody th { font-weight: normal; overflow-wrap: anywhere; }
thead > tr > * { border-color: #485564; vertical-align: bottom; }
.facts th { width: 36%; }
.facts td { overflow-wrap: anywhere; }
.pair { display: grid; grid-template-columns: 3fr 2fr; gap: 0 16px; align-items: start; }
.pair table { font-size: 11px; }
.pair thead th { white-space: nowrap; }
dl { columns: 2 280px; margin: 0; font-size: 11px; }
dl div { display: grid; grid-template-columns: 78px 1fr; break-inside: avoid; }
dd { margin: 0; }
figure { display: flex; align-items: start; margin: 4px 0; }
figure > svg { min-width: 0; height: auto; }
table, figure, .block, .verdict, .pair { break-inside: avoid; }
.notes { white-space: pre-wrap; }
.warnings { padding-left: 18px; font-size: 12px; }
.verdict { padding: 8px 12px; border: 1px solid #485564; border-left-width: 6px; }
.verdict strong { font-size: 16px; }
.agrees { border-color: #008862; }
.differs { border-color: #cf5600; }
.badge, header .simulated { padding: 1px 6px; border: 2px solid; color: #a84400; font-size: 12px; font-weight: bold; }
.badge { text-transform: uppercase; white-space: nowrap; }
header .simulated { padding: 6px 10px; font-size: 14px; }
@media screen and (max-width: 560px) { figure { flex-wrap: wrap; } .pair { display: block; } .block { overflow-x: auto; } }
@media print { body { max-width: none; margin: 0; padding: 0; } }
`;

/** How each kind of result is made, for a reader who has only the report. */
const METHODS: Record<'plain' | 'fit' | 'phase' | Exclude<RunHead['kind'], 'sweep' | 'import'>, [string, string]> = {
  plain: [
    "A pattern's figures",
    "Readings at one angle are averaged in linear power, and masked and wild points are left out. Widths are full widths, down from the peak. Where the beam is symmetric, the figures are read from a smooth curve through the data, and their intervals allow for noise and ripple. Ripple that is slow and symmetric looks like the feed's own pattern, and can be missed. Other cuts are read from their points as they stand. No model enters these figures. Each ± is a 95% interval.",
  ],
  fit: [
    'The fit',
    "The model is a moment-method solution for the feed's dimensions, without septum, probes or mount, or the feed's own pattern file if it has no dimensions. It is laid over each cut with level, boresight and noise floor free, leaving out masked and wild points. Where it finds a floor, the figures are also given with that taken out, and those are the ones judged. The model's intervals come from its differences from openEMS. Two figures agree if they lie within about three standard uncertainties. The effective aperture is the side that Love's rule, 101°·λ/d, gives for the −10 dB width. The verdict judges the main lobe. The shaded angles are those that the dish sees.",
  ],
  phase: [
    'The phase center',
    "It is the distance d in phase = c + k·d·cos θ + k·s·sin θ, fitted with equal weights over the stated angles, after correcting for a stated range length. Planes are averaged with the 45° plane counted twice. Losses come from the model's curve of gain against focus.",
  ],
  'axial-ratio': [
    'Axial ratio',
    "A linear source makes one turn about its axis. The level of a polarization ellipse is fitted to all points, together with a wobble once a turn and an even drift. What noise adds to a nearly circular feed's ratio is taken out. The 95% interval holds the scatter, a share of the wobble, and the whole effect of the source's own cross-polar leak. It does not hold reflections on the range. The prediction is that of the whole feed, on its axis.",
  ],
  ports: [
    'Port sweeps',
    "Return loss and isolation are the network analyzer's S11 and S21, as its own calibration gives them. The prediction is that of the septum and its probes in the whole feed, facing the sky.",
  ],
  'sun-reading': [
    'Readings',
    'The Sun noise Y is the power on the source over that of cold sky before and after it. For a radio star it is the mean of several such cycles. G/T = 8πk(Y − 1)·K / (S·λ²), with S the flux at the working frequency, and K the correction for the size of the source and for the air. Intervals are 95%. The verdict sets G/T against the model, and takes its causes from other runs of the same antenna within a day and a half.',
  ],
  'sun-scan': [
    'Sun scans',
    "The plot is (P − cold) / (peak − cold) against the angle on the sky, and sidelobes are read from it. They and the Sun noise are corrected for the Sun in the far sidelobes, and where the frequency is known the sidelobes also for its disc. The half-power width is given as measured, and with the Sun's disc removed. The line at −18 dB is the level below which XE1XA found his first sidelobes.",
  ],
  'sun-map': [
    'Sun maps',
    "The dish steps over a raster about the moving Sun. The beam of a dish of this shape, blurred by the Sun's disc, is fitted to all points, with its lighting, its pointing and the feed's place left free. A feed that is off to the side raises the first sidelobe on one side, and that gives the direction and the distance. Widths and sidelobes are those of the fitted beam.",
  ],
  'sun-focus': [
    'Focus runs',
    "The model's curve of loss against focus is fitted to Sun readings at several feed positions, with drift as a free term. The phase center's interval includes how well the dish's focus is known.",
  ],
  'sun-log': ['Power logs', 'The readings are drawn as they were recorded. No figure is derived from them.'],
  'sun-linearity': [
    'Attenuator checks',
    'On a steady source, the reading should fall by as much as the attenuation rises. Each error is the reading less what the middle step predicts.',
  ],
};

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

async function sectionOf(part: ReportPart, question: ReportQuestion): Promise<ReportSection> {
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
  const sections: ReportSection[] = [];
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
