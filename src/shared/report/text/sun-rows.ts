import type { Scan, Sidelobe } from '../../analysis/scan/analyze.ts';
import { scanWidth } from '../../analysis/scan/width.ts';
import type { Linearity } from '../../analysis/sun/linearity.ts';
import type { FeedsAnswer } from '../../answers/sun-history.ts';
import type { ExplainedReading, SunRunAnswer } from '../../answers/sun-run.ts';
import { figureOf, phrase, type Phrase } from '../../base/notice.ts';
import { measured, rounded } from '../../base/text.ts';
import { angleDecimals, intervalOf, plusMinus, withInterval } from '../../numerics/estimate-text.ts';
import { estimate } from '../../numerics/estimate.ts';
import { maximum, minimum } from '../../numerics/statistics.ts';
import { GROUND_TARGETS, noiseName } from '../../records/sun.ts';
import type { ResolvedFlux } from '../../sky/flux/records.ts';
import { supportsCost } from './figure-tables.ts';

// Results in words, for the terminal and the screen alike.

export type NamedRow = [name: string, text: Phrase];

function sidelobeRow({ side, angleDeg, levelDb, sigmaDb }: Sidelobe): NamedRow {
  const name = `First sidelobe, ${side < 0 ? 'low' : 'high'} side`;
  if (sigmaDb === null) return [name, `below ${measured(levelDb, null, ' dB')} (upper limit)`];
  const place =
    angleDeg === null ? '' : ` at ${measured(angleDeg, null, '°', angleDecimals(2 * Math.abs(angleDeg), 1))}`;
  return [name, phrase`${withInterval(estimate(levelDb, sigmaDb), ' dB', 1)}${place}`];
}

/** Several scans give a span and no mean, since a beam need not be round. */
export function widthSentence(scans: readonly Scan[]): Phrase {
  const widths = scans.flatMap((scan) => scanWidth(scan) ?? []);
  const reading = scans.find(({ kind, yDb }) => kind === 'on-off' && yDb);
  if (!widths[0] && reading) return `The Sun is ${plusMinus(reading.yDb, ' dB')} above cold sky.`;
  if (!widths[0]) return 'No beam could be measured.';
  const { unit, isOfBeam } = widths.find((one) => one.isOfBeam) ?? widths[0];
  const values = widths.filter((one) => one.unit === unit && one.isOfBeam === isOfBeam).map(({ width }) => width.value);
  const [least, most] = [minimum(values), maximum(values)].map((value) => figureOf(value, null, unit, 2));
  const subject = isOfBeam ? 'The beam' : "The Sun's peak";
  return least === most
    ? phrase`${subject} is ${least} wide at half power.`
    : phrase`${subject} is ${least} to ${most} wide at half power, depending on the scan.`;
}

export function scanRows(scan: Scan): NamedRow[] {
  if (scan.kind === 'on-off') return [['Sun noise', withInterval(scan.yDb, ' dB')]];
  return [
    ['Half-power width', scan.width3dbS ? withInterval(scan.width3dbS, ' s') : withInterval(scan.width3dbDeg, '°')],
    ["Without the Sun's size", withInterval(scan.beamwidthDeg, '°')],
    ['Offset of the peak', withInterval(scan.offsetDeg, '°')],
    ['Sun noise', withInterval(scan.yDb, ' dB')],
    ...scan.sidelobes.map(sidelobeRow),
  ];
}

export function fluxOrigin({ method, observations }: ResolvedFlux): string {
  if (method === 'moon') return "the Moon's mean brightness";
  if (method === 'star') return "Perley and Butler's scale";
  const listed = (values: (string | number)[]): string => [...new Set(values)].join(', ');
  return `${listed(observations.map((one) => one.station))} at ${listed(observations.map((one) => one.frequencyMhz))} MHz`;
}

const BEAMWIDTH_ORIGINS = {
  given: 'as given',
  map: 'from a Sun map',
  model: "from the feed's model",
  rule: "from the dish's size alone",
};

