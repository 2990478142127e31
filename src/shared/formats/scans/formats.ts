import type { Formats } from '../reading/format.ts';
import type { Scans } from './format.ts';
import { salsa } from './salsa.ts';
import { sdrConsole } from './sdr-console.ts';
import { sdrangel } from './sdrangel.ts';
import { srtRecords } from './srt-records.ts';
import { srt } from './srt.ts';

/** The programs' own logs of Sun scans. Any other text is read as a table. */
export const SCAN_FORMATS: Formats<Scans> = {
  salsa,
  srt,
  'srt-records': srtRecords,
  sdrangel,
  'sdr-console': sdrConsole,
};
