import type { ScanProfile } from '../../analysis/scan/analyze.ts';
import type { ProfilePoint } from '../../analysis/scan/profile.ts';
import type { Notice } from '../../base/notice.ts';
import type { Format } from '../reading/format.ts';

export interface FileScan extends ScanProfile {
  /** With the time since the first reading, in a log that goes by time. */
  points: (ProfilePoint & { timeS?: number })[];
}

export interface Scans {
  profiles: FileScan[];
  warnings: Notice[];
  /** When the first reading was taken, if the file says. */
  startS?: number | undefined;
}

export type ScanFormat = Format<Scans>;
