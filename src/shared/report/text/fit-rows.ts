import { OTHER_HORN } from '../../analysis/fit/mounting.ts';
import type {
  Compared,
  CutFit,
  Mounting,
  MountingSource,
  PatternFit,
  PhaseCenters,
  FitVerdict,
} from '../../analysis/fit/types.ts';
import type { CutFigures } from '../../analysis/pattern-runs/analyze.ts';
import { figureOf, mm, phrase, type Phrase } from '../../base/notice.ts';
import { measured } from '../../base/text.ts';
import { angleDecimals, plusMinus, withInterval } from '../../numerics/estimate-text.ts';
import type { Estimate } from '../../numerics/estimate.ts';
import { PLANE_NAMES } from '../../pattern/cut.ts';
import { fixed, type Rows } from './cells.ts';

// The fit in words, for the terminal, the screen and the report. Each table's first row is its heading.

const NONE = '–';
const COMPARED_HEADING = ['', 'Measured (95%)', 'Predicted (95%)', 'Agrees'];
const SOURCE_NAMES: Record<MountingSource['source'], string> = {
  vna: 'VNA',
  focus: 'Focus run',
  model: 'Model',
  xe1xa: "XE1XA's note",
};
const SIGN_ORIGINS: Record<PhaseCenters['signFrom'], string> = {
  setting: 'as set',
  data: "as the aperture's offset shows",
  assumption: 'assumed',
};

export const OUTCOME_NAMES: Record<FitVerdict['outcome'], string> = {
  agrees: 'Agrees',
  differs: 'Differs',
  undetermined: 'Cannot be determined',
};

const cell = (figure: Estimate | null, unit: string, digits = 1): Phrase =>
  figure ? plusMinus(figure, unit, digits) : NONE;

function comparedRow(name: string, figure: Compared, unit: string, digits = 1): Phrase[] {
  const agrees = figure.agrees === null ? NONE : figure.agrees ? 'yes' : 'no';
  const less = figure.lessFloor ? phrase`; ${plusMinus(figure.lessFloor, unit, digits)} without the floor` : '';
  return [
    name,
    phrase`${plusMinus(figure.measured, unit, digits)}${less}`,
    cell(figure.predicted, unit, digits),
    agrees,
  ];
}

export const cutTitle = ({ name, plane }: Pick<CutFit, 'name' | 'plane'>): string =>
  plane && !name.includes(PLANE_NAMES[plane]) ? `${name}, ${PLANE_NAMES[plane]}` : name;

export function figureRows(cut: CutFit): Rows {
  const optional = (name: string, figure: Compared, unit: string): Rows =>
    figure.predicted ? [comparedRow(name, figure, unit)] : [];
  return [
    COMPARED_HEADING,
    comparedRow('−3 dB width', cut.width3dbDeg, '°'),
    comparedRow('−10 dB width', cut.width10dbDeg, '°'),
    comparedRow('Level at the rim', cut.rimLevelDb, ' dB'),
    ...optional('Effective aperture', cut.effectiveApertureMm, ' mm'),
    ...optional('Front to back', cut.frontToBackDb, ' dB'),
    ...cut.sidelobes.map((lobe) => comparedRow(`Sidelobe at ${fixed(lobe.angleDeg, 0, '°')}`, lobe, ' dB')),
  ];
}

export function parameterRows(cut: CutFit): Rows {
  const count = (use: string): number => cut.points.filter((point) => point.use === use).length;
  const ripple = cut.rippleRmsDb === 0 ? 'none seen' : measured(cut.rippleRmsDb, null, ' dB rms', 2);
  return [
    ['', 'Fitted (95%)'],
    ['Boresight error', plusMinus(cut.boresightDeg, '°', 1)],
    ['Peak level', plusMinus(cut.peakLevelDb, ' dB', 2)],
    ['Floor, from the peak', cut.floorDb || cut.undetermined ? plusMinus(cut.floorDb, ' dB', 1) : 'not seen'],
    ['Main-lobe residuals', measured(cut.residualRmsDb, null, ' dB rms', 2)],
    ['Ripple', ripple],
    ['Points', `${count('used')} used, ${count('masked')} masked, ${count('wild')} wild`],
  ];
}

