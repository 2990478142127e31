import type { ScanProfile } from '../../analysis/scan/analyze.ts';

/** What a file may leave unsaid. Messages name these by their command-line flags. */
export interface ScanFileOptions {
  /** --freq */
  frequencyMhz?: number;
  /** --unit: what a plain log's levels are. */
  unit?: 'db' | 'power';
  /** --mv-per-db: the slope of a detector that logs volts; negative if they fall as power rises. */
  millivoltsPerDb?: number;
  /** --axis: what a plain log's first column is. */
  axis?: 'time' | 'angle';
  /** --rate: how fast the beam crossed the sky. */
  rateDegPerS?: number;
  /** --drift-date: the day of a drift scan, which gives its rate. */
  driftTimeS?: number;
  /** --elevation: turns angles of azimuth into angles on the sky. */
  elevationDeg?: number;
  /** --date-order */
  dateOrder?: 'dmy' | 'mdy';
}

export interface ScanProfiles {
  profiles: ScanProfile[];
  warnings: string[];
}

export interface ScanFormat {
  name: string;
  detect(text: string): boolean;
  read(text: string, options: ScanFileOptions): ScanProfiles;
}
