import { InputError } from '../../../base/errors.ts';
import { besselJ1 } from '../../../numerics/bessel.ts';
import type { MeshSetting } from '../../kind/kind.ts';
import type { Body } from '../profile/body.ts';
import { TE11_ROOT } from '../profile/check.ts';
import { cutAtNodes, facesOf, nodeAt, SAME_POINT, type Network } from '../profile/network.ts';
import type { WallPoint } from '../profile/profile.ts';
import { gradedCuts } from './grading.ts';

/** Packed, this many take 100 MB. */
export const MAX_RING_UNKNOWNS = 3500;

/** In wavelengths. A large feed falls back on the later ones of its setting. */
const COARSE = { longest: 1 / 9, atRim: 1 / 500, growth: 1.8 };
const USUAL = { longest: 1 / 13, atRim: 1 / 1500, growth: 1.2 };
const DENSITIES = {
  draft: [COARSE],
  default: [USUAL, COARSE],
  fine: [{ longest: 1 / 26, atRim: 1 / 5000, growth: 0.8 }],
};

const SOURCE_SEGMENTS = 8;

/**
 * To the integral equation a solid wall is hollow, and at some sizes that hollow rings and spoils the answer. This
 * resistance, over η, damps it. Only faces that look away from the axis get it, so the guide stays free of loss.
 */
const DAMPING = 1e-3;

/** The three currents on a segment: along it, falling from its start or rising to its end, and around the axis. */
const FALLING = 0;
const RISING = 1;
const AROUND = 2;

export interface Term {
  unknown: number;
  shape: number;
  weight: number;
}

export interface RingSegment {
  from: WallPoint;
  to: WallPoint;
  resistance: number;
  terms: Term[];
}

/** Lengths are in radians (k = 1), with the aperture at z = 0. The last unknown is the source. */
export interface RingMesh {
  segments: RingSegment[];
  unknowns: number;
  /** Coarser than its setting asks for. */
  isCoarse: boolean;
  /** `amplitude` is the source's overlap with a TE11 field whose square integrates to one. */
  source: { radius: number; fromBack: number; toFront: number; amplitude: number };
}

/** The end of a segment at a node, as the current that flows into the node. */
interface End {
  segment: RingSegment;
  shape: number;
  weight: number;
}

/** Adds a node for the source, and a flat end to the guide. Any other shape of end is then sealed off behind it. */
function withSource({ network, guide }: Body, lambdaMm: number): { network: Network; sourceNode: number } {
  const { backZMm, frontZMm, backRadiusMm, slope, stretch } = guide;
  const beta = Math.sqrt(((2 * Math.PI) / lambdaMm) ** 2 - (TE11_ROOT / backRadiusMm) ** 2);
  const fromBackMm = Math.min(Math.PI / 2 / beta, (frontZMm - backZMm) / 2);
  const nodes = [...network.nodes];
  const sameMm = SAME_POINT * lambdaMm;
  const sourceNode = nodeAt(nodes, [backRadiusMm + slope * fromBackMm, backZMm + fromBackMm], 5 * sameMm);
  const end = {
    a: nodeAt(nodes, [0, backZMm], sameMm),
    b: nodeAt(nodes, [backRadiusMm, backZMm], 5 * sameMm),
    stretch,
  };
  return { network: cutAtNodes({ nodes, edges: [...network.edges, end] }, sameMm), sourceNode };
}

