import { rounded } from '../../base/text.ts';
import { interpolate } from '../../numerics/interpolate.ts';
import type { RunHead } from '../../records/run.ts';
import { excessDb, gOverT } from '../../sky/g-over-t.ts';
import type { SkyOffset } from '../../sky/position/directions.ts';
import { sourcePointing } from '../../sky/position/position.ts';
import type { ReadingResult } from '../sun-runs/analyze.ts';
import type { SunCheck } from './checks.ts';
import { finding, focusAdvice, moveAdvice, type Finding } from './finding.ts';

/** A step attenuator's own error. */
const ATTENUATOR_DB = 0.1;
/** What the Sun and the pointing change by between two runs of one day. */
const REPEAT_DB = 0.15;
const SAME_FLUX_S = 6 * 3600;

/** The check's strongest step is taken to be the level of the reading. */
export function compressionFinding({ reading }: ReadingResult, checks: readonly SunCheck[]): Finding[] {
  const check = checks.find(({ linearity }) => linearity);
  if (!check?.linearity || !reading.yDb || reading.source !== 'sun') return [];
  const { steps, rangeDb } = check.linearity;
  const belowDb = steps.map(({ attenuationDb }) => attenuationDb - steps[0]!.attenuationDb);
  const errorsDb = steps.map(({ errorDb }) => errorDb);
  const lostDb = interpolate(belowDb, errorsDb, Math.min(rangeDb, reading.yDb.value))! - errorsDb[0]!;
  const trueDb = excessDb({ ...reading.yDb, value: reading.yDb.value + Math.max(0, lostDb) }).value;
  const lossDb = { value: trueDb - excessDb(reading.yDb).value, sigma: ATTENUATOR_DB };
  return [finding('compression', check, lossDb, "Lower the receiver's gain, or leave an attenuator in after the LNA.")];
}

/** Where a map or a cross scan found the peak. */
export function peakOf({ map, scans }: Pick<SunCheck, 'map' | 'scans'>) {
  const [across, up] = (['azimuth', 'elevation'] as const).map((axis) => scans?.find(({ kind }) => kind === axis));
  return map?.pointing ?? (across?.offsetDeg && up?.offsetDeg && { acrossDeg: across.offsetDeg, upDeg: up.offsetDeg });
}

/** What pointing with this correction costs. A Gaussian beam loses 12·(miss/width)² dB. */
export function pointingFinding(correction: SkyOffset, widthDeg: number, checks: readonly SunCheck[]): Finding[] {
  const check = checks.find(({ map }) => map?.pointing) ?? checks.find(peakOf);
  const peak = check && peakOf(check);
  if (!peak) return [];
  const { acrossDeg, upDeg } = peak;
  const seenDeg = check.map?.beam?.widthAcrossDeg.value ?? check.scans?.[0]?.width3dbDeg?.value ?? widthDeg;
  const miss = Math.hypot(acrossDeg.value - correction.acrossDeg, upDeg.value - correction.upDeg) / seenDeg;
  const lossDb = 12 * miss ** 2;
  const sigma = Math.hypot((24 * miss * Math.hypot(acrossDeg.sigma, upDeg.sigma)) / seenDeg, 0.15 * lossDb, 0.02);
  const advice = `Correct the pointing by ${rounded(acrossDeg.value, 2)}° across and ${rounded(upDeg.value, 2)}° up, and read again.`;
  return [finding('pointing', check, { value: lossDb, sigma }, advice)];
}

export function sidewaysFinding(checks: readonly SunCheck[]): Finding[] {
  const check = checks.find(({ map }) => map?.feed);
  const feed = check?.map?.feed;
  if (!feed) return [];
  return [finding('sideways', check, feed.isClear ? feed.lossDb : { ...feed.lossDb, value: 0 }, moveAdvice(feed))];
}

/**
 * From a focus run: how much more it saw at its best than the reading did, in which the flux cancels. Or else from a
 * map. `otherLossDb` gives what the elevation and the pointing cost a run.
 */
export function focusFinding(
  run: RunHead,
  { reading, setup }: ReadingResult,
  checks: readonly SunCheck[],
  otherLossDb: (elevationDeg: number, correction: SkyOffset) => number | null,
): Finding[] {
  const check = checks.find(({ focus, timeS }) => focus?.bestOffsetMm && Math.abs(timeS - reading.timeS) < SAME_FLUX_S);
  const { site, correction } = run.setup.sun!;
  if (check?.focus?.bestOffsetMm && site && reading.yDb && reading.source === 'sun') {
    const { bestOffsetMm: best, peakYDb } = check.focus;
    const levelDb = (yDb: number, timeS: number, used: SkyOffset): number => {
      const { elevationDeg } = sourcePointing('sun', site, timeS);
      const unit = { ...reading.yDb!, value: 1, sigma: 0 };
      const { gOverTDbK } = gOverT({ ...unit, value: yDb }, unit, { ...setup, elevationDeg });
      return (gOverTDbK?.value ?? NaN) + (otherLossDb(elevationDeg, used) ?? NaN);
    };
    const value =
      levelDb(peakYDb!, check.timeS, check.correction) - levelDb(reading.yDb.value, reading.timeS, correction);
    const sigma = Math.hypot(REPEAT_DB, excessDb(reading.yDb).sigma);
    if (Number.isFinite(value)) return [finding('focus', check, { value, sigma }, focusAdvice(best.value))];
  }
  const mapped = checks.find(({ map }) => map?.feed);
  const advice = "The beam's shape shows this, but not on which side of the focus the feed is.";
  return mapped?.map?.feed ? [finding('focus', mapped, mapped.map.feed.focusLossDb, advice)] : [];
}
