import { rounded } from '../../base/text.ts';
import { maximum, median, minimum } from '../../numerics/statistics.ts';
import { nearestTurnDeg } from '../../numerics/units.ts';
import { arrangeCut } from '../../pattern/arrange.ts';
import type { Cut } from '../../pattern/cut.ts';
import { around, isMasked, isMirrored, wildFlags } from './clean.ts';
import type { CutSource, PlacedPoint } from './types.ts';

const MIN_POINTS = 9;
const MIN_LOBE_POINTS = 5;
const WILD_DB = 1;
/** A slip matters in the main lobe, or if it rises to it. */
const LOBE_DEPTH_DB = 15;
/** A low point next to one that is this far down may be a true null, unless it is deeper than a meter can show. */
const NULL_NEIGHBOR_DB = 12;
const DEEPEST_NULL_DB = 100;

export interface SortedCut {
  /** Ascending, one a direction. */
  used: Cut;
  leftOut: (Cut[number] & Pick<PlacedPoint, 'use'>)[];
  /** The directions that were given more than once. */
  repeats: Cut;
  mirrored: boolean;
}

/** A first look at the main lobe, good enough to start from. */
export interface RoughLobe {
  axisDeg: number;
  mirrored: boolean;
  /** The level, median-filtered and from the peak, of each used point. */
  steadyDb: number[];
}

/** Points that lie far from their neighbors, as a slip of the hand or a lost digit puts them, and as no pattern does. */
function wildPoints(points: Cut): boolean[] {
  const levelsDb = points.map((point) => point.levelDb);
  const anglesDeg = points.map((point) => point.angleDeg);
  const steadyDb = levelsDb.map((_, i) => median(around(levelsDb, i, 2)));
  const topDb = maximum(steadyDb);
  const far = wildFlags(anglesDeg, levelsDb, WILD_DB).map(
    (isFar, i) => isFar && Math.max(levelsDb[i]!, steadyDb[i]!) > topDb - LOBE_DEPTH_DB,
  );
  const spikes = levelsDb.map((levelDb, i) => {
    if (!far[i]) return false;
    const nearDb = [levelsDb[i - 1] ?? [], levelsDb[i + 1] ?? []].flat();
    const lowDb = minimum(nearDb);
    const highDb = maximum(nearDb);
    // A steep flank lies between its neighbors, and the bottom of a dip is where one of its sides leads.
    const outsideDb = Math.max(levelDb - highDb, lowDb - levelDb);
    const isLedTo = [-1, 1].some(
      (side) => Math.abs(2 * levelsDb[i + side]! - (levelsDb[i + 2 * side] ?? NaN) - levelDb) < outsideDb / 2,
    );
    const mayBeNull = levelDb < lowDb && lowDb < topDb - NULL_NEIGHBOR_DB && levelDb > topDb - DEEPEST_NULL_DB;
    return outsideDb > 0 && !isLedTo && !mayBeNull;
  });
  return far.map((isFar, i) => isFar && around(spikes, i, 1).includes(true));
}

export function sortPoints({ points, masks = [], calculated }: CutSource): SortedCut {
  const finite = points.filter(({ angleDeg, levelDb }) => Number.isFinite(angleDeg + levelDb));
  const open = finite.filter(({ angleDeg }) => !isMasked(angleDeg, masks));
  const { points: arranged, repeats } = arrangeCut(open);
  const wild = calculated ? [] : wildPoints(arranged);
  const used = arrangeCut(arranged.filter((_, i) => !wild[i])).points;
  const middleDeg = median(used.map((point) => point.angleDeg)) || 0;
  const marked = (cut: Cut, use: PlacedPoint['use']) =>
    cut.map((point) => ({ ...point, angleDeg: nearestTurnDeg(point.angleDeg, middleDeg), use }));
  const leftOut = [
    ...marked(
      finite.filter(({ angleDeg }) => isMasked(angleDeg, masks)),
      'masked',
    ),
    ...marked(
      arranged.filter((_, i) => wild[i]),
      'wild',
    ),
  ];
  const ascending = finite.toSorted((a, b) => a.angleDeg - b.angleDeg);
  return { used, leftOut, repeats, mirrored: isMirrored(ascending) };
}

/** The main lobe, or why there is none. */
export function findLobe({ used, mirrored }: SortedCut): RoughLobe | string {
  if (used.length < MIN_POINTS)
    return `the cut has ${used.length} usable points, and at least ${MIN_POINTS} are needed`;
  const levelsDb = used.map((point) => point.levelDb);
  const reach = used.length > 60 ? 2 : 1;
  const filteredDb = levelsDb.map((_, i) => median(around(levelsDb, i, Math.min(reach, i, used.length - 1 - i))));
  const peakDb = maximum(filteredDb);
  const steadyDb = filteredDb.map((levelDb) => levelDb - peakDb);
  const top = steadyDb.indexOf(0);
  // The deepest level that both sides reach, since steep flanks give the best axis.
  for (const dropDb of [10, 7, 4]) {
    const edges = [
      steadyDb.findLastIndex((levelDb, i) => i < top && levelDb < -dropDb),
      steadyDb.findIndex((levelDb, i) => i > top && levelDb < -dropDb),
    ] as const;
    if (edges.includes(-1)) continue;
    if (edges[1] - edges[0] <= MIN_LOBE_POINTS) return 'too few points lie in the main lobe';
    const rival = steadyDb.findIndex((levelDb, i) => (i < edges[0] || i > edges[1]) && levelDb > -2);
    if (rival >= 0) return `the cut has no single main lobe: another is as high at ${rounded(used[rival]!.angleDeg)}°`;
    const [leftDeg, rightDeg] = edges.map((outer, side) => {
      const inner = outer + (side === 0 ? 1 : -1);
      const share = (steadyDb[inner]! + dropDb) / (steadyDb[inner]! - steadyDb[outer]!);
      return used[inner]!.angleDeg + share * (used[outer]!.angleDeg - used[inner]!.angleDeg);
    });
    return { axisDeg: mirrored ? 0 : (leftDeg! + rightDeg!) / 2, mirrored, steadyDb };
  }
  return 'the cut shows no main lobe: the level does not fall 4 dB on both sides of its peak. Sweep farther, or mirror a one-sided cut';
}
