import type { MountedSystem } from '../../antenna/mounted.ts';
import { joined, meters, phrase, type Phrase } from '../../base/notice.ts';
import { rounded } from '../../base/text.ts';
import { describeSupports } from '../../dish/supports/supports.ts';
import { powerToDb } from '../../numerics/units.ts';
import type { DishCurves, DishFigures, FeedOnDish } from '../../dish/system/figures.ts';
import { isPatternOnly } from '../../feed/kinds.ts';
import type { MeshDifference } from '../../feed/model/convergence.ts';
import type { FeedFigures } from '../../feed/model/figures.ts';
import { whyLinearOnly } from '../../feed/model/polarization.ts';
import { PLANE_NAMES, PLANES } from '../../pattern/cut.ts';
import { fixed, percent, type Rows } from './cells.ts';
import { feedPointTable } from './feed-point-tables.ts';
import { wholeFeedTable } from './septum-tables.ts';

const SURE_FRONT_TO_BACK_DB = 25;

const isLinearOnly = ({ geometry, frequencyMhz, port, polarization }: FeedFigures): boolean =>
  port ? polarization === 'linear' : whyLinearOnly(geometry, frequencyMhz) !== null;

export function planesTable(figures: FeedFigures): Rows {
  const { planes } = figures;
  const rows = PLANES.map((plane) => [
    PLANE_NAMES[plane],
    fixed(planes[plane].width3dbDeg, 1, '°'),
    fixed(planes[plane].width10dbDeg, 1, '°'),
    fixed(planes[plane].phaseCenterMm, 1, ' mm'),
    (planes[plane].crossPolarDb ?? 0) < -60 ? 'none' : fixed(planes[plane].crossPolarDb, 1, ' dB'),
    fixed(planes[plane].rimAxialRatioDb, 1, ' dB'),
  ]);
  const head = ['', '−3 dB width', '−10 dB width', 'Phase center', 'Cross-polar', 'Axial ratio at rim'];
  return [head, ...rows].map((row) => (isLinearOnly(figures) ? row.slice(0, -1) : row));
}

export function waveTable(figures: FeedFigures & MaybeMounted): Rows {
  const { geometry, axialRatioDb, reflectionDb, septum, dish, system } = figures;
  if (isPatternOnly(geometry)) return [];
  if (figures.port) return feedPointTable(figures, figures.port);
  return [
    isLinearOnly(figures)
      ? ['Polarization', 'linear only: this guide carries one wave']
      : [`Axial ratio on axis, with ${septum ? 'its septum' : 'a perfect polarizer'}`, fixed(axialRatioDb, 2, ' dB')],
    ['Reflection from the open end', fixed(reflectionDb, 0, ' dB')],
    ...(septum ? wholeFeedTable(septum, dish.heightMm !== undefined, isWholeAntenna(system)) : []),
  ];
}

function focusText(focusMm: number | null): Phrase {
  if (focusMm === null) return 'unknown';
  return phrase`${fixed(focusMm, 1, ' mm')}: put the aperture ${fixed(Math.abs(focusMm), 1, ' mm')} ${
    focusMm < 0 ? 'nearer to the dish than' : 'farther from the dish than'
  } its focus`;
}

function offsetRows(dish: DishFigures): Rows {
  if (dish.heightMm === undefined) return [];
  const [near, far] = dish.inverted ? ['top', 'bottom'] : ['bottom', 'top'];
  return [
    [`String from the ${near} of the rim to the focus`, fixed(dish.nearStringMm, 0, ' mm')],
    [`String from the ${far} of the rim to the focus`, fixed(dish.farStringMm, 0, ' mm')],
    ['Feed aim', `${fixed(dish.feedAimDeg, 1, '°')} from the dish's axis, at its deepest point`],
    ['Beam', `${fixed(dish.rimTiltDeg, 1, '°')} ${dish.inverted ? 'below' : 'above'} the direction that the rim faces`],
    ['Choose the feed for', `f/D ${fixed(dish.equivalentFOverD, 2)}`],
    ['Cross-polar peak', fixed(dish.crossPolarDb, 1, ' dB')],
    ['Squint to the side', fixed(dish.squintDeg, 3, '°')],
  ];
}

/** What the supports cost, for every front. */
export const supportsCost = ({
  supportsEfficiency,
  supportsK,
}: Pick<FeedOnDish['system'], 'supportsEfficiency' | 'supportsK'>): string =>
  `${fixed(-powerToDb(supportsEfficiency), 2, ' dB')} of gain, and add ${fixed(supportsK, 1, ' K')}. That noise is rough, and the realistic range allows for more.`;

function supportRows(system: FeedOnDish['system']): Rows {
  const { terms, supportLosses } = system;
  if (!supportLosses) return [];
  const { planeWave, sphericalWave, hubAndBox } = supportLosses;
  return [
    ['Supports', describeSupports(terms.supports)],
    ['They cost', supportsCost(system)],
    [
      'Their shadows',
      `struts ${percent(planeWave)} in the beam and ${percent(sphericalWave)} on the dish; hub and box ${percent(hubAndBox)}`,
    ],
  ];
}

/** A feed on its dish, whose `system` may be the whole antenna's. Its `dish` is always the quick model's. */
export type MaybeMounted = FeedOnDish & { system: Partial<MountedSystem> };

export const isWholeAntenna = ({ method = 'quick' }: MaybeMounted['system']): boolean => method !== 'quick';

