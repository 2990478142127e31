import { notice, type Notice } from '../../base/notice.ts';
import type { MeasuredPlane } from '../../dish/measured-feed.ts';
import type { CutPoint, Plane } from '../../pattern/cut.ts';
import type { FileBand } from '../../records/band.ts';
import type { ReadOptions, SourceFile } from '../../records/import.ts';

export interface FileCut {
  /** Tells it from the file's other cuts; '' for the only one. */
  name: string;
  /** A point from a Touchstone file has that file's band. */
  points: readonly (CutPoint & { band?: FileBand })[];
  plane?: Plane | undefined;
  frequencyMhz?: number | undefined;
  warnings?: Notice[];
}

export interface FilePattern {
  cuts: FileCut[];
  /** These hold for every cut. */
  warnings: Notice[];
  calculated?: boolean;
  /** Every plane of the first pattern of a sphere whose beam is along its axis, to light a dish with. */
  sphere?: { planes: MeasuredPlane[]; warnings: Notice[] } | undefined;
}

/** A program's own layout of a pattern, a Sun scan or a flux table. */
export interface Format<Content> {
  label: string;
  detect(file: SourceFile): boolean;
  read(file: SourceFile, options: ReadOptions): Content;
}

export type PatternFormat = Format<FilePattern>;

/** The formats of one kind of content by their names, the most particular first. */
export type Formats<Content> = Record<string, Format<Content>>;

/** The format that the user named, or else the first that knows the file. Undefined for any other, such as a table. */
export function formatOf<Content>(formats: Formats<Content>, file: SourceFile, { format }: ReadOptions) {
  if (format === undefined) return Object.values(formats).find((candidate) => candidate.detect(file));
  return Object.hasOwn(formats, format) ? formats[format] : undefined;
}

/** Of things at several frequencies, those nearest to the one that the user named. */
export function atNearestFrequency<Item extends { frequencyMhz?: number | undefined }>(
  items: Item[],
  wantedMhz: number | null | undefined,
): Item[] {
  const known = [...new Set(items.flatMap((item) => item.frequencyMhz ?? []))];
  if (!wantedMhz || known.length < 2) return items;
  const nearestMhz = known.reduce((a, b) => (Math.abs(b - wantedMhz) < Math.abs(a - wantedMhz) ? b : a));
  return items.filter((item) => item.frequencyMhz === nearestMhz);
}

/** Enough of a file to know its format by. */
export const headOf = (text: string): string => text.slice(0, 8000);

export const MIRRORED = notice(
  'mirrored',
  'The cut was mirrored about 0°: its negative side is assumed, not given by the file.',
);

export const cutShort = (found: number, promised: number, what: string): Notice[] =>
  found < promised
    ? [
        notice(
          'file-cut-short',
          `The file is cut short: it holds ${found} of the ${promised} ${what} that it promises.`,
        ),
      ]
    : [];

const MHZ_PER_UNIT: Record<string, number> = { hz: 1e-6, khz: 1e-3, mhz: 1, ghz: 1e3 };

/** Rounded to 1 Hz, which removes what the change of unit adds. */
export const toMhz = (value: number, unit: string): number =>
  Number((value * MHZ_PER_UNIT[unit.toLowerCase()]!).toFixed(6));
