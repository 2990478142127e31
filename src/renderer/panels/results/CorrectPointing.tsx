import { useState } from 'react';
import type { SunMap } from '../../../shared/analysis/map/analyze.ts';
import type { SkyOffset } from '../../../shared/sky/position/directions.ts';

/** Takes a pointing correction for the next runs. */
export type TakeCorrection = (correction: SkyOffset) => void;

/** Offers the peak that a map or a cross scan found. */
export function CorrectPointing({ peak, onCorrect }: { peak?: SunMap['pointing']; onCorrect?: TakeCorrection }) {
  const [isTaken, setTaken] = useState(false);
  if (!peak || !onCorrect) return null;
  const take = (): void => {
    onCorrect({ acrossDeg: Number(peak.acrossDeg.value.toFixed(2)), upDeg: Number(peak.upDeg.value.toFixed(2)) });
    setTaken(true);
  };
  return (
    <button disabled={isTaken} onClick={take}>
      {isTaken ? 'The next runs use this pointing correction' : 'Correct the pointing by these offsets'}
    </button>
  );
}
