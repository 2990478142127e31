import { InputError } from '../../../base/errors.ts';
import { bare, inWords, joined, mm, phrase, type Phrase } from '../../../base/notice.ts';
import { rounded } from '../../../base/text.ts';
import { advance, heading, type Point as Place } from '../../../numerics/plane.ts';
import { toDegrees } from '../../../numerics/units.ts';
import { label, rectangle, type Part, type Shape } from '../../sheet/drawing.ts';
import { distance, distanceToSegment } from '../profile/plane.ts';
import { isAt, isFlat, isTube, latheLength, station, type RoundPiece } from './pieces.ts';

/** A profile's line is the inner face of a tube or cone, and the front face of a plate. */
export interface RoundMetal {
  thicknessOf(piece: RoundPiece): number;
  clearanceMm: number;
  seamMm: number;
}

/** A part to cut from flat sheet, and the sentence that says how to make it. */
export interface Development {
  part: Part;
  note: Phrase;
}

const ORIGIN = { x: 0, y: 0 };
/** An arc's chords stay this close to it. */
const SAG_MM = 0.01;

const lettering = (roomAlongMm: number, roomAcrossMm: number, text: Phrase): number =>
  Math.min(12, (1.5 * roomAlongMm) / inWords(text).length, 0.6 * roomAcrossMm);
const cosineOf = ({ from, to }: RoundPiece): number => (to[1] - from[1]) / distance(from, to);

function plate(name: string, piece: RoundPiece, others: RoundPiece[], metal: RoundMetal): Development {
  const { from, to } = piece;
  const seat = others.find((other) => !isFlat(other) && distanceToSegment(from, other.from, other.to) < 0.01);
  const holeMm = seat ? 2 * (from[0] + metal.thicknessOf(seat) / cosineOf(seat)) + metal.clearanceMm : 2 * from[0];
  const widthMm = to[0] - holeMm / 2;
  if (widthMm <= 0) {
    throw new InputError(
      phrase`The plate ${station(from[1])} is no wider than the wall that it sits on. Choose a thinner wall.`,
    );
  }
  const size = phrase`Ø ${latheLength(2 * to[0])}${holeMm > 0 ? phrase`, hole Ø ${latheLength(holeMm)}` : ''}`;
  const ring = (layer: 'CUT' | 'MARK', radiusMm: number): Shape => ({
    kind: 'circle',
    layer,
    center: ORIGIN,
    radiusMm,
  });
  const standing = others.filter(
    (other) => !isFlat(other) && [other.from, other.to].some((end) => Math.abs(end[1] - from[1]) < 0.01),
  );
  const marksMm = standing
    .map((other) => (Math.abs(other.from[1] - from[1]) < 0.01 ? other.from : other.to)[0])
    .filter((radiusMm) => radiusMm > holeMm / 2 && radiusMm < to[0] - 0.01);
  const text = phrase`${name}, ${size}`;
  const sizeMm = lettering(holeMm > 0 ? holeMm : 2 * to[0], widthMm, text);
  const shapes = [
    ring('CUT', to[0]),
    ...(holeMm > 0 ? [ring('CUT', holeMm / 2)] : []),
    ...marksMm.map((radiusMm) => ring('MARK', radiusMm)),
    label(text, ORIGIN, sizeMm),
  ];
  const fit = seat ? ' Slide it over the wall there.' : '';
  const marks = marksMm.length > 0 ? ' The dotted circles mark the inner faces of the walls that stand on it.' : '';
  return {
    part: { name, shapes },
    note: phrase`${name}: a disc of ${size}, with its front face ${station(from[1])}.${fit}${marks}`,
  };
}

