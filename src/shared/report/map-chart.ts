import type { SunMap } from '../analysis/map/analyze.ts';
import { heightAt } from '../analysis/map/warps.ts';
import { mapCells } from '../analysis/sun-runs/map.ts';
import { shownUnit, type LengthUnits } from '../base/length-units.ts';
import { unitRatio } from '../base/typed-quantity.ts';
import { maximum } from '../numerics/statistics.ts';
import { dbToPower, powerToDb } from '../numerics/units.ts';
import type { RunData } from '../records/run.ts';
import type { HeatChartSpec } from './chart.ts';

const FLOOR_DB = -32;
/** Across the dish's picture, from rim to rim. */
const PLACES = Array.from({ length: 40 }, (_, i) => (i + 0.5) / 20 - 1);

/** A Sun map's points as far as they are recorded. With the result, it also shows the half-power line and the peak. */
export function mapChart(data: RunData, map?: SunMap): HeatChartSpec | null {
  const found = mapCells(data);
  if (!found) return null;
  const { raster, cells } = found;
  const powers = cells
    .flat()
    .flatMap((cell) => (cell ? dbToPower(cell.powerDbm) : []))
    .toSorted((a, b) => a - b);
  const cold = powers[Math.floor(powers.length / 10)] ?? 1;
  // Until the peak has been passed, the highest level so far is only noise or a sidelobe.
  const height = Math.max((powers.at(-1) ?? 1) - cold, map?.pointing ? 0 : 3 * cold);
  const { acrossDeg, upDeg } = map?.pointing ?? {};
  return {
    kind: 'heat',
    description: 'Sun map: the noise around the Sun, as seen from behind the dish',
    shape: 'square',
    columns: raster.acrossDeg,
    rows: raster.upDeg,
    levels: cells.map((row) =>
      row.map((cell) => (cell ? powerToDb(Math.max(0, dbToPower(cell.powerDbm) - cold) / height) : NaN)),
    ),
    scale: { title: 'Sun noise, in dB from its peak', min: FLOOR_DB, max: 0 },
    series: [
      {
        label: 'Half-power line',
        points: map?.beam?.outline.map((point) => ({ x: point.acrossDeg, y: point.upDeg })) ?? [],
        color: 'trace2',
        style: 'solid',
      },
      {
        label: 'Peak',
        points: acrossDeg && upDeg ? [{ x: acrossDeg.value, y: upDeg.value }] : [],
        color: 'trace2',
        style: 'points',
      },
      {
        label: 'Not cold sky: left out',
        points: (map?.leftOut ?? []).map(({ row, column }) => ({
          x: raster.acrossDeg[column]!,
          y: raster.upDeg[row]!,
        })),
        color: 'trace3',
        style: 'points',
      },
    ],
    x: { title: 'Dish to the right of the Sun (°)' },
    y: { title: 'Dish above the Sun (°)' },
  };
}

/** The dish as one sees it who faces it, where a map has found it warped. */
export function warpChart(map: SunMap | undefined, units: LengthUnits): HeatChartSpec | null {
  if (!map?.warp?.found) return null;
  const { sizesMm } = map.warp.found;
  const unit = shownUnit('mm', units);
  const perMm = unitRatio('mm', unit)!;
  // Facing the dish, its right is on the left.
  const levels = PLACES.map((y) => PLACES.map((x) => (Math.hypot(x, y) > 1 ? NaN : perMm * heightAt(sizesMm, -x, y))));
  const most = maximum(levels.flat().filter(Number.isFinite).map(Math.abs));
  const percents = PLACES.map((place) => 100 * place);
  return {
    kind: 'heat',
    description: "The dish's warp, as you see it when you face the dish",
    shape: 'square',
    columns: percents,
    rows: percents,
    levels,
    scale: { title: `Surface toward the feed, in ${unit}`, min: -most, max: most },
    series: [],
    x: { title: 'To your right, facing the dish (% of the radius)' },
    y: { title: 'Up (% of the radius)' },
  };
}
