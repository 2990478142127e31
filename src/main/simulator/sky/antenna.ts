import { memoized } from '../../../shared/base/memo.ts';
import { kindOf } from '../../../shared/feed/kinds.ts';
import type { Dish, Feed } from '../../../shared/records/equipment.ts';
import { LitAperture, traceSphere, type Paraboloid } from './optics.ts';
import { readPattern, type ReferencePattern } from './pattern.ts';
import type { ReferenceFeed } from './references.ts';

const RADIANS = Math.PI / 180;

/** What the virtual sky needs of a dish with its feed. */
export interface Beam {
  widthDeg: number;
  /** Toward a uniform disc that lies this far from the axis. The mouth's place is from the focus, toward the dish. */
  gain(rightDeg: number, upDeg: number, diameterDeg: number, apertureOffsetMm?: number): number;
  /** The share of the antenna's pattern that meets the ground. */
  groundShare(elevationDeg: number): number;
}

/** The feed's distance from its best place, and the share of the power that leaks through the dish beyond what is stated. */
export interface Flaws {
  rightMm?: number;
  upMm?: number;
  towardMm?: number;
  leak?: number;
}

/** Golden-section search. */
function highest(valueAt: (x: number) => number, low: number, high: number): number {
  for (let pass = 0; pass < 18; pass++) {
    const [a, b] = [high - 0.618 * (high - low), low + 0.618 * (high - low)];
    if (valueAt(a) > valueAt(b)) high = b;
    else low = a;
  }
  return (low + high) / 2;
}

/** The power left on the axis by a surface with normal errors, by adding the waves from each height. */
function roughness(rmsWavelengths: number): number {
  const heights = Array.from({ length: 41 }, (_, i) => (i - 20) / 4);
  const total = (turn: number): number =>
    heights.reduce((sum, height) => sum + Math.exp(-(height ** 2) / 2) * Math.cos(turn * height), 0);
  return (total(4 * Math.PI * rmsWavelengths) / total(0)) ** 2;
}

/** A wire grid is an inductance across a line of 377 Ω. */
function meshLeak(mesh: Dish['mesh'], frequencyMhz: number): number {
  if (!mesh) return 0;
  const henries = 2e-10 * mesh.pitchMm * Math.max(0, Math.log(mesh.pitchMm / (Math.PI * mesh.wireMm)));
  return 1 / (1 + (376.73 / (4e6 * Math.PI * frequencyMhz * henries)) ** 2);
}

/** A reference feed on any dish, at any band. */
export class VirtualAntenna {
  readonly frequencyMhz: number;
  readonly wavelengthMm: number;
  /** The best place of the dish's focus, from the feed's mouth toward the dish. */
  readonly phaseCenterMm: number;
  readonly #pattern: ReferencePattern;
  readonly #shape: Paraboloid;
  readonly #statedLeak: number;
  readonly #scale: number;
  readonly #toGround: ReturnType<typeof traceSphere>['toGround'];

