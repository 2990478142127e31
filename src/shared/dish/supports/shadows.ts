import { memoized } from '../../base/memo.ts';
import { notice, type Notice } from '../../base/notice.ts';
import { complex, plus, scaled, squaredSize, type Complex } from '../../numerics/complex.ts';
import { gaussLegendre } from '../../numerics/quadrature.ts';
import { along, cross, difference, dot3, sizeOf, unit, type Vector } from '../../numerics/space.ts';
import { clamp } from '../../numerics/statistics.ts';
import { powerToDb, toRadians, wavelengthMm } from '../../numerics/units.ts';
import { fieldSampler, resolved } from '../../pattern/field-at.ts';
import { overCone, perDish, sampleAt, type FeedPattern } from '../feed-pattern.ts';
import type { Reflector, View } from '../reflector.ts';
import { rodWaves } from './rod.ts';
import { DishSpace, strutLines, type Struts, type Supports } from './supports.ts';

const PERMITTIVITIES = { metal: null, plastic: 3, fiberglass: 4.5 };
const PIECES = 100;
const PLATE_STEPS = 48;
const BINS = 360;
/** Shares of the gain. A smaller doubt is not worth a warning, and a larger one is past any estimate. */
const NOTABLE_DOUBT = 0.02;
const MOST_DOUBT = 0.5;
const BEAM: Vector = [0, 0, 1];
const FOCUS: Vector = [0, 0, 0];

/** Supports on a dish whose `blockageMm` holds the feed's own shadow. What lies within that is counted elsewhere. */
interface Setting {
  dish: Reflector;
  view: View;
  supports: Supports;
  focusMm: number;
}

/** The three shadows: of the struts in the dish's plane wave, of the struts in the feed's wave, and of hub and box. */
type Shadow = 'planeWave' | 'sphericalWave' | 'hubAndBox';

export interface Shadows {
  efficiency: number;
  /** The share of the gain that each shadow would take alone. */
  losses: Record<Shadow, number>;
  /** The further share of the gain that the struts may take, in ways that the method cannot settle. */
  doubt: number;
  warnings: Notice[];
  /** The share of the feed's power that the supports turn from the sky to the ground. */
  toGround(elevationDeg: number): number;
}

/** A tube counts as a rod with its wall spread through it. */
function permittivityOf({ material, wallMm, diameterMm }: Struts): number | null {
  const solid = PERMITTIVITIES[material];
  const filled = wallMm > 0 ? 1 - (1 - (2 * wallMm) / diameterMm) ** 2 : 1;
  return solid && 1 + (solid - 1) * filled;
}

/** Sums what each piece takes from the beam, and where it sends it. The feed is thought of as transmitting. */
class Tally {
  readonly fields: Record<Shadow, Complex> = {
    planeWave: complex(0),
    sphericalWave: complex(0),
    hubAndBox: complex(0),
  };
  /** What the damping of waves along a strut has kept out of those. */
  damped = complex(0);
  /** Power gained or lost, by the angle upward from the beam of its direction as seen from the side. */
  readonly moved = new Float64Array(BINS);
  readonly #feed: FeedPattern;
  readonly #setting: Setting;
  readonly #space: DishSpace;
  readonly #fieldAt: ReturnType<typeof fieldSampler>;
  readonly #feedPower: number;
  readonly #shadowRadiusMm: number;
  readonly #polarizationRad: number;

  constructor(feed: FeedPattern, setting: Setting) {
    this.#feed = feed;
    this.#setting = setting;
    this.#space = new DishSpace(setting.dish, setting.view.aimDeg);
    this.#fieldAt = fieldSampler(feed.field, feed.polarization);
    this.#feedPower = 2 * Math.PI * overCone(feed.power, 0, 180);
    this.#shadowRadiusMm = (setting.dish.blockageMm ?? 0) / 2;
    this.#polarizationRad = toRadians(setting.supports.struts?.polarizationDeg ?? 0);
  }

