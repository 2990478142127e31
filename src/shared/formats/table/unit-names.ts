import { InputError } from '../../base/errors.ts';
import { quoted } from '../../base/text.ts';
import { cellUnit } from './cell.ts';
import type { TextTable } from './cells.ts';

// How units are spelled in headings. In each list, the first that fits is taken.

/** How the lines above a table speak of each kind of column. */
const SUBJECTS = {
  angle: 'angles?|angular|azimuths?|elevations?|offsets?|positions?|theta|x|first column|column 1',
  time: 'times?|x|first column|column 1',
  level: 'levels?|powers?|values?|signals?|amplitudes?|gains?|readings?|outputs?|y|second column|column 2',
};

/** The one unit that the cells of a column carry, or ''. */
function unitInCells({ rows }: TextTable, column: number): string {
  const unitOf = (cells: string[]): string => cellUnit(cells[column] ?? '').replace(/^(?:º|deg)$/i, '°');
  const first = rows.find(({ cells }) => unitOf(cells));
  if (!first) return '';
  const unit = unitOf(first.cells);
  const other = rows.find(({ cells }) => unitOf(cells) && unitOf(cells).toLowerCase() !== unit.toLowerCase());
  if (other)
    throw new InputError(
      `Line ${other.line}: ${quoted(other.cells[column]!)} has another unit than ${quoted(first.cells[column]!)} in line ${first.line}.`,
    );
  return `(${unit})`;
}

/**
 * The texts that may name a column's unit, the nearest first: its cells, its heading, and what the lines above the
 * table say of it, as in "Angles in radians", "Level unit: mV" or "Units: arcmin, dBm".
 */
export function unitTexts(table: TextTable, column: number, kind: keyof typeof SUBJECTS): string[] {
  const statement = new RegExp(
    `\\b(?:(?:${SUBJECTS[kind]})(?:[-_ ]axis)?(?:[-_ ]units?\\b[\\s",;:=]*|(?: (?:is|are))?(?: given)? in | ?[:=] ?(?=\\p{L})| ?(?=[([]))([^\\n,;.]{1,25})|units? ?[:=,;\\t]([^\\n]{1,60}))`,
    'giu',
  );
  // A number after the word makes it a setting, as in "Elevation: 35 deg" or "Time (s): 2".
  const said = [...table.title.slice(-20_000).matchAll(statement)].map(([, own, shared]) => own ?? shared!);
  const heading = table.headings[column]!.replace(/(?<=[a-z]{2})(?=[A-Z][a-z])/g, ' ');
  return [unitInCells(table, column), heading, ...said.filter((text) => !/\d/.test(text))].map((text) =>
    text.replaceAll('_', ' '),
  );
}

/** What the nearest text that names a unit gives. */
export const firstStated = <Unit>(texts: string[], unitIn: (text: string) => Unit | undefined): Unit | undefined =>
  texts.map(unitIn).find((unit) => unit !== undefined);

const word = (pattern: string, flags = 'iu'): RegExp => new RegExp(`(?<!\\p{L})(?:${pattern})(?!\\p{L})`, flags);

/** Degrees in one of each. A motor's step has no size of its own. */
export const ANGLE_NAMES: readonly [RegExp, number | null][] = [
  [/[([]\s*(?:[x×*]\s?1?0|0[.,]\d|1\/\d|tenth)|(?:deg|°)\s?[x×*/]\s?\d/i, null],
  [word('mdeg|millideg\\p{L}*'), 1e-3],
  [word("arc[- ]?sec\\p{L}*|sec\\p{L}* of arc|bogensek\\p{L}*|asec|″|(?<=[([])(?:\"|'')"), 1 / 3600],
  [word("arc[- ]?min\\p{L}*|min\\p{L}* of arc|bogenmin\\p{L}*|amin|moa|′|(?<=[([])'"), 1 / 60],
  [/[°º](?![CF]\b)/, 1],
  [word('gons?|gradians?'), 0.9],
  [word('deg(?:s|rees?|rés?)?|grad(?:os|i|en|er)?|graus|stopnie|град\\p{L}*|度'), 1],
  [word('mrad|millirad\\p{L}*'), 0.18 / Math.PI],
  [word('rad(?:ians?|iant[ei]?|ianes)?|рад'), 180 / Math.PI],
  [
    word(
      '(?:micro|u|µ|half)?steps?|stepper|motor|schritte?|pas|pas?sos?|passi|stap(?:pen)?|krok[iy]?|шаги?|impulse?|increments?|counts?|ticks?|pulses?|encoder|samples?|points?|index|row|n[or]|^n$|^#$|turns?|revs?|[cm]m|inch(?:es)?|(?<=[([])(?:m?V|h)',
    ),
    null,
  ],
];

/** Seconds in one of each. */
export const TIME_NAMES: readonly [RegExp, number][] = [
  [word('ns|nanos\\p{L}*'), 1e-9],
  [word('[uµμ]s|microsec\\p{L}*'), 1e-6],
  [word('ms(?:ecs?)?|millis\\p{L}*|мс'), 1e-3],
  [word("(?<!')s|secs?|sek\\p{L}*|second\\p{L}*|segundos?|с|сек|秒"), 1],
  [word('mins?|minut\\p{L}*|мин|分'), 60],
  [word('h|hrs?|hours?|stunden?|std|heures|horas|ore|uur|ч'), 3600],
  [word('d|days?|m?jd'), 86_400],
];

export const DECIBELS = /(?<![a-zA-Z])[dD][bB]|[a-z]D[bB]|dB|[dD]ecibel|дБ/;
export const MILLIVOLTS = word('mV|millivolts?');
export const VOLTS = word('V|V(?:out|det|dc)|volts?');
/** Quantities that grow in step with power. */
export const POWER = word(
  '[munpµ]?W|(?:milli)?watts?|K|kelvins?|T[ ]?(?:sys|ant|a)|(?:antenna|system|noise) temp\\p{L}*|SPU|sfu|Jy|rel(?:ative|\\.)? power[ (]+%|linear power|power[ (]+lin(?:ear)?',
);

/** Quantities that grow with the field. */
export const AMPLITUDE = /V\/m\b|\brel(?:ative|\.)? field|\bE\/E ?max|S21\W+lin|\blin(?:ear)? ?mag/i;
/** Decibels that a logger keeps as whole tenths or hundredths, with how many make one. */
export const DECIBEL_PARTS: readonly [RegExp, number][] = [
  [/(?:0[.,]01|1\/100|centi-?|hundredths of(?: a)?) ?dB|dB[a-z]? ?[x×*] ?100\b/i, 100],
  [/(?:0[.,]1|1\/10|tenths of(?: a)?) ?dB|dB[a-z]? ?[x×*] ?10\b/i, 10],
];

export const namedIn = <Value>(names: readonly [RegExp, Value][], text: string): Value | undefined =>
  names.find(([name]) => name.test(text))?.[1];

const SHORT =
  '°|deg(?:rees?)?|m?rad|arc(?:min|sec)|steps|counts|dB[a-zµ]{0,2}|[muµ]?[VW]|K|m?s|sec|min|h|[kmg]?hz|sfu|utc?|hh:mm(?::ss)?';

/** A cell of a row of units. */
export const isUnit = (cell: string): boolean => new RegExp(`^(?:${SHORT}|-|[([].{0,20}[)\\]]|)$`, 'i').test(cell);
