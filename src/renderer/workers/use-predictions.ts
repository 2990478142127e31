import { useMemo } from 'react';
import { notice, phrase } from '../../shared/base/notice.ts';
import { isRectangular, type FeedGeometry } from '../../shared/feed/kinds.ts';
import { predictByRule } from '../../shared/feed/xe1xa/rule.ts';
import type { Prediction } from '../../shared/pattern/cut.ts';
import type { Polarization } from '../../shared/pattern/far-field.ts';
import { useSolved } from './use-solved.ts';

/** A feed's pattern by the full-wave model, once it is solved, and by XE1XA's rule. */
export function usePredictions(
  geometry: FeedGeometry | undefined,
  frequencyMhz: number | undefined,
  polarization: Polarization,
) {
  const input = geometry && frequencyMhz ? { geometry, frequencyMhz, polarization } : null;
  const { value, error, stale } = useSolved(input, (service, feed) =>
    service.pattern(feed.geometry, feed.frequencyMhz, feed.polarization),
  );
  const rule = useMemo(
    () => (geometry && isRectangular(geometry) && frequencyMhz ? predictByRule(geometry, frequencyMhz) : undefined),
    [geometry, frequencyMhz],
  );
  const fullWave: Prediction | undefined = stale ? undefined : value;
  const refusal =
    error && !stale ? [notice('no-prediction', phrase`The full-wave model cannot solve this feed. ${error}`)] : [];
  return { fullWave, rule, warnings: [...refusal, ...(fullWave?.warnings ?? []), ...(rule?.warnings ?? [])] };
}
