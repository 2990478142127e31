import { bare, mm, phrase } from '../../../base/notice.ts';
import { rounded } from '../../../base/text.ts';
import { advance, bearingRad, between, distanceMm, heading } from '../../../numerics/plane.ts';
import { maximum, minimum } from '../../../numerics/statistics.ts';
import { toDegrees } from '../../../numerics/units.ts';
import { label, rectangle, type Label, type Part, type Shape } from '../../sheet/drawing.ts';
import type { SheetLine } from './panel.ts';
import type { FlatPattern, Fold } from './pattern.ts';
import type { RingCuts } from './ring.ts';
import { HOLE_DIAMETER_MM } from './seam.ts';

export function foldInstruction({ angleDeg }: Fold): string {
  const angle = rounded(Math.abs(angleDeg), 2);
  return angle === '0' ? 'leave flat' : `${angleDeg > 0 ? 'UP' : 'DOWN'} ${angle}°`;
}

/** Text along the middle of a line, with its baseline this many ems to the line's left. */
function beside(text: string, [from, to]: SheetLine, offsetEms: number, sizeMm: number): Label {
  const angleRad = bearingRad(from, to);
  const at = advance(between(from, to), heading(angleRad + Math.PI / 2), offsetEms * sizeMm);
  return label(text, at, sizeMm, toDegrees(angleRad));
}

/** A short fold gets relatively larger lettering, to stay legible on paper. */
function letteringMm({ line }: Fold): number {
  const lengthMm = distanceMm(...line);
  return Math.max(lengthMm / 14, Math.min(lengthMm / 10, 2.5));
}

export function hornPart({ outline, folds, walls, holes }: FlatPattern): Part {
  // The first four folds are the corners. Of the flange's, only a narrow side's own label is made smaller.
  const sizeMm = minimum([...folds.slice(0, 4).map(letteringMm), maximum(folds.slice(4).map(letteringMm))]);
  const foldShapes = folds.flatMap((fold): Shape[] => {
    const layer = fold.angleDeg > 0 ? 'FOLD_UP' : 'FOLD_DOWN';
    return [
      { kind: 'line', layer, from: fold.line[0], to: fold.line[1] },
      beside(`${fold.step}: ${foldInstruction(fold)}`, fold.line, 0.5, Math.min(sizeMm, letteringMm(fold))),
    ];
  });
  const wallLabels = walls.flatMap(({ name, left, right }) => {
    const middle: SheetLine = [between(...left), between(...right)];
    return [
      beside(name, middle, 0, 2 * sizeMm),
      beside('inside face', middle, -1.3, sizeMm),
      beside('mouth', [left[1], right[1]], -1.3, sizeMm),
    ];
  });
  const drills = holes.map((center): Shape => ({
    kind: 'circle',
    layer: 'DRILL',
    center,
    radiusMm: HOLE_DIAMETER_MM / 2,
  }));
  return {
    name: 'Horn',
    shapes: [{ kind: 'outline', layer: 'CUT', points: outline }, ...drills, ...foldShapes, ...wallLabels],
  };
}

export function ringParts(cuts: RingCuts): Part[] {
  const { plateDiameterMm, holeHMm, holeEMm, rimWidthMm, rimLengthMm, rimOverlapMm } = cuts;
  const sizeMm = Math.min(holeHMm / 14, rimWidthMm / 2);
  const plate: Shape[] = [
    { kind: 'circle', layer: 'CUT', center: { x: 0, y: 0 }, radiusMm: plateDiameterMm / 2 },
    rectangle('CUT', { leftMm: -holeHMm / 2, bottomMm: -holeEMm / 2, widthMm: holeHMm, heightMm: holeEMm }),
    label(phrase`Ring plate, Ø ${mm(plateDiameterMm, 1)}`, { x: 0, y: holeEMm / 2 + sizeMm / 2 }, sizeMm),
    label(phrase`cut out ${bare(mm(holeHMm, 1))} × ${mm(holeEMm, 1)}`, { x: 0, y: 0 }, sizeMm),
  ];
  const lapMm = rimLengthMm - rimOverlapMm;
  const rim: Shape[] = [
    rectangle('CUT', { leftMm: 0, bottomMm: 0, widthMm: rimLengthMm, heightMm: rimWidthMm }),
    { kind: 'line', layer: 'MARK', from: { x: lapMm, y: 0 }, to: { x: lapMm, y: rimWidthMm } },
    label(
      phrase`Ring rim, ${bare(mm(rimLengthMm, 1))} × ${mm(rimWidthMm, 1)}`,
      { x: lapMm / 2, y: (rimWidthMm - sizeMm) / 2 },
      sizeMm,
    ),
  ];
  return [
    { name: 'Ring plate', shapes: plate },
    { name: 'Ring rim', shapes: rim },
  ];
}
