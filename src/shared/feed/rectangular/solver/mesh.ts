import { InputError } from '../../../base/errors.ts';
import type { Vector } from '../../../numerics/space.ts';
import { wavelengthMm } from '../../../numerics/units.ts';
import type { MeshSetting } from '../../kind/kind.ts';
import { flareSides, guideSides, hasSquareGuide, stepOf, type HornGeometry, type Sides } from '../shape/geometry.ts';
import { NEGLIGIBLE_WAVELENGTHS } from './limits.ts';
import {
  addClosedEnd,
  addSource,
  cornerOf,
  extendBand,
  partWay,
  rectangleLoop,
  sequence,
  type Across,
  type CellBand,
  type Loop,
  type Surface,
} from './surface.ts';

interface Density {
  /** Tried in turn, until the feed fits in memory. */
  cellsPerWavelength: number[];
  /** How much wider than the nominal size a cell may grow before its row is split. */
  widestCell: number;
  /** The fewest cells on half of the guide's longer side. */
  across: number;
  /** Extra rows at a free edge, where the current is singular: their distances from it, in cells. */
  rimRows: number[];
}

const DENSITIES: Record<MeshSetting, Density> = {
  draft: { cellsPerWavelength: [6], widestCell: 2, across: 3, rimRows: [0.2, 0.03] },
  default: { cellsPerWavelength: [8, 7, 6], widestCell: 1.3, across: 4, rimRows: [0.33, 0.08, 0.015] },
  fine: { cellsPerWavelength: [15, 12, 10], widestCell: 1.3, across: 6, rimRows: [0.4, 0.14, 0.04, 0.008] },
};

/** In a horn with a wide mouth, the current changes far more slowly across a wall than along it. */
const LARGE = { mouthWavelengths: 3, widestCell: 2 };

/** Packed, this many take 180 MB, which keeps a whole prediction under 300 MB. */
export const MAX_HORN_UNKNOWNS = 4750;

const NEGLIGIBLE = 2 * Math.PI * NEGLIGIBLE_WAVELENGTHS;

