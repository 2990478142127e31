import { InputError } from '../../base/errors.ts';
import { rounded } from '../../base/text.ts';
import { combine, estimate, type Estimate } from '../../numerics/estimate.ts';
import { mean } from '../../numerics/statistics.ts';
import { averageLevels } from '../../pattern/average.ts';
import { runWarnings } from '../../records/run-warnings.ts';
import type { RunData, RunHead } from '../../records/run.ts';
import { STAR_CYCLES, type SunSetup, type SunTask } from '../../records/sun.ts';
import { moonFlux } from '../../sky/flux/moon.ts';
import { readingGOverT, type GOverT } from '../../sky/g-over-t.ts';
import { separationDeg } from '../../sky/position/directions.ts';
import { isStar, type Star } from '../../sky/position/position.ts';
import { type Reading } from '../../sky/reading.ts';
import { starFlux } from '../../sky/stars.ts';
import type { SunMap } from '../map/analyze.ts';
import type { Scan } from '../scan/analyze.ts';
import { analyzeScan } from '../scan/from-samples.ts';
import { analyzeFocus, type FocusResult } from '../sun/focus.ts';
import type { HistoryEntry } from '../sun/history.ts';
import { checkLinearity, type Linearity } from '../sun/linearity.ts';
import { analyzeOnOff, riseOf, type Cycle } from '../sun/on-off.ts';
import { analyzeReading, MIN_SAMPLES, typedReading } from '../sun/reading.ts';
import { groundNoise, type SystemTemperature } from '../sun/system-noise.ts';
import { importedScans } from './imported.ts';
import { mapOf } from './map.ts';
import {
  actualPointing,
  commandedPointing,
  DIP_PARTS,
  partLabel,
  pointingOf,
  READING_PARTS,
  scanSamplesOf,
  segmentsOf,
  type RunSegment,
} from './segments.ts';
import { doubtAboutTyped } from './wild.ts';

const MISS_WARNING_DB = 0.1;
const MISS_LIMIT_DB = 1;
const DIP_SIGMA_DB = 0.02;

export interface ReadingResult extends HistoryEntry {
  gOverT: GOverT;
  /** Of a ground reading. */
  systemTempK: SystemTemperature['systemTempK'];
}

/** How much warmer low sky is than high sky. What leaks through a dish changes that, and a receiver's own noise does not. */
export interface SkyDip {
  lowDeg: number;
  highDeg: number;
  riseDb: Estimate;
}

/** Only the part that belongs to the run's kind is there, and only once enough has been recorded. */
export interface SunResult {
  reading?: ReadingResult;
  /** Of a ground reading: where its cold sky was. */
  coldElevationDeg?: number;
  dip?: SkyDip;
  scans?: Scan[];
  map?: SunMap;
  focus?: FocusResult;
  linearity?: Linearity;
  warnings: string[];
}

type Segments = ReturnType<typeof segmentsOf>;

export function sunSetupOf(run: RunHead): SunSetup & { frequencyMhz: number } {
  const { sun, frequencyMhz } = run.setup;
  if (!sun || frequencyMhz === null) throw new InputError('This run is a pattern, not Sun noise. Use `analyze`.');
  return { ...sun, frequencyMhz };
}

