import { checkFinite } from '../../base/checks.ts';
import { InputError } from '../../base/errors.ts';
import { notice } from '../../base/notice.ts';
import { rounded } from '../../base/text.ts';
import { minimum } from '../../numerics/statistics.ts';
import { dbToPower } from '../../numerics/units.ts';
import { skyOffset, type Pointing } from '../../sky/position/directions.ts';
import { elevationWarnings } from '../../sky/position/planning.ts';
import { sourceTrack } from '../../sky/position/position.ts';
import type { Site } from '../../sky/position/site.ts';
import type { TimedPower } from '../sun/segment.ts';
import { analyzeProfile, emptyScan, type Scan, type ScanKind } from './analyze.ts';

/** The pointing is the rotator's reading at the sample's time. */
export type ScanSample = TimedPower & Pointing;

export interface ScanSamples {
  kind: ScanKind;
  site: Site;
  frequencyMhz: number;
  samples: readonly ScanSample[];
}

/**
 * Measures a scan against the moving, refracted Sun. Offsets are the dish's less the Sun's: positive toward
 * greater azimuth, upward, or for a drift scan ahead of the Sun.
 */
export function analyzeScan({ kind, site, frequencyMhz, samples }: ScanSamples): Scan {
  if (samples.length === 0) throw new InputError('The scan has no samples.');
  checkFinite(
    "A scan's pointings",
    samples.flatMap((sample) => [sample.azimuthDeg, sample.elevationDeg]),
  );
  const sunAt = sourceTrack('sun', site);
  const lowestDeg = minimum(samples.map((sample) => sunAt(sample.timeS).elevationDeg));
  const warnings = elevationWarnings('sun', lowestDeg);
  if (lowestDeg <= 0) return emptyScan(kind, warnings);

  const points = samples.map((sample) => {
    const sun = sunAt(sample.timeS);
    const { acrossDeg, upDeg } = skyOffset(sample, sun);
    let bearing = kind === 'elevation' ? Math.PI / 2 : 0;
    if (kind === 'drift') {
      const motion = skyOffset(sunAt(sample.timeS + 1), sun);
      bearing = Math.atan2(motion.upDeg, motion.acrossDeg);
    }
    return {
      x: acrossDeg * Math.cos(bearing) + upDeg * Math.sin(bearing),
      asideDeg: upDeg * Math.cos(bearing) - acrossDeg * Math.sin(bearing),
      power: dbToPower(sample.powerDbm),
    };
  });
  const scan = analyzeProfile({ kind, unit: 'deg', centered: true, points, frequencyMhz, warnings });
  if (scan.offsetDeg && scan.width3dbDeg) {
    const gapDeg = (point: { x: number }): number => Math.abs(point.x - scan.offsetDeg!.value);
    const missDeg = Math.abs(points.reduce((a, b) => (gapDeg(b) < gapDeg(a) ? b : a)).asideDeg);
    if (missDeg > 0.15 * scan.width3dbDeg.value) {
      scan.warnings.push(
        notice(
          'scan-beside-sun',
          `The scan passed ${rounded(missDeg, 2)}° beside the Sun's computed position. ` +
            'Unless that corrects a pointing error, the Sun noise reads low and the sidelobes high.',
        ),
      );
    }
  }
  return scan;
}
