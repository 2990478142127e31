import { z } from 'zod';
import { InputError } from '../../base/errors.ts';
import { joined, mm, phrase, type Phrase } from '../../base/notice.ts';
import { bounded, lengthSchema, validate } from '../../base/validate.ts';
import { along, difference, dot3, sizeOf, unit, type Vector } from '../../numerics/space.ts';
import { toRadians } from '../../numerics/units.ts';
import { focalLengthMm } from '../geometry.ts';
import type { Reflector } from '../reflector.ts';

export const STRUT_MATERIALS = ['metal', 'plastic', 'fiberglass'] as const;

const strutsSchema = z.lazy(() =>
  z
    .strictObject({
      count: bounded('The number of struts', 1, 12).int('The number of struts must be a whole number.'),
      /** For a square tube, its side times 1.18. */
      diameterMm: bounded("A strut's thickness", 0.5, 2000, 'mm'),
      material: z.enum(STRUT_MATERIALS, { error: 'Struts are of metal, plastic or fiberglass.' }).default('metal'),
      /** Of a tube that is not metal. Zero is a solid rod. */
      wallMm: lengthSchema("A strut's wall", 0).default(0),
      /** A straight tape from the rim to a strut's foot. */
      fromRimMm: lengthSchema("A strut's distance from the rim", 0).default(0),
      /** How far behind the feed's mouth the struts end. */
      behindMouthMm: bounded("The struts' distance behind the mouth", -100_000, 100_000, 'mm').default(0),
      /** Around the dish to the first foot, from the bottom of the rim, or from the feed's side of an offset dish. */
      turnDeg: bounded("The first strut's angle", -360, 360, '°').default(0),
      /** From each foot to the next. Zero spreads them evenly. */
      apartDeg: bounded('The angle between struts', 0, 360, '°').default(0),
      /** Of a linear feed's electric field, from upright, counted the same way around. */
      polarizationDeg: bounded("The polarization's angle", -360, 360, '°').default(0),
    })
    .refine(({ wallMm, diameterMm }) => 2 * wallMm <= diameterMm, "A strut's wall cannot be over half its thickness.")
    .refine(
      ({ count, apartDeg }) => (count - 1) * apartDeg < 360,
      'So far apart, the struts go more than once around.',
    ),
);
export type Struts = z.infer<typeof strutsSchema>;

/** What holds the feed. */
export const supportsSchema = z.lazy(() =>
  z.strictObject({
    struts: strutsSchema.nullable().default(null),
    /** The diameter of the plate at the feed on which the struts end. Without one, they end at the feed's side. */
    hubMm: lengthSchema('The hub', 0).default(0),
    /** A box behind the feed, as the dish sees it. */
    box: z
      .strictObject({ widthMm: lengthSchema("The box's width"), heightMm: lengthSchema("The box's height") })
      .nullable()
      .default(null),
  }),
);
export type Supports = z.infer<typeof supportsSchema>;
export type GivenSupports = z.input<typeof supportsSchema>;

export const NO_SUPPORTS: Supports = { struts: null, hubMm: 0, box: null };

/** Checked, with its defaults. Most dishes name none, and building the schema would take 2% of a prediction's time. */
export function wholeSupports(given: Partial<Record<keyof Supports, unknown>> = {}): Supports {
  const isNone = Object.entries(given).every(
    ([key, value]) => value === undefined || value === NO_SUPPORTS[key as keyof Supports],
  );
  return isNone ? NO_SUPPORTS : validate(supportsSchema, given);
}

export const hasSupports = ({ struts, hubMm, box }: Supports): boolean => struts !== null || hubMm > 0 || box !== null;

export function describeSupports({ struts, hubMm, box }: Supports): Phrase {
  const parts: Phrase[] = [];
  if (struts) {
    const name = `${struts.count} ${struts.material} ${struts.count > 1 ? 'struts' : 'strut'}`;
    const place = struts.fromRimMm > 0 ? phrase`${mm(struts.fromRimMm)} inside the rim` : 'on the rim';
    parts.push(phrase`${name} of ${mm(struts.diameterMm)}, ${place}`);
  }
  if (hubMm > 0) parts.push(phrase`a hub of ${mm(hubMm)}`);
  if (box) parts.push(phrase`a box of ${mm(box.widthMm)} by ${mm(box.heightMm)}`);
  return joined(parts, '; ');
}