/** A sheet of current across the guide with the shape of TE11. It has no charge, and flows on into the wall. */
function sourceSheet([radius, z]: WallPoint, wall: End, unknown: number): { sheet: RingSegment[]; amplitude: number } {
  const flow = (place: number): number => besselJ1((TE11_ROOT * place) / SOURCE_SEGMENTS);
  const atWall = flow(SOURCE_SEGMENTS);
  wall.segment.terms.push({ unknown, shape: wall.shape, weight: -wall.weight * atWall });
  let overlap = 0;
  const sheet = Array.from({ length: SOURCE_SEGMENTS }, (_, i): RingSegment => {
    const inner = flow(i);
    const outer = flow(i + 1);
    // Simpson's rule for ∫ flow · J₁(k_c ρ) · ρ dρ, with ρ counted in segments.
    overlap += (inner ** 2 * i + 2 * (inner + outer) * flow(i + 0.5) * (i + 0.5) + outer ** 2 * (i + 1)) / 6;
    return {
      from: [(radius * i) / SOURCE_SEGMENTS, z],
      to: [(radius * (i + 1)) / SOURCE_SEGMENTS, z],
      resistance: 0,
      terms: [inner, outer, outer - inner].map((weight, shape) => ({ unknown, shape, weight })),
    };
  });
  const norm = atWall * Math.sqrt((Math.PI / 2) * (TE11_ROOT ** 2 - 1));
  return { sheet, amplitude: (Math.PI * (TE11_ROOT / SOURCE_SEGMENTS) ** 2 * overlap) / norm };
}

export function meshBody(body: Body, lambdaMm: number, setting: MeshSetting): RingMesh {
  const { network, sourceNode } = withSource(body, lambdaMm);
  const faces = facesOf(network);
  const k = (2 * Math.PI) / lambdaMm;
  const scaled = ([radiusMm, zMm]: WallPoint): WallPoint => [k * radiusMm, k * (zMm - body.apertureZMm)];
  const nodes = network.nodes.map(scaled);
  const edges = network.edges.flatMap((edge, i) => {
    const [left, right] = faces.openSides[i]!;
    const rise = nodes[edge.b]![1] - nodes[edge.a]![1];
    const looksOutward = left !== right && (right ? rise : -rise) > 0;
    return left || right ? [{ ...edge, resistance: looksOutward ? DAMPING : 0 }] : [];
  });
  let unknowns = 0;
  for (const density of DENSITIES[setting]) {
    const { longest, atRim, growth } = density;
    const cuts = gradedCuts({ nodes, edges }, faces, {
      longest: 2 * Math.PI * longest,
      atRim: 2 * Math.PI * atRim,
      growth,
    });
    const segments: RingSegment[] = [];
    const firstEnds = new Map<number, End>();
    unknowns = 0;
    const join = (into: End, out: End): void => {
      into.segment.terms.push({ unknown: unknowns, shape: into.shape, weight: into.weight });
      out.segment.terms.push({ unknown: unknowns++, shape: out.shape, weight: -out.weight });
    };
    // Where n walls meet, n − 1 currents flow from the first into each of the others. None crosses the axis.
    const meet = (node: number, end: End): void => {
      const first = firstEnds.get(node);
      if (!first) firstEnds.set(node, end);
      else if (nodes[node]![0] > 0) join(first, end);
    };
    edges.forEach(({ a, b, resistance }, i) => {
      let before: End | undefined;
      for (const to of [...cuts[i]!, nodes[b]!]) {
        const segment: RingSegment = { from: before?.segment.to ?? nodes[a]!, to, resistance, terms: [] };
        const start = { segment, shape: FALLING, weight: -1 };
        if (before) join(before, start);
        else meet(a, start);
        segment.terms.push({ unknown: unknowns++, shape: AROUND, weight: 1 });
        segments.push(segment);
        before = { segment, shape: RISING, weight: 1 };
      }
      meet(b, before!);
    });
    if (unknowns >= MAX_RING_UNKNOWNS) continue;
    const [radius, z] = nodes[sourceNode]!;
    const { sheet, amplitude } = sourceSheet([radius, z], firstEnds.get(sourceNode)!, unknowns);
    const [back, front] = [body.guide.backZMm, body.guide.frontZMm].map((zMm) => scaled([0, zMm])[1]);
    const source = { radius, fromBack: z - back!, toFront: front! - z, amplitude };
    return {
      segments: [...segments, ...sheet],
      unknowns: unknowns + 1,
      isCoarse: density !== DENSITIES[setting][0],
      source,
    };
  }
  throw new InputError(
    `The profile is too large for the ${setting} mesh: it needs ${unknowns} unknowns, and the limit is ${MAX_RING_UNKNOWNS}.`,
  );
}
