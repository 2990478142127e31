import { notice, type Notice } from '../../base/notice.ts';
import { widened, type Estimate } from '../../numerics/estimate.ts';
import { maximum } from '../../numerics/statistics.ts';
import type { SkyOffset } from '../../sky/position/directions.ts';
import type { beamFigures } from './figures.ts';
import type { MapFit } from './fit.ts';
import { heightAt, mainShape, NO_WARPS, WARP_KEYS, type Warps, type WarpShape } from './warps.ts';

/** Right and left are as seen from behind the dish, so right is toward greater azimuth. */
export interface FeedShift {
  /** Where the feed is, from where it should be, square to its own axis. */
  rightMm: Estimate;
  upMm: Estimate;
  /** Whether that differs from nothing by more than the map can tell. */
  isClear: boolean;
  lossDb: Estimate;
  /** What to add to the pointing correction after the feed has been moved back. */
  swingDeg: SkyOffset;
  /** What the beam's shape says is lost by focus. It cannot say on which side, nor see the standing wave. Null if the fit failed. */
  focusLossDb: Estimate | null;
}

export interface DishWarp {
  lossDb: Estimate;
  /** Null unless a warped dish fits the map clearly better than a true one, and the warp costs something. */
  found: { shape: WarpShape; sizesMm: Warps; rimMm: number } | null;
}

/** Allowances for a real feed's lighting, which is never quite the model's, and for struts, which look like small warps. */
const ALLOWED = { shiftWavelengths: 0.02, shiftShare: 0.06, lossDb: 0.08, lossShare: 0.12 };
/** A rotator's rounding is alike along a row, and so bends the picture as a shift would: in wavelengths a lobe. */
const SHIFT_PER_JITTER = 2;
const LEAST_WARP_DB = 0.2;
const RIM_RAD = Array.from({ length: 48 }, (_, i) => (2 * Math.PI * i) / 48);

/** Mending a fault cannot lose gain. So a loss below zero is none if it is only just so, and else a failed fit. */
const asLoss = (lossDb: Estimate): Estimate | null =>
  lossDb.value < -Math.max(ALLOWED.lossDb, lossDb.sigma) ? null : { ...lossDb, value: Math.max(0, lossDb.value) };

const allowedLoss = (lossDb: { value: number; sigma: number }): Estimate | null =>
  asLoss(widened(lossDb, 1, ALLOWED.lossDb, ALLOWED.lossShare * lossDb.value));

function warpOf({ state, isWarped }: MapFit, lossDb: Estimate, lambdaMm: number): DishWarp {
  if (!isWarped || lossDb.value < Math.max(LEAST_WARP_DB, lossDb.halfWidth95)) return { lossDb, found: null };
  const sizesMm = { ...NO_WARPS };
  for (const key of WARP_KEYS) sizesMm[key] = state[key] * lambdaMm;
  const rimMm = maximum(RIM_RAD.map((turn) => Math.abs(heightAt(sizesMm, Math.cos(turn), Math.sin(turn)))));
  return { lossDb, found: { shape: mainShape(sizesMm), sizesMm, rimMm } };
}

/** Where a fitted beam says that the feed is, and how the dish is bent. */
export function faultsOf(
  fit: MapFit,
  { right, up, sidewaysLossDb, focusLossDb, warpLossDb }: ReturnType<typeof beamFigures>,
  { lambdaMm, lobeDeg, jitterLobes }: { lambdaMm: number; lobeDeg: number; jitterLobes: number },
): { feed: FeedShift | null; warp: DishWarp | null; warnings: Notice[] } {
  const lossDb = asLoss(widened(sidewaysLossDb, 1, 2 * ALLOWED.shiftShare * sidewaysLossDb.value));
  const warpDb = allowedLoss(warpLossDb);
  const warp = warpDb && warpOf(fit, warpDb, lambdaMm);
  if (!lossDb) {
    const text = "The fit to the beam's shape failed, so the map says nothing of the feed's place.";
    return { feed: null, warp, warnings: [notice('map-fit-failed', text)] };
  }
  const allowed = [
    ALLOWED.shiftWavelengths,
    ALLOWED.shiftShare * Math.hypot(right.value, up.value),
    SHIFT_PER_JITTER * jitterLobes,
  ];
  const rightMm = widened(right, lambdaMm, ...allowed);
  const upMm = widened(up, lambdaMm, ...allowed);
  const { swing } = fit.model;
  const feed = {
    rightMm,
    upMm,
    isClear: Math.hypot(rightMm.value / rightMm.sigma, upMm.value / upMm.sigma) > 3,
    lossDb,
    swingDeg: { acrossDeg: -right.value * swing.right * lobeDeg, upDeg: -up.value * swing.up * lobeDeg },
    focusLossDb: allowedLoss(focusLossDb),
  };
  const unread = notice('map-focus-failed', "The beam's shape does not show the focus. Take a focus run.");
  return { feed, warp, warnings: feed.focusLossDb ? [] : [unread] };
}
