import { Body, SearchHourAngle } from 'astronomy-engine';
import { checkBeamwidth, checkRange } from '../../base/checks.ts';
import { InputError } from '../../base/errors.ts';
import { about, notice, type Notice } from '../../base/notice.ts';
import { rounded } from '../../base/text.ts';
import { dateOf, DAY_S } from '../../base/time.ts';
import { clamp } from '../../numerics/statistics.ts';
import { wrapDeg } from '../../numerics/units.ts';
import { offsetPointing, separationDeg, type Pointing, type SkyOffset } from './directions.ts';
import {
  driftRateDegPerS,
  galacticClearance,
  observerAt,
  sourceName,
  sourcePointing,
  type SkySource,
} from './position.ts';
import type { Site } from './site.ts';

/** Below this, ground noise enters the beam's skirts. */
export const LOW_ELEVATION_DEG = 15;

export function elevationWarnings(source: SkySource, elevationDeg: number): Notice[] {
  const where = `${sourceName(source, 'The')} is`;
  const angle = `${rounded(elevationDeg)}° elevation`;
  if (elevationDeg <= 0)
    return [
      notice('below-horizon', `${where} below the horizon (${angle}). Check the station, and that the time is UTC.`),
    ];
  if (elevationDeg >= LOW_ELEVATION_DEG) return [];
  return [
    notice(
      'low-elevation',
      `${where} low (${angle}), so ground noise spoils the figures. Measure above ${LOW_ELEVATION_DEG}°.`,
    ),
  ];
}

export interface UsableHours {
  /** Null when the Sun never gets high enough. */
  fromS: number | null;
  toS: number | null;
  noonS: number;
  noonElevationDeg: number;
  warnings: Notice[];
}

/** When the Sun is high enough, in the local solar day that holds `timeS`. */
export function usableHours(site: Site, timeS: number, minElevationDeg = LOW_ELEVATION_DEG): UsableHours {
  checkRange('The lowest elevation', minElevationDeg, 0, 90, '°');
  const noonS = SearchHourAngle(Body.Sun, observerAt(site), 0, dateOf(timeS - DAY_S / 2)).time.date.getTime() / 1000;
  const elevationDeg = (atS: number): number => sourcePointing('sun', site, atS).elevationDeg;
  const noon = { noonS, noonElevationDeg: elevationDeg(noonS) };
  if (noon.noonElevationDeg < minElevationDeg) {
    const warning = notice(
      'sun-stays-low',
      `The Sun stays below ${minElevationDeg}° that day; at noon it is at ${rounded(noon.noonElevationDeg)}°.`,
    );
    return { fromS: null, toS: null, ...noon, warnings: [warning] };
  }
  // Under a midnight Sun the search runs out to the day's end.
  const edgeS = (direction: number): number => {
    let highS = noonS;
    for (let stepS = DAY_S / 4; stepS > 0.5; stepS /= 2) {
      if (elevationDeg(highS + direction * stepS) >= minElevationDeg) highS += direction * stepS;
    }
    return highS;
  };
  return { fromS: edgeS(-1), toS: edgeS(1), ...noon, warnings: [] };
}

export interface ColdSkyRequest {
  source: 'sun' | 'moon';
  site: Site;
  timeS: number;
  beamwidthDeg: number;
  /** Default: the source's. */
  elevationDeg?: number;
  /** In the rotator's own numbers, such as −180 to 180 or 0 to 450. The answer lies between them. */
  minAzimuthDeg?: number;
  maxAzimuthDeg?: number;
  /** The rotator's present azimuth, where its range holds the source's azimuth twice. */
  nearAzimuthDeg?: number;
}

export interface ColdSky {
  point: (Pointing & { fromSunDeg: number; fromMoonDeg: number; fromGalacticPlaneDeg: number }) | null;
  warnings: Notice[];
}

