import { InputError } from '../../base/errors.ts';
import { quoted } from '../../base/text.ts';
import { MAX_PROFILE_POINTS, type WallPoint, type Profile } from '../../feed/round/profile/profile.ts';
import { cellNumber } from '../table/cell.ts';
import { NoTable, numberAt, splitTable, type Row, type TextTable } from '../table/cells.ts';

export interface ProfileFile {
  profile: Required<Profile>;
  /** What a comment such as `# mhz=1296 fd=0.4` says the feed is for. */
  frequencyMhz: number | null;
  fOverD: number | null;
}

const LAYOUT = 'Each line needs a radius and z in mm, such as 76.5,-380, with an empty line between walls.';
const MM_PER_UNIT: Record<string, number> = { mm: 1, cm: 10, m: 1000, in: 25.4, inch: 25.4, inches: 25.4 };
const UNIT_AFTER_NUMBER = /(?<=\d) ?(mm|cm|inches|inch|in|m)\b/gi;

const wordsOf = (heading: string): string[] =>
  heading
    .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ')
    .toLowerCase()
    .split(/[^\p{L}]+/u);

interface Column {
  index: number;
  toMm: number;
}

/** By their headings; without any, radius and then z. */
function columnsOf({ headings, numericColumns, rows }: TextTable, cellUnit: string | undefined): [Column, Column] {
  const named = (pattern: RegExp): number | undefined =>
    numericColumns.find((index) => wordsOf(headings[index] ?? '').some((word) => pattern.test(word)));
  const diameter = named(/^(?:d|dia|diam|diameter|durchmesser|ø)$/);
  const radius = named(/^(?:r|radius|rho|ρ|rayon|radio|raggio)$/);
  const across = radius ?? diameter;
  const along = named(/^z$/);
  const others = numericColumns.filter((index) => index !== across && index !== along);
  const pair = [across ?? others.shift(), along ?? others.shift()];
  if (pair.includes(undefined) || (others.length > 0 && (across === undefined || along === undefined))) {
    const commas = numericColumns.length > 2 ? ' With decimal commas, put a semicolon between the two.' : '';
    throw new InputError(`Line ${rows[0]!.line} has ${numericColumns.length} numbers. ${LAYOUT}${commas}`);
  }
  const units = pair.map((index) => {
    const words = wordsOf(headings[index!] ?? '');
    if (words.some((word) => /^(?:λ|lambda|wl|wavelengths?|ft|feet|mils?)$/.test(word))) {
      throw new InputError(`The column ${quoted(headings[index!]!)} must be in mm, cm, m or inches.`);
    }
    return words.findLast((word) => Object.hasOwn(MM_PER_UNIT, word));
  });
  const toMm = (i: number): number => MM_PER_UNIT[cellUnit ?? units[i] ?? units[1 - i] ?? 'mm']!;
  return [
    { index: pair[0]!, toMm: toMm(0) / (radius === undefined && diameter !== undefined ? 2 : 1) },
    { index: pair[1]!, toMm: toMm(1) },
  ];
}

/** Strips comments at the ends of lines, and units after numbers, which must all be the same. */
function bareLines(lines: string[]): { bare: string; cellUnit: string | undefined } {
  let cellUnit: string | undefined;
  const bare = lines.map((body, i) => {
    if (!/^[\s"']*[-+−.\d]/.test(body)) return body;
    const data = body.replace(/(?:#(?![A-Z/]+[!?]|N\/A)|\/\/).*/, '');
    if (/\p{L}/u.test(data.replace(UNIT_AFTER_NUMBER, ''))) return data;
    return data.replace(UNIT_AFTER_NUMBER, (_, unit: string) => {
      cellUnit ??= unit.toLowerCase();
      if (MM_PER_UNIT[cellUnit] !== MM_PER_UNIT[unit.toLowerCase()]) {
        throw new InputError(`Line ${i + 1} is in ${unit}, after lengths in ${cellUnit}. Use one unit throughout.`);
      }
      return '';
    });
  });
  return { bare: bare.join('\n'), cellUnit };
}

function tableOf(text: string): TextTable {
  try {
    return splitTable(text);
  } catch (error) {
    throw error instanceof NoTable ? new InputError(`No profile was found. ${LAYOUT}`) : error;
  }
}

/** Reads decoded text. Whether the walls make a feed is for `checkProfile` to say, by their lines. */
export function readProfile(text: string): ProfileFile {
  const lines = text.split('\n', 10 * MAX_PROFILE_POINTS + 1);
  if (lines.length > 10 * MAX_PROFILE_POINTS)
    throw new InputError(`The profile is too large: the limit is ${MAX_PROFILE_POINTS} points.`);
  const { bare, cellUnit } = bareLines(lines);
  const table = tableOf(bare);
  const unreadable = (line: number): InputError =>
    new InputError(`Line ${line} cannot be read: ${quoted(lines[line - 1]!.trim())}. ${LAYOUT}`);
  // The table takes a first row with a spoiled radius for its heading.
  const above = table.rows[0]!.line - 1;
  if (/^(?![!%/]|#[^A-Z]).{0,20}[,;\t]\s*"?[-−][\d.,]+"?\s*$/.test(lines[above - 1] ?? '')) throw unreadable(above);
  const columns = columnsOf(table, cellUnit);
  // A row of words alone is a repeated heading, or the name of a wall.
  const rows = table.rows.filter(({ cells }) =>
    cells.some((cell) => /^[-+−.]*\d/.test(cell) || cellNumber(cell) !== null),
  );
  const pointOf = (row: Row): WallPoint => {
    const values = columns.map(({ index }) => numberAt(row, index));
    const count = row.cells.filter((cell) => cellNumber(cell) !== null).length;
    if (values.includes(null) || count > table.numericColumns.length) {
      throw unreadable(row.line);
    }
    return [values[0]! * columns[0].toMm, values[1]! * columns[1].toMm];
  };

  const emptyBefore = rows.map(({ line }, i) =>
    i === 0 ? Infinity : lines.slice(rows[i - 1]!.line, line - 1).filter((body) => /^[\s,;|"']*$/.test(body)).length,
  );
  // Some editors put an empty line after every line. Then only a longer gap starts a wall.
  const usualGap = emptyBefore.reduce((least, gap) => Math.min(least, gap));
  const profile: Required<Profile> = { walls: [], lines: [] };
  rows.forEach((row, i) => {
    if (i === 0 || emptyBefore[i]! > usualGap) {
      profile.walls.push([]);
      profile.lines.push([]);
    }
    profile.walls.at(-1)!.push(pointOf(row));
    profile.lines.at(-1)!.push(row.line);
  });
  const head = lines.slice(0, rows[0]!.line).join('\n');
  const stated = (name: string): number | null =>
    cellNumber(new RegExp(`\\b${name} ?= ?(\\d+(?:[.,]\\d+)?)`, 'i').exec(head)?.[1] ?? '');
  return { profile, frequencyMhz: stated('mhz'), fOverD: stated('fd') };
}

/** A file that `readProfile` reads back. */
export function profileText({ walls }: Profile, frequencyMhz: number): string {
  const rowOf = (point: WallPoint): string => point.map((valueMm) => Number(valueMm.toFixed(4))).join();
  return `# mhz=${frequencyMhz}\nradius_mm,z_mm\n${walls.map((wall) => wall.map(rowOf).join('\n')).join('\n\n')}\n`;
}
