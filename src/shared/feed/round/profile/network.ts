import { InputError } from '../../../base/errors.ts';
import { joined, mm, notice, phrase, type Notice } from '../../../base/notice.ts';
import { wallPointBetween, cornersOf, crossing, distance, distanceToSegment, shareAlong } from './plane.ts';
import { describeStretch, type WallPoint, type Profile, type WallStretch } from './profile.ts';

/** What the waves can reach. The inside of a thick wall is sealed, and so is a guide with a closed mouth. */
export interface Faces {
  /** By edge: whether the open air lies to its left and to its right, going from a to b with z upward. */
  openSides: [left: boolean, right: boolean][];
  /** By node: the widest angle of open air between its edges, in radians. It is 2π at a free rim. */
  openAngles: number[];
  /** For each node on the axis, the next one ahead if the space between them is sealed. */
  sealedUpTo: Map<number, number>;
}

/** Walks round each region of the half plane, with the region on the left. A sealed one has a positive area. */
export function facesOf({ nodes, edges }: Network): Faces {
  const onAxis = [...new Set(edges.flatMap(({ a, b }) => [a, b]))]
    .filter((node) => nodes[node]![0] === 0)
    .toSorted((i, j) => nodes[i]![1] - nodes[j]![1]);
  const alongAxis = onAxis.slice(1).map((a, i) => ({ a, b: onAxis[i]! }));
  // Side 2i runs from a to b of edge i, and side 2i + 1 runs back.
  const starts = [...edges, ...alongAxis].flatMap(({ a, b }) => [a, b]);
  const headings = starts.map((start, side) => {
    const from = nodes[start]!;
    const to = nodes[starts[side ^ 1]!]!;
    return Math.atan2(to[1] - from[1], to[0] - from[0]);
  });
  const leaving = nodes.map((): number[] => []);
  starts.forEach((start, side) => leaving[start]!.push(side));
  for (const sides of leaving) sides.sort((i, j) => headings[i]! - headings[j]!);
  const next = starts.map((_, side) => {
    const sides = leaving[starts[side ^ 1]!]!;
    return sides.at(sides.indexOf(side ^ 1) - 1)!;
  });

  const sealed: (boolean | undefined)[] = starts.map(() => undefined);
  for (let first = 0; first < starts.length; first++) {
    if (sealed[first] !== undefined) continue;
    const loop = [first];
    while (next[loop.at(-1)!] !== first) loop.push(next[loop.at(-1)!]!);
    const strips = loop.map((side) => {
      const from = nodes[starts[side]!]!;
      const to = nodes[starts[side ^ 1]!]!;
      return (from[0] + to[0]) * (to[1] - from[1]);
    });
    const isSealed = strips.reduce((sum, strip) => sum + strip - 1e-12 * Math.abs(strip), 0) > 0;
    for (const side of loop) sealed[side] = isSealed;
  }

  const openAngles = nodes.map(() => 0);
  next.forEach((onward, side) => {
    const turn = headings[side ^ 1]! - headings[onward]!;
    const node = starts[onward]!;
    if (!sealed[side]) openAngles[node] = Math.max(openAngles[node]!, turn > 0 ? turn : turn + 2 * Math.PI);
  });
  return {
    openSides: edges.map((_, i) => [!sealed[2 * i], !sealed[2 * i + 1]]),
    openAngles,
    sealedUpTo: new Map(alongAxis.filter((_, i) => sealed[2 * (edges.length + i)]).map(({ a, b }) => [b, a])),
  };
}

/** Points this close are one point, in wavelengths. */
export const SAME_POINT = 1 / 5000;
/** A wall that ends this close to another, or to the axis, was meant to touch it: its numbers were rounded. */
const MEANT_TO_TOUCH = 1 / 300;
/** A curve of many points is followed to the first of these that leaves few enough straight pieces. */
const CURVE_TOLERANCES = [1 / 2000, 1 / 700, 1 / 350];
const FEW_PIECES = 300;
const MAX_PIECES = 1000;

/** A straight piece of wall between two nodes, which touches other pieces only there. */
export interface Edge {
  a: number;
  b: number;
  stretch: WallStretch;
}

/** A profile as a plane graph, in mm. */
export interface Network {
  nodes: WallPoint[];
  edges: Edge[];
}

interface Piece {
  ends: [WallPoint, WallPoint];
  stretch: WallStretch;
}

function straightPieces({ walls }: Profile, lambdaMm: number): Piece[] {
  let pieces: Piece[] = [];
  for (const tolerance of CURVE_TOLERANCES) {
    pieces = walls.flatMap((points, wall) => {
      const corners = cornersOf(points, tolerance * lambdaMm, MAX_PIECES);
      return corners.slice(1).map((to, i): Piece => {
        const from = corners[i]!;
        return { ends: [points[from]!, points[to]!], stretch: { wall, from, to } };
      });
    });
    if (pieces.length <= FEW_PIECES) break;
  }
  if (pieces.length <= MAX_PIECES) return pieces;
  throw new InputError(`The profile is too large: it has more than ${MAX_PIECES} corners, which is the limit.`);
}

