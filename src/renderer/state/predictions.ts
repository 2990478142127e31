import { useMemo } from 'react';
import { limitWarnings } from '../../shared/horn/design.ts';
import type { HornGeometry } from '../../shared/horn/geometry.ts';
import { predictByRule } from '../../shared/horn/rule.ts';
import { wavelengthMm } from '../../shared/numerics/units.ts';
import type { Prediction } from '../../shared/pattern/cut.ts';

/** Each model's pattern for a feed, the most exact first. */
export function usePredictions(geometry: HornGeometry | undefined, frequencyMhz: number | undefined): Prediction[] {
  return useMemo(() => {
    if (!geometry || !frequencyMhz) return [];
    const rule = predictByRule(geometry, frequencyMhz);
    return [{ ...rule, warnings: [...rule.warnings, ...limitWarnings(geometry, wavelengthMm(frequencyMhz))] }];
  }, [geometry, frequencyMhz]);
}
