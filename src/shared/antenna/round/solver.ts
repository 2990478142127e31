import { memoized } from '../../base/memo.ts';
import { beamOf, FIRST_LOBES, horizonUOf } from '../../dish/beam-cut.ts';
import { profileOf } from '../../feed/round/families/geometry.ts';
import { checkProfile } from '../../feed/round/profile/check.ts';
import { meshBody, type RingMesh } from '../../feed/round/solver/mesh.ts';
import { guideWaves } from '../../feed/round/solver/solver.ts';
import { squaredSize } from '../../numerics/complex.ts';
import { powerToDb, wavelengthMm } from '../../numerics/units.ts';
import type { AntennaAtPlace, AntennaBeam, AntennaSolver, Scene } from '../model/antenna.ts';
import { noiseAroundBeamK } from '../model/noise.ts';
import { DishBody, type Currents } from './dish-body.ts';

/** The work grows with the cube of the diameter, and beyond so many wavelengths optics is as good, and faster. */
const MOST_WAVELENGTHS = 60;
/** A search that tries three frequencies on one dish factors each of them once. */
const DISHES_KEPT = 3;
/** Each dish holds the factors of its last feed too, which for so many unknowns take over 10 MB. */
const LARGE_FEED = 1200;

function beamAt(body: DishBody, currents: Currents, horizonU: number): AntennaBeam {
  const coPolar = body.coPolar(currents);
  const power = (u: number): number => squaredSize(coPolar(Math.asin(u / horizonU)));
  const { width3dbDeg, sidelobes } = beamOf(power, horizonU, FIRST_LOBES);
  return { width3dbDeg, firstSidelobeDb: sidelobes[0]?.levelDb ?? null };
}

function figuresAt(body: DishBody, mesh: RingMesh, focus: number, horizonU: number): AntennaAtPlace {
  const currents = body.solve(mesh, focus);
  const { toGain, reflection } = guideWaves(mesh, currents.admittance);
  // `toGain` is for a unit current at the source, and for all of the wave that runs toward the mouth.
  const scale = squaredSize(toGain) / squaredSize(currents.admittance) / (1 - squaredSize(reflection));
  const gains = body.power(currents).map((power) => scale * power);
  return {
    gainDbi: powerToDb(scale * squaredSize(body.coPolar(currents)(0))),
    reflection: { alongY: reflection, alongX: reflection },
    antennaK: memoized((scene: Scene) => noiseAroundBeamK(gains, scene, true), new WeakMap()),
    beam: () => beamAt(body, currents, horizonU),
  };
}

/** A round feed on a prime-focus dish, as one body of revolution. */
export function oneBodySolver(): AntennaSolver {
  const bodies = new Map<string, DishBody>();
  const bodyOf = (radius: number, focal: number, mesh: RingMesh): DishBody => {
    const key = `${radius} ${focal}`;
    const body = bodies.get(key) ?? new DishBody(radius, focal);
    if (mesh.unknowns > LARGE_FEED) bodies.clear();
    bodies.delete(key);
    bodies.set(key, body);
    if (bodies.size > DISHES_KEPT) bodies.delete(bodies.keys().next().value!);
    return body;
  };
  return {
    solve({ solution, dish }) {
      const { geometry } = solution;
      const { frequencyMhz } = solution.field;
      const radius = horizonUOf(dish, frequencyMhz);
      if (geometry.kind !== 'round' || dish.offset || radius > Math.PI * MOST_WAVELENGTHS) return null;
      const lambdaMm = wavelengthMm(frequencyMhz);
      const mesh = meshBody(checkProfile(profileOf(geometry), frequencyMhz), lambdaMm, solution.mesh.setting);
      const body = bodyOf(radius, 2 * radius * dish.fOverD, mesh);
      const at = (focusMm: number) => figuresAt(body, mesh, (2 * Math.PI * focusMm) / lambdaMm, radius);
      return { method: 'one-body', at };
    },
  };
}
