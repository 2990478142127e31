import { differences } from '../../../shared/base/collections.ts';
import { InputError } from '../../../shared/base/errors.ts';
import { parseDecimal } from '../../../shared/base/text.ts';
import { interpolate } from '../../../shared/numerics/interpolate.ts';
import { powerToDb } from '../../../shared/numerics/units.ts';
import type { Options } from '../core/options.ts';

export const UNITS = ['dBm', 'dB', 'W', 'mW', 'uW', 'nW', 'V', 'mV', 'counts'] as const;
export type Unit = (typeof UNITS)[number];

/** Each unit's kind, and its size in mW or in V. */
const MEASURES: Record<Unit, { kind: 'level' | 'power' | 'voltage' | 'counts'; scale: number }> = {
  dBm: { kind: 'level', scale: 1 },
  dB: { kind: 'level', scale: 1 },
  W: { kind: 'power', scale: 1e3 },
  mW: { kind: 'power', scale: 1 },
  uW: { kind: 'power', scale: 1e-3 },
  nW: { kind: 'power', scale: 1e-6 },
  V: { kind: 'voltage', scale: 1 },
  mV: { kind: 'voltage', scale: 1e-3 },
  counts: { kind: 'counts', scale: 1 },
};

export const kindOfUnit = (unit: Unit): string => MEASURES[unit].kind;

const OUT_OF_TABLE = 'it lies outside the calibration table';
const NO_POWER = 'a power must be above zero';

/** Whether `toDbm` gave this reason for a sound line, whose level is merely beyond the meter's range. */
export const isOutOfRange = (reason: string): boolean => reason === OUT_OF_TABLE || reason === NO_POWER;

export interface Calibration {
  /** Whether the user has said what a bare number means. */
  isSet: boolean;
  /** The unit that the user set, or that a slope implies. */
  unit: Unit | undefined;
  /** The level, or why there is none. `printed` is the unit beside the number on the line. */
  toDbm(value: number, printed: Unit | undefined): number | string;
}

function parseTable(text: string): { readings: number[]; levelsDbm: number[] } {
  const pairs = text.split(/[,;]/).map((pair) => pair.split(':').map(parseDecimal));
  if (pairs.length < 2 || pairs.some((pair) => pair.length !== 2 || pair.includes(null))) {
    throw new InputError('The option table needs two or more reading:dBm pairs, as in 0.6:-5,1.4:-37,2.0:-60.');
  }
  const sorted = (pairs as [number, number][]).sort((a, b) => a[0] - b[0]);
  const readings = sorted.map(([reading]) => reading);
  const levelsDbm = sorted.map(([, levelDbm]) => levelDbm);
  const signs = new Set(differences(levelsDbm).map(Math.sign));
  if (signs.size > 1 || signs.has(0) || differences(readings).includes(0)) {
    throw new InputError('The levels of the option table must rise or fall steadily with the reading.');
  }
  return { readings, levelsDbm };
}

export function calibrationFrom(options: Options): Calibration {
  const tableText = options.text('table');
  const table = tableText === undefined ? undefined : parseTable(tableText);
  const slope = options.optionalNumber('slope', -1000, 1000);
  const interceptDbm = options.optionalNumber('intercept', -250, 250);
  const unit = (options.text('unit') as Unit | undefined) ?? (slope === undefined ? undefined : 'V');
  const kind = unit && kindOfUnit(unit);
  if ((slope === undefined) !== (interceptDbm === undefined))
    throw new InputError('A log detector needs both the options slope and intercept.');
  if (slope !== undefined && table) throw new InputError('Give either slope and intercept or a table, not both.');
  if (slope !== undefined && kind !== 'voltage' && kind !== 'counts')
    throw new InputError('A slope needs the unit V, mV or counts.');
  if (slope === 0) throw new InputError('The option slope cannot be 0.');
  if (slope === undefined && !table && (kind === 'voltage' || kind === 'counts')) {
    throw new InputError(`Readings in ${unit} need the detector's slope (mV/dB) and intercept (dBm), or a table.`);
  }
  // No log detector has a slope under 1 mV/dB, so such a figure was given in V/dB.
  const perDb = slope !== undefined && kind === 'voltage' && Math.abs(slope) >= 1 ? slope / 1000 : slope;

  const toDbm = (value: number, printed: Unit | undefined): number | string => {
    const measure = MEASURES[printed ?? unit ?? 'dBm'];
    if (unit && measure.kind !== kind) return `it is in ${printed}, but the unit is set to ${unit}`;
    const scaled = value * measure.scale;
    if (table) {
      const reading = unit && printed && printed !== unit ? scaled / MEASURES[unit].scale : value;
      return interpolate(table.readings, table.levelsDbm, reading) ?? OUT_OF_TABLE;
    }
    if (perDb !== undefined) return scaled / perDb + interceptDbm!;
    if (measure.kind === 'level') return value;
    if (measure.kind === 'power') return scaled > 0 ? powerToDb(scaled) : NO_POWER;
    return `it is in ${printed}; set the options slope and intercept, or table`;
  };
  return { isSet: Boolean(unit ?? table), unit, toDbm };
}
