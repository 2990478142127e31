import { InputError } from '../../../base/errors.ts';
import { mm, phrase } from '../../../base/notice.ts';
import { SAME_POINT, type Edge, type Network } from './network.ts';
import type { WallStretch } from './profile.ts';

/** A shorter tube cannot hold the source, in wavelengths. */
const SHORTEST_GUIDE = 0.1;

/** The first tube ahead of the closed end, up to where its wall bends or something stands inside it. */
export interface RoundGuide {
  /** The node where the closed end meets the axis. */
  axisNode: number;
  backZMm: number;
  frontZMm: number;
  backRadiusMm: number;
  /** The radius gained in a unit of length: zero but for a tube that tapers. */
  slope: number;
  stretch: WallStretch;
}

/** The wall nearest to the axis between two planes that have no node between them. */
function boreBetween({ nodes, edges }: Network, backZMm: number, frontZMm: number) {
  const middleMm = (backZMm + frontZMm) / 2;
  let bore: { edge: Edge; radiusMm: number; slope: number } | undefined;
  for (const edge of edges) {
    const a = nodes[edge.a]!;
    const b = nodes[edge.b]!;
    if ((a[1] - middleMm) * (b[1] - middleMm) >= 0) continue;
    const slope = (b[0] - a[0]) / (b[1] - a[1]);
    const radiusMm = a[0] + slope * (middleMm - a[1]);
    if (!bore || radiusMm < bore.radiusMm) bore = { edge, radiusMm, slope };
  }
  return bore;
}

function connectedTo({ edges }: Network, node: number): Set<number> {
  const reached = new Set([node]);
  for (const at of reached) for (const { a, b } of edges) if (a === at || b === at) reached.add(a).add(b);
  return reached;
}

function guideAhead(network: Network, axisNode: number, lambdaMm: number): RoundGuide | undefined {
  const { nodes } = network;
  const sameMm = SAME_POINT * lambdaMm;
  const planes = nodes.map((node) => node[1]).toSorted((a, b) => a - b);
  const attached = connectedTo(network, axisNode);
  const isUsable = (guide: RoundGuide): boolean =>
    guide.frontZMm - guide.backZMm >= SHORTEST_GUIDE * lambdaMm &&
    Math.abs(guide.slope) < 1 &&
    guide.backRadiusMm > sameMm;
  let guide: RoundGuide | undefined;
  let backZMm = nodes[axisNode]![1];
  for (const frontZMm of planes) {
    if (frontZMm <= backZMm + sameMm) continue;
    const bore = boreBetween(network, backZMm, frontZMm);
    if (!bore || !attached.has(bore.edge.a)) break;
    const { slope, edge } = bore;
    const backRadiusMm = bore.radiusMm - (slope * (frontZMm - backZMm)) / 2;
    const goesOn =
      guide !== undefined &&
      Math.abs(guide.backRadiusMm + guide.slope * (backZMm - guide.backZMm) - backRadiusMm) <= 4 * sameMm &&
      Math.abs(guide.slope - slope) * (frontZMm - backZMm) <= 4 * sameMm &&
      !nodes.some((node) => Math.abs(node[1] - backZMm) <= sameMm && node[0] < backRadiusMm - 4 * sameMm);
    if (guide && goesOn) guide.frontZMm = frontZMm;
    else if (guide && isUsable(guide)) break;
    else guide = { axisNode, backZMm, frontZMm, backRadiusMm, slope, stretch: edge.stretch };
    backZMm = frontZMm;
  }
  return guide && isUsable(guide) ? guide : undefined;
}

/** A thick wall meets the axis twice, and its inside is the one ahead. */
export function guideOf(network: Network, lambdaMm: number): RoundGuide {
  const { nodes, edges } = network;
  const closedEnds = edges
    .flatMap(({ a, b, stretch }) => [a, b].map((node) => ({ node, wall: stretch.wall })))
    .filter(({ node }) => nodes[node]![0] === 0)
    .toSorted((p, q) => p.wall - q.wall || nodes[q.node]![1] - nodes[p.node]![1]);
  if (closedEnds.length === 0) {
    throw new InputError(
      'No wall starts on the axis. The first wall must start at radius 0, as the closed end of the guide.',
    );
  }
  for (const { node } of closedEnds.slice(0, 4)) {
    const guide = guideAhead(network, node, lambdaMm);
    if (guide) return guide;
  }
  const backZMm = nodes[closedEnds[0]!.node]![1];
  throw new InputError(
    nodes.every((node) => node[1] <= backZMm) && nodes.some((node) => node[1] < backZMm)
      ? phrase`The feed faces backward: its closed end, at z = ${mm(backZMm)}, is ahead of its mouth. z must grow toward the mouth.`
      : phrase`The profile has no guide. Its closed end must lead into a straight tube, ${mm(SHORTEST_GUIDE * lambdaMm)} long at least.`,
  );
}
