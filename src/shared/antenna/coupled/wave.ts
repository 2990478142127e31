// One wave of a feed in a dish, seen in the dish's own axes: x is level, y is up, and z is the beam.
import { focalLengthMm } from '../../dish/geometry.ts';
import type { Reflector } from '../../dish/reflector.ts';
import type { Scatterer } from '../../feed/kind/scatterer.ts';
import type { Vector } from '../../numerics/space.ts';
import type { Components } from '../../pattern/field-at.ts';
import { LitDish } from './lit-dish.ts';
import type { DishShape } from './surface.ts';

/** Cones about the beam. Where they miss the finest lobes, they sample them fairly. */
const MAX_CONES = { primeFocus: 240, offset: 120 };
/** Of half a cone about an offset dish's beam. A prime-focus dish is taken as its mean around the beam. */
const OFFSET_SECTORS = 18;

export interface Wave {
  dish: LitDish;
  /** The wave along x is solved mirrored in the diagonal, and so is its dish. */
  isMirrored: boolean;
  efficiency: number;
  sectors: number;
  /**
   * The gain by cone and then by sector, as `noiseAroundBeamK` takes it, for a wave of one into the port. The cones lie
   * about the beam, which is `tiltRad` above the dish's axis.
   */
  sphere(mouthZ: number, tiltRad: number): Float64Array;
}

function paraboloidOf(dish: Reflector, k: number, isMirrored: boolean): DishShape {
  const widthMm = 1000 * dish.diameterM;
  const slope = dish.offset ? Math.tan(Math.acos(widthMm / dish.offset.heightMm)) : 0;
  return { radius: (k * widthMm) / 2, focal: k * focalLengthMm(dish), tilt: isMirrored ? [slope, 0] : [0, slope] };
}

/** `k` is in radians a millimeter. */
export function waveOf(scatterer: Scatterer, reflector: Reflector, k: number, isMirrored: boolean): Wave {
  const shape = paraboloidOf(reflector, k, isMirrored);
  const dish = new LitDish(scatterer, shape);
  const { offset } = reflector;
  const { isQuarter, around } = dish.sampling;
  const cones = Math.min(offset ? MAX_CONES.offset : MAX_CONES.primeFocus, Math.ceil(shape.radius) + 24);
  const sectors = offset ? OFFSET_SECTORS : 1;
  // With mirror planes, a part of each cone stands for the whole of it.
  const halves = scatterer.symmetry === 'none' ? 2 : 1;
  const perCone = offset ? halves * sectors : around;
  const stepRad = (isQuarter ? Math.PI / 2 : halves * Math.PI) / perCone;
  const unitsAbout = (tiltRad: number): Vector[] => {
    const units: Vector[] = [];
    for (let cone = 0; cone < cones; cone++) {
      const sin = Math.sin((Math.PI * (cone + 0.5)) / cones);
      const cos = Math.cos((Math.PI * (cone + 0.5)) / cones);
      for (let i = 0; i < perCone; i++) {
        const above = sin * Math.cos(stepRad * (i + 0.5)) * (offset?.inverted ? -1 : 1);
        const aside = sin * Math.sin(stepRad * (i + 0.5));
        const up = above * Math.cos(tiltRad) + cos * Math.sin(tiltRad);
        const ahead = cos * Math.cos(tiltRad) - above * Math.sin(tiltRad);
        units.push(isMirrored ? [up, aside, ahead] : [aside, up, ahead]);
      }
    }
    return units;
  };
  const directions = dish.directions(cones * perCone);
  let aimedRad: number | undefined;
  const sphere = (mouthZ: number, tiltRad: number): Float64Array => {
    if (tiltRad !== aimedRad) dish.aim(directions, unitsAbout(tiltRad));
    aimedRad = tiltRad;
    const gains = dish.gains(dish.place(mouthZ), directions);
    const means = new Float64Array(cones * sectors);
    for (let i = 0; i < cones * perCone; i++) {
      const sector = offset ? Math.min(i % perCone, 2 * sectors - 1 - (i % perCone)) : 0;
      means[Math.floor(i / perCone) * sectors + sector]! += (gains[i]! * sectors) / perCone;
    }
    return means;
  };
  return { dish, isMirrored, efficiency: scatterer.efficiency ?? 1, sectors, sphere };
}

/** The root of the gain toward the direction with these sines. */
export function fieldOf({ dish, isMirrored }: Wave, mouthZ: number, sinX: number, sinY: number): Components {
  if (!isMirrored) return dish.field(dish.place(mouthZ), sinX, sinY);
  const { x, y } = dish.field(dish.place(mouthZ), sinY, sinX);
  return { x: y, y: x };
}
