import { rounded } from '../../base/text.ts';
import { maximum, median } from '../../numerics/statistics.ts';
import { nearestTurnDeg } from '../../numerics/units.ts';
import { arrangeCut } from '../../pattern/arrange.ts';
import type { Cut } from '../../pattern/cut.ts';
import { noMainLobe } from '../../pattern/doubts.ts';
import { around, isMasked, isMirrored, wildFlags } from './clean.ts';
import type { CutInput, FittedPoint } from './types.ts';

const MIN_POINTS = 9;
const MIN_LOBE_POINTS = 5;
const WILD_DB = 1;
/** Below this, a lone low point may be a true null. */
const NULL_DEPTH_DB = 15;

export interface SortedCut {
  /** Ascending, one a direction. */
  used: Cut;
  leftOut: (Cut[number] & Pick<FittedPoint, 'use'>)[];
  stepDeg: number;
  mirrored: boolean;
}

/** A first look at the main lobe, good enough to start from. */
export interface RoughLobe {
  axisDeg: number;
  peakDb: number;
  /** The level, median-filtered and from the peak, of each used point. */
  steadyDb: number[];
}

export function sortPoints({ points, masks = [] }: CutInput): SortedCut {
  const finite = points.filter(({ angleDeg, levelDb }) => Number.isFinite(angleDeg + levelDb));
  const open = finite.filter(({ angleDeg }) => !isMasked(angleDeg, masks));
  const arranged = arrangeCut(open).points;
  const levelsDb = arranged.map((point) => point.levelDb);
  const steadyDb = levelsDb.map((_, i) => median(around(levelsDb, i, 2)));
  const nullDb = maximum(steadyDb) - NULL_DEPTH_DB;
  const wild = wildFlags(
    arranged.map((point) => point.angleDeg),
    levelsDb,
    WILD_DB,
  ).map((flag, i) => flag && Math.max(levelsDb[i]!, steadyDb[i]!) > nullDb);
  const { points: used, stepDeg } = arrangeCut(arranged.filter((_, i) => !wild[i]));
  const middleDeg = median(used.map((point) => point.angleDeg)) || 0;
  const marked = (cut: Cut, use: FittedPoint['use']) =>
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
  return { used, leftOut, stepDeg, mirrored: isMirrored(ascending) };
}

/** The main lobe, or why there is none. */
export function findLobe(input: CutInput, { used, mirrored }: SortedCut): RoughLobe | string {
  if (used.length < MIN_POINTS)
    return `the cut has ${used.length} usable points, and at least ${MIN_POINTS} are needed`;
  const absent = noMainLobe({ ...arrangeCut(used), repeats: arrangeCut(input.points).repeats });
  if (absent) return absent;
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
    return { axisDeg: mirrored ? 0 : (leftDeg! + rightDeg!) / 2, peakDb, steadyDb };
  }
  return 'the cut shows no main lobe: the level does not fall 4 dB on both sides of its peak. Sweep farther, or mirror a one-sided cut';
}
