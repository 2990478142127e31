import type { FeedIsolation } from '../../answers/septum-isolation.ts';
import { wattsText } from '../../antenna/isolation.ts';
import { mm, phrase, type Phrase } from '../../base/notice.ts';
import type { CuttingCost, Worst } from '../../feed/septum/design/cutting.ts';
import type { SeptumPoint, SeptumResponse } from '../../feed/septum/service.ts';
import type { Septum } from '../../feed/septum/shape/septum.ts';
import type { MoonbouncePorts, WholeFeedFigures } from '../../feed/septum/whole/whole-feed.ts';
import { rounded } from '../../base/text.ts';
import { fixed, percent, type Rows } from './cells.ts';

const db = (levelDb: number): string => fixed(levelDb, 1, ' dB');
const ratio = (axialRatioDb: number): string => fixed(axialRatioDb, 2, ' dB');

export function septumHeading({ thicknessMm }: Septum, { tube, aheadMm, frequencyMhz }: SeptumResponse): Phrase {
  const end =
    aheadMm === null ? 'The guide ahead is matched.' : phrase`The straight guide ends ${mm(aheadMm)} ahead of the tip.`;
  return phrase`A septum ${mm(thicknessMm)} thick in a ${mm(tube.sizeMm)} ${tube.shape} guide, at ${frequencyMhz} MHz. ${end}`;
}

export function stepsTable({ steps, dividedMm }: Septum): Rows {
  return [
    ['From the tip', 'Length', 'Height'],
    ...steps.map(({ lengthMm, heightMm }, i) => [`Step ${i + 1}`, mm(lengthMm), mm(heightMm)]),
    ['To the back wall', mm(dividedMm), 'full'],
  ];
}

export const responseTable = (point: SeptumPoint): Rows => [
  ['Axial ratio', ratio(point.axialRatioDb)],
  ['Phase difference', fixed(point.phaseDifferenceDeg, 1, '°')],
  ['Reflection', db(point.reflectionDb)],
  ['Coupling between the ports', db(point.couplingDb)],
];

export function bandTable(points: readonly SeptumPoint[]): Rows {
  const outer = points[0]?.connectors ? ['Reflection with probes', 'Coupling with probes'] : [];
  return [
    ['MHz', 'Axial ratio', 'Phase', 'Reflection', 'Coupling', ...outer],
    ...points.map((point) => [
      rounded(point.frequencyMhz, 2),
      ...responseTable(point).map(([, value]) => value!),
      ...(point.connectors ? [db(point.connectors.reflectionDb), db(point.connectors.couplingDb)] : []),
    ]),
  ];
}

/** The probe model's accuracy, 0.06 in reflection, is about this return loss. */
export const SURE_RETURN_LOSS_DB = 25;

export function probeTable({ probe }: Septum, { connectors }: SeptumPoint): Rows {
  if (!probe || !connectors) return [];
  const loss = (levelDb: number): string =>
    -levelDb > SURE_RETURN_LOSS_DB ? `${SURE_RETURN_LOSS_DB} dB or better, after trimming` : db(-levelDb);
  return [
    ['Probe length', mm(probe.lengthMm)],
    ['Probe diameter', mm(probe.diameterMm)],
    ['From the back wall', mm(probe.fromBackMm)],
    ['Return loss of the probe alone', loss(connectors.probeReflectionDb)],
    ['Return loss at the connector', loss(connectors.reflectionDb)],
  ];
}

export function cuttingTable({ errorMm, each, worst }: CuttingCost): Rows {
  const cells = (figures: Worst): string[] => [
    ratio(figures.axialRatioDb),
    db(figures.reflectionDb),
    db(figures.couplingDb),
  ];
  return [
    [phrase`An error of ±${mm(errorMm)} in`, 'Axial ratio', 'Reflection', 'Coupling'],
    ...each.map((row) => [`Step ${row.step}'s ${row.dimension}`, ...cells(row)]),
    ['All of them, at worst', ...cells(worst)],
  ];
}

/** Where feed and dish were solved together, that isolation is told elsewhere, and the rough one is left out. */
export function wholeFeedTable(
  { polarizationEfficiency, isolationDb, onDish }: WholeFeedFigures,
  isOnOffsetDish: boolean,
  isSolvedInDish = false,
): Rows {
  const sky = [
    ['Polarization efficiency on the axis', percent(polarizationEfficiency)],
    ['Isolation facing the sky', db(isolationDb)],
  ];
  const axialRatio = onDish ? [['Axial ratio on the dish, at worst', ratio(onDish.worstAxialRatioDb)]] : [];
  if (isSolvedInDish) return [...sky, ...axialRatio];
  if (isOnOffsetDish)
    return [...sky, ['Isolation on the dish', 'not computed: an offset dish sends very little back into the feed']];
  if (!onDish) return sky;
  const range = `${fixed(onDish.leastIsolationDb, 1)} to ${db(onDish.greatestIsolationDb)} as the feed moves along the axis`;
  return [
    ...sky,
    ['Isolation on the dish', `${db(onDish.isolationDb)} as a rough mean (${range})`],
    ...axialRatio,
    ['Noise from a warm load on the transmit port', fixed(onDish.leakK, 1, ' K')],
  ];
}

/** What a search for steps has changed. */
export function changeTable(before: FeedIsolation, after: FeedIsolation): Rows {
  const row = (name: string, cell: (figures: FeedIsolation) => string) => [name, cell(before), cell(after)];
  return [
    ['Steps', 'Before', 'After'],
    row(after.focusMm === null ? 'Isolation' : 'Isolation in the dish, focused', ({ isolationDb }) => db(isolationDb)),
    row(`At the receiver, of ${after.powerW} W`, ({ leakW }) => wattsText(leakW)),
    row('Axial ratio', ({ axialRatioDb }) => ratio(axialRatioDb)),
    row('Return loss', ({ returnLossDb }) => db(returnLossDb)),
  ];
}

export const portsSentence = ({ transmit, receive }: MoonbouncePorts): string =>
  `For moonbounce, look into the mouth with the steps standing on the bottom wall: transmit on the ${transmit} port and ` +
  `receive on the ${receive}. After the dish's reflection you send right-hand and receive left-hand.`;
