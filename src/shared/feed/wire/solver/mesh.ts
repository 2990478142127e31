// A structure's unknowns: rooftops on its sheets, and on its wires one quadratic spline a segment.
import { groupBy } from '../../../base/collections.ts';
import { InputError } from '../../../base/errors.ts';
import type { Notice } from '../../../base/notice.ts';
import { along, difference, sizeOf, type Vector } from '../../../numerics/space.ts';
import { sum } from '../../../numerics/statistics.ts';
import { wavelengthMm } from '../../../numerics/units.ts';
import type { MeshSetting } from '../../kind/kind.ts';
import { EDGE, type CellTerm } from '../../rectangular/solver/surface.ts';
import { jointed, type Jointed } from '../structure/joints.ts';
import { MAX_SEGMENTS, type Quad, type Structure } from '../structure/structure.ts';
import { sheetUnknowns, solderedTo } from './sheet-mesh.ts';

const MAX_UNKNOWNS = MAX_SEGMENTS + 200;
/** In wavelengths: a longer segment is divided. */
const LONGEST_PIECE = 0.125;
/** In radii: the length of wire that stands for a free end's face. It puts dipoles of any thickness where NEC-2 has them. */
const CAP = 0.25;

/** A segment, or a part of one. */
export interface Piece {
  endsMm: [Vector, Vector];
  nodes: [number, number];
  radiusMm: number;
  lengthMm: number;
  /** Its segment's number, and its share of that segment. */
  segment: number;
  share: number;
}

/** The cells are the quads, and then the pieces. On a piece, a term's `edge` is one of its three shapes. */
export interface Mesh {
  quads: Quad[];
  pieces: Piece[];
  unknowns: CellTerm[][];
  warnings: Notice[];
}

interface End {
  piece: number;
  side: 0 | 1;
}

function piecesOf({ nodesMm, segments }: Jointed, lambdaMm: number, setting: MeshSetting): Piece[] {
  let nextNode = nodesMm.length;
  return segments.flatMap(({ wire, number, nodes, lengthMm }) => {
    const isHalved = setting === 'fine' && lengthMm > 8 * wire.radiusMm;
    const count = Math.ceil(lengthMm / (LONGEST_PIECE * lambdaMm)) * (isHalved ? 2 : 1);
    const from = nodesMm[nodes[0]]!;
    const span = difference(nodesMm[nodes[1]]!, from);
    return Array.from({ length: count }, (_, i): Piece => ({
      endsMm: [along(from, span, i / count), along(from, span, (i + 1) / count)],
      nodes: [i === 0 ? nodes[0] : nextNode++, i === count - 1 ? nodes[1] : nextNode],
      radiusMm: wire.radiusMm,
      lengthMm: lengthMm / count,
      segment: number,
      share: 1 / count,
    }));
  });
}

function addCap(piece: Piece, side: 0 | 1): void {
  const outward = difference(piece.endsMm[side], piece.endsMm[1 - side]!);
  piece.endsMm[side] = along(piece.endsMm[side], outward, (CAP * piece.radiusMm) / sizeOf(outward));
  piece.lengthMm += CAP * piece.radiusMm;
}

export function meshOf(structure: Structure, frequencyMhz: number, setting: MeshSetting): Mesh {
  const lambdaMm = wavelengthMm(frequencyMhz);
  const joints = jointed(structure, frequencyMhz);
  const pieces = piecesOf(joints, lambdaMm, setting);
  const nodeOf = ({ piece, side }: End): number => pieces[piece]!.nodes[side];
  const ends = pieces.flatMap((_, piece): End[] => [
    { piece, side: 0 },
    { piece, side: 1 },
  ]);
  const endsAt = groupBy(ends, nodeOf);
  let { quads } = structure;
  const soldered: { end: End; ring: Quad[] }[] = [];
  for (const end of ends.filter((one) => endsAt.get(nodeOf(one))!.length === 1)) {
    const piece = pieces[end.piece]!;
    const joint = solderedTo(quads, piece.endsMm[end.side], piece.radiusMm);
    if (joint) soldered.push({ end, ring: joint.ring });
    else addCap(piece, end.side);
    quads = joint?.quads ?? quads;
  }

  /** A current that rises along a piece, and leaves it at this end. */
  const leaving = ({ piece, side }: End, amperes: number): CellTerm => ({
    cell: quads.length + piece,
    edge: 2 * side,
    weight: side === 1 ? amperes : -amperes,
  });
  // At a joint the charge on a length of each wire goes as 1/(ln(2/ka) − γ), after Wu and King, as in NEC-2.
  const chargeOf = ({ piece }: End): number =>
    pieces[piece]!.lengthMm / (Math.log(lambdaMm / (Math.PI * pieces[piece]!.radiusMm)) - 0.5772);
  const tails = (own: End): CellTerm[] => {
    const meeting = endsAt.get(nodeOf(own))!;
    const total = sum(meeting.map(chargeOf)) * (own.side === 1 ? 1 : -1);
    const others = meeting.filter((end) => end !== own);
    if (others.length === 0) return [];
    return [
      leaving(own, sum(others.map(chargeOf)) / total),
      ...others.map((end) => leaving(end, -chargeOf(end) / total)),
    ];
  };
  const intoSheet = (ring: Quad[]): CellTerm[] =>
    ring.map((quad) => {
      const cell = quads.indexOf(quad);
      if (cell < 0) throw new InputError('Two wires stand too near each other on one sheet.');
      return { cell, edge: EDGE.vLow, weight: -1 / ring.length };
    });
  const unknowns = [
    ...sheetUnknowns(quads),
    ...soldered.map(({ end, ring }) => [leaving(end, 1), ...intoSheet(ring)]),
    ...pieces.map((_, i) => [
      { cell: quads.length + i, edge: 1, weight: 1 },
      ...tails(ends[2 * i]!),
      ...tails(ends[2 * i + 1]!),
    ]),
  ];
  if (unknowns.length > MAX_UNKNOWNS) {
    throw new InputError(
      `This feed needs ${unknowns.length} unknowns on the ${setting} mesh, and the limit is ${MAX_UNKNOWNS}.`,
    );
  }
  return { quads, pieces, unknowns, warnings: joints.warnings };
}
