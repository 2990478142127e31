// Any feed whose metal is known, on any paraboloid: the feed by moments, and the dish by physical optics with its rim's currents.
import { InputError } from '../../base/errors.ts';
import { memoized } from '../../base/memo.ts';
import { beamOf, FIRST_LOBES } from '../../dish/beam-cut.ts';
import { focalLengthMm } from '../../dish/geometry.ts';
import type { Reflector } from '../../dish/reflector.ts';
import type { Scatterer, Scatterers } from '../../feed/kind/scatterer.ts';
import type { FeedSolver } from '../../feed/kinds.ts';
import { complex, plus, squaredSize, times } from '../../numerics/complex.ts';
import { peakBetween } from '../../numerics/peak-search.ts';
import { maximum, mean, sum } from '../../numerics/statistics.ts';
import { powerToDb, wavelengthMm } from '../../numerics/units.ts';
import { resolved, type Components } from '../../pattern/field-at.ts';
import type { AntennaAtPlace, AntennaBeam, AntennaRequest, AntennaSolver, WholeAntenna } from '../model/antenna.ts';
import { noiseAroundBeamK } from '../model/noise.ts';
import { LitDish } from './lit-dish.ts';
import type { Paraboloid, Vector } from './surface.ts';

const MAX_WAVELENGTHS = 500;
/** Cones about the beam. Where they miss the finest lobes, they sample them fairly. */
const MAX_CONES = { primeFocus: 240, offset: 120 };
/** Of half a cone about an offset dish's beam. */
const SECTORS = 18;

/** One wave in its dish. The wave along x is solved mirrored in the diagonal, and so is its dish. */
interface Wave {
  dish: LitDish;
  isMirrored: boolean;
  efficiency: number;
  /** The gain by cone and then by sector, from the top of the cone to its bottom. */
  sphere(mouthZ: number): Float64Array;
}

function paraboloidOf(dish: Reflector, k: number, isMirrored: boolean): Paraboloid {
  const widthMm = 1000 * dish.diameterM;
  const slope = dish.offset ? Math.tan(Math.acos(widthMm / dish.offset.heightMm)) : 0;
  return { radius: (k * widthMm) / 2, focal: k * focalLengthMm(dish), tilt: isMirrored ? [slope, 0] : [0, slope] };
}

function waveOf(scatterer: Scatterer, reflector: Reflector, k: number, isMirrored: boolean): Wave {
  const shape = paraboloidOf(reflector, k, isMirrored);
  const dish = new LitDish(scatterer, shape);
  const { offset } = reflector;
  const { isQuarter, around } = dish.sampling;
  const cones = Math.min(offset ? MAX_CONES.offset : MAX_CONES.primeFocus, Math.ceil(shape.radius) + 24);
  const sectors = offset ? SECTORS : 1;
  // With mirror planes, a part of each cone stands for the whole of it.
  const sweepRad = isQuarter ? Math.PI / 2 : scatterer.symmetry === 'none' ? 2 * Math.PI : Math.PI;
  const count = offset ? (SECTORS * sweepRad) / Math.PI : around;
  const units: Vector[] = [];
  for (let cone = 0; cone < cones; cone++) {
    const offRad = (Math.PI * (cone + 0.5)) / cones;
    for (let i = 0; i < count; i++) {
      const up = Math.sin(offRad) * Math.cos((sweepRad * (i + 0.5)) / count) * (offset?.inverted ? -1 : 1);
      const aside = Math.sin(offRad) * Math.sin((sweepRad * (i + 0.5)) / count);
      units.push(isMirrored ? [up, aside, Math.cos(offRad)] : [aside, up, Math.cos(offRad)]);
    }
  }
  const directions = dish.directions(units);
  const sphere = memoized((mouthZ: number) => {
    const gains = dish.gains(dish.place(mouthZ), directions);
    const means = new Float64Array(cones * sectors);
    for (let i = 0; i < units.length; i++) {
      const sector = offset ? Math.min(i % count, 2 * SECTORS - 1 - (i % count)) : 0;
      means[Math.floor(i / count) * sectors + sector]! += (gains[i]! * sectors) / count;
    }
    return means;
  });
  return { dish, isMirrored, efficiency: scatterer.efficiency ?? 1, sphere };
}

function fieldOf({ dish, isMirrored }: Wave, mouthZ: number, sinX: number, sinY: number): Components {
  if (!isMirrored) return dish.field(dish.place(mouthZ), sinX, sinY);
  const { x, y } = dish.field(dish.place(mouthZ), sinY, sinX);
  return { x: y, y: x };
}

