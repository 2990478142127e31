import { memoized } from '../../../shared/base/memo.ts';
import { dot, fitLinear } from '../../../shared/numerics/least-squares.ts';
import { mean, sum } from '../../../shared/numerics/statistics.ts';
import { RISES_DEG, traceSphere } from './optics.ts';
import { readPattern } from './pattern.ts';

// What feed and dish do to each other, from tables of reference/feed_in_dish.py. Lengths are in wavelengths.
//
// A table is for one dish. It is split into a steady part and a ripple, and carried to another dish by these laws:
// - The ripple turns once for each half wavelength between the feed's mouth and the dish's vertex.
// - The wave that comes back falls as 1/f, and so does the ripple. Its second harmonic falls as 1/f².
// - The shadow's loss, in dB, falls as 1/D². The noise that rays leave out falls as 1/D^1.5.

/** The scene of every table. */
const TABLE = { elevationDeg: 45, groundK: 290, skyK: 6.6 };

export interface WaveTable {
  csv: string;
  /** The far field of the table's feed. */
  patternCsv: string;
}

export interface Coupling {
  /** Against a dish with no shadow. */
  gainDb: number;
  /** The share of the power that meets the ground, beyond what rays send there. */
  groundShare: number;
  /** The share of the power that the dish sends back into the feed. */
  returned: number;
}

const stated = (csv: string, key: string): number => Number(new RegExp(`\\b${key}=([\\d.]+)`).exec(csv)![1]);
const wavelengthMmOf = (csv: string): number => 299_792.458 / stated(csv, 'mhz');
const diameterOf = (csv: string): number => (1000 * stated(csv, 'diameter')) / wavelengthMmOf(csv);

function columnOf(csv: string, name: string): number[] {
  const [names, ...rows] = csv
    .split('\n')
    .filter((line) => /^[\w-]/.test(line))
    .map((line) => line.trim().split(','));
  return rows.map((row) => Number(row[names!.indexOf(name)]));
}

/** The ripple's terms at a distance from the vertex. Its size may change along the table, with `place`. */
function rippleTerms(distance: number, place: number, scale: number): number[] {
  const turn = 4 * Math.PI * distance;
  const first = [Math.cos(turn), Math.sin(turn)].map((term) => scale * term);
  const second = [Math.cos(2 * turn), Math.sin(2 * turn)].map((term) => scale ** 2 * term);
  return [...first, ...first.map((term) => place * term), ...second];
}

function splitTable({ csv, patternCsv }: WaveTable) {
  const diameter = diameterOf(csv);
  const focalLength = diameter * stated(csv, 'fd');
  const aheads = columnOf(csv, 'focus_mm').map((mm) => mm / wavelengthMmOf(csv));
  const middle = mean(aheads);
  const design = aheads.map((ahead) => {
    const place = ahead - middle;
    return [1, place, place ** 2, ...rippleTerms(focalLength + ahead, place, 1)];
  });
  const split = (values: number[]): { steady: number[]; ripple: number[] } => {
    const { parameters } = fitLinear(design, values)!;
    return { steady: parameters.slice(0, 3), ripple: parameters.slice(3) };
  };
  const shape = { radius: diameter / 2, focalLength, height: 0, shadowRadius: 0 };
  const { past } = traceSphere(readPattern(patternCsv, true), shape).strays(TABLE.elevationDeg);
  const raysShare = sum(past.filter((_, bin) => RISES_DEG[bin]! < 0));
  const shareOf = (antennaK: number): number => (antennaK - TABLE.skyK) / (TABLE.groundK - TABLE.skyK) - raysShare;
  const gain = split(columnOf(csv, 'gain_dbi'));
  return {
    diameter,
    focalLength,
    middle,
    reach: aheads.at(-1)! - middle,
    gain,
    shadowDb: gain.steady[0]! - split(columnOf(csv, 'optics_gain_dbi')).steady[0]!,
    ground: split(columnOf(csv, 'antenna_k').map(shareOf)),
    wave: split(columnOf(csv, 'return_db').map((levelDb) => 10 ** (levelDb / 20))),
  };
}

const splitOf = memoized(splitTable, new WeakMap());

/** From the table nearest in size: the coupling when the dish's focus lies this far ahead of the feed's mouth. */
export function standingWave(tables: WaveTable[], diameter: number, focalLength: number): (ahead: number) => Coupling {
  const unlike = ({ csv }: WaveTable): number => Math.abs(Math.log(diameterOf(csv) / diameter));
  const table = splitOf(tables.toSorted((a, b) => unlike(a) - unlike(b))[0]!);
  const nearer = table.focalLength / focalLength;
  const smaller = table.diameter / diameter;
  return (ahead) => {
    const place = Math.max(-table.reach, Math.min(table.reach, ahead - table.middle));
    const terms = rippleTerms(focalLength + ahead, place, nearer);
    const [level, slope, bend] = table.ground.steady as [number, number, number];
    const steadyShare = level * smaller ** 1.5 + nearer * (slope * place + bend * place ** 2);
    const wave = nearer * (dot(table.wave.steady, [1, place, place ** 2]) + dot(table.wave.ripple, terms));
    return {
      gainDb: table.shadowDb * smaller ** 2 + dot(table.gain.ripple, terms),
      groundShare: steadyShare + dot(table.ground.ripple, terms),
      returned: Math.min(0.5, wave ** 2),
    };
  };
}
