import type { FeedKind, FeedSize, Guide } from '../kind/kind.ts';
import { circle, rectangularHoop, type Wall } from '../kind/outline.ts';
import { hornDimensions, scaledHorn, withHornDimension } from './shape/dimensions.ts';
import {
  describeHorn,
  flareSides,
  guideSides,
  hornSchema,
  sidesAt,
  stepOf,
  type HornGeometry,
} from './shape/geometry.ts';
import { HORN_PRESETS } from './shape/presets.ts';
import { hornDrawing } from './sheet/drawing.ts';
import { checkHorn, whyHornIsLinear } from './solver/limits.ts';
import { HornSolver } from './solver/solver.ts';

function size({ apertureHMm, apertureEMm, ring }: HornGeometry): FeedSize {
  const ringMm = ring?.diameterMm ?? 0;
  return {
    shadowMm: Math.max(2 * Math.sqrt((apertureHMm * apertureEMm) / Math.PI), ringMm),
    spanMm: Math.max(Math.hypot(apertureHMm, apertureEMm), ringMm),
    widthMm: Math.max(apertureHMm, apertureEMm, ringMm),
  };
}

function guide(horn: HornGeometry): Guide {
  const [widthMm, heightMm] = guideSides(horn);
  return { shape: 'rectangular', widthMm, heightMm, lengthMm: horn.guideLengthMm };
}

function outline(horn: HornGeometry): Wall[] {
  const { flareLengthMm, ring } = horn;
  const backMm = horn.guideLengthMm + flareLengthMm;
  const body = [
    rectangularHoop(0, 0, -backMm),
    rectangularHoop(...guideSides(horn), -backMm),
    rectangularHoop(...guideSides(horn), -flareLengthMm),
    ...(stepOf(horn) > 0 ? [rectangularHoop(...flareSides(horn, 0), -flareLengthMm)] : []),
    rectangularHoop(...sidesAt(horn, 0), 0),
  ];
  if (!ring) return [body];
  const plateMm = ring.setbackMm + ring.depthMm;
  const seat = rectangularHoop(...sidesAt(horn, plateMm), -plateMm);
  return [body, [seat, circle(ring.diameterMm / 2, -plateMm), circle(ring.diameterMm / 2, -ring.setbackMm)]];
}

export const RECTANGULAR = {
  schema: hornSchema,
  presets: HORN_PRESETS,
  describe: describeHorn,
  check: checkHorn,
  whyLinearOnly: whyHornIsLinear,
  createSolver: () => new HornSolver(),
  size,
  guide,
  outline,
  dimensions: hornDimensions,
  withDimension: withHornDimension,
  scaled: scaledHorn,
  drawing: hornDrawing,
} satisfies FeedKind<HornGeometry>;