type Pattern = (levelU: number, uprightU: number) => number;

/** In u = k·R·sin(angle). A feed that moves along its axis tilts an offset dish's beam, and a circular feed squints it. */
function peakOf(gain: Pattern): [levelU: number, uprightU: number] {
  const coarse = Array.from({ length: 13 }, (_, i) => gain(0, i - 6));
  const near = coarse.indexOf(maximum(coarse)) - 6;
  const uprightU = peakBetween((u) => gain(0, u), near - 1, near + 1, 0.05);
  return [peakBetween((u) => gain(u, uprightU), -1.5, 1.5, 0.05), uprightU];
}

/** The mean of both sides in the level plane of an offset dish, and the mean all around on a prime-focus one. */
function beamAbout(
  gain: Pattern,
  [levelU, uprightU]: [number, number],
  horizonU: number,
  dish: Reflector,
): AntennaBeam {
  const anglesRad = dish.offset ? [0, Math.PI] : Array.from({ length: 5 }, (_, i) => (2 * Math.PI * i) / 5);
  const around = (u: number): number =>
    mean(anglesRad.map((angle) => gain(levelU + u * Math.cos(angle), uprightU + u * Math.sin(angle))));
  const { width3dbDeg, sidelobes } = beamOf(around, horizonU, FIRST_LOBES);
  return { width3dbDeg, firstSidelobeDb: sidelobes[0]?.levelDb ?? null };
}

/** The whole antenna from a feed's waves. A linear feed's wave along x is not lit, and keeps its own reflection. */
export function coupledAntenna(feed: Scatterers, request: AntennaRequest): WholeAntenna {
  const { solution, polarization, dish, spanMm } = request;
  const k = (2 * Math.PI) / wavelengthMm(solution.field.frequencyMhz);
  const horizonU = k * 500 * dish.diameterM;
  if (horizonU > Math.PI * MAX_WAVELENGTHS) {
    throw new InputError(`A dish of over ${MAX_WAVELENGTHS} wavelengths is too large to be solved with its feed.`);
  }
  const alongY = waveOf(feed.alongY, dish, k, false);
  const waves = [alongY];
  if (polarization === 'circular' && feed.alongX) {
    const isSame = feed.alongX === feed.alongY && !dish.offset;
    waves.push(isSame ? { ...alongY, isMirrored: true } : waveOf(feed.alongX, dish, k, true));
  }
  for (const focusMm of spanMm) alongY.dish.checkClear(-k * focusMm);

  const at = (focusMm: number): AntennaAtPlace => {
    const mouthZ = -k * focusMm;
    const reflections = waves.map((wave) => wave.dish.place(mouthZ).reflection);
    const radiated = sum(waves.map(({ efficiency }, i) => efficiency * (1 - squaredSize(reflections[i]!))));
    const sensesToward = (levelU: number, uprightU: number) => {
      const [first, second] = waves.map((wave) => fieldOf(wave, mouthZ, levelU / horizonU, uprightU / horizonU));
      const field = second
        ? { x: plus(first!.x, times(second.x, complex(0, 1))), y: plus(first!.y, times(second.y, complex(0, 1))) }
        : first!;
      return resolved(field, polarization);
    };
    const onAxis = sensesToward(0, 0);
    const sense = squaredSize(onAxis.co) >= squaredSize(onAxis.cross) ? 'co' : 'cross';
    const gain: Pattern = (levelU, uprightU) => squaredSize(sensesToward(levelU, uprightU)[sense]) / radiated;
    const isOnAxis = alongY.dish.sampling.isQuarter;
    const peak: [number, number] = isOnAxis ? [0, 0] : peakOf(gain);
    const sphere = new Float64Array(alongY.sphere(mouthZ).length);
    for (const wave of waves) wave.sphere(mouthZ).forEach((value, i) => (sphere[i]! += value / radiated));
    return {
      gainDbi: powerToDb(isOnAxis ? squaredSize(onAxis[sense]) / radiated : gain(...peak)),
      reflection: { alongY: reflections[0]!, alongX: reflections[1] ?? feed.alongX?.reflection ?? complex(-1) },
      antennaK: (scene) => noiseAroundBeamK(sphere, scene, true, dish.offset ? SECTORS : 1),
      beam: () => beamAbout(gain, peak, horizonU, dish),
    };
  };
  return { method: 'optics', at };
}

export function coupledSolver(feeds: FeedSolver): AntennaSolver {
  return {
    solve(request) {
      const feed = feeds.scatterers(request.solution);
      return feed && coupledAntenna(feed, request);
    },
  };
}
