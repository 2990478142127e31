import { differences } from '../../base/collections.ts';
import { InputError } from '../../base/errors.ts';
import { quoted } from '../../base/text.ts';
import { median } from '../../numerics/statistics.ts';
import type { ReadOptions } from '../../records/import.ts';
import { Question } from '../reading/question.ts';
import { numbersIn, type Table } from './cells.ts';
import {
  AZIMUTH,
  COMMANDED,
  ELEVATION,
  FREQUENCY,
  PHASE,
  TIME,
  angleColumns,
  columnChoices,
  headed,
  levelColumns,
  namedColumn,
  only,
  without,
} from './headings.ts';

export interface Columns {
  /** One, or azimuth and elevation, of which each cut takes the one that moves. */
  angles: number[];
  /** Each gives cuts of its own. */
  levels: number[];
  phase: number | undefined;
  /** Together they name the cut that each row belongs to. */
  cuts: number[];
  /** In a table of a sphere, whose angle is θ. */
  phi: number | undefined;
}

const SPREAD = /sigma|scatter|\b(?:std|error)\b/i;
const CUT = /^(?:cut|cut id|plane|pol|polari[sz]ation|freq(?:uency)?(?: ?[([]?[kmg]?hz[)\]]?)?)$/i;
const COUNTER = /^(?:#|n|no\.?|nr\.?|id|row|(?:point )?index)$/i;
const THETA = /theta|θ/i;

/** How nearly a column looks like evenly stepped angles, from 0 to 1. */
function evenness(table: Table, column: number): number {
  const steps = differences(numbersIn(table.rows, column).sort((a, b) => a - b));
  const usual = median(steps);
  return usual > 0 ? steps.filter((step) => Math.abs(step / usual - 1) < 0.02).length / steps.length : 0;
}

/** Whether a column has a few values, each of many rows. */
function namesGroups({ rows }: Table, column: number): boolean {
  const count = new Set(rows.map(({ cells }) => cells[column])).size;
  return count > 1 && count <= rows.length / 5;
}

export const askAngle = (table: Table, among: number[]): Question =>
  new Question('Which column holds the angle?', 'angleColumn', columnChoices(table, among));

/** A positioner's log has angles as read back and as commanded, of one axis or two. */
function anglesByHeading(table: Table, free: number[]): number[] {
  const all = angleColumns(table, free);
  const readBack = without(all, ...headed(table, COMMANDED));
  const found = readBack.length > 0 ? readBack : all;
  const axes = [AZIMUTH, ELEVATION].flatMap((axis) => only(headed(table, axis, found)) ?? []);
  return found.length === 1 || (found.length === 2 && axes.length === 2) ? found : [];
}

function levelByHeading(table: Table, free: number[], warnings: string[]): number | undefined {
  const levels = levelColumns(table, free);
  const peak = only(headed(table, /\bpeak\b/i, levels));
  if (levels.length !== 2 || peak === undefined || headed(table, /\bcent(?:er|re)\b/i, levels).length !== 1)
    return only(levels);
  // A spectrum analyzer's peak follows a carrier that drifts off its center frequency.
  warnings.push(`Of the two levels, ${quoted(table.headings[peak]!)} was taken. For the other, give --level-column.`);
  return peak;
}

/** Takes the columns that the user named, and the rest from the headings. Where that is ambiguous, it asks. */
export function chooseColumns(table: Table, options: ReadOptions, warnings: string[]): Columns {
  const given = (name: string | undefined, found: number[]): number[] =>
    name === 'none' ? [] : name === undefined ? found : [namedColumn(table, name)!];
  const everyLevel = options.levelColumn === 'all';
  let angles = given(options.angleColumn, []);
  let level = everyLevel ? undefined : namedColumn(table, options.levelColumn);
  const phases = headed(table, PHASE);
  const phase = only(given(options.phaseColumn, everyLevel ? [] : phases));
  const grouping = headed(table, CUT, [...table.headings.keys()]).filter((i) => namesGroups(table, i));
  const cuts = given(options.cutColumn, without(grouping, ...angles));
  const aside = [phase, ...cuts, ...phases, ...headed(table, SPREAD)];
  if (table.numericColumns.length > 2) aside.push(...headed(table, COUNTER));
  const free = (): number[] => without(table.numericColumns, level, ...angles, ...aside);

  const directions = angleColumns(table, without(table.numericColumns, ...cuts));
  const theta = only(headed(table, THETA, directions));
  const isSphere = theta !== undefined && (angles[0] ?? theta) === theta && options.cutColumn !== 'none';
  const phi = isSphere ? only(headed(table, /\bphi\b|φ/i, directions)) : undefined;
  if (phi !== undefined) angles = [theta!];
  if (angles.length === 0) angles = anglesByHeading(table, free());
  if (angles.length > 0) aside.push(...directions);
  if (!everyLevel) level ??= levelByHeading(table, free(), warnings);

  const [first, second] = free();
  if (angles.length === 0 && level === undefined && (everyLevel || free().length === 2) && second !== undefined) {
    const swapped = evenness(table, second) > 0.9 && evenness(table, first!) < 0.6;
    if (swapped) warnings.push(`Column ${second + 1} is evenly stepped, so it was taken as the angle.`);
    angles = [swapped ? second : first!];
  }
  if (angles.length === 0) {
    const clocks = [...headed(table, TIME), ...headed(table, FREQUENCY)];
    if (only(free()) === undefined || clocks.includes(first!)) throw askAngle(table, table.numericColumns);
    angles = free();
  }
  if (options.angleColumn === undefined && [TIME, FREQUENCY].some((kind) => headed(table, kind, angles).length > 0))
    throw askAngle(table, table.numericColumns);

  const named = levelColumns(table, free());
  const candidates = named.length > 0 ? named : free();
  const levels = level !== undefined ? [level] : everyLevel ? candidates : free();
  if (levels.length === 0 || (levels.length > 1 && !everyLevel)) {
    const choices = columnChoices(table, levels.length > 0 ? levels : without(table.numericColumns, ...angles));
    if (choices.length > 1) choices.push(['all', 'All of them, a cut from each']);
    throw new Question('Which column holds the level?', 'levelColumn', choices);
  }
  if (angles.includes(levels[0]!)) throw new InputError('The angle and the level cannot be the same column.');
  return { angles, levels, phase, cuts, phi };
}