  /** The feed's co-polar field toward a point, over the distance, and the share of its power in a mm² there. */
  #light(point: Vector): { field: number; density: number } {
    const axis = this.#space.feedAxis;
    const distanceMm = sizeOf(point);
    const upward = point[2] * axis[1] - point[1] * axis[2];
    const theta = Math.acos(clamp(dot3(point, axis) / distanceMm, -1, 1));
    const wave = this.#fieldAt(theta, Math.atan2(upward, -point[0]) - this.#polarizationRad);
    return {
      field: Math.sqrt(squaredSize(resolved(wave, this.#feed.polarization).co)) / distanceMm,
      density: (squaredSize(wave.x) + squaredSize(wave.y)) / (this.#feedPower * distanceMm ** 2),
    };
  }

  #isOpen(point: Vector): boolean {
    return this.#space.covers(point) && Math.hypot(point[0], point[1]) > this.#shadowRadiusMm;
  }

  #isUnderPlate([x, y]: Vector): boolean {
    const { hubMm, box } = this.#setting.supports;
    // On an offset dish they lean with the feed.
    const upMm = y / Math.abs(this.#space.feedAxis[2]);
    if (Math.hypot(x, upMm) < hubMm / 2) return true;
    return box !== null && Math.abs(x) < box.widthMm / 2 && Math.abs(upMm) < box.heightMm / 2;
  }

  #send(from: Vector, ray: Vector, power: number): void {
    const leaving = this.#space.leaving(from, ray);
    const turns = Math.atan2(leaving[1], leaving[2]) / (2 * Math.PI) + 0.5;
    this.moved[Math.floor(turns * BINS) % BINS]! += power;
  }

  /** The aperture field's integral over all that the feed's own shadow leaves open. */
  openField(): number {
    const { radiusMm, centerYMm } = this.#space;
    const innerMm = centerYMm === 0 ? this.#shadowRadiusMm : 0;
    const around = 24;
    let total = 0;
    for (const { at, weight } of gaussLegendre(12)) {
      const ringMm = innerMm + at * (radiusMm - innerMm);
      const areaMm2 = (2 * Math.PI * ringMm * weight * (radiusMm - innerMm)) / around;
      for (let i = 0; i < around; i++) {
        const angle = (2 * Math.PI * (i + 0.5)) / around;
        const point = this.#space.surface(ringMm * Math.cos(angle), centerYMm + ringMm * Math.sin(angle));
        if (this.#isOpen(point)) total += areaMm2 * this.#light(point).field;
      }
    }
    return total;
  }

  /** Hub and box are opaque, and throw what they catch back as a matt plate would. */
  addPlates(): void {
    const { hubMm, box } = this.#setting.supports;
    const stepXMm = Math.max(hubMm, box?.widthMm ?? 0) / PLATE_STEPS;
    const stepYMm = (Math.max(hubMm, box?.heightMm ?? 0) * Math.abs(this.#space.feedAxis[2])) / PLATE_STEPS;
    const middle = (PLATE_STEPS - 1) / 2;
    let caught = 0;
    for (let i = 0; i < PLATE_STEPS ** 2; i++) {
      const x = ((i % PLATE_STEPS) - middle) * stepXMm;
      const point = this.#space.surface(x, (Math.floor(i / PLATE_STEPS) - middle) * stepYMm);
      if (!this.#isOpen(point) || !this.#isUnderPlate(point)) continue;
      const { field, density } = this.#light(point);
      this.fields.hubAndBox.re -= field * stepXMm * stepYMm;
      caught += density * stepXMm * stepYMm;
    }
    this.#send(FOCUS, BEAM, -caught);
    const axis = this.#space.feedAxis;
    const rays = 400;
    for (let i = 0; i < rays; i++) {
      // A sunflower's even points on a disc, raised onto the sphere, follow Lambert's law.
      const sine = Math.sqrt((i + 0.5) / rays);
      const angle = i * Math.PI * (3 - Math.sqrt(5));
      const sideways = along([sine * Math.cos(angle), 0, 0], cross(axis, [1, 0, 0]), sine * Math.sin(angle));
      this.#send(FOCUS, along(sideways, axis, Math.sqrt(1 - sine * sine)), caught / rays);
    }
  }

  /** Each short piece of a strut scatters as an endless rod would, into a cone about itself (Rusch's method). */
  addStruts(struts: Struts): void {
    const { supports, view, focusMm } = this.#setting;
    const lambdaMm = wavelengthMm(this.#feed.frequencyMhz);
    const wavesAt = memoized((sine: number) => rodWaves(struts.diameterMm / lambdaMm, sine, permittivityOf(struts)));
    const inAperture: Vector = [Math.sin(this.#polarizationRad), Math.cos(this.#polarizationRad), 0];
    // A wave that fills a solid angle Ω stops growing within λ/Ω of its focus.
    const waistMm = lambdaMm / (2 * Math.PI * (1 - Math.cos(toRadians(view.rimDeg))));
    const headRadiusMm = supports.hubMm > 0 ? supports.hubMm / 2 : this.#shadowRadiusMm;
    for (const { foot, head } of strutLines(struts, this.#space, headRadiusMm, focusMm)) {
      const lengthMm = sizeOf(difference(head, foot));
      const rod = unit(difference(head, foot));

      /** The piece's area as it counts in the aperture field. `runMm` is how far the wave stays alike along the rod. */
      const scatter = (at: Vector, ray: Vector, electric: Vector, density: number, runMm: number) => {
        const cosine = dot3(ray, rod);
        const sine = Math.sqrt(Math.max(0, 1 - cosine * cosine));
        if (sine < 0.005) return { area: complex(0), damped: complex(0) };
        // A wave that runs along a rod drives its full current only once it has slipped a radian against it.
        const slip = (2 * Math.PI * runMm * (1 - Math.abs(cosine))) / lambdaMm;
        const areaMm2 = (struts.diameterMm * sine * (lengthMm / PIECES) * slip ** 2) / (1 + slip ** 2);
        const forward = unit(along(ray, rod, -cosine));
        const sideways = cross(rod, forward);
        const across = this.#feed.polarization === 'circular' ? 0.5 : dot3(electric, sideways) ** 2;
        const waves = wavesAt(Math.round(100 * sine) / 100);
        const alongArea = scaled(waves.along.ratio, areaMm2 * (1 - across));
        const acrossArea = scaled(waves.across.ratio, areaMm2 * across);
        // By the optical theorem, the power scattered is −2·Re of that area, times the density.
        this.#send(at, ray, 2 * density * (alongArea.re + acrossArea.re));
        const onAxis = along(FOCUS, rod, cosine);
        waves.along.shares.forEach((share, i, { length }) => {
          const angle = (2 * Math.PI * (i + 0.5)) / length;
          const onCone = along(along(onAxis, forward, sine * Math.cos(angle)), sideways, sine * Math.sin(angle));
          this.#send(at, onCone, -2 * density * (alongArea.re * share + acrossArea.re * waves.across.shares[i]!));
        });
        const area = plus(alongArea, acrossArea);
        return { area, damped: scaled(area, 1 / slip ** 2) };
      };
      const add = (shadow: Shadow, { area, damped }: ReturnType<typeof scatter>, field: number): void => {
        this.fields[shadow] = plus(this.fields[shadow], scaled(area, field));
        this.damped = plus(this.damped, scaled(damped, field));
      };

      for (let i = 0; i < PIECES; i++) {
        const at = along(foot, rod, (lengthMm * (i + 0.5)) / PIECES);
        const below = this.#space.surface(at[0], at[1]);
        if (this.#isOpen(below) && !this.#isUnderPlate(below)) {
          const { field, density } = this.#light(below);
          add('planeWave', scatter(at, BEAM, inAperture, density, lengthMm), field);
        }
        const ray = unit(at);
        if (dot3(ray, this.#space.feedAxis) <= 0) continue;
        const distanceMm = Math.hypot(sizeOf(at), waistMm);
        const { field, density } = this.#light(along(FOCUS, ray, distanceMm));
        const mirror = unit(difference(BEAM, ray));
        const piece = scatter(at, ray, along(inAperture, mirror, -2 * dot3(inAperture, mirror)), density, distanceMm);
        const lit = this.#space.hit(at, ray);
        if (lit && this.#isOpen(lit)) {
          // The shadow grows with the square of the distance, and the field falls with the distance.
          add('sphericalWave', piece, (field * sizeOf(lit)) / distanceMm);
        }
      }
    }
  }
}

/**
 * Waves that a strut sends back to the feed are left out, which matters on a small dish and beside a broad feed. Nor
 * has the damping of a wave along a strut been checked: `undampedLoss` is what the struts would take besides without it.
 */
function doubtsOf(feed: FeedPattern, { dish, supports }: Setting, strutLoss: number, undampedLoss: number) {
  const warnings: Notice[] = [];
  let doubt = clamp(undampedLoss, 0, MOST_DOUBT);
  if (doubt > NOTABLE_DOUBT) {
    const text = `The struts point nearly at the feed, so their shadow on the dish is uncertain. They may cost ${powerToDb(1 / (1 - doubt)).toFixed(1)} dB more than is shown. Feet on the rim cast no such shadow.`;
    warnings.push(notice('struts-toward-feed', text));
  }
  const isMetal = supports.struts?.material === 'metal';
  if (isMetal && sampleAt(feed.power, Math.PI / 2) > 0.1) {
    const text =
      'This feed radiates strongly to its sides, so metal struts beside it become a part of it. They may cost several times the loss and noise that are shown.';
    warnings.push(notice('struts-beside-feed', text));
    doubt += 2 * strutLoss;
  } else if (isMetal && 1000 * dish.diameterM < 10 * wavelengthMm(feed.frequencyMhz)) {
    const text = 'On so small a dish, metal struts may cost twice the loss that is shown, and more noise.';
    warnings.push(notice('struts-small-dish', text));
    doubt += strutLoss;
  }
  return { doubt: Math.min(MOST_DOUBT, doubt), warnings };
}

/** What struts, hub and box cost, beyond the feed's own shadow. The aperture is taken to be in phase. */
export const supportShadows = perDish((feed, setting: Setting): Shadows => {
  const { struts, hubMm, box } = setting.supports;
  const tally = new Tally(feed, setting);
  if (struts) tally.addStruts(struts);
  if (hubMm > 0 || box) tally.addPlates();
  const open = tally.openField();
  const kept = (field: Complex): number => Math.min(1, squaredSize(plus(complex(1), scaled(field, 1 / open))));
  const { planeWave, sphericalWave, hubAndBox } = tally.fields;
  const all = plus(plus(planeWave, sphericalWave), hubAndBox);
  return {
    efficiency: kept(all),
    ...doubtsOf(feed, setting, 1 - kept(plus(planeWave, sphericalWave)), 1 - kept(plus(all, tally.damped)) / kept(all)),
    losses: { planeWave: 1 - kept(planeWave), sphericalWave: 1 - kept(sphericalWave), hubAndBox: 1 - kept(hubAndBox) },
    toGround: (elevationDeg) =>
      tally.moved.reduce((total, power, bin) => {
        const upDeg = (360 * (bin + 0.5)) / BINS - 180;
        return Math.sin(toRadians(upDeg + elevationDeg)) < 0 ? total + power : total;
      }, 0),
  };
});
