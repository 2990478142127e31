import { checkFinite } from '../../base/checks.ts';
import { InputError } from '../../base/errors.ts';
import { notice, type Notice } from '../../base/notice.ts';
import { combine, propagate, type Estimate } from '../../numerics/estimate.ts';
import { DB_PER_RELATIVE, powerToDb } from '../../numerics/units.ts';
import { findBaseline, sideOf, type ScanBaseline } from './baseline.ts';
import { findPeaks, type Peak } from './find-peak.ts';
import { fitLobe, fitLobeAndBaseline, type Lobe } from './main-lobe.ts';
import { binned, withoutSpikes, type Bin, type ProfilePoint } from './profile.ts';
import { baselineLeak, firstSidelobe, type FirstSidelobe } from './sidelobes.ts';

/** A scan's figures, in the unit of its points' `x`. */
export interface Measured {
  center: Estimate;
  width: Estimate | null;
  yDb: Estimate | null;
  flatness: number;
  flatTop: boolean;
  sidelobes: (FirstSidelobe & { side: -1 | 1 })[];
  /** (P − P_cold) / (P_peak − P_cold). */
  curve: ProfilePoint[];
}

const MIN_POINTS = 7;
const BINS_PER_WIDTH = 30;
/** Where less of the baseline than this is sky, Y would rest on the far sidelobes' estimate by over 1 dB. */
const LEAST_COLD_SHARE = 0.8;

const peakOf = (lobe: Lobe, baseline: ScanBaseline): Peak => ({
  center: lobe.center.value,
  width: lobe.width.value,
  height: lobe.height.value,
  floor: baseline.level,
});

/** The baseline depends on where the lobe ends, and the lobe on the baseline, so each is found twice. */
function fitBoth(bins: readonly Bin[], first: Peak): { lobe: Lobe; baseline: ScanBaseline } | null {
  let peak = first;
  let found = null as ReturnType<typeof fitBoth>;
  for (let pass = 0; pass < 2; pass++) {
    const baseline = findBaseline(bins, peak);
    const lobe = baseline && fitLobe(bins, peak, baseline);
    const near = bins.filter((bin) => Math.abs(bin.x - peak.center) < 2 * peak.width);
    found = baseline ? lobe && { lobe, baseline } : fitLobeAndBaseline(near, peak);
    if (!found) return null;
    peak = peakOf(found.lobe, found.baseline);
  }
  return found;
}

/** The peak over cold sky. `squeeze` is the relative uncertainty that compression adds. */
function yFactorDb(
  { height }: Lobe,
  baseline: ScanBaseline,
  sidelobes: readonly FirstSidelobe[],
  squeeze: number,
  warnings: Notice[],
): Estimate | null {
  const leak = baselineLeak(sidelobes, baseline);
  const cold = baseline.level - leak.value * height.value;
  if (cold < LEAST_COLD_SHARE * baseline.level) {
    warnings.push(
      notice(
        'sun-hides-cold-sky',
        'The Sun in the far sidelobes may hide cold sky, so the scan gives no Sun noise. Take a Sun reading for it.',
      ),
    );
    return null;
  }
  const top = baseline.level + height.value;
  return combine(powerToDb(top / cold), [
    propagate(height, 0, DB_PER_RELATIVE / top),
    { sigma: DB_PER_RELATIVE * Math.hypot(baseline.sigma / cold, (leak.sigma * height.value) / cold, squeeze) },
  ]);
}