/** Moves each loose end of a wall onto whatever it nearly touches. */
function joinEnds(profile: Profile, pieces: Piece[], lambdaMm: number): Notice[] {
  const warnings: Notice[] = [];
  for (const piece of pieces) {
    const { wall, from, to } = piece.stretch;
    for (const [side, index] of [from, to].entries()) {
      if (index !== side * (profile.walls[wall]!.length - 1)) continue;
      const end = piece.ends[side]!;
      let nearest: WallPoint = [0, end[1]];
      for (const other of pieces) {
        const foot = wallPointBetween(...other.ends, shareAlong(end, ...other.ends));
        if (other !== piece && distance(end, foot) < distance(end, nearest)) nearest = foot;
      }
      const gapMm = distance(end, nearest);
      if (gapMm > MEANT_TO_TOUCH * lambdaMm) continue;
      piece.ends[side] = nearest;
      if (gapMm < lambdaMm / 1000) continue;
      const place = describeStretch(profile, { wall, from: index, to: index });
      const target = nearest[0] > 0 ? 'another wall' : 'the axis';
      warnings.push(
        notice('wall-joined', phrase`The wall at ${place} ends ${mm(gapMm)} from ${target}, and is taken to touch it.`),
      );
    }
  }
  return warnings.slice(0, 3);
}

/** Walls may pass through each other only at a point of the profile. Returns those points. */
function checkCrossings(profile: Profile, pieces: Piece[], sameMm: number): WallPoint[] {
  const listed = ({ stretch }: Piece): WallPoint[] => profile.walls[stretch.wall]!.slice(stretch.from, stretch.to + 1);
  const meetings: WallPoint[] = [];
  for (const [i, later] of pieces.entries()) {
    for (let j = 0; j < i; j++) {
      const earlier = pieces[j]!;
      const at = crossing(later.ends[0], later.ends[1], earlier.ends[0], earlier.ends[1]);
      if (!at) continue;
      const touches = (one: Piece, other: Piece): boolean =>
        one.ends.some((end) => distanceToSegment(end, ...other.ends) <= sameMm);
      if (touches(later, earlier) || touches(earlier, later)) continue;
      if (![...listed(later), ...listed(earlier)].some((point) => distance(point, at) <= sameMm)) {
        throw new InputError(
          joined([
            `Two walls cross: the one at ${describeStretch(profile, later.stretch)} passes through the one at`,
            phrase`${describeStretch(profile, earlier.stretch)}, at radius ${mm(at[0])} and z = ${mm(at[1])}.`,
          ]),
        );
      }
      meetings.push(at);
    }
  }
  return meetings;
}

/** The index of the node at a point, which is added if it is new. */
export function nodeAt(nodes: WallPoint[], point: WallPoint, sameMm: number): number {
  const found = nodes.findIndex((node) => distance(node, point) <= sameMm);
  return found >= 0 ? found : nodes.push([point[0] <= sameMm ? 0 : point[0], point[1]]) - 1;
}

/** Cuts every edge at the nodes that lie on it. Drops what is drawn twice, has no length, or runs along the axis. */
export function cutAtNodes({ nodes, edges }: Network, sameMm: number): Network {
  const cut = new Map<number, Edge>();
  for (const { a, b, stretch } of edges) {
    const start = nodes[a]!;
    const end = nodes[b]!;
    const inside: number[] = [];
    for (let i = 0; i < nodes.length; i++) {
      if (i !== a && i !== b && distanceToSegment(nodes[i]!, start, end) <= sameMm) inside.push(i);
    }
    inside.sort((i, j) => distance(nodes[i]!, start) - distance(nodes[j]!, start));
    let from = a;
    for (const to of [...inside, b]) {
      const key = Math.min(from, to) * nodes.length + Math.max(from, to);
      if (from !== to && nodes[from]![0] + nodes[to]![0] > 0 && !cut.has(key))
        cut.set(key, { a: from, b: to, stretch });
      from = to;
    }
  }
  return { nodes, edges: [...cut.values()] };
}

/** Finds where the walls meet. Throws an InputError where they cross. */
export function networkOf(profile: Profile, lambdaMm: number): { network: Network; warnings: Notice[] } {
  const sameMm = SAME_POINT * lambdaMm;
  const pieces = straightPieces(profile, lambdaMm).filter(({ ends }) => distance(...ends) > sameMm);
  const warnings = joinEnds(profile, pieces, lambdaMm);
  const meetings = checkCrossings(profile, pieces, sameMm);
  const nodes: WallPoint[] = [];
  const edges = pieces.map(({ ends, stretch }) => ({
    a: nodeAt(nodes, ends[0], sameMm),
    b: nodeAt(nodes, ends[1], sameMm),
    stretch,
  }));
  for (const point of meetings) nodeAt(nodes, point, sameMm);
  return { network: cutAtNodes({ nodes, edges }, sameMm), warnings };
}
