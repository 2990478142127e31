import { notice, type Notice } from '../../base/notice.ts';
import { mean, median, minimum, robustDeviation } from '../../numerics/statistics.ts';
import type { Peak } from './find-peak.ts';
import { binned, powersOf, roughness, type ProfilePoint } from './profile.ts';

/** The power without the Sun: a line, with `level` under the peak. */
export interface ScanBaseline {
  method: 'wings' | 'nulls' | 'fitted';
  level: number;
  slope: number;
  sigma: number;
  /** How many beamwidths from the peak it was read. */
  reach: number;
  warnings: Notice[];
}

/** In beamwidths from the peak. A scan that reaches the first has cold sky; the second, its first null. */
const COLD_REACH = 3;
const NULL_REACH = 1.25;

interface Anchor extends ProfilePoint {
  sigma: number;
}

/** The points on one side, with `x` as the distance from the peak in beamwidths, ascending. */
export function sideOf(points: readonly ProfilePoint[], peak: Peak, side: number): ProfilePoint[] {
  return points
    .map((point) => ({ x: (side * (point.x - peak.center)) / peak.width, power: point.power }))
    .filter((point) => point.x > 0)
    .toSorted((a, b) => a.x - b.x);
}

/** The wing also holds the Sun's far sidelobes, which `baselineLeak` allows for. */
function wingAnchor(side: readonly ProfilePoint[]): Anchor | null {
  const reach = side.at(-1)?.x ?? 0;
  if (reach < COLD_REACH) return null;
  // Farther out than this, the sky itself differs.
  const end = Math.min(reach, 6);
  const wing = binned(
    side.filter((point) => point.x >= 0.68 * end && point.x <= end),
    0.1,
  );
  if (wing.length === 0) return null;
  const x = mean(wing.map((bin) => bin.x));
  const scatter = robustDeviation(powersOf(wing)) / Math.sqrt(Math.min(wing.length, 3));
  return { x, power: median(powersOf(wing)), sigma: scatter };
}

function nullAnchor(side: readonly ProfilePoint[], peak: Peak): Anchor | null {
  if ((side.at(-1)?.x ?? 0) < NULL_REACH) return null;
  const bins = binned(side, 0.1).filter((bin) => bin.x >= 0.95);
  const [lowest] = bins.filter((bin) => bin.x <= 1.7).toSorted((a, b) => a.power - b.power);
  if (!lowest) return null;
  // The Sun's disc fills a null a little; where the sky farther out is lower still, it is filled by that much.
  const filling = Math.hypot(0.002 * peak.height, lowest.power - minimum(powersOf(bins)));
  return { ...lowest, sigma: Math.hypot(filling, roughness(powersOf(bins))) };
}

/** Null when the scan never leaves the main lobe. */
export function findBaseline(points: readonly ProfilePoint[], peak: Peak): ScanBaseline | null {
  const sides = [-1, 1].map((side) => sideOf(points, peak, side));
  const wings = sides.map(wingAnchor);
  const method = wings.some(Boolean) ? 'wings' : 'nulls';
  const [low, high] = method === 'wings' ? wings : sides.map((side) => nullAnchor(side, peak));
  const warnings =
    method === 'nulls'
      ? [
          notice(
            'no-cold-sky',
            `The scan does not reach cold sky (${COLD_REACH} beamwidths out), so the first nulls stand in and the Sun noise reads low.`,
          ),
        ]
      : [];
  if (low && high) {
    if (Math.abs(high.power - low.power) < 0.15 * peak.height + 3 * Math.min(low.sigma, high.sigma)) {
      const slope = (high.power - low.power) / (low.x + high.x);
      const uneven = method === 'wings' && Math.abs(Math.log(high.power / low.power)) > 0.1;
      if (uneven)
        warnings.push(
          notice(
            'cold-sky-slopes',
            'Cold sky differs between the ends of the scan: ground noise, or the gain changed.',
          ),
        );
      const sigma = Math.hypot((low.sigma + high.sigma) / 2, uneven ? (high.power - low.power) / 2 : 0);
      const reach = (low.x + high.x) / 2;
      return { method, level: low.power + slope * low.x, slope: slope / peak.width, sigma, reach, warnings };
    }
    warnings.push(
      notice(
        'warm-end',
        'One end of the scan is much warmer (ground, interference or a gain change); the colder is used.',
      ),
    );
  }
  const [only] = [low, high].filter((anchor) => !!anchor).toSorted((a, b) => a.power - b.power);
  if (!only || (method === 'nulls' && !(low && high))) return null;
  // From one side, the sky's slope cannot be seen.
  const sigma = Math.hypot(only.sigma, 0.02 * only.power);
  return { method, level: only.power, slope: 0, sigma, reach: only.x, warnings };
}