function tube(name: string, piece: RoundPiece, others: RoundPiece[], metal: RoundMetal): Development {
  const { from, to } = piece;
  const floor = others.find((other) => isFlat(other) && isAt(other.to, from));
  const widthMm = to[1] - from[1] + (floor ? metal.thicknessOf(floor) : 0);
  // Rolled this gently, the sheet keeps its length at mid-thickness.
  const aroundMm = Math.PI * (2 * from[0] + metal.thicknessOf(piece));
  const size = phrase`${bare(latheLength(aroundMm + metal.seamMm))} × ${latheLength(widthMm)}`;
  const sizeMm = lettering(aroundMm, widthMm, phrase`${name}, ${size}`);
  const shapes: Shape[] = [
    rectangle('CUT', { leftMm: 0, bottomMm: 0, widthMm: aroundMm + metal.seamMm, heightMm: widthMm }),
    { kind: 'line', layer: 'MARK', from: { x: aroundMm, y: 0 }, to: { x: aroundMm, y: widthMm } },
    label(phrase`${name}, ${size}`, { x: aroundMm / 2, y: widthMm / 2 - 0.35 * sizeMm }, sizeMm),
  ];
  const fit = floor ? " It goes around the edge of the plate behind it, flush with that plate's back." : '';
  const note = joined([
    phrase`${name}: a tube of Ø ${latheLength(2 * from[0])} inside, ${latheLength(widthMm)} long, with a`,
    phrase`${mm(metal.thicknessOf(piece), 3)} wall, or a strip of ${size}. Its front edge is ${station(to[1])}.${fit}`,
  ]);
  return { part: { name, shapes }, note };
}

function cone(name: string, piece: RoundPiece, _others: RoundPiece[], metal: RoundMetal): Development {
  const { from, to } = piece;
  const slantMm = distance(from, to);
  const sine = Math.abs(to[0] - from[0]) / slantMm;
  const innerMm = (Math.min(from[0], to[0]) + (metal.thicknessOf(piece) * cosineOf(piece)) / 2) / sine;
  const outerMm = innerMm + slantMm;
  const halfRad = Math.PI * sine;
  // The sector stands upright, with the middle of its inner arc at the origin.
  const at = (radiusMm: number, angleRad: number): Place =>
    advance({ x: 0, y: -innerMm }, heading(Math.PI / 2 + angleRad), radiusMm);
  const steps = Math.ceil(halfRad / Math.sqrt((2 * SAG_MM) / outerMm)) + 1;
  const arc = (radiusMm: number): Place[] =>
    Array.from({ length: steps + 1 }, (_, i) => at(radiusMm, halfRad * ((2 * i) / steps - 1)));
  // The tab goes on along both arcs, so that it follows both rims when it is rolled.
  const tabRad = Math.min(metal.seamMm / (innerMm + slantMm / 2), Math.PI - halfRad);
  const tab = [
    at(outerMm, halfRad + tabRad / 2),
    at(outerMm, halfRad + tabRad),
    at(innerMm, halfRad + tabRad),
    at(innerMm, halfRad + tabRad / 2),
  ];
  const sizeMm = lettering(Math.min(2, 2 * halfRad) * innerMm + slantMm, slantMm, name);
  const shapes: Shape[] = [
    { kind: 'outline', layer: 'CUT', points: [...arc(outerMm), ...tab, ...arc(innerMm).toReversed()] },
    { kind: 'line', layer: 'MARK', from: at(innerMm, halfRad), to: at(outerMm, halfRad) },
    label(name, { x: 0, y: slantMm / 2 - 0.35 * sizeMm }, sizeMm),
  ];
  const note = joined([
    phrase`${name}: from Ø ${latheLength(2 * from[0])} to Ø ${latheLength(2 * to[0])} inside, over ${latheLength(to[1] - from[1])} along the axis.`,
    phrase`Flat, it is a sector of ${rounded(toDegrees(2 * halfRad), 2)}° between radii of ${bare(latheLength(innerMm))} and ${latheLength(outerMm)},`,
    phrase`and then the seam's tab. Its front edge is ${station(to[1])}.`,
  ]);
  return { part: { name, shapes }, note };
}

/** Each sheet laid flat, lettered from A. */
export function developments(sheets: RoundPiece[], metal: RoundMetal): Development[] {
  return sheets.map((piece, i) => {
    const [noun, develop] = isFlat(piece) ? ['Plate', plate] : isTube(piece) ? ['Tube', tube] : ['Cone', cone];
    return develop(`${noun} ${letterOf(i)}`, piece, sheets.toSpliced(i, 1), metal);
  });
}

export const letterOf = (index: number): string => String.fromCharCode(65 + index);
