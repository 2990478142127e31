import { maximum, minimum } from '../../numerics/statistics.ts';
import { binned, powersOf, roughness, type ProfilePoint } from './profile.ts';

export interface Peak {
  center: number;
  width: number;
  height: number;
  floor: number;
}

/** Weaker than this share of the strongest peak, a bump may be a sidelobe. */
const RIVAL_SHARE = 0.2;

/** The peak at `top`, measured from the higher of the two valleys that part it from higher ground. */
function peakAt(bins: readonly ProfilePoint[], top: number): Peak {
  const { power } = bins[top]!;
  const slopes = [bins.slice(0, top).toReversed(), bins.slice(top + 1)].map((side, k) => {
    // Of equal tops, as a coarse meter gives, only the first counts.
    const end = side.findIndex((bin) => (k === 0 ? bin.power >= power : bin.power > power));
    return [bins[top]!, ...(end < 0 ? side : side.slice(0, end))];
  });
  const floor = maximum(slopes.map((slope) => minimum(powersOf(slope))));
  const half = (power + floor) / 2;
  const [from, to] = slopes.map((slope) => {
    const outer = slope.findIndex((bin) => bin.power < half);
    if (outer < 1) return slope[0]!.x;
    const a = slope[outer - 1]!;
    const b = slope[outer]!;
    return a.x + ((b.x - a.x) * (a.power - half)) / (a.power - b.power);
  });
  return { center: (from! + to!) / 2, width: to! - from!, height: power - floor, floor };
}

/**
 * The peaks that could be the Sun, likeliest first: the nearest to `expected`, or without it the largest in area.
 * Height alone would pick a transmitter on the horizon.
 */
export function findPeaks(points: readonly ProfilePoint[], expected: number | null): Peak[] {
  const span = points.at(-1)!.x - points[0]!.x;
  // Finer bins resolve a narrow beam in a long log; coarser ones lift a weak source out of the noise.
  for (const binCount of [600, 150, 40]) {
    const bins = binned(points, span / binCount);
    const noise = roughness(bins.map((bin) => Math.log(bin.power)));
    const peaks = bins
      .map((_, top) => peakAt(bins, top))
      .filter((peak) => peak.height > 9 * noise * peak.floor && peak.width > 0);
    const area = (peak: Peak): number => peak.height * peak.width;
    const least = RIVAL_SHARE * maximum(peaks.map(area));
    const rank = (peak: Peak): number => (expected === null ? -area(peak) : Math.abs(peak.center - expected));
    if (peaks.length > 0) return peaks.filter((peak) => area(peak) >= least).toSorted((a, b) => rank(a) - rank(b));
  }
  return [];
}
