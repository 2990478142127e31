export interface Limits {
  minDeg: number;
  maxDeg: number;
}

export const isWithin = ({ minDeg, maxDeg }: Limits, angleDeg: number): boolean =>
  angleDeg >= minDeg && angleDeg <= maxDeg;

/** The whole turns, in degrees, that bring a path within the limits and its start nearest to `nearDeg`; null if none do. */
export function fittingTurnDeg(pathDeg: readonly number[], limits: Limits, nearDeg = pathDeg[0]!): number | null {
  const distanceDeg = (turnDeg: number): number => Math.abs(pathDeg[0]! + turnDeg - nearDeg);
  const fitting = [0, 360, -360, 720, -720].filter((turnDeg) =>
    pathDeg.every((angleDeg) => isWithin(limits, angleDeg + turnDeg)),
  );
  return fitting.sort((a, b) => distanceDeg(a) - distanceDeg(b))[0] ?? null;
}
