import { checkRange } from '../../base/checks.ts';
import { InputError } from '../../base/errors.ts';
import { give, notice, phrase, setting, type Notice } from '../../base/notice.ts';
import { quoted } from '../../base/text.ts';
import { maximum, median, minimum } from '../../numerics/statistics.ts';
import type { LevelUnit, ReadOptions } from '../../records/import.ts';
import { Question } from '../reading/question.ts';
import { numberAt, numbersIn, type Row, type TextTable } from './cells.ts';
import { FEW_ROWS } from './table.ts';
import {
  AMPLITUDE,
  DECIBEL_PARTS,
  DECIBELS,
  firstStated,
  MILLIVOLTS,
  namedIn,
  POWER,
  unitTexts,
  VOLTS,
} from './unit-names.ts';

export const UNIT_CHOICES: readonly (readonly [LevelUnit, string])[] = [
  ['db', 'dB'],
  ['db-down', 'dB below the peak'],
  ['power', 'Linear power'],
  ['amplitude', 'Linear amplitude'],
  ['v', 'Volts of a logarithmic detector'],
  ['mv', 'Millivolts of a logarithmic detector'],
];

const DOWNWARD =
  /atten|atenua|affaibl|dämpf|loss|below|\b(?:att|down|under|unter|drop|rejection|suppression|taper)\b|(?:^|[([])-dB/i;
const UNSCALED =
  /(?<![a-z])(?:[muµ]?V|V(?:out|det)|volt(?:s|age)?|counts?|adc|raw|det(?:ector)?|lin(?:ear)?)(?![a-z])|%/i;
const DETECTOR_HINT = phrase`For a logarithmic detector's volts, ${give('millivoltsPerDb')} with its slope.`;
/** No detector gives more volts than this, and none spans more dB. */
const MOST_VOLTS = 20;
const MOST_DETECTOR_DB = 150;
/** An offset can put a linear level below zero, by this share of the peak at most. */
const OFFSET_SHARE = 0.05;

function askUnit(doubt: string, units: LevelUnit[]): Question {
  const choices = UNIT_CHOICES.filter(([unit]) => units.includes(unit));
  return new Question(doubt, 'unit', choices, units.includes('power') ? DETECTOR_HINT : '');
}

const voltsIn = (texts: string[]): 'v' | 'mv' | undefined =>
  firstStated(texts, (text) => (MILLIVOLTS.test(text) ? 'mv' : VOLTS.test(text) ? 'v' : undefined));

/** Negative levels are dB, unless they are so small that a detector's offset may have made them. */
function canOnlyBeDb(levels: number[], { kind }: ReadOptions): boolean {
  const low = minimum(levels);
  const high = maximum(levels);
  if (kind === 'scan') return low < -10;
  if (levels.length > 4 * FEW_ROWS && low > -1 && high < 1) return false;
  return low < 0 && -low >= (high <= 1.5 ? 0.3 : OFFSET_SHARE) * high;
}

function unitOf(texts: string[], levels: number[], options: ReadOptions): LevelUnit {
  const volts = voltsIn(texts) ?? (maximum(levels.map(Math.abs)) > MOST_VOLTS ? 'mv' : 'v');
  if (options.millivoltsPerDb !== undefined) {
    if (!options.unit || options.unit === 'v' || options.unit === 'mv') return options.unit ?? volts;
    throw new InputError(phrase`Give either ${setting('unit')} or ${setting('millivoltsPerDb')}, not both.`);
  }
  if (options.unit) return options.unit;
  const stated = firstStated(texts, (text): LevelUnit | undefined => {
    if (DECIBELS.test(text) && !/\/ ?dB/i.test(text)) return 'db';
    if (AMPLITUDE.test(text)) return 'amplitude';
    // A radiometer's linear output follows power; a range's may follow the field.
    if (POWER.test(text) || (options.kind === 'scan' && /linear/i.test(text) && !/volt|ampl|\bm?V\b/i.test(text)))
      return 'power';
    if (!UNSCALED.test(text)) return undefined;
    throw askUnit(`The file says ${quoted(text)}, but not how the levels follow power.`, [
      'db',
      'power',
      'amplitude',
      volts,
    ]);
  });
  if (stated || canOnlyBeDb(levels, options)) return stated ?? 'db';
  const units: LevelUnit[] = ['db', 'db-down', 'power', 'amplitude', volts];
  throw askUnit('The file names no unit for the levels, so they may be dB or linear.', units);
}

/** Levels that are never negative, and are least where a beam would be: on the axis, or at zero between higher ends. */
function looksUpsideDown({ rows }: TextTable, axis: number, levels: number[]): boolean {
  const low = minimum(levels);
  if (levels.length < FEW_ROWS || low < -0.5 || maximum(levels) < low + 3) return false;
  const isLeastOnAxis = levels[rows.findIndex((row) => numberAt(row, axis) === 0)]! < low + 0.5;
  const isLonePit = levels.filter((level) => level < low + 0.5).length < levels.length / 3;
  const hasHigherEnds = Math.min(levels[0]!, levels.at(-1)!) > low + 3;
  return isLonePit && (isLeastOnAxis ? low <= 0.5 || hasHigherEnds : Math.abs(low) < 0.1 && hasHigherEnds);
}

function countsDown(
  table: TextTable,
  [axis, column]: [number, number],
  options: ReadOptions,
  warnings: Notice[],
): boolean {
  const levels = numbersIn(table.rows, column);
  const texts = unitTexts(table, column, 'level');
  const isSaid = texts.some((text) => DOWNWARD.test(text)) || /dB (?:below|down|under)/i.test(table.title);
  if (isSaid && median(levels) > 0) {
    warnings.push(notice('loss-assumed', 'The levels are headed as a loss, so the smallest was taken as the peak.'));
    return true;
  }
  if (/dB(?:[midW]|FS|[uµ]V)/i.test(texts.join()) || !looksUpsideDown(table, axis, levels)) return false;
  const doubt = 'The levels are lowest where the beam should be, so they may count down from the peak.';
  if (!options.unit) throw askUnit(doubt, ['db', 'db-down']);
  warnings.push(notice('maybe-db-down', `${doubt}`, phrase`If they do, ${give('unit', 'db-down')}.`));
  return false;
}

/** Both ends near the top, which is what a slope of the wrong sign makes of a beam. So has a whole turn from 0°. */
function isPit(levelsDb: number[], angles: number[]): boolean {
  const low = minimum(levelsDb);
  const high = maximum(levelsDb);
  const isTurn = minimum(angles) >= 0 && Math.abs(maximum(angles) - 345) <= 15;
  return !isTurn && high > low + 1 && Math.min(levelsDb[0]!, levelsDb.at(-1)!) > high - (high - low) / 4;
}

function detectorScale(levels: number[], unit: 'v' | 'mv', options: ReadOptions) {
  const slope = options.millivoltsPerDb;
  if (slope === undefined)
    throw new Question(
      "What is the detector's slope, in mV per dB? It is negative if the voltage falls as power rises.",
      'millivoltsPerDb',
    );
  checkRange("The size of the detector's slope", Math.abs(slope), 1, 1000, ' mV/dB');
  const dbPerUnit = (unit === 'v' ? 1000 : 1) / slope;
  if ((maximum(levels) - minimum(levels)) * Math.abs(dbPerUnit) > MOST_DETECTOR_DB) {
    const doubt = `With that slope, the levels span more than ${MOST_DETECTOR_DB} dB.`;
    if (unit === 'v' && !options.unit) throw askUnit(`${doubt} Are they volts or millivolts?`, ['v', 'mv']);
    throw new InputError(`${doubt} Check the slope and the unit.`);
  }
  return (level: number) => (level - levels[0]!) * dbPerUnit + 0;
}

function checkDecimalMarks(rows: Row[], column: number): void {
  const withComma = rows.filter((row) => row.cells[column]!.includes(','));
  const mayBeThousands = withComma.every((row) => /^[1-9]\d{0,2},\d{3}$/.test(row.cells[column]!));
  if (withComma[0] && mayBeThousands && withComma.length < rows.length) {
    const { line, cells } = withComma[0];
    throw new InputError(
      `Line ${line}: the comma in ${quoted(cells[column]!)} may mark decimals or thousands. Save the file without it.`,
    );
  }
}

export const levelToDb = (level: number, unit: LevelUnit): number =>
  unit === 'power' || unit === 'amplitude'
    ? (unit === 'power' ? 10 : 20) * Math.log10(level)
    : unit === 'db-down'
      ? 0 - level
      : level;

function scaleOf(table: TextTable, columns: [number, number], options: ReadOptions, warnings: Notice[]) {
  const levels = numbersIn(table.rows, columns[1]);
  const texts = unitTexts(table, columns[1], 'level');
  const unit = unitOf(texts, levels, options);
  if (!unit.startsWith('db')) checkDecimalMarks(table.rows, columns[1]);
  if (unit === 'mv' && !options.unit && !voltsIn(texts))
    warnings.push(notice('millivolts-assumed', 'The levels are too large for volts, and were taken as millivolts.'));
  if (unit === 'v' || unit === 'mv') {
    const toDb = detectorScale(levels, unit, options);
    if (isPit(levels.map(toDb), numbersIn(table.rows, columns[0])))
      warnings.push(
        notice(
          'slope-doubted',
          `The levels make a dip where a peak should be. Is the slope ${-options.millivoltsPerDb!} mV/dB?`,
        ),
      );
    return toDb;
  }
  const directed = unit === 'db' && countsDown(table, columns, options, warnings) ? 'db-down' : unit;
  // A diode of reversed polarity gives only negative volts.
  if (!unit.startsWith('db') && maximum(levels) <= 0 && minimum(levels) > -1)
    return (level: number) => levelToDb(Math.abs(level), unit);
  const parts = unit.startsWith('db') ? firstStated(texts, (text) => namedIn(DECIBEL_PARTS, text)) : undefined;
  if (parts && levels.every(Number.isInteger)) {
    warnings.push(notice('level-steps', `The levels were taken as steps of ${1 / parts} dB, as they are headed.`));
    return (level: number) => levelToDb(level / parts, directed);
  }
  const nearZero = unit.startsWith('db') ? 0 : -OFFSET_SHARE * maximum(levels);
  return (level: number) => levelToDb(level < 0 && level >= nearZero ? 0 : level, directed);
}

/** Reads a row's level in dB. A linear level of zero, or a little below it, gives −Infinity. */
export function levelReader(table: TextTable, axis: number, column: number, options: ReadOptions, warnings: Notice[]) {
  const toDb = scaleOf(table, [axis, column], options, warnings);
  return (row: Row): number => {
    const level = numberAt(row, column)!;
    const levelDb = toDb(level);
    if (Number.isNaN(levelDb))
      throw new InputError(`Line ${row.line}: a linear level cannot be ${level}. Is it in dB?`);
    if (Math.abs(levelDb) > 1000 && levelDb !== -Infinity)
      throw new InputError(`Line ${row.line}: ${level} is not a level within ±1000 dB.`);
    return levelDb;
  };
}
