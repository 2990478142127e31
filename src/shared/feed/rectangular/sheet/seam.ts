import { InputError } from '../../../base/errors.ts';
import { mm, phrase } from '../../../base/notice.ts';
import type { Point } from '../../../numerics/plane.ts';
import type { Flare } from './flare.ts';
import { flatSpanMm, onEdge, type PanelEdge, type SheetLine } from './panel.ts';

/** For 1/8 in or 3 mm rivets, or M3 screws. */
export const HOLE_DIAMETER_MM = 3.2;
const HOLE_MARGIN_MM = 1.5 * HOLE_DIAMETER_MM;

export interface SeamTab {
  /** Where the tab's flat part begins and ends, each from throat to mouth. */
  root: SheetLine;
  tip: SheetLine;
  holes: Point[];
}

/**
 * The tab on wall D wraps around the outside of wall A, so the horn's inside stays smooth. D therefore runs one
 * thickness past the corner, and A stops where the tab's curve ends. Both insets are from the sharp inside corner.
 */
export function seamInsetsMm({ corner, thicknessMm }: Flare): { wallA: number; wallD: number } {
  return {
    wallA: corner.setbackMm + thicknessMm / Math.tan(corner.angleRad),
    wallD: corner.setbackMm - thicknessMm / Math.sin(corner.angleRad),
  };
}

/** The tab beyond wall D's right `edge`, trimmed so that once folded it lies wholly on the flat of wall A. */
export function seamTab(flare: Flare, edge: PanelEdge): SeamTab {
  const { wallH, wallE, corner, seamMm } = flare;
  const { throatMm } = wallH;
  const insets = seamInsetsMm(flare);
  const spanMm = (outMm: number): [number, number] => {
    const [startD, endD] = flatSpanMm(wallE, insets.wallD);
    const [startA, endA] = flatSpanMm(wallH, insets.wallA + outMm);
    const chamferMm = outMm / 2;
    return [Math.max(startD + chamferMm, startA), Math.min(endD - chamferMm, endA)];
  };
  const place = (alongMm: number, outMm: number): Point =>
    onEdge(edge, alongMm, insets.wallD - corner.allowanceMm - outMm);
  const side = (outMm: number): SheetLine => [place(spanMm(outMm)[0], outMm), place(spanMm(outMm)[1], outMm)];

  const [tipStartMm, tipEndMm] = spanMm(seamMm);
  if (tipEndMm - tipStartMm < 1 || seamMm > throatMm / 2) {
    throw new InputError(phrase`A ${mm(seamMm)} seam overlap does not fit on this flare's wall. Make it narrower.`);
  }

  // Between the tip's ends the tab has its full width.
  const firstMm = tipStartMm + HOLE_MARGIN_MM;
  const lastMm = tipEndMm - HOLE_MARGIN_MM;
  const holes: Point[] = [];
  if (seamMm >= 2 * HOLE_MARGIN_MM && lastMm - firstMm >= 2 * HOLE_MARGIN_MM) {
    // Current crosses the seam. A sixth of a single-mode guide is about a tenth of a wavelength.
    const gaps = Math.ceil((lastMm - firstMm) / Math.max(throatMm / 6, 4 * HOLE_MARGIN_MM));
    for (let i = 0; i <= gaps; i++) holes.push(place(firstMm + ((lastMm - firstMm) * i) / gaps, seamMm / 2));
  }
  return { root: side(0), tip: side(seamMm), holes };
}