/** Empty unless both planes were measured. */
export const symmetryRows = ({ symmetryDeg }: PatternFit): Rows =>
  symmetryDeg.measured ? [COMPARED_HEADING, comparedRow('E less H, −10 dB width', symmetryDeg, '°')] : [];

export function phaseRows({ planes, combined }: PhaseCenters): Rows {
  const cells = (center: PhaseCenters['combined']): Phrase[] =>
    [center.fromAxisMm, center.fromApertureMm, center.predictedMm].map((figure) => cell(figure, ' mm'));
  return [
    ['Phase center (95%)', 'From the axis', 'From the aperture', 'Predicted', 'Sideways', 'Residuals'],
    ...planes.map((plane) => [
      cutTitle(plane),
      ...cells(plane),
      cell(plane.sidewaysMm, ' mm'),
      fixed(plane.residualRmsDeg, 1, '° rms'),
    ]),
    ...(planes.length > 1 ? [['Combined', ...cells(combined), NONE, NONE]] : []),
  ];
}

export const phaseNote = ({ spanDeg, sign, signFrom }: PhaseCenters): string =>
  `Positive is outward. Fitted over ±${fixed(spanDeg, 0, '°')}, with phase for exp(${sign === 'plus' ? '+' : '−'}jωt) (${SIGN_ORIGINS[signFrom]}).`;

export const mountingRows = ({ sources }: Mounting): Rows => [
  ['Source', 'Outward of the aperture (95%)', 'Loss if followed', 'Note'],
  ...sources
    .filter(({ note }) => note !== OTHER_HORN)
    .map(({ source, valueMm, halfWidth95Mm, lossDb, note }) => [
      SOURCE_NAMES[source],
      valueMm === null ? NONE : figureOf(valueMm, halfWidth95Mm, ' mm'),
      lossDb === null ? NONE : fixed(lossDb, 2, ' dB'),
      note,
    ]),
];

/** Empty without a dish. */
export const costRows = ({ costs }: Mounting): Rows =>
  costs.length === 0
    ? []
    : [
        ['Mounting error', ...costs.map(({ errorMm }) => phrase`${mm(errorMm)}`)],
        ['Gain lost', ...costs.map(({ lossDb }) => fixed(lossDb, 2, ' dB'))],
      ];

/** The verdict, and then each cause. */
export const verdictLines = ({ text, causes }: FitVerdict): Phrase[] => [text, ...causes.map((cause) => cause.text)];

/** A cut's figures by themselves. It has no heading. */
export function plainRows({ pointCount, peakAngleDeg, peakLevelDb, estimates }: CutFigures): Rows {
  if (peakAngleDeg === null) return [['Points', String(pointCount)]];
  const decimals = angleDecimals(estimates.width3dbDeg?.value, 1);
  const lobes = estimates.sidelobes.map(
    ({ levelDb, angleDeg }) => `${plusMinus(levelDb, ' dB', 1)} at ${fixed(angleDeg, decimals, '°')}`,
  );
  return [
    ['Points', String(pointCount)],
    ['Highest point', `${measured(peakLevelDb, null, ' dB')} at ${measured(peakAngleDeg, null, '°', decimals)}`],
    ['Beam axis', withInterval(estimates.axisDeg, '°', 1)],
    ['−3 dB width', withInterval(estimates.width3dbDeg, '°', 1)],
    ['−10 dB width', withInterval(estimates.width10dbDeg, '°', 1)],
    ...(estimates.rimLevelDb ? [['Level at the rim', withInterval(estimates.rimLevelDb, ' dB', 1)]] : []),
    ['Sidelobes', lobes.slice(0, 4).join(', ') || (estimates.axisDeg ? 'none found' : 'not determined')],
    ['Front to back', withInterval(estimates.frontToBackDb, ' dB', 1)],
    ['Phase center', withInterval(estimates.phaseCenterMm, ' mm', 1)],
  ];
}
