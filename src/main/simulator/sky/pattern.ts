const RADIANS = Math.PI / 180;
const PHI_STEP_DEG = 15;
const THETA_STEP_DEG = 2;
const THETAS = 1 + 180 / THETA_STEP_DEG;

/** A feed's far field, with its phase referred to the center of its mouth. */
export interface ReferencePattern {
  /** The wanted polarization, as real and imaginary part. φ counts from the H-plane. */
  field(thetaDeg: number, phiDeg: number): [number, number];
  /** Of both polarizations. */
  power(thetaDeg: number, phiDeg: number): number;
}

/** From a file in `reference`, whose rows cover one quadrant: φ, θ, co dB, co phase, cross dB, cross phase. */
export function readPattern(csv: string, isCircular: boolean): ReferencePattern {
  const rows = csv
    .split('\n')
    .filter((line) => /^\d/.test(line))
    .map((line) => line.split(',').map(Number));
  const table = (valueOf: (row: number[]) => number) => {
    const values = rows.map(valueOf);
    const linear = (thetaDeg: number, quadrantDeg: number): number => {
      const theta = thetaDeg / THETA_STEP_DEG;
      const phi = quadrantDeg / PHI_STEP_DEG;
      const i = Math.min(THETAS - 2, Math.floor(theta));
      const j = Math.min(90 / PHI_STEP_DEG - 1, Math.floor(phi));
      const along = (at: number): number => values[at]! + (values[at + 1]! - values[at]!) * (theta - i);
      return along(j * THETAS + i) * (1 + j - phi) + along((j + 1) * THETAS + i) * (phi - j);
    };
    return (thetaDeg: number, phiDeg: number): number => {
      const quadrantDeg = Math.abs(phiDeg - 180 * Math.round(phiDeg / 180));
      const own = linear(thetaDeg, quadrantDeg);
      // A circular wave is the pattern together with its copy, turned by a right angle.
      return isCircular ? (own + linear(thetaDeg, 90 - quadrantDeg)) / 2 : own;
    };
  };
  const part = (turn: (rad: number) => number) => table((row) => 10 ** (row[2]! / 20) * turn(row[3]! * RADIANS));
  const real = part(Math.cos);
  const imaginary = part(Math.sin);
  return {
    field: (thetaDeg, phiDeg) => [real(thetaDeg, phiDeg), imaginary(thetaDeg, phiDeg)],
    power: table((row) => 10 ** (row[2]! / 10) + 10 ** (row[4]! / 10)),
  };
}
