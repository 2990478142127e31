import { useEffect, useState } from 'react';
import { phraseOf } from '../../../shared/base/errors.ts';
import type { Phrase } from '../../../shared/base/notice.ts';
import { api } from '../../state/api.ts';
import { useBench } from '../../state/bench.ts';

const TYPING_PAUSE_MS = 600;

/**
 * Between runs, has the meter measure the source's carrier, so that jogging for the peak shows what a sweep will.
 * It measures noise again when the screen is left. Gives the reason if the meter cannot be tuned.
 */
export function useCarrier(frequencyMhz: number): Phrase | null {
  const meter = useBench(({ connection, run }) =>
    connection && !connection.virtual && !connection.meter.manual && !run ? connection.meter.spec : null,
  );
  const [failure, setFailure] = useState<{ frequencyMhz: number; text: Phrase } | null>(null);
  useEffect(() => {
    if (meter === null || !(frequencyMhz > 0)) return undefined;
    const timer = setTimeout(() => {
      api.bench.tune.$post({ json: { frequencyMhz } }).then(
        () => setFailure(null),
        (error: unknown) => setFailure({ frequencyMhz, text: phraseOf(error) }),
      );
    }, TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [meter, frequencyMhz]);
  useEffect(() => () => void api.bench.tune.$post({ json: { frequencyMhz: null } }).catch(() => {}), []);
  return meter !== null && failure?.frequencyMhz === frequencyMhz ? failure.text : null;
}
