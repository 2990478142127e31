import { checkFrequency } from '../../base/checks.ts';
import { notice, type Notice } from '../../base/notice.ts';
import { rounded } from '../../base/text.ts';
import { combine, propagate, type Estimate } from '../../numerics/estimate.ts';
import { clamp, mean, standardDeviation } from '../../numerics/statistics.ts';
import { powerToDb } from '../../numerics/units.ts';
import { sunDiameterDeg } from '../../sky/flux/corrections.ts';
import { measureProfile } from './measure.ts';
import type { ProfilePoint } from './profile.ts';
import { discBlurDb } from './sidelobes.ts';

export type ScanKind = 'drift' | 'azimuth' | 'elevation';

/** The top of the first sidelobes that XE1XA found on his dish, drawn on the normalized plot. */
export const XE1XA_SIDELOBE_DB = -18;

export interface ScanProfile {
  /** In readings `on-off`, `x` is 0 on the Sun, and elsewhere the distance from it. */
  kind: ScanKind | 'sweep' | 'on-off';
  /** `x` is in degrees on the sky, or in seconds for a log whose scan rate is unknown. */
  unit: 'deg' | 's';
  /** Whether x = 0 is where the Sun should be. */
  centered: boolean;
  points: ProfilePoint[];
  frequencyMhz: number | null;
  warnings: Notice[];
}

export interface Sidelobe {
  /** Of the beam's peak. */
  side: -1 | 1;
  /** From the beam's peak; null for an upper limit. */
  angleDeg: number | null;
  /** The dish's own where `beamwidthDeg` is given, and otherwise as blurred by the Sun. */
  levelDb: number;
  sigmaDb: number | null;
  upperLimit: boolean;
}

export interface Scan {
  kind: ScanProfile['kind'];
  /** At half power, on the sky, as measured. */
  width3dbDeg: Estimate | null;
  /** The dish's own: with the Sun's size removed. */
  beamwidthDeg: Estimate | null;
  /** Only for a log whose scan rate is unknown. */
  width3dbS: Estimate | null;
  /** The offset from the Sun, on the sky, at which the noise peaks: what to add when pointing. */
  offsetDeg: Estimate | null;
  yDb: Estimate | null;
  flatTop: boolean;
  sidelobes: Sidelobe[];
  /** (P − P_cold) / (P_peak − P_cold), against the angle from the beam's peak. */
  curve: { angleDeg: number; level: number }[];
  warnings: Notice[];
}

export const emptyScan = (kind: Scan['kind'], warnings: Notice[]): Scan => ({
  kind,
  width3dbDeg: null,
  beamwidthDeg: null,
  width3dbS: null,
  offsetDeg: null,
  yDb: null,
  flatTop: false,
  sidelobes: [],
  curve: [],
  warnings,
});

/**
 * true² ≈ measured² − 0.35·θs² for a Gaussian beam wider than the Sun. A disc widens a flatter lobe less:
 * smoothing adds the lobe's Laplacian, which for an evenly lit aperture gives 0.24 in place of 0.35.
 */
function withoutSun(
  widthDeg: Estimate,
  flatness: number,
  frequencyMhz: number | null,
  warnings: Notice[],
): Estimate | null {
  if (frequencyMhz === null) {
    warnings.push(
      notice(
        'no-frequency',
        "The frequency is unknown, so the Sun's size cannot be removed from the width or the sidelobes.",
      ),
    );
    return null;
  }
  checkFrequency(frequencyMhz);
  const sunDeg = sunDiameterDeg(frequencyMhz);
  if (widthDeg.value < 1.2 * sunDeg) {
    warnings.push(
      notice(
        'sun-wider-than-beam',
        "The scan is hardly wider than the Sun, so it does not show the dish's own beamwidth or sidelobes.",
      ),
    );
    return null;
  }
  if (widthDeg.value < 2.5 * sunDeg)
    warnings.push(
      notice(
        'sidelobes-blurred',
        "The Sun's disc blurs so narrow a beam, so its sidelobes rest on a correction for the Sun's size.",
      ),
    );
  const share = 0.35 - 2 * clamp(flatness, 0, 0.055);
  const beamDeg = Math.sqrt(widthDeg.value ** 2 - share * sunDeg ** 2);
  const measured = propagate(widthDeg, beamDeg, widthDeg.value / beamDeg);
  // The Sun's diameter is good to 5%, and the correction goes as its square.
  return combine(beamDeg, [measured, { sigma: 0.1 * (widthDeg.value - beamDeg) }]);
}

/** Nothing removes gain drift from plain readings, so each side counts with its whole scatter, and 2% is allowed besides. */
function onOffDb(points: readonly ProfilePoint[]): Estimate | null {
  const levelsDb = (isOn: boolean): number[] =>
    points.filter(({ x }) => (x === 0) === isOn).map(({ power }) => powerToDb(power));
  const onDb = levelsDb(true);
  const offDb = levelsDb(false);
  const yDb = mean(onDb) - mean(offDb);
  if (!(yDb > 0)) return null;
  const scatters = [onDb, offDb].map((side) => ({ sigma: standardDeviation(side) || 0 }));
  return combine(yDb, [...scatters, { sigma: 0.02 + 0.02 * yDb }]);
}

export function analyzeProfile(profile: ScanProfile): Scan {
  const { kind, unit, centered, frequencyMhz } = profile;
  if (kind === 'on-off') return { ...emptyScan(kind, [...profile.warnings]), yDb: onOffDb(profile.points) };
  const describe = (x: number): string => `${rounded(x)}${unit === 'deg' ? '°' : ' s'}`;
  const outcome = measureProfile(profile.points, centered ? 0 : null, describe);
  const warnings = [...profile.warnings, ...outcome.warnings];
  if (!outcome.measured) return emptyScan(kind, warnings);
  const { center, width, yDb, flatness, flatTop, sidelobes, curve } = outcome.measured;
  const inDegrees = unit === 'deg';
  if (!centered)
    warnings.push(
      notice('no-pointing', 'The scan does not say where the dish pointed, so it gives no pointing error.'),
    );
  const beamwidthDeg = inDegrees && width ? withoutSun(width, flatness, frequencyMhz, warnings) : null;
  const blurDb = beamwidthDeg && frequencyMhz ? discBlurDb(sunDiameterDeg(frequencyMhz), beamwidthDeg.value) : 0;
  const hiddenBySun = inDegrees && frequencyMhz !== null && !beamwidthDeg;
  return {
    kind,
    width3dbDeg: inDegrees ? width : null,
    beamwidthDeg,
    width3dbS: inDegrees ? null : width,
    offsetDeg: centered ? center : null,
    yDb,
    flatTop,
    sidelobes: (hiddenBySun ? [] : sidelobes).map(({ side, distance, levelDb, sigmaDb }) => ({
      side,
      angleDeg: inDegrees && width && distance !== null ? side * distance * width.value : null,
      // Real lobes' widths differ, so the correction is good to about a quarter.
      levelDb: levelDb + blurDb * (distance === null ? 1.5 : 1),
      sigmaDb: sigmaDb && Math.hypot(sigmaDb, blurDb / 4),
      upperLimit: distance === null,
    })),
    curve: inDegrees ? curve.map(({ x, power }) => ({ angleDeg: x - center.value, level: power })) : [],
    warnings,
  };
}
