import type { SunMap } from '../analysis/map/analyze.ts';
import { mapCells } from '../analysis/sun-runs/map.ts';
import { dbToPower, powerToDb } from '../numerics/units.ts';
import type { RunData } from '../records/run.ts';
import type { HeatChart } from './chart.ts';

const FLOOR_DB = -32;

/** A Sun map's points as far as they are recorded. With the result, it also shows the half-power line and the peak. */
export function mapChart(data: RunData, map?: SunMap): HeatChart | null {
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
    ],
    x: { title: 'Dish to the right of the Sun (°)' },
    y: { title: 'Dish above the Sun (°)' },
  };
}
