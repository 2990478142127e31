import { notice } from '../../base/notice.ts';
import { rounded } from '../../base/text.ts';
import { combine, estimate, type Estimate } from '../../numerics/estimate.ts';
import { mean } from '../../numerics/statistics.ts';
import type { SunSetup } from '../../records/sun.ts';
import { separationDeg } from '../../sky/position/directions.ts';
import type { Star } from '../../sky/position/position.ts';
import type { Reading } from '../../sky/reading.ts';
import { analyzeOnOff, riseOf, type Cycle } from '../sun/on-off.ts';
import { analyzeReading, MIN_SAMPLES } from '../sun/reading.ts';
import {
  actualPointing,
  commandedPointing,
  condense,
  DIP_PARTS,
  partLabel,
  pointingOf,
  READING_PARTS,
  type RunSegment,
  type Segments,
} from './segments.ts';

const MISS_WARNING_DB = 0.1;
const MISS_LIMIT_DB = 1;
const DIP_SIGMA_DB = 0.02;
/** The gain's drift over the long slew from the reading to high sky. */
const SLEW_SIGMA_DB = 0.04;
/** A rotator that reports more than this on the ground was not following the dish. */
const AT_ITS_STOP_DEG = 10;

/** How much warmer low sky is than high sky. What leaks through a dish changes that, and a receiver's own noise does not. */
export interface SkyDip {
  lowDeg: number;
  highDeg: number;
  riseDb: Estimate;
  /** The same for the reading's own cold sky. */
  coldRiseDb: Estimate;
}

/** Allows for a rotator that was off the source: a Gaussian beam loses 12·(miss/width)² dB. */
function withTracking(reading: Reading, angles: RunSegment['angles'], beamwidthDeg: number | null): Reading {
  if (!reading.yDb || reading.source === 'ground' || beamwidthDeg === null) return reading;
  const missDeg = Math.sqrt(
    mean(angles.map((sample) => separationDeg(actualPointing(sample), commandedPointing(sample)) ** 2)),
  );
  const lossDb = 12 * (missDeg / beamwidthDeg) ** 2;
  const warning = notice(
    'off-source',
    `The rotator was ${rounded(missDeg, 2)}° off the source, which costs about ${rounded(lossDb, 2)} dB. For a beam this narrow, peak the dish by hand.`,
  );
  // Of Y, only the source's part falls with the miss.
  const sigma = lossDb * (1 - 10 ** (-reading.yDb.value / 10));
  return {
    ...reading,
    yDb: lossDb > MISS_LIMIT_DB ? null : combine(reading.yDb.value, [reading.yDb, { sigma }]),
    warnings: lossDb > MISS_WARNING_DB ? [...reading.warnings, warning] : reading.warnings,
  };
}

/** The last try of each of three parts, if all are long enough. */
function threeParts(segments: Segments, labels: readonly string[]): [RunSegment, RunSegment, RunSegment] | null {
  const [before, on, after] = labels.map((label) => segments(label).at(-1));
  if (!before || !on || !after) return null;
  const counts = [before, on, after].map(({ power }) => power.length);
  // A level that was read off a meter by hand is one sample.
  const isWhole = counts.every((count) => count === 1) || counts.every((count) => count >= MIN_SAMPLES);
  return isWhole ? [before, on, after] : null;
}

const partsOfReading = (segments: Segments, index: number): ReturnType<typeof threeParts> =>
  threeParts(
    segments,
    READING_PARTS.map((part) => partLabel(part, index)),
  );
const cycleOf = ([before, on, after]: [RunSegment, RunSegment, RunSegment]): Cycle => [
  before.power,
  on.power,
  after.power,
];

export function guidedReading(
  segments: Segments,
  index: number,
  source: Reading['source'],
  setup: SunSetup,
): Reading | null {
  const parts = partsOfReading(segments, index);
  if (!parts) return null;
  const [coldBefore, onSource, coldAfter] = cycleOf(parts);
  const reading = analyzeReading({ source, site: setup.site ?? undefined, coldBefore, onSource, coldAfter });
  return withTracking(reading, parts[1].angles, setup.beamwidthDeg);
}

export function starReading(segments: Segments, star: Star, count: number, setup: SunSetup): Reading | null {
  const cycles = Array.from({ length: count }, (_, index) => partsOfReading(segments, index)).filter(
    (one) => one !== null,
  );
  if (cycles.length === 0) return null;
  const reading = analyzeOnOff(star, cycles.map(cycleOf), setup.site ?? undefined);
  return withTracking(
    reading,
    cycles.flatMap(([, on]) => on.angles),
    setup.beamwidthDeg,
  );
}

function skyDip(segments: Segments, cold: RunSegment): SkyDip | undefined {
  const parts = threeParts(segments, DIP_PARTS);
  const rise = parts && riseOf(cycleOf(parts));
  if (!parts || !rise) return undefined;
  const [highDeg, lowDeg] = parts.map((part) => pointingOf(part).elevationDeg) as [number, number];
  const sigmaDb = Math.hypot(DIP_SIGMA_DB, rise.changeDb / 2, rise.roundingDb);
  const coldDb = condense(cold.power).powerDbm - condense(parts[0].power).powerDbm;
  const coldRiseDb = estimate(coldDb, Math.hypot(sigmaDb, SLEW_SIGMA_DB));
  return { lowDeg, highDeg, riseDb: estimate(rise.riseDb, sigmaDb), coldRiseDb };
}

/** What a ground reading's samples tell beside its Y. */
export interface GroundExtras {
  coldElevationDeg?: number;
  /** Only where a rotator reported the dish near the horizon, or below it. */
  warmElevationDeg?: number;
  warmDbm?: number;
  dip?: SkyDip;
}

export function groundExtras(segments: Segments): GroundExtras {
  const parts = partsOfReading(segments, 0);
  if (!parts) return {};
  const [before, warm, after] = parts;
  const reportedDeg = warm.angles.at(-1)?.elevationDeg ?? Infinity;
  return {
    coldElevationDeg: pointingOf(before).elevationDeg,
    ...(reportedDeg <= AT_ITS_STOP_DEG && { warmElevationDeg: reportedDeg }),
    warmDbm: condense(warm.power).powerDbm,
    dip: skyDip(segments, after),
  };
}
