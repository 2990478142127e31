export interface SheetStock {
  thicknessMm: number;
  bendRadiusMm: number;
  kFactor: number;
}

export interface Bend {
  /** From flat. Positive is up, toward the face that becomes the horn's inside. */
  angleRad: number;
  /** The width of flat sheet that the curve takes: the arc of the neutral layer, θ·(r + K·t). */
  allowanceMm: number;
  /** On the horn's inside face, from where the two planes would meet to where the curve begins. */
  setbackMm: number;
}

export function bend(angleRad: number, { thicknessMm, bendRadiusMm, kFactor }: SheetStock): Bend {
  const turnRad = Math.abs(angleRad);
  // Folded down, the horn's inside is the outside of the bend.
  const faceRadiusMm = angleRad >= 0 ? bendRadiusMm : bendRadiusMm + thicknessMm;
  return {
    angleRad,
    allowanceMm: turnRad * (bendRadiusMm + kFactor * thicknessMm),
    setbackMm: faceRadiusMm * Math.tan(turnRad / 2),
  };
}
