import { VirtualSky } from '../../../src/main/simulator/sky/sky.ts';
import { GROUNDS, usualSky } from '../../../src/main/simulator/sky/truth.ts';

// A round aperture whose sidelobes, width, G/T and phase center a test can set at will. It shares no formula with the analysis.

const RINGS = 48;
/** Patterns are tabulated in u = π·D·sin(angle)/λ. */
const U_STEP = 0.04;
const U_COUNT = 1200;
const RADII = Array.from({ length: RINGS }, (_, ring) => (ring + 0.5) / RINGS);

let ringTable: Float64Array[] | undefined;

/** Each ring's field at each u: the mean of the path phases around it. */
function ringFields(): Float64Array[] {
  const spokes = Array.from({ length: 20 }, (_, spoke) => Math.cos(((spoke + 0.5) * Math.PI) / 40));
  ringTable ??= RADII.map((radius) =>
    Float64Array.from({ length: U_COUNT }, (_, i) => {
      return spokes.reduce((total, spoke) => total + Math.cos(i * U_STEP * radius * spoke), 0) / spokes.length;
    }),
  );
  return ringTable;
}

/** Power, relative to the axis in focus, of an aperture lit by exp(−taper·r²) with the given phase at each radius. */
function integrate(taper: number, phaseAt: (radius: number) => number, count = U_COUNT): Float64Array {
  const real = new Float64Array(count);
  const imaginary = new Float64Array(count);
  let inFocus = 0;
  for (const [ring, fields] of ringFields().entries()) {
    const radius = RADII[ring]!;
    const weight = radius * Math.exp(-taper * radius ** 2);
    const cos = weight * Math.cos(phaseAt(radius));
    const sin = weight * Math.sin(phaseAt(radius));
    inFocus += weight;
    for (let i = 0; i < count; i++) {
      real[i]! += cos * fields[i]!;
      imaginary[i]! += sin * fields[i]!;
    }
  }
  return real.map((value, i) => (value ** 2 + imaginary[i]! ** 2) / inFocus ** 2);
}

function firstSidelobe(pattern: Float64Array): number {
  const firstNull = pattern.findIndex((power, i) => pattern[i + 1]! > power);
  return pattern.find((power, i) => i > firstNull && pattern[i + 1]! < power) ?? 0;
}

/** Where a falling function passes `target`. */
function bisect(falling: (x: number) => number, target: number, low: number, high: number): number {
  for (let pass = 0; pass < 24; pass++) {
    if (falling((low + high) / 2) > target) low = (low + high) / 2;
    else high = (low + high) / 2;
  }
  return (low + high) / 2;
}

function lookUp(pattern: Float64Array, u: number): number {
  const index = Math.floor(u / U_STEP);
  if (index >= pattern.length - 1) return 0;
  return pattern[index]! + (pattern[index + 1]! - pattern[index]!) * (u / U_STEP - index);
}

interface BeamShape {
  /** Null takes it from the diameter. */
  beamwidthDeg: number | null;
  firstSidelobeDb: number;
  diameterM: number;
  fOverD: number;
  frequencyMhz: number;
}

const RADIANS = Math.PI / 180;
const tapers = new Map<number, number>();

/** A paraboloid's pattern, in or out of focus, on a point or a disc. */
class RoundBeam {
  readonly widthDeg: number;
  readonly #shape: BeamShape;
  readonly #taper: number;
  readonly #uPerSine: number;
  readonly #patterns = new Map<number, Float64Array>();