/** The nearest clear sky at the source's elevation, where ground and air add the same noise as on the source. */
export function coldSkyPoint(request: ColdSkyRequest): ColdSky {
  const { source, site, timeS, beamwidthDeg, minAzimuthDeg = 0, maxAzimuthDeg = 360 } = request;
  checkBeamwidth(beamwidthDeg);
  if (!(minAzimuthDeg < maxAzimuthDeg && maxAzimuthDeg - minAzimuthDeg <= 1080)) {
    throw new InputError('The azimuth limits must rise from the first to the second, by three turns at most.');
  }
  const bodies = { sun: sourcePointing('sun', site, timeS), moon: sourcePointing('moon', site, timeS) };
  const sourceDeg = bodies[source].azimuthDeg;
  const elevationDeg = request.elevationDeg ?? bodies[source].elevationDeg;
  const warnings = elevationWarnings(source, elevationDeg);
  if (elevationDeg <= 0) return { point: null, warnings };

  const fromPlaneDeg = galacticClearance(site, timeS);
  const middleDeg = (minAzimuthDeg + maxAzimuthDeg) / 2;
  const startDeg = request.nearAzimuthDeg ?? middleDeg + wrapDeg(sourceDeg - middleDeg);
  const candidates = Array.from({ length: Math.floor(maxAzimuthDeg - minAzimuthDeg) + 1 }, (_, step) => {
    const pointing = { azimuthDeg: minAzimuthDeg + step, elevationDeg };
    const point = {
      ...pointing,
      fromSunDeg: separationDeg(pointing, bodies.sun),
      fromMoonDeg: separationDeg(pointing, bodies.moon),
      fromGalacticPlaneDeg: fromPlaneDeg(pointing),
    };
    const shares = [
      point.fromSunDeg / clamp(8 * beamwidthDeg, 25, 90),
      point.fromMoonDeg / clamp(3 * beamwidthDeg, 5, 60),
      point.fromGalacticPlaneDeg / Math.min(40, 15 + beamwidthDeg),
    ].map((share) => Math.min(1, share));
    // The Sun is far the brightest, so its clearance is the last to be given up.
    const clearance = shares[0]! ** 4 * shares[1]! * shares[2]!;
    return { point, clearance, slewDeg: Math.abs(pointing.azimuthDeg - startDeg) };
  }).filter(({ point }) => Math.min(point.fromSunDeg, separationDeg(point, bodies[source])) >= 3 * beamwidthDeg);

  const [best] = candidates.toSorted((a, b) => b.clearance - a.clearance || a.slewDeg - b.slewDeg);
  if (!best) {
    const advice = 'Widen the azimuth limits, or wait until the source is lower.';
    return {
      point: null,
      warnings: [...warnings, notice('no-cold-sky', `No sky at this elevation is three beamwidths clear. ${advice}`)],
    };
  }
  const { point } = best;
  if (best.clearance < 1) {
    warnings.push(
      notice(
        'cold-sky-crowded',
        `The best cold sky within reach is ${rounded(point.fromSunDeg, 0)}° from the Sun, ` +
          `${rounded(point.fromMoonDeg, 0)}° from the Moon and ${rounded(point.fromGalacticPlaneDeg, 0)}° from the ` +
          'galactic plane. It may be warm, which makes the reading too low.',
      ),
    );
  }
  return { point, warnings };
}

export interface DriftPlan {
  /** Null when the Sun would pass below the horizon. */
  park: Pointing | null;
  transitS: number;
  endS: number;
  warnings: Notice[];
}

/** Where to park by `startS`, so that the Sun drifts from `reachBeamwidths` before the beam to as far past it. */
export function driftPlan(site: Site, startS: number, beamwidthDeg: number, reachBeamwidths = 4): DriftPlan {
  checkBeamwidth(beamwidthDeg);
  checkRange("The scan's reach", reachBeamwidths, 1, 20, ' beamwidths');
  const leadS = (reachBeamwidths * beamwidthDeg) / driftRateDegPerS(startS);
  const transitS = startS + leadS;
  const endS = startS + 2 * leadS;
  const lowestDeg = Math.min(...[startS, transitS, endS].map((atS) => sourcePointing('sun', site, atS).elevationDeg));
  const warnings = elevationWarnings('sun', lowestDeg).map((warning) => about('For part of the scan', warning));
  return { park: lowestDeg > 0 ? sourcePointing('sun', site, transitS) : null, transitS, endS, warnings };
}

/** Where to point at `timeS` to be this far, on the sky, from the moving source. */
export function pointingFromSource(source: SkySource, site: Site, timeS: number, offset: SkyOffset): Pointing {
  return offsetPointing(sourcePointing(source, site, timeS), offset);
}
