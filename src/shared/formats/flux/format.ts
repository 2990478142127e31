import type { FluxObservation } from '../../sky/flux/records.ts';

export interface FluxValues {
  observations: FluxObservation[];
  /** Values that the file marks as missing or doubtful, or that a burst raised. */
  omittedCount: number;
}

export interface FluxFormat {
  name: string;
  detect(text: string): boolean;
  read(text: string): FluxValues;
}
