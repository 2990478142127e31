import { InputError } from '../../base/errors.ts';
import { notice, type Notice } from '../../base/notice.ts';
import { quoted } from '../../base/text.ts';
import { isoTime } from '../../base/time.ts';
import { DATE_ORDERS, type ReadOptions } from '../../records/import.ts';
import type { FluxObservation } from '../../sky/flux/records.ts';
import { toMhz } from '../reading/format.ts';
import { Question } from '../reading/question.ts';
import { dayStartS, MISSING } from '../table/cell.ts';
import { lineList, numberAt, type Row, type TextTable } from '../table/cells.ts';
import { frequencyInNumberMhz, frequencyInWordsMhz } from '../table/conditions.ts';
import { columnChoices, headed, namedColumn, only, without } from '../table/headings.ts';
import { askDateOrder, clockS, dateTextReader, packedS } from '../table/times.ts';
import { namedIn } from '../table/unit-names.ts';
import { INDEX_MHZ, INDEX_TIME_S, type FluxValues } from './format.ts';

const FLUX = /flux|\bsfu\b|\bsfi\b|10[.,]?7|\bobs(?:erved)?\b/i;
const INDEX = /(?<!\d)10[., ]?7(?!\d)|\bsfi\b|flux index|penticton|fluxobsflux/i;
const NO_FLUX = /date|datum|time|\b(?:year|month|day|mo|dy|utc?|hour)\b|julian|carrington|^freq/i;
/** Scaled to the Sun's mean distance, which is not what reaches the dish. */
const ADJUSTED = /adj|ursi|\babs|1 ?AU/i;

