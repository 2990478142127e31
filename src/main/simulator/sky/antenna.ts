import { memoized } from '../../../shared/base/memo.ts';
import { kindOf } from '../../../shared/feed/kinds.ts';
import type { Dish, Feed } from '../../../shared/records/equipment.ts';
import { LitAperture, RISES_DEG, traceSphere, type Paraboloid, type Warp } from './optics.ts';
import { readPattern, type ReferencePattern } from './pattern.ts';
import type { ReferenceFeed } from './references.ts';
import { standingWave, type Coupling } from './standing-wave.ts';

const RADIANS = Math.PI / 180;
/** The share of the whole sphere in each band of elevation. */
const EVENLY = RISES_DEG.map((riseDeg) => Math.cos(riseDeg * RADIANS) * Math.sin(RADIANS));
const UNCOUPLED: Coupling = { gainDb: 0, groundShare: 0, returned: 0 };

/** What the virtual sky needs of a dish with its feed. */
export interface Beam {
  widthDeg: number;
  /** Where the feed's mouth usually is. Every such place is from the focus on paper, toward the dish. */
  offsetMm: number;
  /** On paper. */
  focalLengthMm: number;
  /** Toward a uniform disc that lies this far from the axis. */
  gain(rightDeg: number, upDeg: number, diameterDeg: number, apertureOffsetMm?: number): number;
  /** The shares of the antenna's pattern that lie outside its beam, at each of `RISES_DEG`. */
  strays(elevationDeg: number, apertureOffsetMm?: number): number[];
  /** The share of the power that the dish sends back into the feed, and the noise of the other port that it brings. */
  mismatch(apertureOffsetMm?: number): { returned: number; leakK: number };
}

export interface Flaws {
  /** The feed's distance from the axis. */
  rightMm?: number;
  upMm?: number;
  /** Left out, the feed's phase center is at the focus. */
  offsetMm?: number;
  /** Beyond what the dish's record states: the power that leaks, the struts' shadow, and the surface's rms error. */
  leak?: number;
  strutShare?: number;
  roughWavelengths?: number;
  warps?: Warp[];
}

/** How the antenna as built differs from the one on paper. */
export interface AsBuilt {
  /** The true focal length, less the stated one. */
  focalErrorMm?: number;
  /** How much farther ahead of the mouth the phase center lies than the pattern's. */
  phaseCenterErrorMm?: number;
  /** False leaves out what feed and dish do to each other, beyond a plain shadow. */
  standingWave?: boolean;
}