export function readingRows({ reading, flux, beamwidth, gOverT, systemTempK, ground }: ExplainedReading): NamedRow[] {
  if (ground) {
    return [
      ['Ground noise', withInterval(reading.yDb, ' dB')],
      ['System temperature', withInterval(systemTempK, ' K', 1)],
      ['Warm target', GROUND_TARGETS[ground.target]],
      ['The antenna saw it as', withInterval(ground.warmK, ' K', 0)],
    ];
  }
  const rows: [Phrase, Phrase | null | undefined][] = [
    [noiseName(reading.source), withInterval(reading.yDb, ' dB')],
    ['G/T', withInterval(gOverT.gOverTDbK, ' dB/K')],
    ['Elevation', reading.elevationDeg === null ? null : measured(reading.elevationDeg, null, '°')],
    ['Flux', flux?.fluxSfu && withInterval(flux.fluxSfu, ' sfu', reading.source === 'sun' ? 1 : 3)],
    ['Flux from', flux?.fluxSfu && `${fluxOrigin(flux)}, ${flux.day}`],
    ['Beamwidth', beamwidth && `${measured(beamwidth.widthDeg, null, '°', 2)}, ${BEAMWIDTH_ORIGINS[beamwidth.from]}`],
    ["Correction for the source's size", gOverT.gOverTDbK && measured(gOverT.sizeCorrectionDb, null, ' dB', 2)],
    ['Correction for the air', gOverT.gOverTDbK && measured(gOverT.atmosphereCorrectionDb, null, ' dB', 2)],
    ...gOverT.budget.map((item): NamedRow => [`G/T error from ${item.name}`, intervalOf(item, ' dB', 3)]),
  ];
  return rows.filter((row): row is NamedRow => Boolean(row[1]));
}

function gainRows({
  gainDbi,
  apertureEfficiency: share,
  partnerId,
}: NonNullable<ExplainedReading['gain']>): NamedRow[] {
  const percent = share && { ...share, value: 100 * share.value, halfWidth95: 100 * share.halfWidth95 };
  return [
    [partnerId === null ? 'Gain' : `Gain, with run ${partnerId}`, withInterval(gainDbi, ' dBi')],
    ['Aperture efficiency', withInterval(percent, '%', 0)],
  ];
}

const predictedRow = (name: string, value: number | null | undefined, unit: string, digits: number): NamedRow[] =>
  value === undefined ? [] : [[name, measured(value, null, unit, digits)]];

export const predictedWidthRows = (beam: SunRunAnswer['predictedBeam']): NamedRow[] =>
  predictedRow('Predicted width', beam?.width3dbDeg, '°', 2);

export function linearityRows({ linear, worstErrorDb, rangeDb, steps }: Linearity): NamedRow[] {
  return [
    ['Receiver', `${linear ? 'linear' : 'not linear'}: off by up to ${rounded(worstErrorDb, 2)} dB over ${rangeDb} dB`],
    ...steps.map(({ attenuationDb, errorDb }): NamedRow => [
      `Error at ${attenuationDb} dB`,
      measured(errorDb, null, ' dB', 2),
    ]),
  ];
}

export function comparisonText({ differenceDb, better, feedA, feedB }: FeedsAnswer): string {
  if (!differenceDb) return 'These readings cannot be compared.';
  if (!better)
    return `The readings cannot tell them apart: ${feedA} less ${feedB} is ${withInterval(differenceDb, ' dB')} in G/T.`;
  const lead = { ...differenceDb, value: Math.abs(differenceDb.value) };
  return `${better === 'a' ? feedA : feedB} is better, by ${withInterval(lead, ' dB')} in G/T.`;
}

export function realisticText({ realisticDb }: ExplainedReading): string | null {
  const ends = realisticDb?.map((levelDb) => measured(levelDb, null, ''));
  return ends ? `${[...new Set(ends)].join(' to ')} dB` : null;
}

/** What other runs and the model add to a reading. */
export function explanationRows(explained: ExplainedReading): NamedRow[] {
  const { reading, gain, predicted, assumed, supports } = explained;
  const rows = gain ? gainRows(gain) : [];
  if (!predicted || !assumed) return rows;
  const realistic = realisticText(explained);
  if (reading.source !== 'ground')
    rows.push([`Predicted ${noiseName(reading.source)}`, measured(predicted.yDb, null, ' dB', 2)]);
  if (realistic) rows.push(['Real dishes usually read', realistic]);
  return [
    ...rows,
    ['Predicted G/T', measured(predicted.gOverTDbK, null, ' dB/K', 2)],
    ['Predicted gain', measured(predicted.gainDbi, null, ' dBi', 2)],
    ['Predicted system temperature', measured(predicted.systemTempK, null, ' K')],
    ['The prediction assumes', `LNA ${assumed.noiseFigureDb} dB, line ${assumed.lineLossDb} dB, sky ${assumed.skyK} K`],
    ...(supports ? [["The feed's supports cost", supportsCost(supports)] satisfies NamedRow] : []),
  ];
}
