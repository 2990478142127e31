import { groupBy } from '../../base/collections.ts';
import { mean, median, robustDeviation } from '../../numerics/statistics.ts';
import { nearestTurnDeg } from '../../numerics/units.ts';
import { averageLevels } from '../../pattern/average.ts';
import type { AngleSample, RunData } from '../../records/run.ts';
import type { Pointing } from '../../sky/position/directions.ts';
import type { ScanSample } from '../scan/from-samples.ts';
import type { TimedPower } from '../sun/segment.ts';

export const READING_PARTS = ['before', 'source', 'after'] as const;
/** After a ground reading: high sky, low sky, and high sky again. */
export const DIP_PARTS = ['high sky', 'low sky', 'high sky again'] as const;
const MAX_SCAN_SAMPLES = 1500;

/** The label of one part of a run's nth reading. */
export const partLabel = (part: (typeof READING_PARTS)[number], index: number): string => `${part} ${index}`;

/** The samples of one marked step, with times in UTC. */
export interface RunSegment {
  power: TimedPower[];
  angles: AngleSample[];
}

export type Segments = (label: string) => RunSegment[];

/** A run's segments by label, in order of time. A part that was repeated after a pause appears twice. */
export function segmentsOf({ run, samples }: RunData): Segments {
  const zeroS = Date.parse(run.startedAt) / 1000;
  const power = groupBy(samples.power, (sample) => sample.step);
  const angles = groupBy(samples.angle, (sample) => sample.step);
  const labels = new Map(samples.events.filter(({ kind }) => kind === 'segment').map(({ step, text }) => [step, text]));
  const steps = groupBy([...labels], ([, text]) => text);
  return (label) =>
    (steps.get(label) ?? []).map(([step]) => ({
      power: (power.get(step) ?? []).map(({ timeS, exposureS, powerDbm }) => ({
        timeS: zeroS + timeS - exposureS / 2,
        powerDbm,
      })),
      angles: angles.get(step) ?? [],
    }));
}

export const commandedPointing = (sample: AngleSample): Pointing => ({
  azimuthDeg: sample.commandedAzimuthDeg,
  elevationDeg: sample.commandedElevationDeg ?? 0,
});

/** By hand, the dish is taken to be where it was asked for. */
export function actualPointing(sample: AngleSample): Pointing {
  const wanted = commandedPointing(sample);
  return {
    azimuthDeg: nearestTurnDeg(sample.azimuthDeg ?? wanted.azimuthDeg, wanted.azimuthDeg),
    elevationDeg: sample.elevationDeg ?? wanted.elevationDeg,
  };
}

/** Of a segment in which the dish stood still. */
export function pointingOf({ angles }: RunSegment): Pointing {
  const pointings = angles.map(actualPointing);
  return {
    azimuthDeg: mean(pointings.map((pointing) => pointing.azimuthDeg)),
    elevationDeg: mean(pointings.map((pointing) => pointing.elevationDeg)),
  };
}

/** Pulses are dropped first, since they could not be told apart once averaged in. */
export function condense(block: TimedPower[]): TimedPower {
  const levelsDbm = block.map((sample) => sample.powerDbm);
  const ceilingDbm = median(levelsDbm) + 0.3 + 6 * robustDeviation(levelsDbm);
  const powerDbm = averageLevels(levelsDbm.filter((levelDbm) => levelDbm <= ceilingDbm)).levelDb;
  return { timeS: mean(block.map((sample) => sample.timeS)), powerDbm };
}

/** The samples of segments in which the dish stood still, averaged in blocks where there are very many. */
export function scanSamplesOf(segments: RunSegment[]): ScanSample[] {
  const blockSize = 1 + Math.floor(segments.reduce((count, { power }) => count + power.length, 0) / MAX_SCAN_SAMPLES);
  return segments.flatMap((segment) => {
    const pointing = pointingOf(segment);
    return Array.from({ length: Math.ceil(segment.power.length / blockSize) }, (_, i) => ({
      ...condense(segment.power.slice(i * blockSize, (i + 1) * blockSize)),
      ...pointing,
    }));
  });
}
