import { InputError } from '../../base/errors.ts';
import type { ScanFileOptions, ScanProfiles } from './format.ts';
import { plainLog } from './plain-log.ts';
import { salsa } from './salsa.ts';
import { skyPipe } from './skypipe.ts';
import { srt } from './srt.ts';

// The most particular comes first.
const FORMATS = [salsa, srt, skyPipe, plainLog];

export interface ScanFile extends ScanProfiles {
  format: string;
}

/** Reads any known log of Sun scans, from the text that `decodeText` gives. `analyzeProfile` measures each. */
export function readScans(text: string, options: ScanFileOptions = {}): ScanFile {
  const format = FORMATS.find((candidate) => candidate.detect(text));
  if (!format) {
    throw new InputError(`This is no Sun scan of a known kind (${FORMATS.map((known) => known.name).join(', ')}).`);
  }
  const scans = format.read(text, options);
  if (scans.profiles.length === 0) {
    throw new InputError(`This ${format.name} file holds no scan: seven or more offsets from the Sun along one axis.`);
  }
  return { format: format.name, ...scans };
}
