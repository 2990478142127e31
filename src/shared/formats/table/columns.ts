import { differences } from '../../collections.ts';
import { InputError } from '../../errors.ts';
import { median } from '../../numerics/statistics.ts';
import type { TableOptions } from '../../records/import.ts';
import { quoted } from '../../text.ts';
import { cellNumber, type Table } from './cells.ts';

export interface Columns {
  angle: number;
  level: number;
  phase: number | undefined;
  /** Names the cut that each row belongs to. */
  cut: number | undefined;
}

const ANGLE = /angl|[aá]ngulo|winkel|azim|theta|bearing|heading|\b(?:az|deg|degrees?|grad|phi)\b|[°θ]/i;
const LEVEL = /level|power|gain|ampl|magn|signal|pegel|nivel|niveau|rssi|s21|volt|\bdb[a-z]?\b/i;
const PHASE = /phase|\bfase\b/i;
const SPREAD = /sigma|scatter|\b(?:std|error)\b/i;
const CUT = /^(?:cut|cut id|plane|pol|polari[sz]ation|freq(?:uency)?(?: ?[([]?[kmg]?hz[)\]]?)?)$/i;

const words = (heading: string): string => heading.replaceAll('_', ' ');

function listed(table: Table, columns: number[]): string {
  return columns.map((i) => (table.headings[i] ? `${i + 1} ${quoted(table.headings[i])}` : `${i + 1}`)).join(', ');
}

function named(table: Table, name: string | undefined): number | undefined {
  if (name === undefined) return undefined;
  const index = table.headings.findIndex((heading) => heading.toLowerCase() === name.trim().toLowerCase());
  if (index >= 0) return index;
  if (/^\d+$/.test(name) && Number(name) >= 1 && Number(name) <= table.headings.length) return Number(name) - 1;
  throw new InputError(
    `There is no column ${quoted(name)}. The columns are: ${listed(table, [...table.headings.keys()])}.`,
  );
}

/** How nearly a column looks like evenly stepped angles, from 0 to 1. */
function evenness(table: Table, column: number): number {
  const values = table.rows.flatMap(({ cells }) => cellNumber(cells[column] ?? '') ?? []).sort((a, b) => a - b);
  const steps = differences(values);
  const usual = median(steps);
  return usual > 0 ? steps.filter((step) => Math.abs(step / usual - 1) < 0.02).length / steps.length : 0;
}

/** Whether a column has a few values, each of many rows. */
function namesGroups({ rows }: Table, column: number): boolean {
  const count = new Set(rows.map(({ cells }) => cells[column])).size;
  return count > 1 && count <= rows.length / 5;
}

/** Takes the columns that the user named, and the rest from the headings. Where that is ambiguous, it asks. */
export function chooseColumns(table: Table, options: TableOptions, warnings: string[]): Columns {
  const matching = (pattern: RegExp, among: number[]): number[] =>
    among.filter((i) => pattern.test(words(table.headings[i] ?? '')));
  const only = (columns: number[]): number | undefined => (columns.length === 1 ? columns[0] : undefined);
  const ask = (what: string, among: number[]): never => {
    throw new InputError(`Which column holds the ${what}? Choose with --${what}-column from: ${listed(table, among)}.`);
  };

  let angle = named(table, options.angleColumn);
  let level = named(table, options.levelColumn);
  const phases = matching(PHASE, table.numericColumns);
  const spreads = matching(SPREAD, table.numericColumns);
  const phase = named(table, options.phaseColumn) ?? only(phases);
  let cut =
    named(table, options.cutColumn) ??
    only(matching(CUT, [...table.headings.keys()]).filter((i) => namesGroups(table, i)));
  const free = (): number[] =>
    table.numericColumns.filter((i) => ![angle, level, phase, cut, ...phases, ...spreads].includes(i));

  // In a far-field table, each φ is one cut in θ.
  const theta = only(matching(/theta|θ/i, free()));
  const phi = only(matching(/\bphi\b|φ/i, free()));
  if (phi !== undefined && (theta !== undefined || /theta|θ/i.test(table.headings[angle ?? -1] ?? ''))) {
    angle ??= theta;
    cut ??= phi;
  }
  const levelLike = matching(LEVEL, free());
  angle ??= only(matching(ANGLE, free()).filter((i) => !levelLike.includes(i)));
  level ??= only(matching(LEVEL, free()));
  if (angle === undefined && level === undefined && free().length === 2) {
    const [first, second] = free() as [number, number];
    const swapped = evenness(table, second) > 0.9 && evenness(table, first) < 0.6;
    if (swapped) warnings.push(`Column ${second + 1} is evenly stepped, so it was taken as the angle.`);
    angle = swapped ? second : first;
  }
  angle ??= only(free()) ?? ask('angle', free());
  level ??= only(free()) ?? ask('level', free());
  if (angle === level) throw new InputError('The angle and the level cannot be the same column.');
  const clock = /\b(?:time|timestamp|seconds|freq|frequency|[kmg]?hz)\b/i;
  if (options.angleColumn === undefined && matching(clock, [angle]).length > 0) ask('angle', table.numericColumns);
  return { angle, level, phase, cut };
}