  constructor(shape: BeamShape) {
    const { firstSidelobeDb, beamwidthDeg } = shape;
    this.#shape = shape;
    const sidelobeAt = (taper: number): number => firstSidelobe(integrate(taper, () => 0, 220));
    this.#taper = tapers.get(firstSidelobeDb) ?? bisect(sidelobeAt, 10 ** (firstSidelobeDb / 10), -1.5, 2.2);
    tapers.set(firstSidelobeDb, this.#taper);
    const halfPowerU = bisect((u) => lookUp(this.#pattern(0), u), 0.5, 0, 3);
    this.#uPerSine =
      beamwidthDeg === null
        ? (Math.PI * shape.diameterM * shape.frequencyMhz) / 299.792458
        : halfPowerU / Math.sin((beamwidthDeg / 2) * RADIANS);
    this.widthDeg = (2 * Math.asin(halfPowerU / this.#uPerSine)) / RADIANS;
  }

  /** Gain, relative to the axis in focus, toward a point this far off the axis. */
  gain(angleDeg: number, defocusMm = 0): number {
    return angleDeg >= 90 ? 0 : lookUp(this.#pattern(defocusMm), this.#uPerSine * Math.sin(angleDeg * RADIANS));
  }

  /** The same, averaged over a uniform disc in rings of equal area. */
  discGain(angleDeg: number, diameterDeg: number, defocusMm = 0): number {
    if (angleDeg > 90 || this.#uPerSine * Math.sin((angleDeg - diameterDeg) * RADIANS) > U_COUNT * U_STEP) return 0;
    const count = Math.min(24, Math.ceil(3 + (6 * diameterDeg) / this.widthDeg));
    let total = 0;
    for (let ring = 0; ring < count; ring++) {
      const radiusDeg = (diameterDeg / 2) * Math.sqrt((ring + 0.5) / count);
      for (let spoke = 0; spoke < count; spoke++) {
        const cross = 2 * angleDeg * radiusDeg * Math.cos(((spoke + 0.5) * Math.PI) / count);
        total += this.gain(Math.sqrt(angleDeg ** 2 + radiusDeg ** 2 - cross), defocusMm);
      }
    }
    return total / count ** 2;
  }

  #pattern(defocusMm: number): Float64Array {
    let pattern = this.#patterns.get(defocusMm);
    if (!pattern) {
      const phase = (2 * Math.PI * defocusMm * this.#shape.frequencyMhz) / 299_792.458;
      // A feed moved along the axis shortens the ray that leaves it at ψ by its move × cos ψ.
      pattern = integrate(this.#taper, (radius) => phase * Math.cos(2 * Math.atan(radius / (4 * this.#shape.fOverD))));
      if (this.#patterns.size > 64) this.#patterns.clear();
      this.#patterns.set(defocusMm, pattern);
    }
    return pattern;
  }
}

/** A good 5 m station on 23 cm. G/T and system temperature are in focus, at 45° elevation. */
export const TEXTBOOK = {
  ...usualSky(1296),
  diameterM: 5,
  fOverD: 0.4,
  gOverTDbK: 17.4,
  systemTempK: 50,
  receiverTempK: 20,
  beamwidthDeg: null,
  firstSidelobeDb: -20,
  phaseCenterMm: 35,
  ground: GROUNDS.black,
  planeK: 0,
  starScale: 0,
};

export class TextbookSky extends VirtualSky {
  constructor(given = {}) {
    const truth = { ...TEXTBOOK, ...given };
    const aperture = new RoundBeam(truth);
    const passed = 10 ** ((-truth.zenithLossDb * Math.SQRT2) / 10);
    const backgroundK = (truth.systemTempK - truth.receiverTempK - 275 * (1 - passed)) / passed;
    const gain = (rightDeg, upDeg, diameterDeg, offsetMm = -truth.phaseCenterMm) =>
      10 ** (truth.gOverTDbK / 10) *
      truth.systemTempK *
      aperture.discGain(Math.hypot(rightDeg, upDeg), diameterDeg, offsetMm + truth.phaseCenterMm);
    const place = { offsetMm: -truth.phaseCenterMm, focalLengthMm: 1000 * truth.diameterM * truth.fOverD };
    const clean = { strays: () => [], mismatch: () => ({ returned: 0, leakK: 0 }) };
    super({ ...truth, backgroundK }, { widthDeg: aperture.widthDeg, gain, ...place, ...clean });
    this.aperture = aperture;
  }
}
