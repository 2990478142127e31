import { mm, phrase, type Length, type Phrase } from '../../../base/notice.ts';
import type { Body } from '../profile/body.ts';
import { facesOf } from '../profile/network.ts';
import type { WallPoint } from '../profile/profile.ts';

/** To a hundredth of a millimeter where a lathe can hold that, and else to a tenth. */
export const latheLength = (lengthMm: number): Length => mm(lengthMm, Math.abs(lengthMm) < 100 ? 2 : 1);

/** Where a plane lies, as a tape finds it. */
export function station(zMm: number): Phrase {
  if (Math.abs(zMm) < 0.005) return 'at the aperture';
  return phrase`${latheLength(Math.abs(zMm))} ${zMm < 0 ? 'behind' : 'ahead of'} the aperture`;
}

/** A straight stretch of the profile, as the workshop sees it: a plate, a tube or a cone. The aperture is at z = 0. */
export interface RoundPiece {
  /** The rear end; of a plate, the inner one. */
  from: WallPoint;
  to: WallPoint;
  /** A sheet has air on both sides. A bore has it only toward the axis, or if it is flat, only ahead. */
  face: 'sheet' | 'bore' | 'outside';
}

const SAME_MM = 1e-3;

export const isFlat = ({ from, to }: RoundPiece): boolean => Math.abs(to[1] - from[1]) < SAME_MM;
export const isTube = ({ from, to }: RoundPiece): boolean => Math.abs(to[0] - from[0]) < SAME_MM;
export const isAt = (a: WallPoint, b: WallPoint): boolean => Math.abs(a[0] - b[0]) + Math.abs(a[1] - b[1]) < SAME_MM;

const headingOf = ({ from, to }: RoundPiece): number => Math.atan2(to[1] - from[1], to[0] - from[0]);

/** From the back to the front, and from the axis outward. A wall that goes straight on past a joint is one piece. */
export function piecesOf({ network, apertureZMm }: Body): RoundPiece[] {
  const { openSides } = facesOf(network);
  const pointOf = (node: number): WallPoint => [network.nodes[node]![0], network.nodes[node]![1] - apertureZMm];
  const edges = network.edges.flatMap(({ a, b }, i): RoundPiece[] => {
    const [left, right] = openSides[i]!;
    if (!left && !right) return [];
    const drawn: RoundPiece = { from: pointOf(a), to: pointOf(b), face: 'sheet' };
    const axis = isFlat(drawn) ? 0 : 1;
    const isReversed = drawn.from[axis] > drawn.to[axis];
    const face = left && right ? 'sheet' : left === isReversed ? 'outside' : 'bore';
    return [isReversed ? { from: drawn.to, to: drawn.from, face } : { ...drawn, face }];
  });
  const pieces: RoundPiece[] = [];
  for (const edge of edges.toSorted((p, q) => p.from[1] - q.from[1] || p.from[0] - q.from[0])) {
    const before = pieces.find(
      (piece) =>
        piece.face === edge.face && isAt(piece.to, edge.from) && Math.abs(headingOf(piece) - headingOf(edge)) < 1e-3,
    );
    if (before) before.to = edge.to;
    else pieces.push(edge);
  }
  return pieces;
}
