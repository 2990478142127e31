import { peakBetween } from '../numerics/peak-search.ts';
import { betweenPlaces } from './between-places.ts';
import type { AntennaAtPlace, WholeAntenna } from './model/antenna.ts';

/** All in wavelengths. The first span holds two or three crests of the standing wave. */
const HALF_SPAN = 0.6;
const STEP = 1 / 40;
const RIPPLE = 0.5;
const MOST_WIDENINGS = 4;
/** The loss of G/T by which the tape's tolerance is told. */
export const TOLERATED_LOSS_DB = 0.1;

export interface FocusSearch {
  /** Where the dish's focus lies for the most gain of the feed alone. */
  aroundMm: number;
  lambdaMm: number;
  /** The least `focusMm` at which the feed is clear of its dish. */
  leastMm: number;
  solve(spanMm: [number, number]): WholeAntenna;
  gOverTDbK(place: AntennaAtPlace): number;
}

export interface Focusing {
  /** For solving at the best place itself. */
  antenna: WholeAntenna;
  /** Between the places that were solved. */
  at(focusMm: number): AntennaAtPlace;
  /** Even steps over all that was searched. */
  placesMm: number[];
  bestMm: number;
  /** About the best place, G/T is within `TOLERATED_LOSS_DB` of its peak from the one to the other. */
  goodMm: [low: number, high: number];
  /** G/T still rose where the search had to end. */
  isAtEnd: boolean;
}

interface Span {
  endMm: number;
  antenna: WholeAntenna;
  at(focusMm: number): AntennaAtPlace;
}

/** Finds the place with the best G/T. The span widens toward a side where a better crest may lie. */
export function focusFeed({ aroundMm, lambdaMm, leastMm, solve, gOverTDbK }: FocusSearch): Focusing {
  const stepMm = STEP * lambdaMm;
  const halfSteps = Math.round(HALF_SPAN / STEP);
  const rippleSteps = Math.round(RIPPLE / STEP);
  const placeMm = (step: number): number => aroundMm + step * stepMm;
  const leastStep = Math.ceil((leastMm - aroundMm) / stepMm);
  /** In ascending order. */
  const spans: Span[] = [];
  const spanOf = (from: number, to: number): Span => {
    const spanMm: [number, number] = [placeMm(from), placeMm(to)];
    const antenna = solve(spanMm);
    return { endMm: spanMm[1], antenna, at: betweenPlaces(antenna.at, spanMm, lambdaMm, gOverTDbK) };
  };
  const spanAt = (focusMm: number): Span => spans.find(({ endMm }) => focusMm <= endMm) ?? spans.at(-1)!;
  const at = (focusMm: number): AntennaAtPlace => spanAt(focusMm).at(focusMm);
  const levelAt = (focusMm: number): number => gOverTDbK(at(focusMm));

  let low = Math.max(leastStep, -halfSteps);
  let high = halfSteps;
  spans.push(spanOf(low, high));
  let placesMm: number[] = [];
  let levels: number[] = [];
  let best = 0;
  for (let widenings = 0; ; widenings++) {
    placesMm = Array.from({ length: high - low + 1 }, (_, i) => placeMm(low + i));
    levels = placesMm.map(levelAt);
    best = levels.indexOf(Math.max(...levels));
    // Places half a wavelength apart have the same phase of the ripple, so their difference shows the trend.
    const isOpen = (end: number, inward: number): boolean =>
      levels[end]! > Math.min(levels[end + inward * rippleSteps]!, levels[best]! - TOLERATED_LOSS_DB);
    if (widenings === MOST_WIDENINGS) break;
    if (low > leastStep && isOpen(0, 1)) {
      const from = Math.max(leastStep, low - halfSteps);
      spans.unshift(spanOf(from, low));
      low = from;
    } else if (isOpen(levels.length - 1, -1)) {
      spans.push(spanOf(high, high + halfSteps));
      high += halfSteps;
    } else break;
  }

  const last = placesMm.length - 1;
  // Crests of nearly one height can change their order between the steps, so each is climbed.
  const crestsMm = placesMm.flatMap((_, i) => {
    const before = Math.max(0, i - 1);
    const after = Math.min(last, i + 1);
    const isCrest = levels[i]! >= Math.max(levels[before]!, levels[after]!, levels[best]! - TOLERATED_LOSS_DB);
    return isCrest ? [peakBetween(levelAt, placesMm[before]!, placesMm[after]!, stepMm / 100)] : [];
  });
  const bestMm = crestsMm.reduce((a, b) => (levelAt(b) > levelAt(a) ? b : a));
  const goodDbK = levelAt(bestMm) - TOLERATED_LOSS_DB;
  const edgeMm = (outward: number[]): number => {
    const outsideMm = outward.find((mm) => levels[placesMm.indexOf(mm)]! < goodDbK);
    if (outsideMm === undefined) return outward.at(-1) ?? bestMm;
    const insideMm = outward[outward.indexOf(outsideMm) - 1] ?? bestMm;
    const nearness = (mm: number): number => -Math.abs(levelAt(mm) - goodDbK);
    return peakBetween(nearness, Math.min(insideMm, outsideMm), Math.max(insideMm, outsideMm), stepMm / 50);
  };
  return {
    antenna: spanAt(bestMm).antenna,
    at,
    placesMm,
    bestMm,
    goodMm: [edgeMm(placesMm.filter((mm) => mm < bestMm).toReversed()), edgeMm(placesMm.filter((mm) => mm > bestMm))],
    isAtEnd: best === 0 || best === last,
  };
}