  constructor(feed: ReferenceFeed, polarization: Feed['polarization'], dish: Dish, frequencyMhz: number) {
    const wavelengthMm = (this.wavelengthMm = 299_792.458 / frequencyMhz);
    this.frequencyMhz = frequencyMhz;
    const width = (1000 * dish.diameterM) / wavelengthMm;
    const focalLength = width * dish.fOverD;
    // The rim's plane cuts the paraboloid with a slope of height/2f, which stretches the rim from its width to its height.
    const slope = dish.offset ? Math.sqrt((dish.offset.heightMm / wavelengthMm / width) ** 2 - 1) : 0;
    const shadowMm = Math.max(dish.blockageMm, kindOf(feed.geometry).size(feed.geometry)?.shadowMm ?? 0);
    const height = (dish.offset?.inverted ? -2 : 2) * focalLength * slope;
    this.#shape = { radius: width / 2, focalLength, height, shadowRadius: shadowMm / wavelengthMm / 2 };
    this.#pattern = readPattern(feed.csv, polarization === 'circular');
    const { directivity, toGround } = traceSphere(this.#pattern, this.#shape);
    this.#toGround = memoized(toGround);
    this.#statedLeak = meshLeak(dish.mesh, frequencyMhz);
    this.#scale = directivity * roughness(dish.surfaceRmsMm / wavelengthMm) * 10 ** (-dish.otherLossDb / 10);
    const unshaded = { ...this.#shape, shadowRadius: 0 };
    const onAxis = (toward: number): number =>
      new LitAperture(this.#pattern, unshaded, { right: 0, up: 0, toward }).gain(0, 0);
    this.phaseCenterMm = -wavelengthMm * highest(onAxis, -0.7, 1.1);
  }

  /** Its axis is the beam's peak, since an owner peaks the dish again after mounting a feed. */
  beam({ rightMm = 0, upMm = 0, towardMm = 0, leak: moreLeak = 0 }: Flaws = {}): Beam {
    const { wavelengthMm } = this;
    const { radius, focalLength, height } = this.#shape;
    const [right, up, usualMm] = [rightMm / wavelengthMm, upMm / wavelengthMm, towardMm - this.phaseCenterMm];
    const litAt = memoized(
      (offsetMm: number) => new LitAperture(this.#pattern, this.#shape, { right, up, toward: offsetMm / wavelengthMm }),
    );
    const [usual, lobe] = [litAt(usualMm), 0.5 / radius];
    const distance = focalLength + height ** 2 / (4 * focalLength);
    let [peakX, peakY] = [(-0.85 * right) / distance, (-0.85 * up) / distance];
    for (let pass = 0; pass < 2; pass++) {
      peakX = highest((x) => usual.gain(x, peakY), peakX - 0.7 * lobe, peakX + 0.7 * lobe);
      peakY = highest((y) => usual.gain(peakX, y), peakY - 0.7 * lobe, peakY + 0.7 * lobe);
    }
    const half = usual.gain(peakX, peakY) / 2;
    const halfWidth = (side: number): number =>
      highest((x) => -Math.abs(usual.gain(peakX + side * x, peakY) - half), 0.3 * lobe, lobe);
    const widthDeg = (2 * Math.asin(Math.min(1, (halfWidth(1) + halfWidth(-1)) / 2))) / RADIANS;
    const leak = this.#statedLeak + (1 - this.#statedLeak) * moreLeak;
    const groundAt = (wholeDeg: number): number =>
      this.#toGround(wholeDeg).past + leak * this.#toGround(wholeDeg).behind;
    return {
      widthDeg,
      gain: (rightDeg, upDeg, diameterDeg, offsetMm = usualMm) => {
        const lit = litAt(offsetMm);
        const toward = (xDeg: number, yDeg: number): number =>
          lit.gain(peakX + Math.sin((rightDeg + xDeg) * RADIANS), peakY + Math.sin((upDeg + yDeg) * RADIANS));
        return this.#scale * (1 - leak) * overDisc(toward, diameterDeg, widthDeg);
      },
      groundShare(elevationDeg) {
        const belowDeg = 3 * Math.floor(elevationDeg / 3);
        return groundAt(belowDeg) + ((groundAt(belowDeg + 3) - groundAt(belowDeg)) * (elevationDeg - belowDeg)) / 3;
      },
    };
  }
}

/** The mean over a disc, in rings that are narrow against the beam. */
function overDisc(valueAt: (xDeg: number, yDeg: number) => number, diameterDeg: number, widthDeg: number): number {
  if (diameterDeg < 0.05 * widthDeg) return valueAt(0, 0);
  const rings = Math.ceil((2.5 * diameterDeg) / widthDeg);
  let total = 0;
  for (let ring = 0; ring < rings; ring++) {
    const radiusDeg = (diameterDeg / 2 / rings) * Math.sqrt(ring ** 2 + ring + 0.5);
    const spokes = 4 + 2 * ring;
    for (let spoke = 0; spoke < spokes; spoke++) {
      const turn = (2 * Math.PI * spoke) / spokes + ring;
      total += (valueAt(radiusDeg * Math.cos(turn), radiusDeg * Math.sin(turn)) * (2 * ring + 1)) / spokes;
    }
  }
  return total / rings ** 2;
}
