import { fitCorrelated } from '../../numerics/correlated-fit.ts';
import { combine, estimate, propagate, type Estimate } from '../../numerics/estimate.ts';
import { fitCurve } from '../../numerics/least-squares.ts';
import { mean } from '../../numerics/statistics.ts';
import type { ScanBaseline } from './baseline.ts';
import type { Peak } from './find-peak.ts';
import type { Bin } from './profile.ts';

export interface Lobe {
  center: Estimate;
  width: Estimate;
  height: Estimate;
  /** Zero for a Gaussian, and 0.055 for an evenly lit aperture. No dish has more; compression does. */
  flatness: Estimate;
}

const TYPICAL_FLATNESS = 0.035;

/**
 * A main lobe, at half power at z = ±1 whatever its flatness. These are the first terms of the logarithm of a
 * round aperture's pattern, which falls to its null faster than a Gaussian does.
 */
function lobeShape(z: number, flatness: number): number {
  const sixth = 2.8 * Math.min(flatness, 0.1) ** 2;
  return 2 ** -((1 - flatness - sixth) * z ** 2 + flatness * z ** 4 + sixth * z ** 6);
}

/**
 * Fits in linear power: in dB the skirts would count most, and there real beams and baselines are least certain.
 * The first three parameters are relative to `start`.
 */
function solve(bins: readonly Bin[], start: Peak, extra: number[], powerAt: (x: number, p: number[]) => number) {
  const fit = fitCurve((p) => bins.map((bin) => (bin.power - powerAt(bin.x, p)) / start.height), [0, 1, 1, ...extra]);
  if (!fit) return null;
  const typicalCount = mean(bins.map((bin) => bin.count));
  const steps = fitCorrelated(
    bins.map((bin, i) => ({
      at: bin.x,
      design: fit.jacobian[i]!,
      value: fit.residuals[i]!,
      variance: typicalCount / bin.count,
    })),
  );
  if (!steps) return null;
  const [shift, width, height, ...rest] = steps.map((step, j) => ({ ...step, value: fit.parameters[j]! + step.value }));
  if (!(width!.value > 0 && height!.value > 0)) return null;
  return {
    center: propagate(shift!, start.center + shift!.value * start.width, start.width),
    width: propagate(width!, width!.value * start.width, start.width),
    height: propagate(height!, height!.value * start.height, start.height),
    rest,
  };
}

const lobePower = (x: number, start: Peak, [shift, width, height]: number[], flatness: number): number =>
  height! * start.height * lobeShape((2 * ((x - start.center) / start.width - shift!)) / width!, flatness);

/** The lobe above a known baseline, down to about −7 dB. Below that, real beams differ too much for one shape. */
export function fitLobe(bins: readonly Bin[], start: Peak, baseline: ScanBaseline): Lobe | null {
  const distance = (bin: Bin): number => Math.abs(bin.x - start.center);
  const reach = Math.max(0.75 * start.width, bins.map(distance).toSorted((a, b) => a - b)[4] ?? Infinity);
  const near = bins.filter((bin) => distance(bin) <= reach);
  const fitWith = (fixed: number | null) =>
    solve(near, start, fixed === null ? [TYPICAL_FLATNESS] : [], (x, p) => {
      return baseline.level + baseline.slope * (x - start.center) + lobePower(x, start, p, fixed ?? p[3]!);
    });
  const free = near.length >= 7 ? fitWith(null) : null;
  const flatness = free?.rest[0];
  // A few points, or noisy ones, say less about the shape than is known of every dish.
  const vague =
    !flatness || (flatness.halfWidth95 > 0.03 && Math.abs(flatness.value - TYPICAL_FLATNESS) < flatness.halfWidth95);
  // No aperture's lobe is more pointed than a Gaussian.
  const pointed = flatness && flatness.value + flatness.halfWidth95 < 0;
  if (free && flatness && !vague && !pointed) return { ...free, flatness };
  const assumed = vague ? TYPICAL_FLATNESS : 0;
  const fixed = fitWith(assumed);
  // Over the flatness of real dishes, the fitted width moves by 1%.
  const width = fixed && combine(fixed.width.value, [fixed.width, { sigma: 0.01 * fixed.width.value }]);
  return width && { ...fixed, width, flatness: estimate(assumed, 0.02) };
}

/** For a scan that never leaves the main lobe: a Gaussian and its baseline together. */
export function fitLobeAndBaseline(bins: readonly Bin[], start: Peak): { lobe: Lobe; baseline: ScanBaseline } | null {
  const sloped = bins.length >= 20;
  const fit = solve(bins, start, sloped ? [0, 0] : [0], (x, p) => {
    const rise = p[3]! + ((p[4] ?? 0) * (x - start.center)) / start.width;
    return start.floor + rise * start.height + lobePower(x, start, p, 0);
  });
  if (!fit) return null;
  const slope = ((fit.rest[1]?.value ?? 0) * start.height) / start.width;
  const level = start.floor + fit.rest[0]!.value * start.height + slope * (fit.center.value - start.center);
  // Taking a diffraction lobe for a Gaussian sinks the baseline by up to a tenth of the peak.
  const baseline = { method: 'fitted' as const, level, slope, sigma: 0.07 * fit.height.value, reach: 0, warnings: [] };
  return { lobe: { ...fit, flatness: estimate(0, 0.02) }, baseline };
}
