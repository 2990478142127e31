import { validate } from '../../shared/base/validate.ts';
import { readOptionsSchema, type ReadOptions } from '../../shared/records/import.ts';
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
