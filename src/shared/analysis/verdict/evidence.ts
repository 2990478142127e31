import type { Phrase } from '../../base/notice.ts';
import { rounded } from '../../base/text.ts';
import { DB_PER_RELATIVE } from '../../numerics/units.ts';
import { parseSpec } from '../../records/instrument-spec.ts';
import type { RunHead } from '../../records/run.ts';
import type { SkyOffset } from '../../sky/position/directions.ts';
import { sourcePointing } from '../../sky/position/position.ts';
import type { ReadingResult } from '../sun-runs/analyze.ts';
import { slopeAdvice } from '../sun/linearity.ts';
import { isBefore, type SunCheck } from './checks.ts';
import { GROUPS, moveAdvice, warpAdvice, type Fault } from './finding.ts';
import { sizeDb, type Baseline, type Suspected, type SuspectStation } from './suspects.ts';

/** One figure of one check, and what a suspected station would make of it. */
export interface Evidence {
  check: SunCheck;
  value: number;
  sigma: number;
  expected(suspected: Suspected): number;
  /** The faults that this figure looks for, and what it says to do about them. */
  faults: readonly Fault[];
  advice?: Phrase;
}

/** The reading that is judged, and the checks that bear on it. */
export interface Case {
  run: RunHead;
  result: ReadingResult;
  checks: readonly SunCheck[];
  baseline: Baseline;
  station: SuspectStation;
}

/** In dB: what a sound station loses to any one fault, and what the Sun and the pointing change by between two runs. */
const SOUND_DB = 0.1;
const REPEAT_DB = 0.15;
const SAME_FLUX_S = 6 * 3600;
/** How far the model's noise is off between two elevations: in itself, and as a share of the spillover's change. */
const DIP = { sigmaK: 1, share: 0.15 };
/** The share of a loss by focus that shows in the beam's shape, as [usual, sigma]. The standing wave's does not. */
const SHOWN_FOCUS = [0.7, 0.35] as const;

export const isSteered = ({ setup: { rotator } }: RunHead): boolean =>
  rotator !== null && parseSpec(rotator.spec).driver !== 'manual';

/** A check that has measured one fault's loss by itself. */
const measuredLoss = (
  fault: Fault,
  check: SunCheck,
  { value, sigma }: { value: number; sigma: number },
  advice?: Phrase,
): Evidence => ({
  check,
  value,
  sigma: Math.hypot(sigma, SOUND_DB),
  expected: (suspected) => sizeDb(suspected, fault),
  faults: [fault],
  advice,
});

/** The check's strongest step is taken to be the level of the reading. */
function ofAttenuator({ checks, station, result }: Case): Evidence[] {
  const check = checks.find(({ linearity }) => linearity);
  if (!check?.linearity) return [];
  const { slope, compressionDb } = check.linearity;
  const ofSlope: Evidence = {
    check,
    ...slope,
    expected: (suspected) => station.slope(suspected),
    faults: ['slope'],
    advice: slopeAdvice(slope),
  };
  return result.reading.source === 'sun' ? [ofSlope, measuredLoss('compression', check, compressionDb)] : [ofSlope];
}

/** Where a map or a cross scan found the peak. */
export function peakOf({ map, scans }: Pick<SunCheck, 'map' | 'scans'>) {
  const [across, up] = (['azimuth', 'elevation'] as const).map((axis) => scans?.find(({ kind }) => kind === axis));
  return map?.pointing ?? (across?.offsetDeg && up?.offsetDeg && { acrossDeg: across.offsetDeg, upDeg: up.offsetDeg });
}

/** A Gaussian beam loses 12·(miss/width)² dB. */
function ofPointing({ run, checks }: Case): Evidence[] {
  const { correction, beamwidthDeg } = run.setup.sun!;
  const check = checks.find(({ map }) => map?.pointing) ?? checks.find(peakOf);
  const peak = check && peakOf(check);
  if (!peak || !isSteered(run) || !beamwidthDeg) return [];
  const { acrossDeg, upDeg } = peak;
  const seenDeg = check.map?.beam?.widthAcrossDeg.value ?? check.scans?.[0]?.width3dbDeg?.value ?? beamwidthDeg;
  const miss = Math.hypot(acrossDeg.value - correction.acrossDeg, upDeg.value - correction.upDeg) / seenDeg;
  const value = 12 * miss ** 2;
  const sigma = Math.hypot((24 * miss * Math.hypot(acrossDeg.sigma, upDeg.sigma)) / seenDeg, 0.15 * value);
  const advice = `Correct the pointing by ${rounded(acrossDeg.value, 2)}° across and ${rounded(upDeg.value, 2)}° up, and read again.`;
  return [measuredLoss('pointing', check, { value, sigma }, advice)];
}

function ofShift({ checks }: Case): Evidence[] {
  const check = checks.find(({ map }) => map?.feed);
  const feed = check?.map?.feed;
  if (!feed) return [];
  const { value, sigma } = feed.lossDb;
  // A shift that is not clear may as well be none. A dish that is warped may also sag to one side, which looks the same.
  const shiftDb = feed.isClear
    ? { value, sigma: Math.hypot(sigma, check.map?.warp?.lossDb.value ?? 0) }
    : { value: 0, sigma: Math.hypot(value, sigma) };
  return [measuredLoss('sideways', check, shiftDb, feed.isClear ? moveAdvice(feed) : undefined)];
}

