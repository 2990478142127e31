import { clamp, maximum } from '../../numerics/statistics.ts';
import { powerToDb } from '../../numerics/units.ts';
import type { ApertureModel } from './aperture.ts';
import { RING_REACH_LOBES, type MapFit, type MapState } from './fit.ts';
import { NO_WARPS } from './warps.ts';

const BEARINGS = 24;
const RING_STEP_LOBES = 0.05;
/** Where the first sidelobe usually is, in beamwidths. It is read there if it has merged with the main lobe. */
const USUAL_RING = 1.65;

/** A fitted beam about its own peak. Bearings are in radians, from the right toward up. */
function beamOf(model: ApertureModel, state: MapState, isAbsolute = false) {
  const table = model.table(state, isAbsolute);
  const at = (x: number, y: number): number => model.powerAt(table, x, y);
  let x = state.aimX;
  let y = state.aimY;
  const toTop = (low: number, middle: number, high: number): number =>
    clamp((0.05 * (high - low)) / Math.max(1e-9 * middle, 2 * middle - low - high), -0.3, 0.3);
  for (let pass = 0; pass < 4; pass++) {
    x += toTop(at(x - 0.1, y), at(x, y), at(x + 0.1, y));
    y += toTop(at(x, y - 0.1), at(x, y), at(x, y + 0.1));
  }
  const peak = at(x, y);
  const level = (bearing: number, lobes: number): number =>
    at(x + lobes * Math.cos(bearing), y + lobes * Math.sin(bearing)) / peak;
  const halfPowerLobes = (bearing: number): number => {
    // Each pass takes the lobe for a Gaussian, and soon meets the true point.
    let lobes = 0.6;
    for (let pass = 0; pass < 6; pass++) lobes *= Math.sqrt(-1 / Math.log2(Math.max(1e-3, level(bearing, lobes))));
    return lobes;
  };
  const widthLobes = (bearing: number): number => halfPowerLobes(bearing) + halfPowerLobes(bearing + Math.PI);
  return { x, y, peak, level, halfPowerLobes, widthLobes };
}

type Beam = ReturnType<typeof beamOf>;

/** How far out the first sidelobe's crest lies on this bearing. */
function crestLobes(beam: Beam, bearing: number): number {
  const from = 1.5 * beam.halfPowerLobes(bearing);
  const count = Math.max(1, Math.floor((RING_REACH_LOBES - 0.4 - from) / RING_STEP_LOBES));
  const levels = Array.from({ length: count }, (_, i) => beam.level(bearing, from + i * RING_STEP_LOBES));
  const crest = levels.findIndex((level, i) => level > levels[i - 1]! && level >= levels[i + 1]!);
  return crest < 0 ? USUAL_RING * beam.widthLobes(bearing) : from + crest * RING_STEP_LOBES;
}

/** The figures of the dish's own beam, free of the Sun's disc, in lobes and dB. */
export function beamFigures({ model, state, estimates }: MapFit) {
  const best = beamOf(model, state);
  const bearings = Array.from({ length: BEARINGS }, (_, i) => (2 * Math.PI * i) / BEARINGS);
  const crests = bearings.map((bearing) => crestLobes(best, bearing));
  const ringDb = (beam: Beam, i: number): number => powerToDb(Math.max(1e-5, beam.level(bearings[i]!, crests[i]!)));
  const levelsDb = bearings.map((_, i) => ringDb(best, i));
  const highest = levelsDb.indexOf(maximum(levelsDb));
  const figures = estimates((tried) => {
    const beam = beamOf(model, tried);
    const lossDb = (mended: Partial<MapState>): number =>
      powerToDb(beamOf(model, { ...tried, ...mended }).peak / beam.peak);
    const highestDb = ringDb(beam, highest);
    return {
      x: beam.x,
      y: beam.y,
      widthX: beam.widthLobes(0),
      widthY: beam.widthLobes(Math.PI / 2),
      highestDb,
      lopsidedDb: highestDb - ringDb(beam, (highest + BEARINGS / 2) % BEARINGS),
      right: tried.right,
      up: tried.up,
      sidewaysLossDb: powerToDb(
        beamOf(model, { ...tried, right: 0, up: 0 }, true).peak / beamOf(model, tried, true).peak,
      ),
      focusLossDb: lossDb({ toward: 0 }),
      warpLossDb: lossDb(NO_WARPS),
    };
  });
  const outline = [...bearings, 0].map((bearing) => {
    const lobes = best.halfPowerLobes(bearing);
    return { x: best.x + lobes * Math.cos(bearing), y: best.y + lobes * Math.sin(bearing) };
  });
  return { ...figures, highestBearing: bearings[highest]!, outline };
}