/** A dish in mm, with its focus at the origin, its beam along z and y upward. */
export class DishSpace {
  readonly focalMm: number;
  readonly radiusMm: number;
  /** Of the aperture's center. */
  readonly centerYMm: number;
  readonly feedAxis: Vector;

  constructor(dish: Reflector, aimDeg: number) {
    const aim = toRadians(aimDeg);
    this.focalMm = focalLengthMm(dish);
    this.radiusMm = 500 * dish.diameterM;
    this.centerYMm = 2 * this.focalMm * Math.tan(aim / 2);
    this.feedAxis = [0, Math.sin(aim), -Math.cos(aim)];
  }

  surface(x: number, y: number): Vector {
    return [x, y, (x * x + y * y) / (4 * this.focalMm) - this.focalMm];
  }

  /** Whether a point lies on or over the dish, seen along the beam. */
  covers(point: Vector): boolean {
    return point[0] ** 2 + (point[1] - this.centerYMm) ** 2 <= this.radiusMm ** 2;
  }

  /** Where a ray from a point inside the paraboloid meets the dish, or null if it passes the rim. */
  hit(from: Vector, ray: Vector): Vector | null {
    const a = ray[0] ** 2 + ray[1] ** 2;
    const b = from[0] * ray[0] + from[1] * ray[1] - 2 * this.focalMm * ray[2];
    const c = Math.min(-1e-9, from[0] ** 2 + from[1] ** 2 - 4 * this.focalMm * (from[2] + this.focalMm));
    const point = along(from, ray, -c / (b + Math.sqrt(b * b - a * c)));
    return this.covers(point) ? point : null;
  }

  /** A ray's direction once the dish has reflected it, if it does. */
  leaving(from: Vector, ray: Vector): Vector {
    const point = this.hit(from, ray);
    if (!point) return ray;
    const normal = unit([-point[0], -point[1], 2 * this.focalMm]);
    return along(ray, normal, -2 * dot3(ray, normal));
  }
}

export function checkSupports({ struts, hubMm, box }: Supports, { diameterM }: Reflector): void {
  const dishMm = 1000 * diameterM;
  if (Math.max(hubMm, box?.widthMm ?? 0, box?.heightMm ?? 0) >= dishMm / 2) {
    throw new InputError("The hub and the feed's box must be less than half as wide as the dish.");
  }
  if (!struts) return;
  if (struts.count * struts.diameterMm > dishMm / 2) {
    throw new InputError('Side by side, the struts must be less than half as wide as the dish.');
  }
  if (struts.fromRimMm >= dishMm / 2) {
    throw new InputError(phrase`A strut's foot must be less than ${mm(dishMm / 2)} from the rim.`);
  }
  if (Math.abs(struts.behindMouthMm) >= dishMm / 5) {
    throw new InputError(phrase`The struts must end less than ${mm(dishMm / 5)} from the feed's mouth.`);
  }
}

/** Each strut, from the dish to `headRadiusMm` from the feed's axis. The focus is `focusMm` ahead of the mouth. */
export function strutLines(
  struts: Struts,
  space: DishSpace,
  headRadiusMm: number,
  focusMm = 0,
): { foot: Vector; head: Vector }[] {
  const { feedAxis, radiusMm, centerYMm } = space;
  const hub = along([0, 0, 0], feedAxis, -focusMm - struts.behindMouthMm);
  const start = centerYMm < 0 ? 1 : -1;
  return Array.from({ length: struts.count }, (_, i) => {
    const angle = toRadians(struts.turnDeg + i * (struts.apartDeg || 360 / struts.count));
    const inward = (byMm: number): Vector =>
      space.surface(
        start * (radiusMm - byMm) * Math.sin(angle),
        centerYMm + start * (radiusMm - byMm) * Math.cos(angle),
      );
    // The tape follows the dish's slope, so the foot is less far in than it reads.
    let inMm = struts.fromRimMm;
    for (let step = 0; step < 8 && inMm > 0; step++) {
      inMm *= struts.fromRimMm / sizeOf(difference(inward(inMm), inward(0)));
    }
    const foot = inward(inMm);
    const outward = unit(along(foot, feedAxis, -dot3(foot, feedAxis)));
    return { foot, head: along(hub, outward, headRadiusMm) };
  });
}
