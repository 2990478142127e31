// Cuts wires into segments, finds where they meet, and refuses what a thin-wire model cannot stand for.
import { InputError } from '../../../base/errors.ts';
import { mm, notice, phrase, type Notice, type Phrase } from '../../../base/notice.ts';
import { rounded } from '../../../base/text.ts';
import { along, difference, dot3, sizeOf, type Vector } from '../../../numerics/space.ts';
import { clamp } from '../../../numerics/statistics.ts';
import { wavelengthMm } from '../../../numerics/units.ts';
import { MAX_SEGMENTS, type Wire, type Wiring } from './structure.ts';

export interface Segment {
  wire: Wire;
  /** As sources and loads count it. */
  number: number;
  lengthMm: number;
  /** Segments that are joined share a node. */
  nodes: [number, number];
}

export interface Jointed {
  nodesMm: Vector[];
  segments: Segment[];
  warnings: Notice[];
}

/** In wavelengths. Below the shortest, single precision loses the segment's inductance beside its capacitance. */
const SEGMENT = { shortest: 2e-4, long: 0.2, longest: 0.5 };
/** In radii. */
const STUBBY = { doubtful: 2, refused: 0.5 };
/** In wavelengths from the origin. */
export const FARTHEST = 25;
/** NEC joins ends that are this share of a segment apart. */
const NEC_JOINS = 1e-3;
/** Axes that come nearer than this share of their two radii cross. */
const CROSSING = 0.2;

const named = ({ line }: Wire): string => (line === undefined ? 'A wire' : `Line ${line}: the wire`);
const other = (own: Wire, { line }: Wire): string => {
  if (line === undefined) return 'another';
  return line === own.line ? 'another part of that line' : `that of line ${line}`;
};
const segmentLengthMm = ({ fromMm, toMm, segments }: Wire): number => sizeOf(difference(toMm, fromMm)) / segments;

