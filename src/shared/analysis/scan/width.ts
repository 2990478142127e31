import type { Scan } from './analyze.ts';

/** The best width that a scan has: the beam's own, or else as blurred by the Sun, or else in time. */
export function scanWidth({ beamwidthDeg, width3dbDeg, width3dbS }: Scan) {
  const width = beamwidthDeg ?? width3dbDeg ?? width3dbS;
  return width && { width, unit: width3dbS ? ' s' : '°', isOfBeam: beamwidthDeg !== null };
}
