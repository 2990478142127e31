import { bare, inWords, mm, phrase, type Length, type Phrase } from '../../../base/notice.ts';
import { label, line, type Part, type Shape } from '../../sheet/drawing.ts';
import { COAX_RATIO } from '../shape/limits.ts';
import { stepCorners } from '../shape/outline.ts';
import { septumLengthMm, type Probe, type Septum, type Tube } from '../shape/septum.ts';

/** What the parts are made to. On each of them, x runs from the back wall toward the mouth. */
export interface Plan {
  septum: Septum & { probe: Probe };
  tube: Tube;
  aheadMm: number;
  frequencyMhz: number;
}

/** The parts of one way to build the guide, and how they go together. */
export interface Build {
  parts: Part[];
  lines: Phrase[];
}

export const guideLengthMm = ({ septum, aheadMm }: Plan): number => septumLengthMm(septum) + aheadMm;
export const holeMm = ({ septum }: Plan): number => COAX_RATIO * septum.probe.diameterMm;
export const letteringMm = ({ tube }: Plan): number => Math.max(1.3, tube.sizeMm / 30);

/** To a hundredth of a millimeter in a small guide, and else to a tenth. */
export const figure = ({ tube }: Plan, lengthMm: number): Length => mm(lengthMm, tube.sizeMm < 70 ? 2 : 1);

/** A probe's hole at this y, with a cross to punch. */
export function probeHole(plan: Plan, y: number): Shape[] {
  const x = plan.septum.probe.fromBackMm;
  const radiusMm = holeMm(plan) / 2;
  const sizeMm = letteringMm(plan);
  const caption = (text: Phrase, ems: number): Shape => ({
    ...label(text, { x: x - radiusMm, y: y - radiusMm - ems * sizeMm }, sizeMm),
    anchor: 'start',
  });
  return [
    { kind: 'circle', layer: 'DRILL', center: { x, y }, radiusMm },
    line('NOTES', { x: x - radiusMm, y }, { x: x + radiusMm, y }),
    line('NOTES', { x, y: y - radiusMm }, { x, y: y + radiusMm }),
    caption(phrase`probe, Ø ${figure(plan, 2 * radiusMm)}`, 1.3),
    caption(phrase`${figure(plan, x)} from back`, 2.6),
  ];
}

/** The septum's name, and each step's length and height below its edge. */
export function septumLabels(plan: Plan): Shape[] {
  const { septum, tube } = plan;
  const corners = stepCorners(septum, tube);
  const sizeMm = letteringMm(plan);
  const steps = corners.flatMap((to, i) => {
    const from = corners[i - 1];
    if (!from || from.y !== to.y) return [];
    const text = phrase`${bare(figure(plan, to.x - from.x))} × ${figure(plan, to.y)}`;
    const widthMm = 0.55 * sizeMm * inWords(text).length;
    const x = (from.x + to.x) / 2;
    return to.x - from.x > widthMm || to.y < widthMm + sizeMm
      ? label(text, { x: Math.min(x, to.x - widthMm / 2), y: to.y - 1.4 * sizeMm }, sizeMm)
      : label(text, { x: x + sizeMm / 3, y: to.y - widthMm / 2 - sizeMm / 2 }, sizeMm, 90);
  });
  const middle = { x: septum.dividedMm / 2, y: tube.sizeMm / 2 };
  return [
    label('Septum', middle, 2 * sizeMm),
    label(phrase`${mm(septum.thicknessMm, 3)} thick`, { ...middle, y: middle.y - 1.6 * sizeMm }, sizeMm),
    ...steps,
  ];
}
