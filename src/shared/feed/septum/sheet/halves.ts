import { InputError } from '../../../base/errors.ts';
import { bare, joined, mm, phrase, type Length } from '../../../base/notice.ts';
import { wavelengthMm } from '../../../numerics/units.ts';
import { bend } from '../../rectangular/sheet/bend.ts';
import { label, line, rectangle, type Part, type Shape } from '../../sheet/drawing.ts';
import type { DrawingOptions } from '../../sheet/options.ts';
import { stepCorners } from '../shape/outline.ts';
import { figure, guideLengthMm, letteringMm, probeHole, septumLabels, type Build, type Plan } from './plan.ts';

/** A square guide as two folded channels, with the septum clamped between their flanges. */
export function foldedHalves(plan: Plan, options: DrawingOptions): Build {
  const { septum, tube } = plan;
  const { guideWallMm: wallMm, kFactor } = options;
  const metal = { thicknessMm: wallMm, bendRadiusMm: options.bendRadiusMm ?? wallMm, kFactor };
  const corner = bend(Math.PI / 2, metal);
  const turn = bend(-Math.PI / 2, metal);
  const depthMm = (tube.sizeMm - septum.thicknessMm) / 2;
  const flatMm = options.seamMm ?? Math.max(6, Math.round(tube.sizeMm / 10));
  const sideMm = depthMm - corner.setbackMm - turn.setbackMm;
  if (sideMm < depthMm / 2) {
    throw new InputError(
      phrase`Sheet of ${mm(wallMm)} is too thick to fold into so small a guide. Use a ready-made tube.`,
    );
  }
  const lengthMm = guideLengthMm(plan);
  const screwMm = flatMm >= 10 ? 3.2 : flatMm >= 6 ? 2.2 : flatMm / 3;
  // Screws an eighth of a wavelength apart keep the seam closed to the wave.
  const count = Math.ceil(lengthMm / Math.max(wavelengthMm(plan.frequencyMhz) / 8, 4 * screwMm));
  const screws = (...ys: number[]): Shape[] =>
    ys.flatMap((y) =>
      Array.from({ length: count }, (_, i): Shape => {
        const center = { x: (lengthMm * (i + 0.5)) / count, y };
        return { kind: 'circle', layer: 'DRILL', center, radiusMm: screwMm / 2 };
      }),
    );

  // Across a half, from its middle.
  const cornerY = tube.sizeMm / 2 - corner.setbackMm + corner.allowanceMm / 2;
  const turnY = cornerY + corner.allowanceMm / 2 + sideMm + turn.allowanceMm / 2;
  const edgeY = turnY + turn.allowanceMm / 2 + flatMm;
  const sizeMm = letteringMm(plan);
  const fold = (y: number, layer: Shape['layer'], text: string): Shape[] => [
    line(layer, { x: 0, y }, { x: lengthMm, y }),
    label(text, { x: lengthMm / 2, y: y > 0 ? y - 1.3 * sizeMm : y + sizeMm / 2 }, sizeMm),
  ];
  const half: Part = {
    name: 'Half of the guide (make two)',
    shapes: [
      rectangle('CUT', { leftMm: 0, bottomMm: -edgeY, widthMm: lengthMm, heightMm: 2 * edgeY }),
      ...[-1, 1].flatMap((sign) => [
        ...fold(sign * turnY, 'FOLD_DOWN', '1: DOWN 90°'),
        ...fold(sign * cornerY, 'FOLD_UP', '2: UP 90°'),
      ]),
      ...screws(flatMm / 2 - edgeY, edgeY - flatMm / 2),
      ...probeHole(plan, 0),
      label('Half of the guide: make two. Inside face.', { x: 0.6 * lengthMm, y: 2 * sizeMm }, 1.5 * sizeMm),
      label('mouth', { x: lengthMm - sizeMm, y: 0 }, sizeMm, 90),
    ],
  };

  const railMm = turn.setbackMm + flatMm;
  const low = -railMm;
  const high = tube.sizeMm + railMm;
  const outline = [
    { x: 0, y: low },
    { x: 0, y: high },
    { x: lengthMm, y: high },
    { x: lengthMm, y: tube.sizeMm },
    ...stepCorners(septum, tube),
    { x: lengthMm, y: 0 },
    { x: lengthMm, y: low },
  ];
  const plate: Shape[] = [
    { kind: 'outline', layer: 'CUT', points: outline },
    line('MARK', { x: 0, y: 0 }, outline.at(-3)!),
    line('MARK', { x: 0, y: tube.sizeMm }, outline[4]!),
    ...screws(low + flatMm / 2, high - flatMm / 2),
    ...septumLabels(plan),
  ];
  const size = (lengthMm: number): Length => figure(plan, lengthMm);
  return {
    parts: [{ name: 'Septum', shapes: plate }, half],
    lines: [
      joined([
        phrase`The two halves are alike. Cut each from ${mm(wallMm, 3)} sheet, ${bare(size(lengthMm))} × ${size(2 * edgeY)}.`,
        phrase`The fold lines are ${bare(size(edgeY - turnY))} and ${size(edgeY - cornerY)} from each long edge. Each line is the middle`,
        phrase`of its bend, for an inside radius of ${mm(metal.bendRadiusMm, 2)} and K = ${kFactor}. Try a scrap first.`,
      ]),
      joined([
        phrase`Lay the marked face up. Fold the flanges DOWN, then the sides UP. Each channel must be ${size(tube.sizeMm)} wide inside,`,
        phrase`and ${size(depthMm)} deep from the face of its flanges.`,
      ]),
      joined([
        phrase`The septum has two rails, ${size(railMm)} wide, which fill the seam up to the mouth. Their inner edges must be level`,
        phrase`with the guide's inside. Clamp the septum between the halves with ${2 * count} screws or rivets, in ${mm(screwMm, 1)} holes.`,
      ]),
    ],
  };
}
