// A helix's former: thin ribs on a hollow hub, with a notch wherever the wire crosses one. It stands on z = 0.
import { refuseUnless } from '../../base/checks.ts';
import type { Vector } from '../../numerics/space.ts';
import { clamp } from '../../numerics/statistics.ts';
import type { Coil } from './coil.ts';

/** Its corners run counterclockwise, seen from outside. */
export type Triangle = readonly [Vector, Vector, Vector];

export interface Former {
  triangles: Triangle[];
  heightMm: number;
  boreMm: number;
}

/** An upright edge of the solid, from its foot to its top. */
type Edge = Vector[];

const RIBS = 6;
/** A notch's flanks lean 42° from upright, which is within the 45° that a printer can overhang. */
const FLANK = 0.9;

/** The wall between two edges, of which `right` is on the right when seen from outside. */
function wall(left: Edge, right: Edge): Triangle[] {
  const triangles: Triangle[] = [];
  let i = 0;
  let j = 0;
  while (i < left.length - 1 || j < right.length - 1) {
    const climbsRight = j < right.length - 1 && (j <= i || i === left.length - 1);
    triangles.push([left[i]!, right[j]!, climbsRight ? right[++j]! : left[++i]!]);
  }
  return triangles;
}

const wallsAround = (edges: Edge[]): Triangle[] =>
  edges.flatMap((edge, i) => wall(edge, edges[(i + 1) % edges.length]!));

/** Closes the foot and the top between four edges, which run counterclockwise seen from above. */
function caps(a: Edge, b: Edge, c: Edge, d: Edge): Triangle[] {
  return [[a, b, c] as const, [a, c, d] as const].flatMap(([p, q, r]): Triangle[] => [
    [p[0]!, r[0]!, q[0]!],
    [p.at(-1)!, q.at(-1)!, r.at(-1)!],
  ]);
}

/** The wire starts over the x axis. */
export function formerOf({ turns, diameterMm, pitchMm, wireMm, gapMm, hand, isBackfire }: Coil): Former {
  const radiusMm = diameterMm / 2;
  const ribMm = clamp(0.08 * radiusMm, 0.8, 3);
  const boreMm = clamp(Math.round(radiusMm / 5), 1, 8) + 0.4;
  const hubMm = boreMm / 2 + 1.3 * ribMm;
  // The pin rises midway between two ribs. A backfire helix's arm passes under the foot, so its first rib comes later.
  const startMm = isBackfire ? -wireMm / 2 : gapMm;
  const firstTurn = (isBackfire ? 0.8 : 0.5) / RIBS;
  const sideTurn = Math.asin(Math.min(1, ribMm / diameterMm)) / (2 * Math.PI);
  // The climbing wire is an ellipse in a rib's plane, and touches both flanks.
  const depthMm = (wireMm / 2) * Math.hypot(1, FLANK * Math.hypot(1, pitchMm / (Math.PI * diameterMm)));
  const floorMm = radiusMm * Math.cos(2 * Math.PI * sideTurn) - depthMm;
  const lowestMm = startMm + (firstTurn - sideTurn) * pitchMm;
  const halfNotchMm = Math.min(depthMm / FLANK, 0.45 * pitchMm, 0.9 * lowestMm);
  refuseUnless(
    floorMm > hubMm + ribMm / 2 && halfNotchMm > wireMm / 4,
    'This helix is too small, or its wire too thick, for a printed former. Wind it on the paper template.',
  );
  const tipMm = floorMm + FLANK * halfNotchMm;
  const lastTurn = turns + 0.5 / RIBS;
  const heightMm = startMm + (lastTurn + sideTurn) * pitchMm + halfNotchMm + ribMm;
  const sense = hand === 'right' ? 1 : -1;

  /** The edges on one face of a rib: side −1 is its clockwise face. */
  const face = (rib: number, side: -1 | 1) => {
    const turn = firstTurn + rib / RIBS;
    const angleRad = 2 * Math.PI * sense * turn;
    const at = (outMm: number, asideMm: number, zMm: number): Vector => [
      outMm * Math.cos(angleRad) - side * asideMm * Math.sin(angleRad),
      outMm * Math.sin(angleRad) + side * asideMm * Math.cos(angleRad),
      zMm,
    ];
    const notches = Array.from({ length: Math.floor(lastTurn - turn) + 1 }, (_, i) => {
      const zMm = startMm + (turn + i + sense * side * sideTurn) * pitchMm;
      return [
        { outMm: tipMm, zMm: zMm - halfNotchMm },
        { outMm: floorMm, zMm },
        { outMm: tipMm, zMm: zMm + halfNotchMm },
      ];
    });
    const profile = [{ outMm: tipMm, zMm: 0 }, ...notches.flat(), { outMm: tipMm, zMm: heightMm }];
    return {
      bore: [0, heightMm].map((zMm) => at(boreMm / 2, (boreMm / 2) * Math.tan(Math.PI / (2 * RIBS)), zMm)),
      root: profile.map(({ zMm }) => at(hubMm, ribMm / 2, zMm)),
      tip: profile.map(({ outMm, zMm }) => at(outMm, ribMm / 2, zMm)),
    };
  };
  const asWound = Array.from({ length: RIBS }, (_, rib) => [face(rib, -1), face(rib, 1)] as const);
  const ribs = hand === 'right' ? asWound : asWound.toReversed();
  const faces = ribs.flat();
  const triangles = [
    ...wallsAround(ribs.flatMap(([a, b]) => [a.root, a.tip, b.tip, b.root])),
    ...wallsAround(faces.map(({ bore }) => bore).toReversed()),
    ...ribs.flatMap(([a, b]) => caps(a.root, a.tip, b.tip, b.root)),
    ...faces.flatMap(({ bore, root }, i) => {
      const next = faces[(i + 1) % faces.length]!;
      return caps(bore, root, next.root, next.bore);
    }),
  ];
  return { triangles, heightMm, boreMm };
}
