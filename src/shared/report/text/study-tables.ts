import type { FeedFigures } from '../../feed/model/figures.ts';
import type { HornGeometry } from '../../feed/rectangular/shape/geometry.ts';
import { comparedName, type ComparedFeed } from '../../feed/studies/compare.ts';
import type { Sensitivity } from '../../feed/studies/sensitivity.ts';
import type { UnequalAperture } from '../../feed/studies/unequal.ts';
import { fixed, partFlags, percent, signed, type Rows } from './cells.ts';

/** Feeds side by side. Gain, G/T and sidelobe count the feed's shadow; efficiency does not. */
export function feedsTable(feeds: { name: string; figures: FeedFigures<HornGeometry> | null }[]): Rows {
  const cells = ({ dish, system, axialRatioDb, geometry }: FeedFigures<HornGeometry>): string[] => [
    fixed(system.gOverTDbK, 2, ' dB/K'),
    fixed(system.gainDbi, 2, ' dBi'),
    percent(dish.apertureEfficiency),
    fixed(system.spilloverK, 1, ' K'),
    fixed(dish.blockedFirstSidelobeDb, 1, ' dB'),
    fixed(axialRatioDb, 2, ' dB'),
    fixed(dish.bestFocusMm, 1, ' mm'),
    partFlags(geometry),
  ];
  return [
    ['Feed', 'G/T', 'Net gain', 'Efficiency', 'Spillover', 'Sidelobe', 'Axial ratio', 'Focus', 'Dimensions'],
    ...feeds.map(({ name, figures }) => [name, ...(figures ? cells(figures) : ['refused'])]),
  ];
}

export const comparisonTable = (feeds: ComparedFeed[]): Rows =>
  feedsTable(feeds.map((feed) => ({ ...feed, name: comparedName(feed) })));

export function unequalTable(rows: UnequalAperture[]): Rows {
  return [
    ['Same area, H × E', 'Linear: gain', 'G/T', 'Circular: gain', 'G/T', 'Axial ratio'],
    ...rows.map((row) => [
      `${fixed(row.apertureHMm, 1)} × ${fixed(row.apertureEMm, 1, ' mm')}`,
      ...[row.linear, row.circular].flatMap((change) => [
        signed(change.gainChangeDb, 2, ' dB'),
        signed(change.gOverTChangeDb, 2, ' dB'),
      ]),
      fixed(row.axialRatioDb, 2, ' dB'),
    ]),
  ];
}

export function sensitivityTable(result: Sensitivity): Rows {
  return [
    ['Building error', '', 'Gain', 'G/T', 'Focus', 'Axial ratio'],
    ...result.errors.map((error) => [
      error.label,
      signed(error.errorMm, 1, ' mm'),
      signed(error.gainChangeDb, 2, ' dB'),
      signed(error.gOverTChangeDb, 2, ' dB'),
      signed(error.focusChangeMm, 1, ' mm'),
      fixed(error.axialRatioDb, 2, ' dB'),
    ]),
    [
      'All at their worst',
      '',
      signed(result.worstGainChangeDb, 2, ' dB'),
      signed(result.worstGOverTChangeDb, 2, ' dB'),
    ],
    [
      'Guide out of square',
      fixed(result.toleranceMm, 1, ' mm'),
      '',
      '',
      '',
      fixed(result.outOfSquareAxialRatioDb, 2, ' dB'),
    ],
  ];
}