function figures(bins: readonly Bin[], lobe: Lobe, baseline: ScanBaseline, warnings: Notice[]): Measured {
  const peak = peakOf(lobe, baseline);
  const curve = bins.map(({ x, power }) => ({
    x,
    power: (power - baseline.level - baseline.slope * (x - peak.center)) / peak.height,
  }));
  const floorSigma = baseline.sigma / peak.height;
  const hasSky = baseline.method !== 'fitted';
  if (!hasSky)
    warnings.push(
      notice(
        'no-cold-sky',
        'The scan never leaves the main lobe, so it gives no Sun noise or sidelobes, and a rough width.',
      ),
    );
  const coarse = bins.filter((bin) => Math.abs(bin.x - peak.center) < peak.width / 2).length < 3;
  if (coarse)
    warnings.push(
      notice(
        'steps-too-wide',
        'The steps are wide for this beam, so its shape is assumed. Use a fifth of a beamwidth.',
      ),
    );

  const leastFlatness = lobe.flatness.value - 1.5 * lobe.flatness.halfWidth95;
  const flatTop = leastFlatness > 0.065;
  const ruined = leastFlatness > 0.15;
  if (flatTop) {
    warnings.push(
      notice(
        'flat-peak',
        "The peak is flatter than a dish's beam. Unless the Sun is nearly as wide as the beam, the receiver is " +
          'compressing: the width and sidelobes read high and the Sun noise low. Lower the gain, and run the attenuator check.',
      ),
    );
  }
  // Soft compression that adds 0.01 to the flatness widens the lobe, and lowers the peak, by about 3%.
  const squeeze = flatTop ? 3 * (lobe.flatness.value - 0.04) : 0;
  // A baseline that is off by δ moves the half-power level by δ/2, where the lobe falls by ln 2 in half a width.
  const widthShares = [floorSigma / (2 * Math.LN2), coarse ? 0.03 : 0, squeeze];
  // If the baseline's slope is gain drift, it tilts the lobe too, and moves its top by this much.
  const tilt = hasSky ? (Math.abs(baseline.slope / peak.floor) * peak.width ** 2) / (8 * Math.LN2) : 0;
  const sidelobes = (hasSky && !ruined ? ([-1, 1] as const) : []).flatMap((side) => {
    const found = firstSidelobe(sideOf(curve, peak, side), floorSigma, baseline);
    if (!found)
      warnings.push(
        notice('no-sidelobe', `The scan does not cover the first sidelobe on the ${side < 0 ? 'low' : 'high'} side.`),
      );
    const sigmaDb = found?.sigmaDb && Math.hypot(found.sigmaDb, DB_PER_RELATIVE * squeeze);
    return found ? [{ ...found, sigmaDb: sigmaDb ?? null, side }] : [];
  });
  return {
    center: combine(peak.center, [lobe.center, { sigma: tilt }]),
    width: ruined
      ? null
      : combine(peak.width, [lobe.width, ...widthShares.map((share) => ({ sigma: share * peak.width }))]),
    yDb: hasSky && !ruined ? yFactorDb(lobe, baseline, sidelobes, squeeze, warnings) : null,
    flatness: lobe.flatness.value,
    flatTop,
    sidelobes,
    curve,
  };
}

/** Finds and measures the Sun's peak. `expected` is where the ephemeris puts it, if that is known. */
export function measureProfile(
  profile: readonly ProfilePoint[],
  expected: number | null,
  describe: (x: number) => string,
): { measured: Measured | null; warnings: Notice[] } {
  checkFinite(
    "A scan's positions and powers",
    profile.flatMap((point) => [point.x, Math.log(point.power)]),
  );
  if (new Set(profile.map((point) => point.x)).size < MIN_POINTS) {
    throw new InputError(`A scan needs at least ${MIN_POINTS} different positions.`);
  }
  const points = withoutSpikes(profile.toSorted((a, b) => a.x - b.x));
  const dropped = profile.length - points.length;
  const warnings =
    dropped > 0
      ? [notice('interference', `${dropped} of ${profile.length} samples were left out as interference.`)]
      : [];
  const fail = (why: string) => ({ measured: null, warnings: [...warnings, notice('no-peak', why)] });

  const [peak, ...rivals] = findPeaks(points, expected);
  if (!peak) return fail('No peak stands out of the noise, or the scan did not pass over it. Check the pointing.');
  for (const rival of rivals.slice(0, 3)) {
    warnings.push(
      notice(
        'second-peak',
        `Another peak, at ${describe(rival.center)}, is not taken for the Sun at ${describe(peak.center)}.`,
      ),
    );
  }
  const bins = binned(points, peak.width / BINS_PER_WIDTH);
  const found = fitBoth(bins, peak);
  const unclear = `The peak at ${describe(peak.center)} is too weak, ragged or coarsely sampled to measure as a beam.`;
  if (!found) return fail(unclear);
  const { width, center, height } = found.lobe;
  if (width.sigma > 0.15 * width.value || height.value < 2 * height.halfWidth95) return fail(unclear);
  if (center.value - width.value / 2 < points[0]!.x || center.value + width.value / 2 > points.at(-1)!.x) {
    return fail('The scan does not pass both half-power points. Scan farther to each side.');
  }
  const notes = [...found.baseline.warnings];
  const measured = figures(bins, found.lobe, found.baseline, notes);
  if (measured.sidelobes.some((lobe) => lobe.levelDb > (lobe.distance === null ? 0 : -5))) {
    return fail(`The peak at ${describe(peak.center)} does not stand clear of its neighbors, and may be a sidelobe.`);
  }
  return { measured, warnings: [...warnings, ...notes] };
}
