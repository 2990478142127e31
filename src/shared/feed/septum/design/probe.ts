import { squaredSize } from '../../../numerics/complex.ts';
import { fitCurve } from '../../../numerics/least-squares.ts';
import { clamp } from '../../../numerics/statistics.ts';
import { wavelengthMm } from '../../../numerics/units.ts';
import { checkProbeDiameter, guideWavenumber, probeRoomMm } from '../shape/limits.ts';
import { usualProbeDiameterMm } from '../shape/ok1dfc.ts';
import { roundedToCutMm, type Probe, type Septum, type Tube } from '../shape/septum.ts';
import type { SeptumSolver } from '../waves/solver.ts';

/** In wavelengths: room between the probes and the last step. */
const BEHIND_STEPS = 0.35;

/** The septum with the probes that match its half guides to 50 Ω. Its full-height part grows if they need the room. */
export function withMatchedProbes(
  solver: SeptumSolver,
  septum: Septum,
  tube: Tube,
  frequencyMhz: number,
  diameterMm = usualProbeDiameterMm(frequencyMhz),
): Septum & { probe: Probe } {
  checkProbeDiameter(diameterMm, frequencyMhz);
  const lambdaMm = wavelengthMm(frequencyMhz);
  const halfWaveMm = Math.PI / guideWavenumber(tube, frequencyMhz);
  const marginMm = lambdaMm / 1000;
  const probeOf = ([length = 0, fromBack = 0]: number[]): Probe => ({
    lengthMm: clamp(
      length * lambdaMm,
      diameterMm + marginMm,
      probeRoomMm(tube, septum.thicknessMm) - diameterMm - marginMm,
    ),
    diameterMm,
    fromBackMm: clamp(fromBack * lambdaMm, 2 * diameterMm + marginMm, halfWaveMm),
  });
  // OK1DFC's probes are the start.
  const start = [0.19, 0.186];
  let best = { probe: probeOf(start), power: Infinity };
  fitCurve((numbers) => {
    const probe = probeOf(numbers);
    const { back } = solver.probe(probe, septum, tube, frequencyMhz);
    if (squaredSize(back) < best.power) best = { probe, power: squaredSize(back) };
    return [back.re, back.im, ...numbers.map((value, i) => 0.01 * (value - start[i]!))];
  }, start);
  const cut = (lengthMm: number): number => roundedToCutMm(lengthMm, frequencyMhz);
  const probe = { lengthMm: cut(best.probe.lengthMm), diameterMm, fromBackMm: cut(best.probe.fromBackMm) };
  return { ...septum, probe, dividedMm: Math.max(septum.dividedMm, cut(probe.fromBackMm + BEHIND_STEPS * lambdaMm)) };
}
