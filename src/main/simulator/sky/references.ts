import type { Hoop } from '../../../shared/feed/kind/outline.ts';
import { kindOf, type FeedGeometry } from '../../../shared/feed/kinds.ts';
import type { Feed } from '../../../shared/records/equipment.ts';
import type { WaveTable } from './standing-wave.ts';

/** Gives the text of a file in `reference`. */
type Reader = (path: string) => Promise<string>;

const NAMES = {
  'horns/xe1xa-horn': "XE1XA's horn",
  'horns/bare-guide': 'Bare square guide',
  'horns/choke-ring': 'Square guide with a choke ring',
  'horns/rectangular-flare': 'Rectangular flare',
  'horns/long-flare': 'Long flare',
  'round/can': 'Open can',
  'round/ve4ma': 'VE4MA',
  'round/super-ve4ma': 'Super-VE4MA',
  'round/three-rings': 'Chaparral with three rings',
  'round/dual-mode': 'W2IMU',
  'round/cone': 'Plain cone',
  'round/corrugated': 'Corrugated horn',
};
type Path = keyof typeof NAMES;

const everySize = (name: string): string[] => [6, 9, 18].map((wavelengths) => `standing-wave/${name}-${wavelengths}`);

/** The tables of each feed in a dish. That of XE1XA's horn is for a round cone with the same beam. */
const TABLES = {
  'horns/xe1xa-horn': ['dish/cone-5m', ...everySize('horn')],
  'round/can': ['dish/can-1m', ...everySize('can')],
  'round/ve4ma': everySize('ve4ma'),
  'round/super-ve4ma': ['dish/super-ve4ma-3m', ...everySize('super-ve4ma')],
  'round/three-rings': everySize('three-rings'),
  'round/dual-mode': everySize('dual-mode'),
  'round/cone': everySize('cone'),
  'round/corrugated': everySize('corrugated'),
};
/** A feed without tables takes those of the one whose mouth is most like its own. */
const ALIKE: Partial<Record<Path, keyof typeof TABLES>> = {
  'horns/bare-guide': 'round/can',
  'horns/choke-ring': 'round/ve4ma',
  'horns/rectangular-flare': 'horns/xe1xa-horn',
  'horns/long-flare': 'round/cone',
};

const patternFile = (path: Path): string =>
  path === 'round/corrugated' ? 'round/openems/corrugated.csv' : `${path}.csv`;

async function tablesOf(path: Path, read: Reader): Promise<WaveTable[]> {
  const owner = ALIKE[path] ?? (path as keyof typeof TABLES);
  const patternCsv = await read(patternFile(owner));
  return Promise.all(TABLES[owner].map(async (table) => ({ csv: await read(`${table}.csv`), patternCsv })));
}

// In wavelengths.
/** Two feeds whose walls lie this close have the same pattern, for the Sun's purposes. */
const SAME_WITHIN = 0.025;
/** The back of a guide does not shape the beam. */
const GUIDE_BACK = 0.9;
const WALL_STEP = 0.025;
/** A dish that is shallower than this needs a narrow feed. */
const SHALLOW_F_OVER_D = 0.5;

export interface ReferenceFeed {
  name: string;
  /** Scaled to the band. */
  geometry: FeedGeometry;
  csv: string;
  tables: WaveTable[];
}

export async function referenceNamed(path: Path, frequencyMhz: number, read: Reader): Promise<ReferenceFeed> {
  const name = NAMES[path];
  const csv = await read(patternFile(path));
  const tables = await tablesOf(path, read);
  const stated = (key: string): number => Number(new RegExp(`\\b${key}=([\\d.]+)`).exec(csv)![1]);
  const scaled = (lengthMm: number): number => Number(((lengthMm * stated('mhz')) / frequencyMhz).toFixed(3));
  if (path.startsWith('round')) {
    const walls = (await read(`${path}.txt`))
      .split(/\n\s*\n/)
      .map((wall) =>
        [...wall.matchAll(/^([\d.]+),(\S+)/gm)].map(([, r, z]): [number, number] => [scaled(+r!), scaled(+z!)]),
      );
    return { name, csv, tables, geometry: { kind: 'round', family: 'profile', walls } };
  }
  const mm = (key: string): number => scaled(stated(key));
  const ring = { diameterMm: mm('ring'), depthMm: mm('ring_depth'), setbackMm: mm('ring_setback') };
  const geometry = {
    guideMm: mm('guide'),
    guideLengthMm: mm('guide_length'),
    apertureHMm: mm('aperture_h'),
    apertureEMm: mm('aperture_e'),
    flareLengthMm: mm('flare_length'),
    ring: ring.diameterMm > 0 ? ring : null,
  };
  return { name, csv, tables, geometry };
}

/** Points along a feed's walls, in wavelengths: its half widths in both planes and across its corner, and its depth. */
function wallPoints(geometry: FeedGeometry, wavelengthMm: number): number[][] {
  const placeOf = ({ halfHMm, halfEMm, round, zMm }: Hoop): number[] =>
    [halfHMm, halfEMm, round ? halfHMm : Math.hypot(halfHMm, halfEMm), -zMm].map((mm) => mm / wavelengthMm);
  return kindOf(geometry)
    .outline(geometry)
    .flatMap((wall) =>
      wall.slice(1).flatMap((hoop, i) => {
        const from = placeOf(wall[i]!);
        const to = placeOf(hoop);
        const count = Math.min(200, Math.ceil(apart(from, to) / WALL_STEP) || 1);
        return Array.from({ length: count + 1 }, (_, k) => from.map((at, j) => at + ((to[j]! - at) * k) / count));
      }),
    );
}

const apart = (a: number[], b: number[]): number =>
  Math.max(Math.abs(a[0]! - b[0]!), Math.abs(a[1]! - b[1]!), Math.abs(a[2]! - b[2]!), Math.abs(a[3]! - b[3]!));

/** The farthest that a wall of one feed lies from the other's. */
function shapeGap(own: number[][], reference: number[][]): number {
  const depth = Math.max(...reference.map((point) => point[3]!)) - GUIDE_BACK;
  const gap = (from: number[][], to: number[][]): number =>
    from
      .filter((point) => point[3]! < depth)
      .reduce(
        (most, a) =>
          Math.max(
            most,
            to.reduce((least, b) => Math.min(least, apart(a, b)), Infinity),
          ),
        0,
      );
  return Math.max(gap(own, reference), gap(reference, own));
}

/** The reference pattern nearest in shape, at any band. Without a shape to go by, it is one that suits the dish. */
export async function referenceFor(
  feed: Pick<Feed, 'geometry'> | null,
  frequencyMhz: number,
  fOverD: number,
  read: Reader,
): Promise<ReferenceFeed & { isSame: boolean }> {
  const wavelengthMm = 299_792.458 / frequencyMhz;
  const own = feed ? wallPoints(feed.geometry, wavelengthMm) : [];
  if (own.length === 0) {
    const path = fOverD > SHALLOW_F_OVER_D ? 'round/dual-mode' : 'horns/xe1xa-horn';
    return { ...(await referenceNamed(path, frequencyMhz, read)), isSame: false };
  }
  const paths = Object.keys(NAMES) as Path[];
  const all = await Promise.all(paths.map((path) => referenceNamed(path, frequencyMhz, read)));
  const gaps = all.map(({ geometry }) => shapeGap(own, wallPoints(geometry, wavelengthMm)));
  const least = Math.min(...gaps);
  return { ...all[gaps.indexOf(least)]!, isSame: least <= SAME_WITHIN };
}
