import type { Hoop, Rod, Wall } from '../feed/kind/outline.ts';
import { cross, difference, unit } from '../numerics/space.ts';
import type { AssembledFeed, PlacedSeptum } from './body.ts';

/** x is across the H-plane, y across the E-plane, and z along the axis. */
export type Corner = [x: number, y: number, z: number];

/** A flat piece of a feed's surface. */
export interface Facet {
  corners: [Corner, Corner, Corner, Corner];
  /** `cutAway` is the wall that is opened to show the inside, to a viewer at positive x and y. */
  part: 'wall' | 'cutAway' | 'septum' | 'probe';
  /** Those of its sides that are edges of the metal, or of the opening. */
  edges: [Corner, Corner][];
}

/** A multiple of eight, so that a rectangle's corners are among them. */
const AROUND = 48;
/** A wall of more hoops is a curve: it is thinned out, and has no edges between its ends. */
const MOST_HOOPS = 240;
/** Along a feed. Short facets can be painted from the farthest to the nearest. */
const ALONG = 12;
const ROD_SIDES = 6;

const count = (length: number): number[] => Array.from({ length }, (_, i) => i);
const along = (a: Corner, b: Corner, share: number): Corner => a.map((at, i) => at + share * (b[i]! - at)) as Corner;

function cornerOf({ zMm, halfHMm, halfEMm, round }: Hoop, step: number): Corner {
  const [cos, sin] = [Math.cos, Math.sin].map((wave) => wave((2 * Math.PI * step) / AROUND)) as [number, number];
  const reach = round ? 1 : 1 / Math.max(Math.abs(cos), Math.abs(sin));
  return [halfHMm * cos * reach, halfEMm * sin * reach, zMm];
}

/** The quadrilateral a–b–c–d, cut across a–d into pieces. `sides` says which of a–b, b–c, c–d and d–a are edges. */
function strip([a, b, c, d]: Facet['corners'], part: Facet['part'], sides: boolean[], longestMm: number): Facet[] {
  const pieces = Math.max(1, Math.ceil(Math.hypot(...a.map((at, i) => at - d[i]!)) / longestMm));
  return count(pieces).map((i) => {
    const from = i / pieces;
    const to = (i + 1) / pieces;
    const corners: Facet['corners'] = [along(a, d, from), along(b, c, from), along(b, c, to), along(a, d, to)];
    const isEdge = [sides[0] && i === 0, sides[1], sides[2] && i === pieces - 1, sides[3]];
    const edges = count(4).flatMap((k): Facet['edges'] => (isEdge[k] ? [[corners[k]!, corners[(k + 1) % 4]!]] : []));
    return { corners, part, edges };
  });
}

function wallFacets(wall: Wall, isOpen: (step: number) => boolean, longestMm: number): Facet[] {
  const stride = Math.ceil(wall.length / MOST_HOOPS);
  const hoops = wall.filter((_, i) => i % stride === 0 || i === wall.length - 1);
  return hoops.slice(1).flatMap((to, i) => {
    const from = hoops[i]!;
    const isBackWall = from.halfHMm * to.halfHMm === 0;
    const isCut = (step: number): boolean => !isBackWall && isOpen(step);
    const hasCorners = !from.round && !to.round && from.zMm !== to.zMm;
    const isSeam = (step: number): boolean =>
      isCut(step) !== isCut(step - 1) || (hasCorners && step % (AROUND / 4) === AROUND / 8);
    return count(AROUND).flatMap((step) =>
      strip(
        [cornerOf(from, step), cornerOf(from, step + 1), cornerOf(to, step + 1), cornerOf(to, step)],
        isCut(step) ? 'cutAway' : 'wall',
        [
          from.halfHMm > 0 && (stride === 1 || i === 0),
          isSeam(step + 1),
          to.halfHMm > 0 && (stride === 1 || i === hoops.length - 2),
          isSeam(step),
        ],
        longestMm,
      ),
    );
  });
}

function septumFacets({ plate, probe }: PlacedSeptum, longestMm: number): Facet[] {
  const floor = plate[0]!.y;
  const plates = plate.slice(1).flatMap((to, i) => {
    const from = plate[i]!;
    if (to.x === from.x) return [];
    // The part that stands above the next step has the riser for its edge.
    const nextMm = plate[i + 2]?.y ?? floor;
    const band = (lowMm: number, highMm: number, sides: boolean[]): Facet[] =>
      strip(
        [
          [0, lowMm, from.x],
          [0, highMm, from.x],
          [0, highMm, to.x],
          [0, lowMm, to.x],
        ],
        'septum',
        sides,
        longestMm,
      );
    return [...band(floor, nextMm, [false, false, false, true]), ...band(nextMm, to.y, [false, true, true, false])];
  });
  if (!probe) return plates;
  const { zMm, wallMm, lengthMm, diameterMm } = probe;
  const rods = [1, -1].flatMap((side) => {
    const at = (xMm: number, step: number, radiusMm = diameterMm / 2): Corner => [
      side * xMm,
      radiusMm * Math.sin((step * Math.PI) / 6),
      zMm + radiusMm * Math.cos((step * Math.PI) / 6),
    ];
    const tipMm = wallMm - lengthMm;
    return count(12).flatMap((i) => [
      ...strip([at(wallMm, i), at(wallMm, i + 1), at(tipMm, i + 1), at(tipMm, i)], 'probe', [], Infinity),
      ...[wallMm, tipMm].flatMap((xMm) =>
        strip([at(xMm, i), at(xMm, i + 1), at(xMm, i + 1, 0), at(xMm, i, 0)], 'probe', [], Infinity),
      ),
    ]);
  });
  return [...plates, ...rods];
}

/** A wire is drawn at least `leastMm` in radius, so that it can be seen. */
function rodFacets({ fromMm, toMm, radiusMm }: Rod, leastMm: number): Facet[] {
  const axis = unit(difference(toMm, fromMm));
  const first = unit(cross(axis, Math.abs(axis[2]) < 0.9 ? [0, 0, 1] : [1, 0, 0]));
  const second = cross(axis, first);
  const at = (end: Rod['toMm'], step: number): Corner => {
    const angleRad = (2 * Math.PI * step) / ROD_SIDES;
    const outward = (i: number): number => Math.cos(angleRad) * first[i]! + Math.sin(angleRad) * second[i]!;
    return end.map((atMm, i) => atMm + Math.max(radiusMm, leastMm) * outward(i)) as Corner;
  };
  return count(ROD_SIDES).map((i) => ({
    corners: [at(fromMm, i), at(fromMm, i + 1), at(toMm, i + 1), at(toMm, i)],
    part: 'probe',
    edges: [],
  }));
}

/** The whole feed as facets. A quarter of its walls is cut away, and more where a septum has to be seen. */
export function facetsOf({ walls, wires, septum, backMm, frontMm, halfMm }: AssembledFeed): Facet[] {
  const longestMm = Math.max(frontMm - backMm, 2 * halfMm) / ALONG;
  const lowest = septum ? AROUND / 8 : 0;
  const isOpen = (step: number): boolean => (step + lowest + AROUND) % AROUND < AROUND / 4 + lowest;
  return [
    ...walls.flatMap((wall) => wallFacets(wall, isOpen, longestMm)),
    ...wires.flatMap((wire) => rodFacets(wire, longestMm / 30)),
    ...(septum ? septumFacets(septum, longestMm) : []),
  ];
}