/** Allows for a rotator that was off the source: a Gaussian beam loses 12·(miss/width)² dB. */
function withTracking(reading: Reading, angles: RunSegment['angles'], beamwidthDeg: number | null): Reading {
  if (!reading.yDb || reading.source === 'ground' || beamwidthDeg === null) return reading;
  const missDeg = Math.sqrt(
    mean(angles.map((sample) => separationDeg(actualPointing(sample), commandedPointing(sample)) ** 2)),
  );
  const lossDb = 12 * (missDeg / beamwidthDeg) ** 2;
  const warning = `The rotator was ${rounded(missDeg, 2)}° off the source, which costs about ${rounded(lossDb, 2)} dB. For a beam this narrow, peak the dish by hand.`;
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
  if (!before || !on || !after || [before, on, after].some(({ power }) => power.length < MIN_SAMPLES)) return null;
  return [before, on, after];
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

function guidedReading(segments: Segments, index: number, source: Reading['source'], setup: SunSetup): Reading | null {
  const parts = partsOfReading(segments, index);
  if (!parts) return null;
  const [coldBefore, onSource, coldAfter] = cycleOf(parts);
  const reading = analyzeReading({ source, site: setup.site ?? undefined, coldBefore, onSource, coldAfter });
  return withTracking(reading, parts[1].angles, setup.beamwidthDeg);
}

function starReading(segments: Segments, star: Star, count: number, setup: SunSetup): Reading | null {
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

function skyDip(segments: Segments): SkyDip | undefined {
  const parts = threeParts(segments, DIP_PARTS);
  const rise = parts && riseOf(cycleOf(parts));
  if (!parts || !rise) return undefined;
  const [highDeg, lowDeg] = parts.map((part) => pointingOf(part).elevationDeg) as [number, number];
  const sigmaDb = Math.hypot(DIP_SIGMA_DB, rise.changeDb / 2, rise.roundingDb);
  return { lowDeg, highDeg, riseDb: estimate(rise.riseDb, sigmaDb) };
}

function groundExtras(segments: Segments): Pick<SunResult, 'coldElevationDeg' | 'dip'> {
  const [cold] = partsOfReading(segments, 0) ?? [];
  return { coldElevationDeg: cold && pointingOf(cold).elevationDeg, dip: skyDip(segments) };
}

function fluxOf(run: RunHead, { source, timeS, elevationDeg }: Reading): RunHead['flux'] {
  const { frequencyMhz, site, beamwidthDeg } = sunSetupOf(run);
  if (isStar(source)) return starFlux(source, frequencyMhz, timeS, { beamwidthDeg, elevationDeg });
  return source === 'moon' && site ? moonFlux(site, frequencyMhz, timeS) : run.flux;
}

function readingResult(run: RunHead, reading: Reading | null): SunResult {
  if (!reading) return { warnings: [] };
  const { frequencyMhz, beamwidthDeg, linearitySigmaDb } = sunSetupOf(run);
  const setup = {
    frequencyMhz,
    beamwidthDeg: beamwidthDeg ?? undefined,
    linearitySigmaDb: linearitySigmaDb ?? undefined,
  };
  const flux = fluxOf(run, reading);
  const gOverT = readingGOverT(reading, flux, setup);
  const ground = reading.source === 'ground' ? groundNoise(reading, run.setup.station) : null;
  return {
    reading: { reading, flux, setup, gOverT, systemTempK: ground?.systemTempK ?? null },
    warnings: (ground ?? gOverT).warnings,
  };
}

function focusResult(segments: Segments, task: Extract<SunTask, { kind: 'focus' }>, setup: SunSetup): SunResult {
  const warnings: string[] = [];
  const points = task.offsetsMm.flatMap((apertureOffsetMm, index) => {
    const reading = guidedReading(segments, index, 'sun', setup);
    warnings.push(...(reading?.warnings ?? []).map((text) => `At ${apertureOffsetMm} mm: ${text}`));
    return reading?.yDb ? [{ apertureOffsetMm, timeS: reading.timeS, yDb: reading.yDb }] : [];
  });
  const focus = analyzeFocus(points, task.defocus);
  return { focus, warnings: [...warnings, ...focus.warnings] };
}

function linearityResult(segments: Segments, attenuationsDb: number[]): SunResult {
  const steps = attenuationsDb.flatMap((attenuationDb, index) => {
    const levelsDbm = segments(partLabel('source', index))
      .at(-1)
      ?.power.map((sample) => sample.powerDbm);
    return levelsDbm?.length ? [{ attenuationDb, powerDbm: averageLevels(levelsDbm).levelDb }] : [];
  });
  if (new Set(steps.map((step) => step.attenuationDb)).size < 3) return { warnings: [] };
  const linearity = checkLinearity(steps);
  return { linearity, warnings: linearity.warnings };
}

function scanResult(segments: Segments, { site, frequencyMhz }: ReturnType<typeof sunSetupOf>): SunResult {
  const scans = (['drift', 'azimuth', 'elevation'] as const).flatMap((kind) => {
    const samples = scanSamplesOf(segments(kind));
    return site && samples.length > 0 ? [analyzeScan({ kind, site, frequencyMhz, samples })] : [];
  });
  return { scans, warnings: [] };
}

function resultOf(data: RunData): SunResult {
  const { run } = data;
  const task = run.setup.sun?.task;
  // A file need not give its frequency.
  if (task?.kind === 'imported') return { scans: importedScans(data, task.scans), warnings: [] };
  const setup = sunSetupOf(run);
  const segments = segmentsOf(data);
  switch (task?.kind) {
    case 'typed': {
      const timeS = Date.parse(run.startedAt) / 1000;
      const reading = typedReading({
        ...task,
        timeS,
        sigmaDb: task.sigmaDb ?? undefined,
        site: setup.site ?? undefined,
      });
      const doubt = doubtAboutTyped(task.yDb, task.source, setup.frequencyMhz, run.setup.dish?.diameterM ?? null);
      return readingResult(run, doubt ? { ...reading, warnings: [doubt, ...reading.warnings] } : reading);
    }
    case 'reading':
      if (isStar(task.source))
        return readingResult(run, starReading(segments, task.source, task.cycles ?? STAR_CYCLES, setup));
      return {
        ...readingResult(run, guidedReading(segments, 0, task.source, setup)),
        ...(task.source === 'ground' && groundExtras(segments)),
      };
    case 'map': {
      const map = mapOf(data);
      return { map, warnings: map?.warnings ?? [] };
    }
    case 'focus':
      return focusResult(segments, task, setup);
    case 'linearity':
      return linearityResult(segments, task.attenuationsDb);
    case 'scan':
      return scanResult(segments, setup);
    default:
      return { warnings: [] };
  }
}

/** Derives a Sun run's figures from its raw samples and its snapshot. Each scan carries its own warnings. */
export function analyzeSunRun(data: RunData): SunResult {
  const result = resultOf(data);
  return { ...result, warnings: [...runWarnings(data), ...result.warnings] };
}
