// Any feed whose metal is known, on any paraboloid: the feed by moments, and the dish by physical optics with its rim's currents.
import { InputError } from '../../base/errors.ts';
import { notice, type Notice } from '../../base/notice.ts';
import { beamOf, FIRST_LOBES, horizonUOf } from '../../dish/beam-cut.ts';
import type { Direction } from '../../dish/optics/beam.ts';
import type { Scatterers } from '../../feed/kind/scatterer.ts';
import type { FeedSolver } from '../../feed/kinds.ts';
import { bandLimited } from '../../numerics/band-limited.ts';
import { complex, plus, squaredSize, times, type Complex } from '../../numerics/complex.ts';
import { peakBetween } from '../../numerics/peak-search.ts';
import { maximum, mean, sum } from '../../numerics/statistics.ts';
import { powerToDb, wavelengthMm } from '../../numerics/units.ts';
import { resolved, type Components } from '../../pattern/field-at.ts';
import type { AntennaAtPlace, AntennaBeam, AntennaRequest, AntennaSolver, WholeAntenna } from '../model/antenna.ts';
import { noiseAroundBeamK } from '../model/noise.ts';
import { fieldOf, waveOf, type Wave } from './wave.ts';

// The peak and the shape of a whole antenna's beam. Directions are u = k·R·sin(angle), level and upright.

/** The co-polar field. */
type BeamField = (...direction: Direction) => Complex;

/** A feed that moves two wavelengths along its axis tilts an offset dish's beam by less than this. */
const FARTHEST_PEAK_U = 8;

/** The beam leaves the axis for a feed that is out of focus on an offset dish, or circular, or lopsided. */
function peakDirectionOf(pattern: BeamField, horizonU: number): Direction {
  const upright = (u: number): number => (Math.abs(u) < horizonU ? squaredSize(pattern(0, u)) : 0);
  const coarse = Array.from({ length: FARTHEST_PEAK_U + 1 }, (_, i) => upright(2 * i - FARTHEST_PEAK_U));
  const near = 2 * coarse.indexOf(maximum(coarse)) - FARTHEST_PEAK_U;
  const uprightU = peakBetween(upright, near - 2, near + 2, 0.04);
  return [peakBetween((u) => squaredSize(pattern(u, uprightU)), -2, 2, 0.04), uprightU];
}

/** From the mean power along cuts that leave the peak at these angles from the level. */
function beamAbout(pattern: BeamField, peak: Direction, anglesRad: number[], horizonU: number): AntennaBeam {
  const cuts = anglesRad.map((angle) =>
    bandLimited((u) => pattern(peak[0] + u * Math.cos(angle), peak[1] + u * Math.sin(angle))),
  );
  const { width3dbDeg, sidelobes } = beamOf((u) => mean(cuts.map((cut) => squaredSize(cut(u)))), horizonU, FIRST_LOBES);
  return { width3dbDeg, firstSidelobeDb: sidelobes[0]?.levelDb ?? null };
}

type Case = Omit<AntennaRequest, 'spanMm'>;

const MAX_WAVELENGTHS = 500;
const SURE_FROM_WAVELENGTHS = 5;
const J = complex(0, 1);

/** Where a beam is cut: level to both sides on an offset dish, and evenly around the axis on a prime-focus one. */
const CUTS_RAD = {
  offset: [0, Math.PI],
  mirrored: [Math.PI / 8, (3 * Math.PI) / 8],
  lopsided: [0, 1, 2, 3, 4].map((i) => (2 * Math.PI * i) / 5),
};

function doubtsOf(waves: Wave[], horizonU: number): Notice[] {
  const doubts = [];
  if (horizonU < Math.PI * SURE_FROM_WAVELENGTHS) {
    const text = `The dish is under ${SURE_FROM_WAVELENGTHS} wavelengths across, so its gain may be off by 0.7 dB, and its noise by 9 K.`;
    doubts.push(notice('dish-tiny', text));
  }
  if (waves.some(({ dish }) => dish.feed.isSideLeftOut)) {
    const text =
      "This feed stands in or near the offset dish's beam, and is too large for all that it scatters there to be solved. The gain may be lower, and the noise higher, than shown.";
    doubts.push(notice('side-left-out', text));
  }
  return doubts;
}

