import type { Notice } from '../../base/notice.ts';
import { isoTime } from '../../base/time.ts';
import type { FluxObservation } from '../../sky/flux/records.ts';
import type { Format } from '../reading/format.ts';

export interface FluxValues {
  observations: FluxObservation[];
  /** Values that the file marks as missing or doubtful. */
  omittedCount: number;
  warnings?: Notice[];
}

export type FluxFormat = Format<FluxValues>;

export const INDEX_MHZ = 2800;
/** Penticton's noon, the time of a day's 10.7 cm index. */
export const INDEX_TIME_S = 20 * 3600;

/** Penticton's values at 10.7 cm. Tables write 0, −1 or −999 where there is none. */
export function indexValues(rows: { timeS: number; fluxSfu: number }[]): FluxValues {
  const observations = rows
    .filter(({ fluxSfu }) => fluxSfu > 0)
    .map(({ timeS, fluxSfu }) => ({ station: 'Penticton', timeUtc: isoTime(timeS), frequencyMhz: INDEX_MHZ, fluxSfu }));
  return { observations, omittedCount: rows.length - observations.length };
}
