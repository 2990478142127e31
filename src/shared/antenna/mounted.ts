import { checkRange } from '../base/checks.ts';
import { InputError } from '../base/errors.ts';
import { mm, notice, phrase, type Notice, type Phrase } from '../base/notice.ts';
import type { FeedPattern } from '../dish/feed-pattern.ts';
import { focalLengthMm } from '../dish/geometry.ts';
import type { Reflector } from '../dish/reflector.ts';
import type { DishFigures } from '../dish/system/figures.ts';
import { dishKindOf, viewOf } from '../dish/system/kinds.ts';
import { dishSection } from '../dish/system/section.ts';
import { systemFigures, type SystemFigures, type SystemTerms } from '../dish/system/system.ts';
import { kindOf, type FeedGeometry } from '../feed/kinds.ts';
import { toDegrees, toRadians } from '../numerics/units.ts';
import type { AntennaMethod } from './model/antenna.ts';

/**
 * How far the feed's metal stays from the dish with the feed at a place, along the rays from the focus. It is negative
 * where the feed reaches through the dish. A dish is hollow toward its feed, so only the feed's corners can touch it.
 */
export function clearanceOf(geometry: FeedGeometry, dish: Reflector): (focusMm: number) => number {
  const { aimDeg, centerDeg, rimDeg } = viewOf(dish);
  const focalMm = focalLengthMm(dish);
  const corners = kindOf(geometry)
    .outline(geometry)
    .flat()
    .map(({ zMm, halfHMm, halfEMm, round }) => ({ zMm, radiusMm: round ? halfHMm : Math.hypot(halfHMm, halfEMm) }));
  for (const [xMm, yMm, zMm] of (kindOf(geometry).wires?.(geometry) ?? []).flatMap(({ fromMm, toMm }) => [
    fromMm,
    toMm,
  ])) {
    corners.push({ zMm, radiusMm: Math.hypot(xMm, yMm) });
  }
  corners.push({ zMm: 0, radiusMm: 0 });
  return (focusMm) => {
    let leastMm = Infinity;
    for (const { zMm, radiusMm } of corners) {
      for (const acrossMm of [-radiusMm, radiusMm]) {
        const angleDeg = aimDeg + toDegrees(Math.atan2(acrossMm, zMm - focusMm));
        if (Math.abs(angleDeg - centerDeg) > rimDeg) continue;
        const surfaceMm = focalMm / Math.cos(toRadians(angleDeg) / 2) ** 2;
        leastMm = Math.min(leastMm, surfaceMm - Math.hypot(acrossMm, zMm - focusMm));
      }
    }
    return leastMm;
  };
}

/** The system's figures with the feed at one place. What the quick model does not know is null. */
export interface MountedSystem extends SystemFigures {
  /** `quick` solves the feed alone, and then lights the dish with it. */
  method: AntennaMethod | 'quick';
  /** How far the dish's focus lies ahead of the feed's mouth: as asked for, or else the best. */
  focusMm: number | null;
  tapes: DishFigures['tapes'];
  returnDb: number | null;
  mismatchLossDb: number | null;
  isolationDb: number | null;
  leakK: number | null;
  width3dbDeg: number | null;
  firstSidelobeDb: number | null;
}

export const tapesAt = (dish: Reflector, focusMm: number): DishFigures['tapes'] =>
  dishSection(dish, focusMm).tapes.map(({ name, lengthMm }) => ({ name, lengthMm }));

/** Refuses a place at which the feed cannot be. */
export function checkPlace(geometry: FeedGeometry | null, dish: Reflector, focusMm: number): void {
  const focalMm = focalLengthMm(dish);
  const clearanceMm = geometry && Math.abs(focusMm) < 10 * focalMm ? clearanceOf(geometry, dish)(focusMm) : Infinity;
  if (clearanceMm <= 0) {
    throw new InputError(
      phrase`At this place the feed is inside the dish's surface, by ${mm(-clearanceMm, 1)}. The place is that of the focus, counted from the feed's mouth.`,
    );
  }
  checkRange("The focus, counted from the feed's mouth,", focusMm, -0.9 * focalMm, 0.9 * focalMm, ' mm');
}

/** The quick model at a place, which is its best one unless another is given. Only the gain changes with the place. */
export function mountedApart(
  feed: FeedPattern,
  dish: Reflector,
  terms: SystemTerms,
  askedMm?: number,
): { system: MountedSystem; warnings: Notice[] } {
  const kind = dishKindOf(dish);
  const system = systemFigures(feed, dish, terms);
  const { bestFocusMm } = kind.efficiencies(feed, dish);
  const warnings = [];
  let focusMm = bestFocusMm;
  if (askedMm !== undefined && bestFocusMm === null) {
    warnings.push(
      notice('place-unknown', 'This pattern does not show where its focus is, so the figures are for the best place.'),
    );
  } else if (askedMm !== undefined && bestFocusMm !== null) {
    const lossDb = kind.defocusLossesDb(feed, dish, [askedMm - bestFocusMm])[0] ?? 0;
    if (system.gainDbi !== null) system.gainDbi -= lossDb;
    if (system.gOverTDbK !== null) system.gOverTDbK -= lossDb;
    focusMm = askedMm;
  }
  return {
    system: {
      ...system,
      method: 'quick',
      focusMm,
      tapes: focusMm === null ? [] : tapesAt(dish, focusMm),
      returnDb: null,
      mismatchLossDb: null,
      isolationDb: null,
      leakK: null,
      width3dbDeg: null,
      firstSidelobeDb: null,
    },
    warnings,
  };
}

/** What the quick model leaves out, with the reason why it had to be used. */
export const leftOut = (reason: Phrase): Notice =>
  notice(
    'dish-apart',
    phrase`${reason} The figures leave out the wave that stands between feed and dish, the rim's diffraction, and the ground noise that the feed scatters. On a dish of 20 wavelengths these move G/T by up to 1 dB with the feed's place, and on a smaller one by more.`,
  );

export const PATTERN_ONLY = 'This feed is known only by its pattern, so it cannot be solved together with its dish.';
