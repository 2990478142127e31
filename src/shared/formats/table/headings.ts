import { InputError } from '../../base/errors.ts';
import { quoted } from '../../base/text.ts';
import type { Choice } from '../reading/question.ts';
import type { Table } from './cells.ts';

const ANGLE = /angl|[aá]ngulo|winkel|azim|elev|theta|bearing|heading|\b(?:az|el|deg|degrees?|grad|phi)\b|[°θφ]/i;
const LEVEL = /level|power|gain|ampl|magn|signal|pegel|nivel|niveau|rssi|s21|volt|\bdb[a-z]?\b/i;
export const PHASE = /phase|\bfase\b/i;
export const COMMANDED = /command|\b(?:cmd|target|set|setpoint|requested|soll)\b/i;
export const AZIMUTH = /azim|\baz\b/i;
export const ELEVATION = /elev|\bel\b/i;
export const TIME = /\b(?:time|timestamp|seconds|elapsed|epoch|utc|zeit)\b|^t(?: ?[([]?m?s[)\]]?)?$/i;
export const FREQUENCY = /\b(?:freq|frequency|[kmg]?hz)\b/i;

/** Those of the columns whose heading has the pattern, with underscores as spaces. */
export const headed = (table: Table, pattern: RegExp, among = table.numericColumns): number[] =>
  among.filter((i) => pattern.test((table.headings[i] ?? '').replaceAll('_', ' ')));

export const without = (columns: number[], ...others: (number | undefined)[]): number[] =>
  columns.filter((i) => !others.includes(i));

export const only = (columns: number[]): number | undefined => (columns.length === 1 ? columns[0] : undefined);

export const levelColumns = (table: Table, among = table.numericColumns): number[] => headed(table, LEVEL, among);

export const angleColumns = (table: Table, among = table.numericColumns): number[] =>
  without(headed(table, ANGLE, among), ...levelColumns(table), ...headed(table, PHASE));

export const timeColumn = (table: Table): number | undefined => table.clockColumn ?? headed(table, TIME)[0];

export const columnChoices = (table: Table, columns: number[]): Choice[] =>
  columns.map((i) => [String(i + 1), table.headings[i] ? quoted(table.headings[i]) : `Column ${i + 1}`]);

/** The column that the user named, by heading or by number. */
export function namedColumn(table: Table, name: string | undefined): number | undefined {
  if (name === undefined) return undefined;
  const index = table.headings.findLastIndex((heading) => heading.toLowerCase() === name.trim().toLowerCase());
  if (index >= 0) return index;
  if (/^\d+$/.test(name) && Number(name) >= 1 && Number(name) <= table.headings.length) return Number(name) - 1;
  const listed = table.headings.map((heading, i) => (heading ? `${i + 1} ${quoted(heading)}` : i + 1));
  throw new InputError(`There is no column ${quoted(name)}. The columns are: ${listed.join(', ')}.`);
}
