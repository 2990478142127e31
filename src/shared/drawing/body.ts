import { kindOf, type FeedGeometry } from '../feed/kinds.ts';
import { septumOutline } from '../feed/septum/shape/outline.ts';
import type { Septum } from '../feed/septum/shape/septum.ts';
import { tubeOf } from '../feed/septum/whole/housing.ts';
import type { Rod, Wall } from '../feed/kind/outline.ts';
import type { Point } from '../numerics/plane.ts';
import { maximum, minimum } from '../numerics/statistics.ts';

/** A septum in its place. Each point's x is along the feed's axis, from the aperture, and its y is above the axis. */
export interface PlacedSeptum {
  plate: Point[];
  /** The middle of each step's edge, from the tip backward. */
  treads: Point[];
  /** One on each side of the plate, reaching from the wall toward it. */
  probe: { zMm: number; wallMm: number; lengthMm: number; diameterMm: number } | null;
}

/** A feed put together, for pictures. */
export interface AssembledFeed {
  walls: Wall[];
  wires: Rod[];
  septum: PlacedSeptum | null;
  /** Where its straight guide ends, and half of that guide's sides. */
  guide: { frontMm: number; halfHMm: number; halfEMm: number } | null;
  backMm: number;
  frontMm: number;
  /** Half of its greatest width. */
  halfMm: number;
}

function placed(septum: Septum, geometry: FeedGeometry, backMm: number): PlacedSeptum {
  const tube = tubeOf({ feed: geometry });
  const place = ({ x, y }: Point): Point => ({ x: backMm + x, y: y - tube.sizeMm / 2 });
  let endMm = septum.dividedMm;
  const treads = septum.steps.toReversed().map(({ lengthMm, heightMm }) => {
    endMm += lengthMm;
    return place({ x: endMm - lengthMm / 2, y: heightMm });
  });
  const { probe } = septum;
  // A picture follows the fields as they are typed.
  const hasSize = probe && Math.min(probe.lengthMm, probe.diameterMm, probe.fromBackMm) > 0;
  return {
    plate: septumOutline(septum, tube).plate.map(place),
    treads: treads.toReversed(),
    probe: probe && hasSize ? { ...probe, zMm: backMm + probe.fromBackMm, wallMm: tube.sizeMm / 2 } : null,
  };
}

/** Null for a feed whose shape is not known. */
export function assembledFeedOf(geometry: FeedGeometry, septum?: Septum | null): AssembledFeed | null {
  const kind = kindOf(geometry);
  const walls = kind.outline(geometry);
  const hoops = walls.flat();
  const wires = kind.wires?.(geometry) ?? [];
  const ends = wires.flatMap(({ fromMm, toMm }) => [fromMm, toMm]);
  if (hoops.length + wires.length === 0) return null;
  const depths = [...hoops.map(({ zMm }) => zMm), ...ends.map(([, , zMm]) => zMm)];
  // A back wall with a thickness meets the axis twice, and the guide begins at its inner face.
  const insideMm = maximum([minimum(depths), ...hoops.flatMap(({ zMm, halfHMm }) => (halfHMm === 0 ? zMm : []))]);
  const guide = kind.guide(geometry);
  return {
    walls,
    wires,
    septum: septum ? placed(septum, geometry, insideMm) : null,
    guide: guide && { frontMm: insideMm + guide.lengthMm, halfHMm: guide.widthMm / 2, halfEMm: guide.heightMm / 2 },
    backMm: minimum(depths),
    frontMm: maximum(depths),
    halfMm: maximum([
      ...hoops.flatMap(({ halfHMm, halfEMm }) => [halfHMm, halfEMm]),
      ...ends.map(([x, y]) => Math.hypot(x, y)),
    ]),
  };
}