/** Golden-section search. */
export function highest(valueAt: (x: number) => number, low: number, high: number, passes = 18): number {
  for (let pass = 0; pass < passes; pass++) {
    const a = high - 0.618 * (high - low);
    const b = low + 0.618 * (high - low);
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
  readonly hasStandingWave: boolean;
  readonly #focalErrorMm: number;
  readonly #phaseCenterErrorMm: number;
  readonly #loadK: number;
  readonly #couplingAt: (offsetMm: number) => Coupling;
  readonly #pattern: ReferencePattern;
  readonly #shape: Paraboloid;
  readonly #statedLeak: number;
  readonly #statedStruts: number;
  readonly #scale: number;
  readonly #strays: ReturnType<typeof traceSphere>['strays'];

  constructor(
    feed: ReferenceFeed,
    polarization: Feed['polarization'],
    dish: Dish,
    frequencyMhz: number,
    built: AsBuilt = {},
  ) {
    const wavelengthMm = (this.wavelengthMm = 299_792.458 / frequencyMhz);
    this.frequencyMhz = frequencyMhz;
    const width = (1000 * dish.diameterM) / wavelengthMm;
    const focalLength = width * dish.fOverD;
    // The rim's plane cuts the paraboloid with a slope of height/2f, which stretches the rim from its width to its height.
    const slope = dish.offset ? Math.sqrt((dish.offset.heightMm / wavelengthMm / width) ** 2 - 1) : 0;
    const ownShadowMm = kindOf(feed.geometry).size(feed.geometry)?.shadowMm ?? 0;
    const { struts, hubMm, box } = dish.supports;
    const boxMm = box ? 2 * Math.sqrt((box.widthMm * box.heightMm) / Math.PI) : 0;
    const shadowMm = Math.max(dish.blockageMm, ownShadowMm, hubMm, boxMm);
    // Each stated strut casts a plain shadow from the center to the rim. One that is not metal casts half of one.
    const strutsMm =
      struts && !dish.offset ? struts.count * struts.diameterMm * (struts.material === 'metal' ? 1 : 0.5) : 0;
    this.#statedStruts = (2 * strutsMm) / (Math.PI * width * wavelengthMm);
    const height = (dish.offset?.inverted ? -2 : 2) * focalLength * slope;
    this.#shape = { radius: width / 2, focalLength, height, shadowRadius: shadowMm / wavelengthMm / 2 };
    this.#pattern = readPattern(feed.csv, polarization === 'circular');
    const { directivity, strays } = traceSphere(this.#pattern, this.#shape);
    this.#strays = memoized(strays);
    this.#statedLeak = meshLeak(dish.mesh, frequencyMhz);
    this.#focalErrorMm = built.focalErrorMm ?? 0;
    this.#phaseCenterErrorMm = built.phaseCenterErrorMm ?? 0;
    // A reflection turns a circular wave's hand, so it goes to the transmit port, whose load is warm.
    this.#loadK = polarization === 'circular' ? 290 : 0;
    const onAxis = (toward: number, shadowRadius = 0): number =>
      new LitAperture(this.#pattern, { ...this.#shape, shadowRadius }, { right: 0, up: 0, toward }).gain(0, 0);
    const best = highest(onAxis, -0.7, 1.1);
    this.phaseCenterMm = this.#phaseCenterErrorMm - wavelengthMm * best;

    // An offset feed stands clear of the wave that the dish sends out.
    this.hasStandingWave = (built.standingWave ?? true) && !dish.offset;
    const wave =
      this.hasStandingWave && standingWave(feed.tables, width, focalLength + this.#focalErrorMm / wavelengthMm);
    this.#couplingAt = (offsetMm) => (wave ? wave(-(offsetMm + this.#focalErrorMm) / wavelengthMm) : UNCOUPLED);
    // The tables hold the feed's true shadow, which takes the place of the rays' one.
    const unshading = wave ? onAxis(best) / onAxis(best, ownShadowMm / wavelengthMm / 2) : 1;
    this.#scale =
      directivity * unshading * roughness(dish.surfaceRmsMm / wavelengthMm) * 10 ** (-dish.otherLossDb / 10);
  }

  /** Its axis is the beam's peak, since an owner peaks the dish again after mounting a feed. */
  beam(flaws: Flaws = {}): Beam {
    const { rightMm = 0, upMm = 0, leak: moreLeak = 0, roughWavelengths = 0, warps } = flaws;
    const strutShare = this.#statedStruts + (flaws.strutShare ?? 0);
    const { wavelengthMm } = this;
    const { radius, focalLength, height } = this.#shape;
    const right = rightMm / wavelengthMm;
    const up = upMm / wavelengthMm;
    const usualMm = flaws.offsetMm ?? -this.phaseCenterMm - this.#focalErrorMm;
    const litAt = memoized((offsetMm: number) => {
      const toward = (offsetMm + this.#focalErrorMm + this.#phaseCenterErrorMm) / wavelengthMm;
      return new LitAperture(this.#pattern, { ...this.#shape, warps, strutShare }, { right, up, toward });
    });
    const couplingAt = memoized(this.#couplingAt);
    const usual = litAt(usualMm);
    const lobe = 0.5 / radius;
    const distance = focalLength + height ** 2 / (4 * focalLength);
    let peakX = (-0.85 * right) / distance;
    let peakY = (-0.85 * up) / distance;
    for (let pass = 0; pass < 2; pass++) {
      peakX = highest((x) => usual.gain(x, peakY), peakX - 0.7 * lobe, peakX + 0.7 * lobe);
      peakY = highest((y) => usual.gain(peakX, y), peakY - 0.7 * lobe, peakY + 0.7 * lobe);
    }
    const half = usual.gain(peakX, peakY) / 2;
    const halfWidth = (side: number): number =>
      highest((x) => -Math.abs(usual.gain(peakX + side * x, peakY) - half), 0.3 * lobe, 1.2 * lobe);
    const widthDeg = (2 * Math.asin(Math.min(1, (halfWidth(1) + halfWidth(-1)) / 2))) / RADIANS;
    const leak = this.#statedLeak + (1 - this.#statedLeak) * moreLeak;
    const scale = this.#scale * (1 - leak) * roughness(roughWavelengths);
    const straysAt = memoized((wholeDeg: number) => {
      const { past, behind } = this.#strays(wholeDeg);
      return past.map((share, bin) => share + leak * behind[bin]!);
    });
    return {
      widthDeg,
      offsetMm: usualMm,
      focalLengthMm: focalLength * wavelengthMm,
      gain: (rightDeg, upDeg, diameterDeg, offsetMm = usualMm) => {
        const lit = litAt(offsetMm);
        const toward = (xDeg: number, yDeg: number): number =>
          lit.gain(peakX + Math.sin((rightDeg + xDeg) * RADIANS), peakY + Math.sin((upDeg + yDeg) * RADIANS));
        return scale * 10 ** (couplingAt(offsetMm).gainDb / 10) * overDisc(toward, diameterDeg, widthDeg);
      },
      strays(elevationDeg, offsetMm = usualMm) {
        const belowDeg = 5 * Math.floor(elevationDeg / 5);
        const above = straysAt(belowDeg + 5);
        // What the feed and the struts scatter goes every way, and so half of it meets the ground.
        const scattered = 2 * couplingAt(offsetMm).groundShare + strutShare / 2;
        return straysAt(belowDeg).map(
          (share, bin) => share + ((above[bin]! - share) * (elevationDeg - belowDeg)) / 5 + scattered * EVENLY[bin]!,
        );
      },
      mismatch: (offsetMm = usualMm) => {
        const { returned } = couplingAt(offsetMm);
        return { returned, leakK: returned * this.#loadK };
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