function ofWarp({ checks }: Case): Evidence[] {
  const check = checks.find(({ map }) => map?.warp);
  const warp = check?.map?.warp;
  return warp ? [measuredLoss('warp', check, warp.lossDb, warp.found ? warpAdvice(warp.found) : undefined)] : [];
}

const isSameAim = (a: SkyOffset, b: SkyOffset): boolean => a.acrossDeg === b.acrossDeg && a.upDeg === b.upDeg;

/** A focus run that began elsewhere than the feed was found: its peak against the reading, in which the flux cancels. */
function ofFocusPeak({ run, result: { reading }, station, baseline }: Case, check: SunCheck): Evidence[] {
  const { site, correction } = run.setup.sun!;
  const { peakYDb, advice } = check.focus!;
  if (peakYDb === null || reading.source !== 'sun' || Math.abs(check.timeS - reading.timeS) > SAME_FLUX_S) return [];
  const elevationDeg = site ? sourcePointing('sun', site, check.timeS).elevationDeg : baseline.elevationDeg;
  const isRepointed = !isSameAim(check.correction, correction);
  const expected = (suspected: Suspected): number =>
    station.readingDb({ ...suspected, focus: undefined, ...(isRepointed && { pointing: undefined }) }, elevationDeg);
  return [{ check, value: peakYDb, sigma: REPEAT_DB, expected, faults: ['focus'], advice }];
}

/** From a focus run, or else, much less surely, from the beam's shape. */
function ofFocus(given: Case): Evidence[] {
  const check = given.checks.find(({ focus }) => focus?.bestOffsetMm ?? focus?.presentLossDb);
  const presentDb = check?.focus?.presentLossDb;
  // A focus run moves the feed, so a later reading is not of the feed as it was found. It is taken to be set as advised.
  const isSet = check && isBefore(check, given.run);
  if (presentDb && !isSet) return [measuredLoss('focus', check, presentDb, check.focus?.advice)];
  const ofPeak = check ? ofFocusPeak(given, check) : [];
  if (isSet && ofPeak.length === 0)
    return [measuredLoss('focus', check, { value: 0, sigma: SOUND_DB }, check.focus?.advice)];
  const mapped = given.checks.find(({ map }) => map?.feed?.focusLossDb);
  const shownDb = mapped?.map?.feed?.focusLossDb;
  if (ofPeak.length > 0 || !shownDb) return ofPeak;
  const expected = (suspected: Suspected): number =>
    sizeDb(suspected, 'focus') * (SHOWN_FOCUS[0] + SHOWN_FOCUS[1] * (suspected.shown ?? 0));
  // It clears the focus of nothing, so it claims to look for no fault.
  return [
    { check: mapped, value: shownDb.value, sigma: Math.hypot(shownDb.sigma, 2.5 * SOUND_DB), expected, faults: [] },
  ];
}

/** Of the ground readings, the one whose target is best known. */
function bestGround(checks: readonly SunCheck[]): SunCheck | undefined {
  const doubtOf = ({ reading }: SunCheck): number => reading!.ground!.warmK.sigma / reading!.ground!.warmK.value;
  return checks
    .filter(({ reading }) => reading?.ground && reading.reading.yDb)
    .toSorted((a, b) => doubtOf(a) - doubtOf(b))[0];
}

function ofGround({ checks, station, baseline }: Case): Evidence[] {
  const check = baseline.model && bestGround(checks);
  if (!check) return [];
  const { reading, ground } = check.reading!;
  const coldDeg = check.coldElevationDeg ?? baseline.elevationDeg;
  const expected = (suspected: Suspected): number =>
    station.riseDb(suspected, station.warmSystemK(suspected, ground!), station.systemK(suspected, coldDeg));
  const { value, sigma } = reading.yDb!;
  return [{ check, value, sigma: Math.hypot(sigma, SOUND_DB / 2), expected, faults: GROUPS.noise }];
}

/** A leak adds most to high sky, trees to low sky, and an LNA the same to all. */
function ofDip({ checks, station, baseline }: Case): Evidence[] {
  const check = baseline.model && [bestGround(checks), ...checks].find((each) => each?.dip);
  if (!check?.dip) return [];
  const { highDeg, lowDeg, riseDb, coldRiseDb } = check.dip;
  const high = baseline.noiseAt(highDeg);
  const over = (elevationDeg: number, rise: typeof riseDb, isLow: boolean): Evidence => {
    const doubtK = Math.hypot(DIP.sigmaK, DIP.share * (baseline.noiseAt(elevationDeg).spilledK - high.spilledK));
    const expected = (suspected: Suspected): number => {
      const lowK = station.systemK(suspected, elevationDeg) + (isLow ? station.lowSkyK(suspected) : 0);
      return station.riseDb(suspected, lowK, station.systemK(suspected, highDeg));
    };
    const sigma = Math.hypot(rise.sigma, (DB_PER_RELATIVE * doubtK) / high.systemK);
    return { check, value: rise.value, sigma, expected, faults: [] };
  };
  const coldDeg = check.coldElevationDeg;
  return [over(lowDeg, riseDb, true), ...(coldDeg ? [over(coldDeg, coldRiseDb, false)] : [])];
}

export const evidenceOf = (given: Case): Evidence[] =>
  [ofAttenuator, ofPointing, ofShift, ofWarp, ofFocus, ofGround, ofDip].flatMap((gather) => gather(given));
