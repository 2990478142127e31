export interface Limits {
  minDeg: number;
  maxDeg: number;
}

export const isWithin = ({ minDeg, maxDeg }: Limits, angleDeg: number): boolean =>
  angleDeg >= minDeg && angleDeg <= maxDeg;

export const spanDeg = ({ minDeg, maxDeg }: Limits): number => maxDeg - minDeg;

export const widenedLimits = ({ minDeg, maxDeg }: Limits, byDeg: number): Limits => ({
  minDeg: minDeg - byDeg,
  maxDeg: maxDeg + byDeg,
});

/** The nearest steps to these that a rotator can make. One whose own steps are ten times finer keeps the round figure. */
export function offeredStepsDeg(wantedDeg: readonly number[], resolutionDeg?: number | null): number[] {
  const stepsDeg = wantedDeg.map((stepDeg) => {
    if (!resolutionDeg || stepDeg >= 10 * resolutionDeg) return stepDeg;
    return Number((Math.max(1, Math.round(stepDeg / resolutionDeg)) * resolutionDeg).toPrecision(4));
  });
  return [...new Set(stepsDeg)];
}

/** The whole turns, in degrees, that bring a path within the limits and its start nearest to `nearDeg`; null if none do. */
export function fittingTurnDeg(pathDeg: readonly number[], limits: Limits, nearDeg = pathDeg[0]!): number | null {
  const distanceDeg = (turnDeg: number): number => Math.abs(pathDeg[0]! + turnDeg - nearDeg);
  const fitting = [0, 360, -360, 720, -720].filter((turnDeg) =>
    pathDeg.every((angleDeg) => isWithin(limits, angleDeg + turnDeg)),
  );
  return fitting.sort((a, b) => distanceDeg(a) - distanceDeg(b))[0] ?? null;
}