const SMOOTHED = /(?:center|centre|last|ctr|lst) ?\d|\d[- ]?day|smooth/i;
/** A heading with a power of ten, as in "10^-22 W/m2/Hz", spells out the sfu. */
const SFU_PER_UNIT: [RegExp, number][] = [
  [/\bjy\b|jansky/i, 1e-4],
  [/^(?!.*(?:22|²²|sfu)).*\bW[/ ]\(?m/, 1e22],
];

/** Whether a table has dates and a heading that speaks of flux. */
export const isFluxTable = (table: TextTable): boolean =>
  headed(table, /flux|\bsf[ui]\b|f ?10[., ]?7|10[.,]7 ?cm/i).length > 0 &&
  headed(table, /angle|azim|offset|\bdB|power/i).length === 0 &&
  dateTextReader(table, table.clockColumn) !== undefined;

function statedMhz(text: string): number | undefined {
  return (
    frequencyInWordsMhz(text) ??
    frequencyInNumberMhz(text) ??
    (INDEX.test(text.replaceAll('_', ' ')) ? INDEX_MHZ : undefined)
  );
}

export function fluxColumns(table: TextTable, { levelColumn }: ReadOptions): number[] {
  if (levelColumn !== undefined && levelColumn !== 'all') return [namedColumn(table, levelColumn)!];
  const dateOf = dateTextReader(table, table.clockColumn)!;
  const dates = table.numericColumns.filter((i) => table.rows[0]!.cells[i] === dateOf(table.rows[0]!));
  const free = without(table.numericColumns, ...dates, ...headed(table, NO_FLUX));
  const named = free.filter((i) => FLUX.test(table.headings[i]!) || statedMhz(table.headings[i]!));
  const candidates = named.length > 0 ? named : free;
  const observed = without(candidates, ...headed(table, ADJUSTED), ...headed(table, SMOOTHED));
  const found = observed.length > 0 ? observed : candidates;
  const frequencies = new Set(found.map((i) => statedMhz(table.headings[i]!)));
  if (found.length === 1 || (found.length > 0 && frequencies.size === found.length && !frequencies.has(undefined)))
    return found;
  throw new Question(
    'Which column holds the observed flux?',
    'levelColumn',
    columnChoices(table, found.length > 0 ? found : table.numericColumns),
  );
}

/** Reads a row's time. A day without one stands for the time of the 10.7 cm index. */
function timeReader(table: TextTable, { dateOrder }: ReadOptions): (row: Row) => number | null {
  const dateOf = dateTextReader(table, table.clockColumn)!;
  const dates = [...new Set(table.rows.map(dateOf))];
  const [best, other] = (dateOrder ? [dateOrder] : DATE_ORDERS)
    .map(
      (order) =>
        new Map(dates.map((text) => [text, dayStartS(text, order)] as const).filter(([, dayS]) => dayS !== null)),
    )
    .sort((a, b) => b.size - a.size);
  const unclear = other?.size === best!.size ? dates.find((text) => best!.get(text) !== other.get(text)) : undefined;
  if (unclear) throw askDateOrder(unclear);
  const packed = only(headed(table, /time|\butc?\b/i));
  const digits = table.rows.some((row) => numberAt(row, packed)! >= 2400)
    ? 1
    : table.rows.some((row) => numberAt(row, packed)! >= 24)
      ? 100
      : 10_000;
  return (row) => {
    const dayS = best!.get(dateOf(row)) ?? null;
    const number = numberAt(row, packed);
    if (dayS === null || (number !== null && !(number >= 0 && number * digits < 240_000))) return null;
    return (
      dayS +
      (clockS(row.cells[table.clockColumn ?? -1] ?? '') ?? (number === null ? INDEX_TIME_S : packedS(number * digits)))
    );
  };
}

function frequencyReader(
  table: TextTable,
  column: number,
  { fluxFrequencyMhz }: ReadOptions,
): (row: Row) => number | null {
  const own = only(headed(table, /^freq/i));
  const unit = /[kmg]?hz/i.exec(table.headings[own ?? -1] ?? '')?.[0] ?? 'mhz';
  if (own !== undefined) return (row) => toMhz(numberAt(row, own) ?? 0, unit) || null;
  const frequencyMhz = fluxFrequencyMhz ?? statedMhz(table.headings[column]!) ?? statedMhz(table.title);
  if (frequencyMhz) return () => frequencyMhz;
  throw new Question(
    `At which frequency was this flux measured? The 10.7 cm index is at ${INDEX_MHZ} MHz.`,
    'fluxFrequencyMhz',
  );
}

/** A row for each day or time, with a column of flux or one for each frequency. */
export function fluxOfTable(table: TextTable, options: ReadOptions): FluxValues {
  if (!dateTextReader(table, table.clockColumn)) throw new InputError('This is no flux file: no column holds dates.');
  const timeSOf = timeReader(table, options);
  const [stationColumn] = headed(table, /station|observatory|site/i, [...table.headings.keys()]);
  const observations: FluxObservation[] = [];
  const warnings: Notice[] = [];
  const skipped = new Set<Row>();
  const columns = fluxColumns(table, options);
  for (const column of columns) {
    const heading = table.headings[column]!;
    const frequencyMhzOf = frequencyReader(table, column, options);
    const sfuPerUnit = namedIn(SFU_PER_UNIT, heading) ?? 1;
    if (ADJUSTED.test(heading))
      warnings.push(
        notice(
          'adjusted-flux',
          `The column ${quoted(heading)} is adjusted flux, which can differ by some percent from what reaches the dish.`,
        ),
      );
    for (const row of table.rows) {
      const cell = row.cells[column] ?? '';
      const timeS = timeSOf(row);
      const flux = numberAt(row, column);
      const frequencyMhz = frequencyMhzOf(row);
      if (timeS === null && flux === null) continue;
      if (flux === null && !MISSING.test(cell))
        throw new InputError(`Line ${row.line}: ${quoted(cell)} is not a number.`);
      if (timeS === null || !frequencyMhz || (table.spaced && row.cells.length < table.width)) skipped.add(row);
      else if (flux !== null && flux > 0 && frequencyMhz > 0) {
        const station = row.cells[stationColumn ?? -1] || (frequencyMhz === INDEX_MHZ ? 'Penticton' : 'Table');
        observations.push({ station, timeUtc: isoTime(timeS), frequencyMhz, fluxSfu: flux * sfuPerUnit });
      }
    }
  }
  if (skipped.size > 0)
    warnings.push(notice('rows-left-out', `Left out for want of a date or a value: ${lineList([...skipped])}.`));
  return { observations, omittedCount: columns.length * table.rows.length - observations.length, warnings };
}
