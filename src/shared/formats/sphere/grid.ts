import type { SphereSample } from './samples.ts';

/** For a file that states no counts: a grid that stops inside one of its lines was cut short. */
export function raggedGrid(all: readonly SphereSample[]): string[] {
  // Some programs give a pole only once.
  const samples = all.filter(({ thetaDeg }) => thetaDeg % 180 !== 0);
  const countOf = (key: 'thetaDeg' | 'phiDeg'): number => new Set(samples.map((sample) => sample[key])).size;
  const [thetas, phis] = [countOf('thetaDeg'), countOf('phiDeg')];
  const missing = thetas * phis - samples.length;
  if (missing <= 0 || missing >= Math.max(thetas, phis)) return [];
  return [`The file seems cut short: its grid lacks ${missing} of its directions.`];
}