export function dishTable({ axialDirectivityDbi, frontToBackDb, dish, system }: MaybeMounted): Rows {
  const list = (values: Record<string, number | null>, text: (key: string, value: number | null) => Phrase): Phrase =>
    joined(
      Object.entries(values)
        .filter(([, value]) => value !== null)
        .toSorted(([a], [b]) => Number(a) - Number(b))
        .map(([key, value]) => text(key, value)),
      ', ',
    ) || 'unknown';
  const { terms } = system;
  const isApart = system.focusMm === undefined || system.focusMm === dish.bestFocusMm;
  const isWhole = isWholeAntenna(system);
  const tapes = dish.tapes.map(({ name, lengthMm }) => [`Tape from ${name} to the mouth`, fixed(lengthMm, 1, ' mm')]);
  return [
    ['Feed directivity on axis', fixed(axialDirectivityDbi, 2, ' dBi')],
    [
      'Feed front-to-back',
      fixed(frontToBackDb, 1, ' dB') +
        ((frontToBackDb ?? 0) > SURE_FRONT_TO_BACK_DB ? ', uncertain by several dB' : ''),
    ],
    [],
    [
      phrase`On a ${meters(dish.diameterM, 3)} ${offsetRows(dish).length > 0 ? 'offset ' : ''}dish, f/D ${rounded(dish.fOverD, 3)}`,
      ...(isWhole ? ['with feed and dish solved apart'] : []),
    ],
    ['Focal length', fixed(dish.focalLengthMm, 1, ' mm')],
    ...offsetRows(dish),
    ['Rim, with space loss', fixed(dish.rimLevelDb, 1, ' dB')],
    ['Spillover efficiency', percent(dish.spilloverEfficiency)],
    ['Taper efficiency', percent(dish.taperEfficiency)],
    ['Phase efficiency', percent(dish.phaseEfficiency)],
    ['Polarization efficiency', percent(dish.polarizationEfficiency)],
    ['Aperture efficiency', percent(dish.apertureEfficiency)],
    ['Gain of a perfect dish', fixed(dish.gainDbi, 2, ' dBi')],
    [
      'Blockage efficiency',
      phrase`${percent(dish.blockageEfficiency)}, from a ${fixed(dish.blockageMm, 0, ' mm')} shadow`,
    ],
    isApart
      ? ['Best focus', focusText(dish.bestFocusMm)]
      : ['Focus of the feed alone', fixed(dish.bestFocusMm, 1, ' mm')],
    ...(isWhole ? [] : tapes),
    [
      'Loss off focus',
      list(dish.defocusLossDbByMm, (mm, db) => phrase`${fixed(db, 2, ' dB')} at ${fixed(Number(mm), 0, ' mm')}`),
    ],
    ['Beamwidth', fixed(dish.width3dbDeg, 2, '°')],
    [
      'First sidelobe',
      `${fixed(dish.firstSidelobeDb, 1, ' dB')}; ${fixed(dish.blockedFirstSidelobeDb, 1, ' dB')} with blockage`,
    ],
    ['Spillover by elevation', list(dish.spilloverKByElevation, (deg, k) => `${fixed(k, 1, ' K')} at ${deg}°`)],
    [],
    [
      `At ${terms.elevationDeg}° elevation`,
      `LNA ${terms.noiseFigureDb} dB, line ${terms.lineLossDb} dB, sky ${terms.skyK} K`,
    ],
    ...(isWhole ? [['Feed and dish', 'solved together'], ...tapes] : []),
    ...supportRows(system),
    ['Gain after all losses', fixed(system.gainDbi, 2, ' dBi')],
    ['T_sys', `${fixed(system.systemK, 1, ' K')}, of which line and LNA ${fixed(system.receiverK, 1, ' K')}`],
    ['G/T', fixed(system.gOverTDbK, 2, ' dB/K')],
  ];
}

export function meshTable(difference: MeshDifference): Rows {
  return [
    ['Default against fine mesh'],
    ['−10 dB widths', fixed(difference.width10dbDeg, 1, '°')],
    ['Cuts above −15 dB', fixed(difference.cutDb, 2, ' dB')],
    ['Directivity', fixed(difference.axialDirectivityDb, 2, ' dB')],
    ['Aperture efficiency', fixed(difference.apertureEfficiency && 100 * difference.apertureEfficiency, 2, ' points')],
    ['Best focus', fixed(difference.bestFocusMm, 1, ' mm')],
    ['Spillover', fixed(difference.spilloverK, 1, ' K')],
    ['G/T', fixed(difference.gOverTDb, 2, ' dB')],
    ['Axial ratio', fixed(difference.axialRatioDb, 2, ' dB')],
  ];
}

export function curveTables({ efficiencyByFOverD, lossByFocus, noiseByElevation, beam }: DishCurves): Rows[] {
  const everyOther = <T>(rows: readonly T[]): T[] => rows.filter((_, i) => i % 2 === 0);
  const curve = <T>(head: string[], rows: readonly T[], cells: (row: T) => Phrase[]): Rows =>
    rows.length > 0 ? [head, ...rows.map(cells)] : [];
  return [
    curve(['f/D', 'Aperture efficiency'], everyOther(efficiencyByFOverD), (row) => [
      fixed(row.fOverD, 2),
      percent(row.apertureEfficiency),
    ]),
    curve(['Focus at', 'Loss, without the standing wave'], everyOther(lossByFocus), (row) => [
      fixed(row.focusMm, 1, ' mm'),
      fixed(row.lossDb, 2, ' dB'),
    ]),
    curve(['Elevation', 'Spillover', 'G/T'], everyOther(noiseByElevation), (row) => [
      `${row.elevationDeg}°`,
      fixed(row.spilloverK, 1, ' K'),
      fixed(row.gOverTDbK, 2, ' dB/K'),
    ]),
    curve(['Sidelobe at', 'Level, with blockage'], beam?.sidelobes ?? [], (lobe) => [
      fixed(lobe.angleDeg, 2, '°'),
      fixed(lobe.levelDb, 1, ' dB'),
    ]),
  ];
}
