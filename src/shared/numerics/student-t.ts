const NORMAL_95 = 1.959964;

/** Abramowitz and Stegun 26.7.5; within 0.15% from three degrees of freedom up. */
function expansion(dof: number): number {
  const z = NORMAL_95;
  const g1 = (z ** 3 + z) / 4;
  const g2 = (5 * z ** 5 + 16 * z ** 3 + 3 * z) / 96;
  const g3 = (3 * z ** 7 + 19 * z ** 5 + 17 * z ** 3 - 15 * z) / 384;
  const g4 = (79 * z ** 9 + 776 * z ** 7 + 1482 * z ** 5 - 1920 * z ** 3 - 945 * z) / 92160;
  return z + g1 / dof + g2 / dof ** 2 + g3 / dof ** 3 + g4 / dof ** 4;
}

/** How many standard errors make half a 95% interval, by Student's t. */
export function coverageFactor95(degreesOfFreedom: number): number {
  if (degreesOfFreedom >= 3) return expansion(degreesOfFreedom);
  // One and two degrees have closed forms; between whole numbers, log t is nearly linear in 1/dof.
  const dof = Math.max(1, degreesOfFreedom);
  const whole = Math.floor(dof);
  const two = 0.95 * Math.sqrt(2 / (1 - 0.95 ** 2));
  const [from, to] = whole === 1 ? [Math.tan(0.475 * Math.PI), two] : [two, expansion(3)];
  return from * (to / from) ** ((1 / whole - 1 / dof) * whole * (whole + 1));
}
