import type { Notice } from '../../shared/base/notice.ts';
import { validate } from '../../shared/base/validate.ts';
import { decodeFiles } from '../../shared/formats/files.ts';
import { readFiles, type Imported } from '../../shared/formats/imports.ts';
import { readOptionsSchema, type FileKind, type ReadOptions } from '../../shared/records/import.ts';
import { filesAt } from '../files/files.ts';
import type { ReadFlags } from './read-flags.ts';

export const readOptionsFrom = (flags: ReadFlags & { elevation?: number }, kind = flags.kind): ReadOptions =>
  validate(readOptionsSchema, {
    ...flags,
    kind,
    format: flags.inputFormat,
    frequencyMhz: flags.freq,
    phisDeg: flags.phi,
    thetaDeg: flags.theta,
    angleStepDeg: flags.angleStep,
    timeStepS: flags.timeStep,
    timeOffsetS: flags.timeOffset,
    bandwidthKhz: flags.bandwidth,
    millivoltsPerDb: flags.mvPerDb,
    rateDegPerS: flags.rate,
    date: flags.driftDate ?? flags.date,
    parked: flags.driftDate === undefined ? undefined : true,
    elevationDeg: kind === 'pattern' ? undefined : flags.elevation,
    fluxFrequencyMhz: flags.fluxFreq,
  });

/** Reads files and folders together, so that logs are joined and Touchstone files make one cut. */
export async function readPaths(
  paths: readonly string[],
  flags: ReadFlags,
  kind: FileKind,
): Promise<{ imported: Imported[]; warnings: Notice[] }> {
  const { files, warnings } = await decodeFiles(paths.flatMap(filesAt), flags.sheet);
  return { imported: readFiles(files, readOptionsFrom(flags, kind)), warnings };
}
