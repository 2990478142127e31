import { bare, inWords, joined, mm, phrase, type Length } from '../../../base/notice.ts';
import { clamp } from '../../../numerics/statistics.ts';
import { label, line, rectangle, type Part, type Shape } from '../../sheet/drawing.ts';
import type { DrawingOptions } from '../../sheet/options.ts';
import { stepCorners } from '../shape/outline.ts';
import { septumLengthMm } from '../shape/septum.ts';
import { figure, letteringMm, probeHole, septumLabels, guideLengthMm, type Build, type Plan } from './plan.ts';

/** Paper that goes once around the outside of the tube, from the septum's top edge. */
function template(plan: Plan, wallMm: number): Part {
  const { septum, tube } = plan;
  const aroundMm = (tube.shape === 'round' ? Math.PI : 4) * (tube.sizeMm + 2 * wallMm);
  const widthMm = septum.dividedMm;
  const sizeMm = letteringMm(plan);
  const across = (share: number, text: string): Shape[] => [
    line('MARK', { x: 0, y: share * aroundMm }, { x: widthMm, y: share * aroundMm }),
    label(text, { x: widthMm / 2, y: share * aroundMm + sizeMm / 2 }, sizeMm),
  ];
  return {
    name: 'Paper template for the probes',
    shapes: [
      rectangle('MARK', { leftMm: 0, bottomMm: 0, widthMm, heightMm: aroundMm }),
      ...across(0, "septum's top edge"),
      ...across(0.5, "septum's bottom edge"),
      ...(tube.shape === 'square' ? [1, 3, 5, 7].flatMap((eighth) => across(eighth / 8, 'corner')) : []),
      ...[0.25, 0.75].flatMap((share) => probeHole(plan, share * aroundMm)),
      label('back wall', { x: 1.5 * sizeMm, y: 0.9375 * aroundMm }, sizeMm, 90),
    ],
  };
}

/** A plate that slides into a whole tube, and a template for the probes' holes. */
export function wholeTube(plan: Plan, { guideWallMm }: DrawingOptions): Build {
  const { septum, tube } = plan;
  // In a round tube, the plate's corners touch the wall before its middle does.
  const insetMm =
    tube.shape === 'round' ? (tube.sizeMm - Math.sqrt(tube.sizeMm ** 2 - septum.thicknessMm ** 2)) / 2 : 0;
  const points = [{ x: 0, y: 0 }, { x: 0, y: tube.sizeMm }, ...stepCorners(septum, tube)].map(({ x, y }) => ({
    x,
    y: clamp(y, insetMm, tube.sizeMm - insetMm),
  }));
  const size = (lengthMm: number): Length => figure(plan, lengthMm);
  const inset =
    inWords(size(insetMm)) === inWords(size(0))
      ? ''
      : phrase` Its bottom edge is ${size(insetMm)} above the bottom of the tube, from which the steps' heights are given.`;
  return {
    parts: [
      { name: 'Septum', shapes: [{ kind: 'outline', layer: 'CUT', points }, ...septumLabels(plan)] },
      template(plan, guideWallMm),
    ],
    lines: [
      joined([
        phrase`The tube is ${size(tube.sizeMm)} ${tube.shape === 'round' ? 'in diameter' : 'square'} inside, with walls of`,
        phrase`${mm(guideWallMm, 3)}, and ${size(guideLengthMm(plan))} long from the inside of its back wall.`,
      ]),
      joined([
        phrase`The septum is ${bare(size(septumLengthMm(septum)))} × ${size(tube.sizeMm - 2 * insetMm)}.${inset} File it to a tight fit in the`,
        'middle of the tube, and solder every edge that touches a wall, along its whole length.',
      ]),
      "Wrap the paper template around the outside, with its edge level with the inside of the back wall. Punch the probes' holes " +
        'through it. They face each other across the septum, halfway up.',
    ],
  };
}
