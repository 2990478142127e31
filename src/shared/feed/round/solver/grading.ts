import { interpolate } from '../../../numerics/interpolate.ts';
import type { Faces, Network } from '../profile/network.ts';
import { wallPointBetween, distance, distanceToSegment } from '../profile/plane.ts';
import type { WallPoint } from '../profile/profile.ts';

/** How finely a profile is cut. Lengths are in the network's unit. */
export interface Density {
  longest: number;
  /** The size wanted at a free rim, where the current is most singular. */
  atRim: number;
  /** How fast the size grows with the distance from a rim or corner. */
  growth: number;
}

interface Spot {
  at: WallPoint;
  size: number;
}

/** The size wanted at each rim and corner: smaller at a sharper one, and smaller than the gap to the next wall. */
function sharpSpots({ nodes, edges }: Network, { openAngles }: Faces, { longest, atRim }: Density): Spot[] {
  return nodes.flatMap((at, node) => {
    // Near a wedge of air of angle α the field grows as r^(π/α − 1), so this is 1 at a rim and ⅔ at a square corner.
    const sharpness = 2 - (2 * Math.PI) / openAngles[node]!;
    if (at[0] === 0 || sharpness < 0.2) return [];
    let gap = at[0];
    for (const { a, b } of edges) {
      if (a !== node && b !== node) gap = Math.min(gap, distanceToSegment(at, nodes[a]!, nodes[b]!));
    }
    const room = Math.max(longest / 30, Math.min(longest, 2 * gap));
    return [{ at, size: room * (atRim / longest) ** (sharpness ** 1.5) }];
  });
}

/** Where to cut a segment, as shares of its length, so that each part is about as long as is wanted there. */
function cuts(a: WallPoint, b: WallPoint, spots: Spot[], { longest, growth }: Density): number[] {
  const length = distance(a, b);
  // The field about a thin rod changes over distances like its radius.
  const most = Math.min(longest, Math.max(a[0], b[0], longest / 8));
  const near = spots.filter(({ at, size }) => size + growth * distanceToSegment(at, a, b) < most);
  const sizeAt = (share: number): number => {
    const point = wallPointBetween(a, b, share);
    let size = most;
    for (const spot of near) size = Math.min(size, spot.size + growth * distance(spot.at, point));
    return size;
  };
  // Steps of a third of the wanted size, each with the count of parts so far.
  const shares = [0];
  const counts = [0];
  for (let share = 0, count = 0; share < 1;) {
    const next = Math.min(1, share + sizeAt(share) / length / 3);
    count += ((next - share) * length) / sizeAt((share + next) / 2);
    share = next;
    shares.push(share);
    counts.push(count);
  }
  const total = counts.at(-1)!;
  const parts = Math.max(1, Math.ceil(total - 0.2));
  return Array.from({ length: parts - 1 }, (_, i) => interpolate(counts, shares, (total * (i + 1)) / parts)!);
}

/** The points inside each edge at which it is cut. */
export function gradedCuts(network: Network, faces: Faces, density: Density): WallPoint[][] {
  const spots = sharpSpots(network, faces, density);
  return network.edges.map((edge) => {
    const a = network.nodes[edge.a]!;
    const b = network.nodes[edge.b]!;
    return cuts(a, b, spots, density).map((share) => wallPointBetween(a, b, share));
  });
}
