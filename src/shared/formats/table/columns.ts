import { commonest, differences } from '../../base/collections.ts';
import { InputError } from '../../base/errors.ts';
import { give, notice, phrase, type Notice } from '../../base/notice.ts';
import { quoted } from '../../base/text.ts';
import { median } from '../../numerics/statistics.ts';
import type { ReadOptions } from '../../records/import.ts';
import { Question } from '../reading/question.ts';
import { numbersIn, type TextTable } from './cells.ts';
import { frequencyInWordsMhz } from './conditions.ts';
import {
  AZIMUTH,
  COMMANDED,
  ELEVATION,
  FREQUENCY,
  PHASE,
  DATE,
  angleColumns,
  askAngle,
  frequencyHeaded,
  timeColumn,
  columnChoices,
  headed,
  levelColumns,
  namedColumn,
  only,
  without,
} from './headings.ts';

/** A column of levels, which gives cuts of its own, and the columns that go with it. */
export interface LevelColumn {
  /** One of angles or times; or azimuth and elevation, of which each cut takes the one that moves. */
  axes: number[];
  level: number;
  phase: number | undefined;
}

export interface Columns {
  traces: LevelColumn[];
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
function evenness(table: TextTable, column: number): number {
  const steps = differences(numbersIn(table.rows, column).sort((a, b) => a - b));
  const usual = median(steps);
  return usual > 0 ? steps.filter((step) => Math.abs(step / usual - 1) < 0.02).length / steps.length : 0;
}

/** Whether a column has a few values, each of many rows. */
function namesGroups({ rows }: TextTable, column: number): boolean {
  const count = new Set(rows.map(({ cells }) => cells[column])).size;
  return count > 1 && count <= rows.length / 5;
}

/** Whether two columns make a grid of directions. A level that is headed "E phi" makes none with θ. */
function areGrid({ rows, numericColumns }: TextTable, ...angles: number[]): boolean {
  return numericColumns.length > 2 && angles.some((i) => new Set(numbersIn(rows, i)).size <= rows.length / 2);
}

/** Without a heading, the numbers of the rows: they count from 1, beside angles that go in a step of their own. */
function countsRows(table: TextTable): boolean {
  const [first, second] = table.numericColumns as [number, number];
  if (table.headings[first] || table.numericColumns.length < 3) return false;
  const counts = numbersIn(table.rows, first);
  if (!counts.every((count, i) => count === 1 || count === counts[i - 1]! + 1)) return false;
  const angles = numbersIn(table.rows, second);
  const isStepped = commonest(differences(angles), (step) => step.toFixed(2)).length > 0.8 * angles.length;
  return isStepped && angles[0] !== angles[1] && (angles[0]! < 0 || counts.lastIndexOf(1) > 0);
}

/** A positioner's log has angles as read back and as commanded, of one axis or two. */
function anglesByHeading(table: TextTable, free: number[]): number[] {
  const all = angleColumns(table, free);
  const readBack = without(all, ...headed(table, COMMANDED));
  const found = readBack.length > 0 ? readBack : all;
  const axes = [AZIMUTH, ELEVATION].flatMap((axis) => only(headed(table, axis, found)) ?? []);
  return found.length === 1 || (found.length === 2 && axes.length === 2) ? found : [];
}

function levelByHeading(table: TextTable, free: number[], warnings: Notice[]): number | undefined {
  const levels = levelColumns(table, free);
  const varying = levels.filter((i) => new Set(numbersIn(table.rows, i)).size > 1);
  // An attenuator's setting is no level, and a total holds both polarizations.
  const plain = only(varying) ?? (levels.length === 3 ? only(headed(table, /^tot(?:al)?\b/i, levels)) : undefined);
  if (plain !== undefined) return plain;
  const peak = only(headed(table, /\bpeak\b/i, levels));
  if (levels.length !== 2 || peak === undefined || headed(table, /\bcent(?:er|re)\b/i, levels).length !== 1)
    return only(levels);
  // A spectrum analyzer's peak follows a carrier that drifts off its center frequency.
  warnings.push(
    notice(
      'level-column-assumed',
      `Of the two levels, ${quoted(table.headings[peak]!)} was taken.`,
      phrase`For the other, ${give('levelColumn')}.`,
    ),
  );
  return peak;
}

/** Cuts side by side, each with its own angles: the columns from one of angles to the next belong together. */
export function sideBySide(table: TextTable): LevelColumn[] | undefined {
  const { numericColumns } = table;
  const isHeaded = angleColumns(table).length > 0;
  const starts = isHeaded ? angleColumns(table) : numericColumns.filter((_, i) => i % 2 === 0);
  if (starts.length < 2 || (!isHeaded && numericColumns.some((i) => evenness(table, i) > 0.9 !== starts.includes(i))))
    return undefined;
  const angleIsLast = starts.at(-1) === numericColumns.at(-1);
  const traces = starts.flatMap((axis, k) => {
    const [from = -1, to = Infinity] = angleIsLast ? [starts[k - 1], axis] : [axis, starts[k + 1]];
    const own = numericColumns.filter((i) => i > from && i < to);
    const phase = only(headed(table, PHASE, own));
    const level = only(without(own, phase)) ?? only(levelColumns(table, own));
    return level === undefined ? [] : [{ axes: [axis], level, phase }];
  });
  return traces.length === starts.length ? traces : undefined;
}

const areAlike = ({ rows }: TextTable, [first, ...rest]: number[]): boolean =>
  rest.every((i) => rows.every(({ cells }) => cells[i] === cells[first!]));

/** The one column of levels, or with `all` or a frequency over each, every one. */
function chooseLevels(table: TextTable, free: number[], axes: number[], everyLevel: boolean): number[] {
  const named = levelColumns(table, free);
  const atFrequencies = frequencyHeaded(table, free);
  if (atFrequencies.length > 0 && atFrequencies.length === named.length) return atFrequencies;
  const frequencies = new Set(named.map((i) => frequencyInWordsMhz(table.headings[i]!)));
  if (named.length > 1 && frequencies.size === named.length && !frequencies.has(undefined)) return named;
  if (everyLevel && free.length > 0) return named.length > 0 ? named : free;
  // An analyzer's highest and lowest trace are the same where it took one sample a point.
  if (free.length > 0 && areAlike(table, free)) return free.slice(0, 1);
  const choices = columnChoices(table, free.length > 0 ? free : without(table.numericColumns, ...axes));
  if (choices.length > 1) choices.push(['all', 'All of them, a cut from each']);
  throw new Question('Which column holds the level?', 'levelColumn', choices);
}

/** The axis of a table whose headings name no angle: its time, or else the first of two columns. */
function unnamedAxis(table: TextTable, free: number[], levelCount: number, warnings: Notice[]): number {
  const time = timeColumn(table);
  const others = without(free, time);
  if (time !== undefined && others.length <= levelCount) return time;
  const [first, second] = free as [number, number | undefined];
  if (
    free.length === 0 ||
    free.length > 1 + levelCount ||
    headed(table, FREQUENCY, [first]).length > 0 ||
    first === time
  )
    throw askAngle(table, table.numericColumns);
  if (second === undefined || evenness(table, second) <= 0.9 || evenness(table, first) >= 0.6) return first;
  warnings.push(
    notice('angle-column-assumed', `Column ${second + 1} is evenly stepped, so it was taken as the angle.`),
  );
  return second;
}

/** Takes the columns that the user named, and the rest from the headings. Where that is ambiguous, it asks. */
export function chooseColumns(table: TextTable, options: ReadOptions, warnings: Notice[]): Columns {
  const given = (name: string | undefined, found: number[]): number[] =>
    name === 'none' ? [] : name === undefined ? found : [namedColumn(table, name)!];
  const everyLevel = options.levelColumn === 'all';
  let axes = given(options.angleColumn, []);
  let level = everyLevel ? undefined : namedColumn(table, options.levelColumn);
  const grouping = headed(table, CUT, [...table.headings.keys()]).filter((i) => namesGroups(table, i));
  const cuts = given(options.cutColumn, without(grouping, ...axes));

  const pairs = sideBySide(table) ?? [];
  const own = pairs.filter((pair) =>
    level === undefined ? everyLevel || (axes[0] ?? pair.axes[0]) === pair.axes[0] : pair.level === level,
  );
  if (own.length > 0 && (level === undefined || (axes[0] ?? own[0]!.axes[0]) === own[0]!.axes[0]))
    return {
      traces: own.map((pair) => ({ ...pair, phase: given(options.phaseColumn, [pair.phase!])[0] })),
      cuts,
      phi: undefined,
    };
  if (own.length > 0)
    warnings.push(
      notice('own-angles', `Column ${level! + 1} seems to have its own angles, in column ${own[0]!.axes[0]! + 1}.`),
    );

  const phases = headed(table, PHASE);
  const aside = [...given(options.phaseColumn, []), ...cuts, ...phases, ...headed(table, SPREAD)];
  if (timeColumn(table) !== undefined) aside.push(...without(headed(table, DATE), timeColumn(table)));
  if (table.numericColumns.length > (table.clockColumn === undefined ? 2 : 1)) aside.push(...headed(table, COUNTER));
  if (countsRows(table)) aside.push(table.numericColumns[0]!);
  const free = (): number[] => without(table.numericColumns, level, ...axes, ...aside);

  const directions = angleColumns(table, without(table.numericColumns, ...cuts));
  const theta = only(headed(table, THETA, directions));
  const isSphere = theta !== undefined && (axes[0] ?? theta) === theta && options.cutColumn !== 'none';
  const namedPhi = isSphere ? only(headed(table, /\bphi\b|φ/i, without(directions, theta))) : undefined;
  const phi = namedPhi !== undefined && areGrid(table, theta!, namedPhi) ? namedPhi : undefined;
  if (phi !== undefined) axes = [theta!];
  if (axes.length === 0) axes = anglesByHeading(table, free());
  if (axes.length > 0) aside.push(...directions);
  if (!everyLevel) level ??= levelByHeading(table, free(), warnings);
  if (axes.length === 0) {
    const levelCount = everyLevel
      ? Infinity
      : level === undefined
        ? Math.max(1, levelColumns(table, free()).length)
        : 0;
    axes = [unnamedAxis(table, free(), levelCount, warnings)];
  }

  const levels =
    level === undefined ? chooseLevels(table, without(free(), timeColumn(table)), axes, everyLevel) : [level];
  if (axes.includes(levels[0]!)) throw new InputError('The angle and the level cannot be the same column.');
  const phaseOf = (column: number): number | undefined =>
    given(
      options.phaseColumn,
      phases.length === 1 && levels.length === 1 ? phases : phases.filter((i) => i === column + 1),
    )[0];
  return { traces: levels.map((column) => ({ axes, level: column, phase: phaseOf(column) })), cuts, phi };
}
