import type { SkyTruth } from './truth.ts';

const RADIANS = Math.PI / 180;
const AIR_K = 275;
/** Leaves absorb what they do not scatter to the sky. */
const FOLIAGE_EMISSIVITY = 0.96;

/** Through flat layers of air, which is fair above 3°. */
export const transmission = ({ zenithLossDb }: SkyTruth, elevationDeg: number): number =>
  10 ** (-zenithLossDb / Math.sin(Math.max(3, elevationDeg) * RADIANS) / 10);

function clearSkyK(truth: SkyTruth, elevationDeg: number): number {
  const passed = transmission(truth, elevationDeg);
  return truth.skyK ?? truth.backgroundK * passed + AIR_K * (1 - passed);
}

/** The ground's own glow, and the sky that it mirrors: Fresnel's equations by Snell's angle, for both polarizations alike. */
function groundK(truth: SkyTruth, depressionDeg: number): number {
  const { permittivity, mirrorShare } = truth.ground;
  const incident = (90 - Math.min(89.9, Math.max(0.1, depressionDeg))) * RADIANS;
  const refracted = Math.asin(Math.sin(incident) / Math.sqrt(permittivity));
  const across = Math.sin(incident - refracted) / Math.sin(incident + refracted);
  const along = Math.tan(incident - refracted) / Math.tan(incident + refracted);
  const mirrored = (mirrorShare * (across ** 2 + along ** 2)) / 2;
  return (1 - mirrored) * truth.groundTempK + mirrored * clearSkyK(truth, depressionDeg);
}

export const foliageK = (truth: SkyTruth): number =>
  FOLIAGE_EMISSIVITY * truth.airTempK + (1 - FOLIAGE_EMISSIVITY) * clearSkyK(truth, 30);

/** How high trees and hills reach at this azimuth. */
export function skylineDeg({ horizonDeg, trees }: SkyTruth, azimuthDeg: number): number {
  const isThere = (line: SkyTruth['trees'][number]): boolean =>
    Math.cos((azimuthDeg - line.azimuthDeg) * RADIANS) >= Math.cos((line.widthDeg / 2) * RADIANS);
  return Math.max(horizonDeg, ...trees.filter(isThere).map(({ heightDeg }) => heightDeg));
}

/** The mean brightness all around, at each of these elevations. */
export function ringsK(truth: SkyTruth, elevationsDeg: readonly number[]): number[] {
  const heightsDeg = Array.from({ length: 72 }, (_, i) => skylineDeg(truth, 5 * i));
  return elevationsDeg.map((elevationDeg) => {
    if (elevationDeg < 0) return groundK(truth, -elevationDeg);
    const hidden = heightsDeg.filter((heightDeg) => heightDeg > elevationDeg).length / heightsDeg.length;
    return hidden * foliageK(truth) + (1 - hidden) * clearSkyK(truth, elevationDeg);
  });
}

/** The share of a beam that lies below a level edge. Its near sidelobes hold 3% of it, and reach three times as far. */
export function shareBelow(aboveEdgeDeg: number, widthDeg: number): number {
  const tail = (spreadDeg: number): number => 1 / (1 + Math.exp((4 * aboveEdgeDeg) / spreadDeg));
  return 0.97 * tail(widthDeg) + 0.03 * tail(3 * widthDeg);
}

/** What the main beam sees. Without an azimuth, it looks where no trees stand. */
export function mainBeamK(truth: SkyTruth, widthDeg: number, elevationDeg: number, azimuthDeg?: number): number {
  const stepDeg = widthDeg / 2 / Math.max(0.1, Math.cos(elevationDeg * RADIANS));
  const edgesDeg =
    azimuthDeg === undefined
      ? [truth.horizonDeg]
      : [-1, 0, 0, 1].map((side) => skylineDeg(truth, azimuthDeg + side * stepDeg));
  const hidden = edgesDeg.reduce((total, edgeDeg) => total + shareBelow(elevationDeg - edgeDeg, widthDeg), 0);
  const notSky = hidden / edgesDeg.length;
  const onGround = shareBelow(elevationDeg, widthDeg);
  return (
    (1 - notSky) * clearSkyK(truth, elevationDeg) +
    (notSky - onGround) * foliageK(truth) +
    onGround * groundK(truth, Math.max(-elevationDeg, widthDeg / 3))
  );
}
