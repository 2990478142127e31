import { median, robustDeviation } from '../../numerics/statistics.ts';
import type { RunData } from '../../records/run.ts';
import type { SunSetup, SunTask } from '../../records/sun.ts';
import type { SkyOffset } from '../../sky/position/directions.ts';
import { analyzeMap, type SunMap } from '../map/analyze.ts';
import { resolutionDb } from '../sun/segment.ts';
import { condense, pointingOf, segmentsOf } from './segments.ts';

type MapTask = Extract<SunTask, { kind: 'map' }>;

/** The offsets of the dish from the Sun at which a map's columns and rows lie. */
export function rasterOf(
  { points, reachBeamwidths }: MapTask,
  { beamwidthDeg, correction }: Pick<SunSetup, 'beamwidthDeg' | 'correction'>,
): Record<keyof SkyOffset, number[]> {
  const line = (middleDeg: number): number[] =>
    Array.from(
      { length: points },
      (_, i) => middleDeg + ((2 * i) / (points - 1) - 1) * reachBeamwidths * beamwidthDeg!,
    );
  return { acrossDeg: line(correction.acrossDeg), upDeg: line(correction.upDeg) };
}

export const cellLabel = (row: number, column: number): string => `map ${row} ${column}`;

/** A map's points as far as they are recorded, by row and column. Null for any other run. */
export function mapCells(data: RunData) {
  const { sun } = data.run.setup;
  if (sun?.task.kind !== 'map' || sun.beamwidthDeg === null) return null;
  const segments = segmentsOf(data);
  const raster = rasterOf(sun.task, sun);
  const cells = raster.upDeg.map((_, row) =>
    raster.acrossDeg.map((__, column) => {
      const segment = segments(cellLabel(row, column)).at(-1);
      if (!segment?.power.length || segment.angles.length === 0) return null;
      const levelsDbm = segment.power.map(({ powerDbm }) => powerDbm);
      const noiseDb = robustDeviation(levelsDbm) / Math.sqrt(levelsDbm.length);
      return { ...condense(segment.power), ...pointingOf(segment), noiseDb, row, column };
    }),
  );
  return { raster, cells, beamwidthDeg: sun.beamwidthDeg };
}

export function mapOf(data: RunData): SunMap | undefined {
  const { sun, frequencyMhz, dish, angleResolutionDeg: resolutionDeg } = data.run.setup;
  const found = mapCells(data);
  if (!found || !sun?.site || frequencyMhz === null) return undefined;
  const samples = found.cells.flat().filter((cell) => cell !== null);
  // Single levels, as read off a meter by hand, show no scatter. They are taken as good to their last digit.
  const noiseDb =
    median(samples.map((sample) => sample.noiseDb)) || resolutionDb(samples.map(({ powerDbm }) => powerDbm));
  return analyzeMap({
    site: sun.site,
    frequencyMhz,
    dish,
    beamwidthDeg: found.beamwidthDeg,
    samples,
    noiseDb,
    resolutionDeg,
  });
}