/** It makes no vector, since a grid asks for it a hundred thousand times before the engine has compiled it. */
const squaredApart = (a: Vector, b: Vector): number => (a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2;

function checkWire(wire: Wire, frequencyMhz: number): Notice[] {
  const lambdaMm = wavelengthMm(frequencyMhz);
  const lengthMm = segmentLengthMm(wire);
  const refuse = (fault: Phrase): never => {
    throw new InputError(phrase`${named(wire)} ${fault}`);
  };
  const band = `at ${rounded(frequencyMhz, 3)} MHz`;
  if (!(wire.radiusMm > 0)) refuse('needs a radius above zero.');
  if (!(lengthMm > 0)) refuse('has no length.');
  const long = (): Phrase =>
    phrase`has segments of ${mm(lengthMm)}, or ${Number((lengthMm / lambdaMm).toPrecision(2))} wavelengths ${band}`;
  const thick = (): Phrase =>
    phrase`is too thick for its segments: they are ${mm(lengthMm)} long, and its radius is ${mm(wire.radiusMm)}`;
  if (lengthMm > SEGMENT.longest * lambdaMm)
    refuse(phrase`${long()}, which is too long. Give it more segments, or check the units.`);
  if (lengthMm < SEGMENT.shortest * lambdaMm)
    refuse(phrase`${long()}, which is too short. Give it fewer segments, or check the units.`);
  if (lengthMm < STUBBY.refused * wire.radiusMm)
    refuse(phrase`${thick()}. Give it fewer segments, or check the radius.`);
  if (wire.radiusMm > 0.08 * lambdaMm)
    refuse(phrase`is too thick to be taken as a wire ${band}: its radius is ${mm(wire.radiusMm)}.`);
  if (Math.max(sizeOf(wire.fromMm), sizeOf(wire.toMm)) > FARTHEST * lambdaMm) {
    refuse(`lies over ${FARTHEST} wavelengths from the origin ${band}, too far for a feed.`);
  }
  if (lengthMm > SEGMENT.long * lambdaMm) {
    return [
      notice(
        'segments-long',
        phrase`${named(wire)} ${long()}, which is too long. They were divided, so NEC's figures may differ.`,
      ),
    ];
  }
  if (lengthMm >= STUBBY.doubtful * wire.radiusMm) return [];
  return [notice('segments-thick', phrase`${named(wire)} ${thick()}. The impedance is less sure below two radii.`)];
}

/** The least distance between two segments (Ericson, Real-Time Collision Detection, 5.1.9). */
function apartMm(p: Vector, pEnd: Vector, q: Vector, qEnd: Vector): number {
  const u = difference(pEnd, p);
  const v = difference(qEnd, q);
  const w = difference(p, q);
  const within = (share: number): number => clamp(share, 0, 1);
  const skew = dot3(u, u) * dot3(v, v) - dot3(u, v) ** 2;
  const first =
    skew > 1e-12 * dot3(u, u) * dot3(v, v) ? within((dot3(u, v) * dot3(v, w) - dot3(u, w) * dot3(v, v)) / skew) : 0;
  const t = within((first * dot3(u, v) + dot3(v, w)) / dot3(v, v));
  const s = within((t * dot3(u, v) - dot3(u, w)) / dot3(u, u));
  return sizeOf(difference(along(p, u, s), along(q, v, t)));
}

/** The pairs of segments whose metal may touch. They are sorted along a slanted line, on which few structures lie flat. */
function closePairs(ends: Vector[], segments: Segment[]): [Segment, Segment][] {
  const balls = segments
    .map((segment, i) => {
      const center = along(ends[2 * i]!, difference(ends[2 * i + 1]!, ends[2 * i]!), 0.5);
      const reach = 0.502 * segment.lengthMm + segment.wire.radiusMm;
      return { segment, center, reach, low: dot3(center, [0.48, 0.6, 0.64]) - reach };
    })
    .sort((a, b) => a.low - b.low);
  const pairs: [Segment, Segment][] = [];
  balls.forEach((a, i) => {
    for (let j = i + 1; j < balls.length && balls[j]!.low < a.low + 2 * a.reach; j++) {
      const b = balls[j]!;
      if (squaredApart(a.center, b.center) > (a.reach + b.reach) ** 2) continue;
      pairs.push(a.segment.number > b.segment.number ? [a.segment, b.segment] : [b.segment, a.segment]);
    }
    if (pairs.length > 200 * MAX_SEGMENTS) throw new InputError(`${named(a.segment.wire)} lies on top of many others.`);
  });
  return pairs;
}

/** Gives ends that meet the lowest of their nodes. Ends that lie inside each other's metal meet too. */
function join(nodesMm: Vector[], segments: Segment[], pairs: [Segment, Segment][]): Notice[] {
  const parents = nodesMm.map((_, i) => i);
  const rootOf = (node: number): number => (parents[node] === node ? node : (parents[node] = rootOf(parents[node]!)));
  const warnings: Notice[] = [];
  for (const [a, b] of pairs) {
    const shorterMm = Math.min(a.lengthMm, b.lengthMm);
    const insideMm = Math.min(0.2 * shorterMm, CROSSING * (a.wire.radiusMm + b.wire.radiusMm));
    for (const own of a.nodes) {
      for (const its of b.nodes) {
        const gapMm = Math.sqrt(squaredApart(nodesMm[own]!, nodesMm[its]!));
        if (gapMm > Math.max(NEC_JOINS * shorterMm, insideMm)) continue;
        parents[Math.max(rootOf(own), rootOf(its))] = Math.min(rootOf(own), rootOf(its));
        if (gapMm <= NEC_JOINS * shorterMm || warnings.length > 0) continue;
        const text = phrase`${named(a.wire)} misses ${other(a.wire, b.wire)} by ${mm(gapMm)}. They are taken as joined, though NEC may leave them apart.`;
        warnings.push(notice('wires-joined', text));
      }
    }
  }
  for (const segment of segments) segment.nodes = [rootOf(segment.nodes[0]), rootOf(segment.nodes[1])];
  return warnings;
}

function checkCrossings(nodesMm: Vector[], segments: Segment[], pairs: [Segment, Segment][]): Notice[] {
  const sharedNodes = (a: Segment, b: Segment): number =>
    Number(b.nodes.includes(a.nodes[0])) + Number(b.nodes.includes(a.nodes[1]));
  // Wires that fan out from a joint overlap near it, so only those of separate parts are said to touch.
  const parts = nodesMm.map((_, i) => i);
  const partOf = (node: number): number => (parts[node] === node ? node : (parts[node] = partOf(parts[node]!)));
  for (const { nodes } of segments) parts[partOf(nodes[1])] = partOf(nodes[0]);
  const warnings: Notice[] = [];
  for (const [a, b] of pairs) {
    const shared = sharedNodes(a, b);
    if (shared === 1) continue;
    const both = (verb: string): string => `${named(a.wire)} ${verb} ${other(a.wire, b.wire)}`;
    if (shared === 2) throw new InputError(`${both('runs inside')}. Take one of them away.`);
    const gapMm = apartMm(nodesMm[a.nodes[0]]!, nodesMm[a.nodes[1]]!, nodesMm[b.nodes[0]]!, nodesMm[b.nodes[1]]!);
    const radiiMm = a.wire.radiusMm + b.wire.radiusMm;
    if (gapMm < CROSSING * radiiMm) {
      throw new InputError(
        `${both('crosses')}. Wires are joined only where segments end, so end both there, or move them apart.`,
      );
    }
    if (gapMm < radiiMm && warnings.length === 0 && partOf(a.nodes[0]) !== partOf(b.nodes[0])) {
      warnings.push(notice('wires-touch', `${both('touches')}, but is solved as if they were insulated.`));
    }
  }
  return warnings;
}

export function jointed({ wires, sources, links }: Wiring, frequencyMhz: number): Jointed {
  const nodesMm: Vector[] = [];
  const segments: Segment[] = [];
  const doubts = new Map<string, Notice>();
  let number = 0;
  for (const wire of wires) {
    if (number + wire.segments > MAX_SEGMENTS)
      throw new InputError(`${named(wire)} passes the limit of ${MAX_SEGMENTS} segments.`);
    for (const doubt of wire.isVirtual ? [] : checkWire(wire, frequencyMhz)) {
      if (!doubts.has(doubt.code)) doubts.set(doubt.code, doubt);
    }
    const span = difference(wire.toMm, wire.fromMm);
    const lengthMm = segmentLengthMm(wire);
    for (let i = 0; i < wire.segments; i++, number++) {
      if (wire.isVirtual) continue;
      segments.push({ wire, number, lengthMm, nodes: [nodesMm.length, nodesMm.length + 1] });
      nodesMm.push(along(wire.fromMm, span, i / wire.segments), along(wire.fromMm, span, (i + 1) / wire.segments));
    }
  }
  if (segments.length === 0) throw new InputError('This feed has no wire near the origin.');
  if ([...sources.map(({ segment }) => segment), ...links.flatMap(({ ends }) => ends)].some((port) => port >= number)) {
    throw new InputError('A source or a line of this feed is on a segment that it does not have.');
  }
  const pairs = closePairs(nodesMm, segments);
  const misses = join(nodesMm, segments, pairs);
  return { nodesMm, segments, warnings: [...doubts.values(), ...misses, ...checkCrossings(nodesMm, segments, pairs)] };
}
