import { InputError } from '../../base/errors.ts';
import { joined, mm, phrase, type Phrase } from '../../base/notice.ts';
import { maximum } from '../../numerics/statistics.ts';
import { toRadians, wavelengthMm } from '../../numerics/units.ts';
import type { Dimension, FeedKind, FeedSize, Guide, Preset, Solver } from '../kind/kind.ts';
import { circle, type Wall } from '../kind/outline.ts';
import type { Size } from './families/family.ts';
import {
  FAMILIES,
  FAMILY_IDS,
  ownProfile,
  profileOf,
  roundSchema,
  type FamilyId,
  type RoundGeometry,
} from './families/geometry.ts';
import { shapeOfProfile } from './profile/body.ts';
import { checkProfile } from './profile/check.ts';
import type { WallPoint } from './profile/profile.ts';
import { roundDrawing } from './sheet/drawing.ts';
import { RoundSolver } from './solver/solver.ts';

function eachLength(
  family: FamilyId,
  sizes: Record<string, number>,
  change: (length: number) => number,
): RoundGeometry {
  const changed = Object.entries(sizes).map(([key, value]) => [
    key,
    FAMILIES[family].sizes[key]?.form === 'count' ? value : change(value),
  ]);
  return { kind: 'round', family, sizes: Object.fromEntries(changed) };
}

const preset = (id: FamilyId): Preset<RoundGeometry> => ({
  id,
  name: FAMILIES[id].name,
  make(frequencyMhz, rimDeg) {
    const lambdaMm = wavelengthMm(frequencyMhz);
    const decimals = Math.max(0, Math.ceil(Math.log10(1000 / lambdaMm)));
    const usual = FAMILIES[id].usual(1 / (4 * Math.tan(toRadians(rimDeg) / 2)));
    return eachLength(id, usual, (length) => Number((length * lambdaMm).toFixed(decimals)));
  },
});

function size(geometry: RoundGeometry): FeedSize {
  const widthMm =
    2 *
    maximum(
      profileOf(geometry)
        .walls.flat()
        .map(([radiusMm]) => radiusMm),
    );
  return { shadowMm: widthMm, spanMm: widthMm, widthMm };
}

/** Null for walls that make no feed, as while they are being typed. `check` says what is wrong with them. */
function shapeOrNull(geometry: RoundGeometry): ReturnType<typeof shapeOfProfile> | null {
  try {
    return shapeOfProfile(profileOf(geometry));
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

function guide(geometry: RoundGeometry): Guide | null {
  const found = shapeOrNull(geometry)?.guide;
  if (!found) return null;
  const widthMm = 2 * found.backRadiusMm;
  return { shape: 'round', widthMm, heightMm: widthMm, lengthMm: found.frontZMm - found.backZMm };
}

function outline(geometry: RoundGeometry): Wall[] {
  const apertureZMm = geometry.family === 'profile' ? (shapeOrNull(geometry)?.apertureZMm ?? 0) : 0;
  return profileOf(geometry).walls.map((wall) => wall.map(([radiusMm, zMm]) => circle(radiusMm, zMm - apertureZMm)));
}

const sizeList = (family: FamilyId): [string, Size][] => Object.entries(FAMILIES[family].sizes);

function describe(geometry: RoundGeometry): Phrase {
  if (geometry.family === 'profile') {
    const guideMm = guide(geometry)?.widthMm;
    return phrase`Round profile, ${guideMm === undefined ? '' : phrase`${mm(guideMm)} guide, `}${mm(size(geometry).widthMm)} across`;
  }
  const told = sizeList(geometry.family).flatMap(([key, { label, form, fixed }]) => {
    const value = geometry.sizes[key] ?? 0;
    if (fixed && !(key === 'wallMm' && value > 0)) return [];
    return form === 'count' ? `${value} ${label.toLowerCase()}` : phrase`${label.toLowerCase()} ${mm(value)}`;
  });
  return phrase`${FAMILIES[geometry.family].name}: ${joined(told, ', ')}`;
}

function dimensions(geometry: RoundGeometry, frequencyMhz: number): Dimension[] {
  if (geometry.family === 'profile') return [];
  return sizeList(geometry.family).map(([key, { label, range, form, fixed }]) => {
    const scale = form === 'count' ? 1 : wavelengthMm(frequencyMhz);
    const unit = form === 'count' ? '' : 'mm';
    return { key, label, unit, value: geometry.sizes[key]!, range: [range[0] * scale, range[1] * scale], fixed };
  });
}

function withDimension(geometry: RoundGeometry, key: string, value: number): RoundGeometry {
  if (geometry.family === 'profile') throw new InputError('A profile has no named sizes. Change its points.');
  const isCount = FAMILIES[geometry.family].sizes[key]?.form === 'count';
  return { ...geometry, sizes: { ...geometry.sizes, [key]: isCount ? Math.round(value) : value } };
}

function scaled(geometry: RoundGeometry, factor: number): RoundGeometry {
  if (geometry.family !== 'profile')
    return eachLength(geometry.family, geometry.sizes, (lengthMm) => lengthMm * factor);
  return {
    ...geometry,
    walls: geometry.walls.map((wall) => wall.map(([r, z]): WallPoint => [r * factor, z * factor])),
  };
}

function createSolver(): Solver<RoundGeometry> {
  const solver = new RoundSolver();
  return {
    solve: (geometry, ...rest) => ({
      // A file's line numbers serve only the messages.
      geometry: geometry.family === 'profile' ? ownProfile({ walls: geometry.walls }) : geometry,
      ...solver.solve(profileOf(geometry), ...rest),
    }),
    scatterers: (geometry, ...rest) => solver.scatterers(profileOf(geometry), ...rest),
  };
}

export const ROUND = {
  schema: roundSchema,
  presets: FAMILY_IDS.map(preset),
  describe,
  check: (geometry, frequencyMhz) => checkProfile(profileOf(geometry), frequencyMhz).warnings,
  createSolver,
  size,
  guide,
  outline,
  dimensions,
  withDimension,
  scaled,
  drawing: roundDrawing,
} satisfies FeedKind<RoundGeometry>;
