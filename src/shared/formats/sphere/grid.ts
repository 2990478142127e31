import { give, notice, phrase, type Notice } from '../../base/notice.ts';
import type { SphereSample } from './samples.ts';

/** For a file that states no counts: a grid that stops inside one of its lines was cut short. */
export function raggedGrid(all: readonly SphereSample[]): Notice[] {
  // Some programs give a pole only once.
  const samples = all.filter(({ thetaDeg }) => thetaDeg % 180 !== 0);
  const countOf = (key: 'thetaDeg' | 'phiDeg'): number => new Set(samples.map((sample) => sample[key])).size;
  const thetas = countOf('thetaDeg');
  const phis = countOf('phiDeg');
  const missing = thetas * phis - samples.length;
  if (missing <= 0 || missing >= Math.max(thetas, phis)) return [];
  return [notice('file-cut-short', `The file seems cut short: its grid lacks ${missing} of its directions.`)];
}

/** A direction that comes again with another level belongs to another pattern, or is a second reading. */
export function repeatedDirections(samples: readonly SphereSample[]): Notice[] {
  const firstDb = new Map<string, number>();
  const repeats = samples.filter(({ thetaDeg, phiDeg, levelDb }) => {
    const direction = `${thetaDeg} ${phiDeg}`;
    if (!firstDb.has(direction)) firstDb.set(direction, levelDb);
    return Math.abs(levelDb - firstDb.get(direction)!) > 0.01;
  });
  if (repeats.length === 0) return [];
  return [
    notice(
      'repeated-directions',
      phrase`Rows left out for repeating a direction with another level: ${repeats.length}. If a column tells patterns apart, ${give('cutColumn')}.`,
    ),
  ];
}