/** One wave, or the two that make a circular one. */
function wavesOf({ alongY, alongX }: Scatterers, { polarization, dish }: Case, k: number): Wave[] {
  const first = waveOf(alongY, dish, k, false);
  if (polarization === 'linear' || !alongX) return [first];
  return [first, alongX === alongY && !dish.offset ? { ...first, isMirrored: true } : waveOf(alongX, dish, k, true)];
}

/** The whole antenna over any span. A linear feed's wave along x is not lit, and keeps its own reflection. */
export function coupledAntenna(feed: Scatterers, given: Case): (spanMm: AntennaRequest['spanMm']) => WholeAntenna {
  const { solution, polarization, dish } = given;
  const k = (2 * Math.PI) / wavelengthMm(solution.field.frequencyMhz);
  const horizonU = horizonUOf(dish, solution.field.frequencyMhz);
  if (horizonU > Math.PI * MAX_WAVELENGTHS) {
    throw new InputError(`A dish of over ${MAX_WAVELENGTHS} wavelengths is too large to be solved with its feed.`);
  }
  const waves = wavesOf(feed, given, k);
  const { sectors, dish: lit } = waves[0]!;
  const hasMirrors = lit.sampling.isQuarter;
  const cutsRad = CUTS_RAD[dish.offset ? 'offset' : hasMirrors ? 'mirrored' : 'lopsided'];

  const at = (focusMm: number): AntennaAtPlace => {
    const mouthZ = -k * focusMm;
    const reflections = waves.map((wave) => wave.dish.place(mouthZ).reflection);
    const radiated = sum(waves.map(({ efficiency }, i) => efficiency * (1 - squaredSize(reflections[i]!))));
    const senses = (levelU: number, uprightU: number) => {
      const fields = waves.map((wave) => fieldOf(wave, mouthZ, levelU / horizonU, uprightU / horizonU));
      const inQuadrature = (a: Components, b: Components): Components => ({
        x: plus(a.x, times(J, b.x)),
        y: plus(a.y, times(J, b.y)),
      });
      return resolved(fields.reduce(inQuadrature), polarization);
    };
    // A feed with one port has a hand, or a plane, of its own.
    const onAxis = senses(0, 0);
    const sense = squaredSize(onAxis.co) >= squaredSize(onAxis.cross) ? 'co' : 'cross';
    const pattern: BeamField = (levelU, uprightU) => senses(levelU, uprightU)[sense];
    const peak: Direction = hasMirrors ? [0, 0] : peakDirectionOf(pattern, horizonU);
    // The user points the beam, and not the dish's axis.
    const tiltRad = dish.offset ? Math.asin(peak[1] / horizonU) : 0;
    const sphere = waves[0]!.sphere(mouthZ, tiltRad);
    const other = waves[1] && (waves[1].dish === lit ? sphere : waves[1].sphere(mouthZ, tiltRad));
    for (let i = 0; i < sphere.length; i++) sphere[i] = (sphere[i]! + (other?.[i] ?? 0)) / radiated;
    return {
      gainDbi: powerToDb(squaredSize(hasMirrors ? onAxis[sense] : pattern(...peak)) / radiated),
      reflection: { alongY: reflections[0]!, alongX: reflections[1] ?? solution.reflection?.alongX ?? reflections[0]! },
      antennaK: (scene) => noiseAroundBeamK(sphere, scene, true, sectors),
      beam: () => beamAbout(pattern, peak, cutsRad, horizonU),
    };
  };
  return (spanMm) => {
    for (const focusMm of spanMm) lit.checkClear(-k * focusMm);
    // Two unequal waves take turns in one matrix, so each meets its dish over the whole span before the other does.
    if (waves.length > 1 && feed.alongX !== feed.alongY) {
      for (const wave of waves) wave.dish.learn(-k * spanMm[1], -k * spanMm[0]);
    }
    return { method: 'optics', doubts: doubtsOf(waves, horizonU), at };
  };
}

/** It keeps the last antenna, since a search for the focus may widen its span. */
export function coupledSolver(feeds: FeedSolver): AntennaSolver {
  let last: (Case & { over: ReturnType<typeof coupledAntenna> }) | undefined;
  return {
    solve({ spanMm, ...given }) {
      if (last?.solution !== given.solution || last.dish !== given.dish || last.polarization !== given.polarization) {
        const feed = feeds.scatterers(given.solution);
        if (!feed) return null;
        last = { ...given, over: coupledAntenna(feed, given) };
      }
      return last.over(spanMm);
    },
  };
}
