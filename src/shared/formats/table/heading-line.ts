import { cellNumber } from './cell.ts';
import { SEPARATORS, splitLine } from './separators.ts';
import { isUnit } from './unit-names.ts';

export const COMMENT = /^\s*"?(?:#(?!N\/A|DIV|VALUE|NUM|REF)|!|\/\/|%|\*|```)/;
/** A line that names a cut, and no columns. */
const LABEL = /^\s*(?:\w+ plane|plane \w+|[\d.]+ [MG]Hz|[\p{L}.]+(?: ?[=:] ?| )-?[\d.]+ ?(?:[kMG]?Hz|deg|°)?)\s*$/iu;

export const uncommented = (line: string): string => line.replace(COMMENT, (mark) => (mark.includes('"') ? '"' : ''));

/** The columns of the data, which the headings must fit. */
export interface LineShape {
  separator: string;
  width: number;
  lastNumeric: number;
  /** A time's column follows its date's, and one heading may stand for both. */
  clockColumn: number | undefined;
}

/** The words of a line, each with the unit that follows it. */
function wordsWithUnits(line: string): string[] {
  const words: string[] = [];
  for (const word of line.match(/[([][^()[\]]*[)\]]|[^\s([]+/g) ?? []) {
    if (isUnit(word) && words.length > 0 && !isUnit(words.at(-1)!)) words.push(`${words.pop()} ${word}`);
    else words.push(word);
  }
  return words;
}

/** A line's names. People often separate them in another way than the numbers below. */
function namesIn(line: string, { separator, width, lastNumeric, clockColumn }: LineShape): string[] | undefined {
  if (separator !== ' ') {
    const own = splitLine(line, separator);
    if (own.length > lastNumeric) return own;
    if (own.length > 1) return undefined;
  }
  if (LABEL.test(line)) return undefined;
  const bare = line.trim().replace(/^"([^"]*)"[,;]?$/, '$1');
  const ways = [
    ...SEPARATORS.filter((other) => other !== ' ').map((other) => splitLine(bare, other)),
    bare.split(/\s{2,}/),
    wordsWithUnits(bare),
    splitLine(line.replace(/(?<=\S) (?=[([])/g, ''), ' '),
  ];
  const fitting = ways.find((names) => names.length === width);
  if (fitting || !clockColumn) return fitting;
  return ways.find((names) => names.length === width - 1)?.toSpliced(clockColumn - 1, 0, 'Date');
}

/** Each frequency at the end of the line stands over two columns: a level and a phase. */
function overPairs(line: string, { separator, width }: LineShape): string[] | undefined {
  const names = splitLine(line.replace(/(?<=\d) (?=[kmg]?hz)/gi, ''), separator).filter(Boolean);
  const first = names.findLastIndex((name) => !/^[\d.e+]+(?:[kmg]?hz)?$/i.test(name)) + 1;
  if (first === 0 || first === names.length || first + 2 * (names.length - first) !== width) return undefined;
  return [...names.slice(0, first), ...names.slice(first).flatMap((name) => [name, `Phase ${name}`])];
}

/** Spectrum analyzers name no columns, but state `x-Unit;s` and `y-Unit;dBm`. */
function fromAxisUnits(above: string[], width: number): string[] | undefined {
  const [x, y] = ['x', 'y'].map(
    (axis) => new RegExp(`^\\W*${axis}[-_ ]?(?:axis )?units?[\\s",;:=]+([^\\s",;]+)`, 'im').exec(above.join('\n'))?.[1],
  );
  return x && y ? [`x (${x})`, ...Array<string>(width - 1).fill(`Level (${y})`)] : undefined;
}

/** Where names come twice, the line above says what each group is: "E-plane,,H-plane" over "Angle,dB,Angle,dB". */
function withGroups(names: string[], line: string, separator: string): string[] {
  const groups = splitLine(line, separator);
  if (new Set(names).size === names.length || separator === ' ' || groups.filter(Boolean).length < 2) return names;
  return names.map((name, i) => `${groups.slice(0, i + 1).findLast(Boolean) ?? ''} ${name}`.trim());
}

/** The names of the columns in the lines above the data, joined with a line of units. */
export function findHeadings(above: string[], shape: LineShape): string[] {
  const lines = above.map(uncommented).filter((line) => /[\p{L}°]/u.test(line));
  const stated = fromAxisUnits(lines, shape.width);
  const [last = '', before = '', earlier = ''] = lines.slice(-3).reverse();
  const names = namesIn(last, shape) ?? overPairs(last, shape);
  if (stated && (!names || names.some((name) => cellNumber(name) !== null) || /^\W*[xy][-_ ]?unit/i.test(last)))
    return stated;
  if (!names) return [];
  const upper = names.every(isUnit) ? namesIn(before, shape) : undefined;
  if (!upper) return withGroups(names, before, shape.separator);
  const joined = upper.map((name, i) => `${name} ${names[i] ?? ''}`.trim());
  return withGroups(joined, earlier, shape.separator);
}

/** A first row of frequencies, as in `0,1200000000,1296000000`, stands far above the levels under it. */
export function isFrequencyRow(cells: string[], next: string[][]): boolean {
  const heads = cells.slice(1).map((cell) => cellNumber(cell) ?? NaN);
  const highest = Math.max(...next.flatMap((row) => row.slice(1).map((cell) => cellNumber(cell) ?? -Infinity)));
  const rises = heads.every((value, i) => value > (heads[i - 1] ?? Math.max(49, 10 * highest)));
  return next.length > 3 && rises && (heads.length > 1 || heads[0]! > 1e7);
}
