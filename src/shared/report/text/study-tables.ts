import type { MountedSystem } from '../../antenna/mounted.ts';
import { bare, mm, phrase, type Phrase } from '../../base/notice.ts';
import type { FeedFigures } from '../../feed/model/figures.ts';
import type { Sensitivity } from '../../feed/studies/sensitivity.ts';
import type { UnequalAperture } from '../../feed/studies/unequal.ts';
import { fixed, percent, signed, type Rows } from './cells.ts';

const LINEAR_ONLY = 'linear only';

/** For a study that stands beside the whole antenna's figures. */
export const QUICK_STUDY = 'By the quick model, which leaves out the wave that stands between feed and dish';

type Figures = FeedFigures & { system: Partial<MountedSystem> };

interface Listed {
  name: string;
  figures: Figures | null;
}

/** Feeds side by side. Gain, G/T and sidelobe count the feed's shadow; efficiency does not. */
export function feedsTable(feeds: Listed[]): Rows {
  const cells = ({ dish, system, axialRatioDb, geometry }: Figures): Phrase[] => [
    fixed(system.gOverTDbK, 2, ' dB/K'),
    fixed(system.gainDbi, 2, ' dBi'),
    percent(dish.apertureEfficiency),
    fixed(system.spilloverK, 1, ' K'),
    fixed(system.firstSidelobeDb ?? dish.blockedFirstSidelobeDb, 1, ' dB'),
    axialRatioDb === null && geometry.kind !== 'file' && geometry.kind !== 'lnb'
      ? LINEAR_ONLY
      : fixed(axialRatioDb, 2, ' dB'),
    fixed(system.focusMm ?? dish.bestFocusMm, 1, ' mm'),
  ];
  return [
    ['Feed', 'G/T', 'Net gain', 'Efficiency', 'Spillover', 'Sidelobe', 'Axial ratio', 'Focus'],
    ...feeds.map(({ name, figures }) => [name, ...(figures ? cells(figures) : ['refused'])]),
  ];
}

export function unequalTable(rows: UnequalAperture[]): Rows {
  return [
    ['Same area, H × E', 'Linear: gain', 'G/T', 'Circular: gain', 'G/T', 'Axial ratio'],
    ...rows.map((row) => [
      phrase`${bare({ ...mm(row.apertureHMm, 1), halfWidth95: null })} × ${fixed(row.apertureEMm, 1, ' mm')}`,
      ...[row.linear, row.circular].flatMap((change) => [
        signed(change.gainChangeDb, 2, ' dB'),
        signed(change.gOverTChangeDb, 2, ' dB'),
      ]),
      fixed(row.axialRatioDb, 2, ' dB'),
    ]),
  ];
}

export function sensitivityTable(result: Sensitivity): Rows {
  const outOf = (shape: string, ratioDb: number | null): Rows =>
    ratioDb === null
      ? []
      : [[`Guide out of ${shape}`, fixed(result.toleranceMm, 1, ' mm'), '', '', '', fixed(ratioDb, 2, ' dB')]];
  return [
    ['Building error', '', 'Gain', 'G/T', 'Focus', 'Axial ratio'],
    ...result.errors.map((error) => [
      error.label,
      signed(error.errorMm, 1, ' mm'),
      signed(error.gainChangeDb, 2, ' dB'),
      signed(error.gOverTChangeDb, 2, ' dB'),
      signed(error.focusChangeMm, 1, ' mm'),
      error.axialRatioDb === null ? LINEAR_ONLY : fixed(error.axialRatioDb, 2, ' dB'),
    ]),
    [
      'All at their worst',
      '',
      signed(result.worstGainChangeDb, 2, ' dB'),
      signed(result.worstGOverTChangeDb, 2, ' dB'),
    ],
    ...outOf('square', result.outOfSquareAxialRatioDb),
    ...outOf('round', result.outOfRoundAxialRatioDb),
  ];
}
