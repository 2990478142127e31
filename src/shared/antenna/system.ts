import type { FeedPattern } from '../dish/feed-pattern.ts';
import type { Reflector } from '../dish/reflector.ts';
import { GROUND_K } from '../dish/spillover.ts';
import { CURVE_ELEVATIONS_DEG } from '../dish/system/figures.ts';
import { dishKindOf } from '../dish/system/kinds.ts';
import { systemFigures, type SystemFigures } from '../dish/system/system.ts';
import type { FeedGeometry } from '../feed/kinds.ts';
import { shadowed, type Installation } from '../feed/model/figures.ts';
import { minus, plus, scaled } from '../numerics/complex.ts';
import { interpolate } from '../numerics/interpolate.ts';
import { powerToDb } from '../numerics/units.ts';
import type { AntennaAtPlace, Scene, WholeAntenna } from './model/antenna.ts';
import type { PortShares } from './ports.ts';

/** The load on a circular feed's transmit port, while it receives. */
const LOAD_K = 290;
const FLOOR = 1e-10;

/** Gain and `antennaK` leave mismatch out. `systemK` is referred to the same place, and holds it, as does G/T. */
export interface PlaceFigures {
  gainDbi: number;
  antennaK: number;
  /** The wave that the dish sends back into the feed: negative. */
  returnDb: number | null;
  /** The signal that the feed's ports lose to what comes back. */
  mismatchLossDb: number;
  /** Between a circular feed's ports, in the dish. */
  isolationDb: number | null;
  /** What a load at 290 K on the transmit port sends to the receiver. */
  leakK: number | null;
  systemK: number;
  gOverTDbK: number;
}

export interface SolvedFeed {
  geometry: FeedGeometry;
  /** With a real septum's departure from circular. */
  feed: FeedPattern;
  /** The share of the power that has the wanted sense. */
  polarizationEfficiency: number;
  portShares: ((inDish: NonNullable<AntennaAtPlace['reflection']>) => PortShares) | null;
}

/** Black ground, and a sky that is as the installation has it, along the beam and at other elevations. */
function sceneOf({ system: { elevationDeg, skyK }, skyByElevationK }: Installation): Scene {
  const known = (skyByElevationK ?? [])
    .map((brightnessK, i) => ({ atDeg: CURVE_ELEVATIONS_DEG[i]!, brightnessK }))
    .filter(({ atDeg }) => atDeg !== elevationDeg)
    .concat({ atDeg: elevationDeg, brightnessK: skyK })
    .sort((a, b) => a.atDeg - b.atDeg);
  const anglesDeg = known.map(({ atDeg }) => atDeg);
  const skiesK = known.map(({ brightnessK }) => brightnessK);
  return {
    elevationDeg,
    brightnessK: (rayDeg) => (rayDeg < 0 ? GROUND_K : (interpolate(anglesDeg, skiesK, rayDeg) ?? skyK)),
  };
}

/** The noise from the ground alone. */
export const groundNoiseK = (place: AntennaAtPlace, elevationDeg: number): number =>
  place.antennaK({ elevationDeg, brightnessK: (rayDeg) => (rayDeg < 0 ? GROUND_K : 0) });

/** What passes through a mesh, or is scattered by a rough surface, does not come back into the feed. */
export function onRealSurface(
  antenna: WholeAntenna,
  alone: AntennaAtPlace['reflection'],
  { surfaceEfficiency, meshEfficiency }: SystemFigures,
): WholeAntenna {
  const mirrored = Math.sqrt(surfaceEfficiency * meshEfficiency);
  if (!alone || mirrored === 1) return antenna;
  const at = (focusMm: number): AntennaAtPlace => {
    const place = antenna.at(focusMm);
    const inDish = place.reflection;
    if (!inDish) return place;
    const weakened = (wave: 'alongY' | 'alongX') =>
      plus(alone[wave], scaled(minus(inDish[wave], alone[wave]), mirrored));
    return { ...place, reflection: { alongY: weakened('alongY'), alongX: weakened('alongX') } };
  };
  return { ...antenna, at };
}

/** What a shadow wider than the feed's own costs, as of a box behind it. */
function widerShadow({ geometry, feed }: SolvedFeed, dish: Reflector): number {
  if (!dish.blockageMm) return 1;
  const efficiency = (blockageMm: number): number =>
    dishKindOf(dish).efficiencies(feed, shadowed({ ...dish, blockageMm }, geometry)).blockageEfficiency ?? 1;
  return efficiency(dish.blockageMm) / efficiency(0);
}

/** Adds to a perfect antenna's figures all that the installation states, and counts the ports and the receiver. */
export function systemOf(solved: SolvedFeed, installation: Installation): (place: AntennaAtPlace) => PlaceFigures {
  const { dish, system: terms } = installation;
  const apart: SystemFigures = systemFigures(solved.feed, shadowed(dish, solved.geometry), terms);
  const kept = apart.surfaceEfficiency * apart.meshEfficiency * apart.supportsEfficiency * widerShadow(solved, dish);
  const lossDb = terms.otherLossDb - powerToDb(kept * solved.polarizationEfficiency);
  const addedK = terms.otherNoiseK + apart.supportsK + (apart.meshLeakK ?? 0) * (1 - terms.skyK / GROUND_K);
  const scene = sceneOf(installation);
  return (place) => {
    const shares = place.reflection && solved.portShares?.(place.reflection);
    const coupled = shares?.coupled ?? null;
    const passed = Math.max(FLOOR, 1 - (shares?.reflected ?? 0) - (coupled ?? 0));
    const gainDbi = place.gainDbi - lossDb;
    const antennaK = place.antennaK(scene) + addedK;
    const leakK = coupled === null ? null : LOAD_K * coupled;
    const systemK = antennaK + (apart.receiverK + (leakK ?? 0)) / passed;
    return {
      gainDbi,
      antennaK,
      returnDb: shares ? powerToDb(Math.max(FLOOR, shares.returned)) : null,
      mismatchLossDb: powerToDb(1 / passed),
      isolationDb: coupled === null ? null : -powerToDb(Math.max(FLOOR, coupled)),
      leakK,
      systemK,
      gOverTDbK: gainDbi - powerToDb(systemK),
    };
  };
}