export interface HornMesh extends Surface {
  /** The source's TE10 amplitude, the guide's sides, and the source's distances from the back wall and the throat. */
  source: { amplitude: number; width: number; height: number; fromBack: number; toThroat: number };
  /** Whether the horn's size called for larger cells than the setting has. */
  isThinned: boolean;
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

type Curve = (across: Across) => Loop;
type Grow = (band: CellBand, curve: Curve) => CellBand;

/** Continues bands to curves, doubling the cells on a wall until they are narrow enough, or on both walls `together`. */
function grower(surface: Surface, widest: number, together: boolean): Grow {
  const isCoarse = (points: Loop): boolean =>
    points.some((p, i) => i > 0 && Math.hypot(p[0] - points[i - 1]![0], p[1] - points[i - 1]![1]) > widest);
  return (band, curve) => {
    for (let [alongX, alongY] = band.across; ;) {
      const loop = curve([alongX, alongY]);
      const inX = isCoarse(loop.slice(alongY));
      const inY = isCoarse(loop.slice(0, alongY + 1));
      if (!inX && !inY) return extendBand(surface, band, loop, [alongX, alongY]);
      if (inX || together) alongX *= 2;
      if (inY || together) alongY *= 2;
    }
  };
}

function addRing(grow: Grow, root: CellBand, radius: number, depth: number, size: number, rim: number[]): void {
  const [halfX, halfY, z] = cornerOf(root);
  const plate = radius - Math.min(halfX, halfY);
  const curve = (s: number, across: Across): Loop => {
    // A polygon with its corners this far out has the circle's mean radius.
    const outer = radius * (1 + (Math.PI / 2 / (across[0] + across[1])) ** 2 / 12);
    return rectangleLoop(halfX, halfY, z, across).map((inner): Vector => {
      const stretch = outer / Math.hypot(inner[0], inner[1]);
      const [x, y] = partWay(inner, [inner[0] * stretch, inner[1] * stretch, z], Math.min(1, s / plate));
      return [x, y, z + Math.max(0, s - plate)];
    });
  };
  const end = plate + (depth < NEGLIGIBLE ? 0 : depth);
  const stations = refined([0, ...steps(0, plate, size), ...steps(plate, end, size)], end, rim);
  let band = root;
  for (const s of stations.filter((station) => station > 0)) band = grow(band, (across) => curve(s, across));
}

/** The horn's wall in radians. A place on it is its distance from the guide's end: over any step, then along the steeper side of the flare. */
function wallOf(horn: HornGeometry, k: number) {
  const meshed = (lengthMm: number): number => (k * lengthMm < NEGLIGIBLE ? 0 : k * lengthMm);
  const corner = ([hMm, eMm]: Sides, z: number): Vector => [(k * hMm) / 2, (k * eMm) / 2, z];
  const flare = meshed(horn.flareLengthMm);
  const step = flare && meshed(stepOf(horn));
  const guide = corner(guideSides(horn), 0);
  const throat = step ? corner(flareSides(horn, 0), 0) : guide;
  const mouth = flare ? corner(flareSides(horn, 1), flare) : guide;
  const slant = Math.hypot(flare, Math.max(Math.abs(mouth[0] - throat[0]), Math.abs(mouth[1] - throat[1])));
  const cornerAt = (s: number): Vector => {
    if (s <= 0) return [guide[0], guide[1], s];
    return s <= step ? partWay(guide, throat, s / step) : partWay(throat, mouth, (s - step) / slant);
  };
  return { flare, step, slant, cornerAt };
}

/** The guide comes first, and does not depend on what is ahead of it. */
function meshAt(horn: HornGeometry, frequencyMhz: number, density: Density, cells: number): HornMesh {
  const k = (2 * Math.PI) / wavelengthMm(frequencyMhz);
  const size = (2 * Math.PI) / cells;
  const rim = density.rimRows.map((share) => -share * size);
  const { flare, step, slant, cornerAt } = wallOf(horn, k);
  const back = -k * horn.guideLengthMm;
  const end = step + slant;
  const [halfX, halfY] = cornerAt(back);

  const quarterGuideWave = Math.PI / 2 / Math.sqrt(1 - (Math.PI / (2 * halfX)) ** 2);
  const fromBack = Math.min(quarterGuideWave, -back / 3);
  const source = back + fromBack;
  const fixed = [source, 0, step, end];
  let stations = fixed.flatMap((s, i) => steps(fixed[i - 1] ?? back, s, size));
  let root: number | undefined;
  if (horn.ring) {
    const z = flare - k * (horn.ring.setbackMm + horn.ring.depthMm);
    const wanted = z > -NEGLIGIBLE && flare > 0 ? step + (z * slant) / flare : z;
    root = fixed.find((s) => Math.abs(s - wanted) < NEGLIGIBLE) ?? Math.min(wanted, end);
    const kept = stations.filter((s) => fixed.includes(s) || Math.abs(s - wanted) > 0.25 * size);
    stations = [...new Set([...kept, root])];
  }
  stations = refined(stations, end, rim);
  // A step or a sharp bend at the throat makes the current mildly singular there too.
  if (step || slant > 1.1 * flare) stations = refined(stations, 0, [-size / 4, ...(end > size ? [size / 4] : [])]);

  const surface: Surface = { cells: [], unknowns: [] };
  const isLarge = Math.max(horn.apertureHMm, horn.apertureEMm) > LARGE.mouthWavelengths * wavelengthMm(frequencyMhz);
  const grow = grower(surface, (isLarge ? LARGE.widestCell : density.widestCell) * size, hasSquareGuide(horn));
  const cellsOn = (half: number): number => cellsIn(half, Math.min(size, Math.max(halfX, halfY) / density.across));
  const bands = [addClosedEnd(surface, cornerAt(back), stations[0]!, [cellsOn(halfX), cellsOn(halfY)])];
  for (const s of stations.slice(1)) bands.push(grow(bands.at(-1)!, (across) => rectangleLoop(...cornerAt(s), across)));
  if (horn.ring && root !== undefined) {
    addRing(grow, bands[stations.indexOf(root)]!, (k * horn.ring.diameterMm) / 2, k * horn.ring.depthMm, size, rim);
  }
  const behind = stations.indexOf(source);
  const amplitude = addSource(surface, bands[behind]!, bands[behind + 1]!);
  return {
    ...surface,
    source: { amplitude, width: 2 * halfX, height: 2 * halfY, fromBack, toThroat: -source },
    apertureZ: flare,
    isThinned: cells !== density.cellsPerWavelength[0],
  };
}

/** Meshes a feed that `checkHorn` has passed. */
export function meshHorn(horn: HornGeometry, frequencyMhz: number, setting: MeshSetting): HornMesh {
  const density = DENSITIES[setting];
  for (const cells of density.cellsPerWavelength) {
    const mesh = meshAt(horn, frequencyMhz, density, cells);
    if (mesh.unknowns.length <= MAX_HORN_UNKNOWNS) return mesh;
  }
  throw new InputError(
    setting === 'fine'
      ? 'This feed is too large for the fine mesh. Use the default one.'
      : 'This feed has too much metal for the solver at this frequency. It takes a horn up to about 8 × 6 wavelengths across and 20 long.',
  );
}
