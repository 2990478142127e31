import { InputError } from '../../base/errors.ts';
import { quoted } from '../../base/text.ts';
import { choiceText, Question, type Choice } from '../reading/question.ts';
import type { TextTable } from './cells.ts';

export const ANGLE =
  /angl|[aá]ngulo|angolo|[wv]inkel|hoek|kąt|úhel|угол|азимут|角度|azim|elev|theta|zenith|bearing|heading|\b(?:az|el|deg|degrees?|grad|phi)\b|\balt(?:itude)?\b(?!\W*(?:k?m|ft|feet|met))|°(?![CF]\b)|[θφ]/i;
/** These name an angle or a level only in a table that has no plainer name for one. */
const PERHAPS_ANGLE = /offset|versatz|\b(?:pos|position|arc ?(?:min|sec)\w*|m?rad|radians?|steps?|encoder)\b/i;
const PERHAPS_LEVEL =
  /\b(?:noise|spu|adc|v ?(?:out|det)|detector|strength|intensity|directivity|loss|atten\w*|leistung|puissance|potencia|kelvin|t ?(?:sys|ant|a)|m[vw]|k)\b|[([][vw][)\]]/i;
const LEVEL =
  /level|power|gain|ampl|magn|signal|pegel|n[ií]vel|livello|poziom|уровень|дБ|niveau|rssi|s21|volt|\bdb(?:fs|[uµ]v|[a-z])?\b/i;
export const PHASE = /phase|\bfase\b/i;
export const COMMANDED = /command|\b(?:cmd|target|set|setpoint|requested|soll)\b/i;
export const AZIMUTH = /azim|\baz\b/i;
export const ELEVATION = /elev|\b(?:el|alt|altitude)\b/i;
export const OFFSET_HEADING = /offset|versatz|\b(?:off|delta|d ?(?:az|el))\b|Δ/i;
export const TIME =
  /\b(?:time|timestamp|datetime|seconds|minutes|hours|elapsed|epoch|utc?|m?jd|(?:uhr)?zeit|tiempo|temps|tempo|hora|heure|tijd|czas)\b(?! of arc)|время|时间|hour angle\W+(?:h|min|s)|^t(?: ?[([]?(?:m?s|sec|min|h)[)\]]?)?$/i;
export const DATE = /date\b|\b(?:datum|fecha|day)\b/i;
export const FREQUENCY = /\b(?:freq|frequency|[kmg]?hz)\b/i;

/** A column that is headed by a value of frequency, as "1296 MHz" or "1296000000", holds the levels at it. */
const AT_FREQUENCY = /^(?:f ?= ?)?\d[\d.,e+]* ?(?:[kmg]?hz)?$/i;

/** As in "Gain (Phi=90 deg)", which says where a cut lies, and not what its column holds. */
const FIXED_ANGLE = /(?:phi|theta|[φθ]|\baz\w*|\bel\w*) ?= ?'?[-+]?\d[\d.]*(?: ?(?:deg\w*|°))?/gi;

/** Those of the columns whose heading has the pattern, with underscores as spaces. */
export const headed = (table: TextTable, pattern: RegExp, among = table.numericColumns): number[] =>
  among.filter((i) => pattern.test((table.headings[i] ?? '').replaceAll('_', ' ').replace(FIXED_ANGLE, '')));

export const without = (columns: number[], ...others: (number | undefined)[]): number[] =>
  columns.filter((i) => !others.includes(i));

export const only = (columns: number[]): number | undefined => (columns.length === 1 ? columns[0] : undefined);

export const frequencyHeaded = (table: TextTable, among = table.numericColumns): number[] =>
  headed(table, AT_FREQUENCY, among);

export function levelColumns(table: TextTable, among = table.numericColumns): number[] {
  const plain = [...new Set([...headed(table, LEVEL), ...frequencyHeaded(table)])];
  const found = plain.length > 0 ? plain : headed(table, PERHAPS_LEVEL);
  return among.filter((i) => found.includes(i));
}

export function angleColumns(table: TextTable, among = table.numericColumns): number[] {
  const others = [...levelColumns(table), ...headed(table, PHASE)];
  const plain = without(headed(table, ANGLE), ...others);
  const perhaps = without(headed(table, PERHAPS_ANGLE), ...others, ...headed(table, TIME), ...headed(table, FREQUENCY));
  return among.filter((i) => (plain.length > 0 ? plain : perhaps).includes(i));
}

export const timeColumn = (table: TextTable): number | undefined =>
  table.clockColumn ??
  headed(table, TIME)[0] ??
  headed(table, /[([](?:m?s|sec|min|h)[)\]]/, without([0], ...angleColumns(table), ...levelColumns(table)))[0];

/** A column as its user would know it: by its heading and its first values. */
function described({ headings, rows }: TextTable, column: number): string {
  const cells = rows.slice(0, 20).flatMap((row) => row.cells[column] || []);
  const first = cells.slice(0, 3).map((cell) => quoted(cell.slice(0, 24)).slice(1, -1));
  const values = first.join(first.some((cell) => cell.includes(',')) ? '; ' : ', ');
  return `${headings[column] ? quoted(headings[column]) : `Column ${column + 1}`} (${values ? `${values}…` : 'empty'})`;
}

export const columnChoices = (table: TextTable, columns: number[]): Choice[] =>
  columns.map((i) => [String(i + 1), described(table, i)]);

/** The column that the user named, by heading or by number. */
export function namedColumn(table: TextTable, name: string | undefined): number | undefined {
  if (name === undefined) return undefined;
  const index = table.headings.findLastIndex((heading) => heading.toLowerCase() === name.trim().toLowerCase());
  if (index >= 0) return index;
  if (/^\d+$/.test(name) && Number(name) >= 1 && Number(name) <= table.headings.length) return Number(name) - 1;
  const listed = columnChoices(table, [...table.headings.keys()]).map(choiceText);
  throw new InputError(`There is no column ${quoted(name)}. The columns are: ${listed.join(', ')}.`);
}

export const askAngle = (table: TextTable, among: number[]): Question =>
  new Question('Which column holds the angle?', 'angleColumn', columnChoices(table, among));
