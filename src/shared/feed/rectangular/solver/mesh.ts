import { wavelengthMm } from '../../../numerics/units.ts';
import type { MeshSetting } from '../../kind/kind.ts';
import type { HornGeometry } from '../shape/geometry.ts';
import { NEGLIGIBLE_WAVELENGTHS } from './limits.ts';
import type { Band, Loop, Point, Surface } from './surface.ts';
import { addClosedEnd, addSource, blend, extendBand, rectangleLoop, sequence } from './surface.ts';

interface Density {
  cellsPerWavelength: number;
  /** The fewest cells on half a side of the guide. */
  across: number;
  /** Extra rows at a free edge, where the current is singular: their distances from it, in cells. */
  rimRows: number[];
}

const DENSITIES: Record<MeshSetting, Density> = {
  draft: { cellsPerWavelength: 6, across: 3, rimRows: [0.2, 0.03] },
  default: { cellsPerWavelength: 8, across: 4, rimRows: [0.33, 0.08, 0.015] },
  fine: { cellsPerWavelength: 15, across: 6, rimRows: [0.4, 0.14, 0.04, 0.008] },
};

/** How much wider than the nominal size a cell may grow before its row is split. */
const WIDEST_CELL = 1.3;
const NEGLIGIBLE = 2 * Math.PI * NEGLIGIBLE_WAVELENGTHS;

export interface Mesh extends Surface {
  /** The source's TE10 amplitude, the guide's side, and the source's distances from the back wall and the throat. */
  source: { amplitude: number; side: number; fromBack: number; toThroat: number };
  apertureZ: number;
}

// The small allowance keeps rounding from adding a cell when a feed is scaled.
const cellsIn = (length: number, size: number): number => Math.max(1, Math.ceil(length / size - 1e-6));

/** Even steps after `from`, ending exactly on `to`. */
function steps(from: number, to: number, size: number): number[] {
  const count = cellsIn(to - from, size);
  return to > from ? sequence(count, (i) => to - ((to - from) * (count - 1 - i)) / count) : [];
}

/** Adds rows at the given distances from `edge`, except where one is already close. */
function refined(stations: number[], edge: number, offsets: number[]): number[] {
  const isNeeded = (offset: number): boolean =>
    stations.every((s) => Math.abs(s - edge - offset) > 0.35 * Math.abs(offset));
  return [...stations, ...offsets.filter(isNeeded).map((offset) => edge + offset)].toSorted((a, b) => a - b);
}

/** Continues a band to a curve, doubling the cells around until they are small enough. */
function grow(surface: Surface, band: Band, curve: (across: number) => Loop, size: number): Band {
  const isCoarse = (loop: Loop): boolean =>
    loop.some((p, i) => i > 0 && Math.hypot(p[0] - loop[i - 1]![0], p[1] - loop[i - 1]![1]) > WIDEST_CELL * size);
  let across = band.across;
  while (isCoarse(curve(across))) across *= 2;
  return extendBand(surface, band, curve(across));
}

function addRing(surface: Surface, root: Band, radius: number, depth: number, size: number, rim: number[]): void {
  const [halfX, halfY, z] = root.front[root.across]!;
  const plate = radius - Math.min(halfX, halfY);
  const curve = (s: number, across: number): Loop => {
    // A polygon with its corners this far out has the circle's mean radius.
    const outer = radius * (1 + (Math.PI / (4 * across)) ** 2 / 12);
    return rectangleLoop(halfX, halfY, z, across).map((inner): Point => {
      const stretch = outer / Math.hypot(inner[0], inner[1]);
      const [x, y] = blend(inner, [inner[0] * stretch, inner[1] * stretch, z], Math.min(1, s / plate));
      return [x, y, z + Math.max(0, s - plate)];
    });
  };
  const end = plate + (depth < NEGLIGIBLE ? 0 : depth);
  const stations = refined([0, ...steps(0, plate, size), ...steps(plate, end, size)], end, rim);
  let band = root;
  for (const s of stations.filter((station) => station > 0)) {
    band = grow(surface, band, (across) => curve(s, across), size);
  }
}

/** Meshes a feed that `checkHorn` has passed. The guide comes first, and does not depend on what is ahead of it. */
export function meshHorn(horn: HornGeometry, frequencyMhz: number, setting: MeshSetting): Mesh {
  const k = (2 * Math.PI) / wavelengthMm(frequencyMhz);
  const density = DENSITIES[setting];
  const size = (2 * Math.PI) / density.cellsPerWavelength;
  const rim = density.rimRows.map((cells) => -cells * size);
  const half = (k * horn.guideMm) / 2;
  const back = -k * horn.guideLengthMm;
  const flare = k * horn.flareLengthMm < NEGLIGIBLE ? 0 : k * horn.flareLengthMm;
  const stepX = flare && (k * horn.apertureHMm) / 2 - half;
  const stepY = flare && (k * horn.apertureEMm) / 2 - half;
  // Stations are distances from the throat along the steeper wall.
  const slant = Math.hypot(flare, Math.max(stepX, stepY));
  const curve = (s: number, across: number): Loop => {
    const t = s > 0 ? s / slant : 0;
    return rectangleLoop(half + stepX * t, half + stepY * t, s > 0 ? flare * t : s, across);
  };

  const quarterGuideWave = Math.PI / 2 / Math.sqrt(1 - (Math.PI / (2 * half)) ** 2);
  const fromBack = Math.min(quarterGuideWave, -back / 3);
  const source = back + fromBack;
  let stations = [...steps(back, source, size), ...steps(source, 0, size), ...steps(0, slant, size)];
  let root: number | undefined;
  if (horn.ring) {
    const z = flare - k * (horn.ring.setbackMm + horn.ring.depthMm);
    const wanted = z > 0 && flare > 0 ? (z * slant) / flare : z;
    const fixed = [source, 0, slant];
    root = fixed.find((s) => Math.abs(s - wanted) < NEGLIGIBLE) ?? Math.min(wanted, slant);
    const kept = stations.filter((s) => fixed.includes(s) || Math.abs(s - wanted) > 0.25 * size);
    stations = [...new Set([...kept, root])];
  }
  stations = refined(stations, slant, rim);
  // A sharp bend at the throat makes the current mildly singular there too.
  if (slant > 1.1 * flare) stations = refined(stations, 0, [-size / 4, ...(slant > size ? [size / 4] : [])]);

  const surface: Surface = { cells: [], unknowns: [] };
  const bands = [addClosedEnd(surface, half, back, stations[0]!, Math.max(density.across, cellsIn(half, size)))];
  for (const s of stations.slice(1)) bands.push(grow(surface, bands.at(-1)!, (across) => curve(s, across), size));
  if (horn.ring && root !== undefined) {
    addRing(surface, bands[stations.indexOf(root)]!, (k * horn.ring.diameterMm) / 2, k * horn.ring.depthMm, size, rim);
  }
  const behind = stations.indexOf(source);
  const amplitude = addSource(surface, bands[behind]!, bands[behind + 1]!);
  return { ...surface, source: { amplitude, side: 2 * half, fromBack, toThroat: -source }, apertureZ: flare };
}
