import { InputError } from '../../base/errors.ts';
import { DAY_S, parseIsoTimeS } from '../../base/time.ts';
import { maximum, minimum } from '../../numerics/statistics.ts';
import { CLOCK, numberAt, numbersIn, type Row, type Table } from '../table/cells.ts';
import { timeColumn } from '../table/headings.ts';

export interface Times {
  /** Seconds since 1970, since a midnight, or since a start that the log does not give. */
  kind: 'dated' | 'clock' | 'elapsed';
  hasZone: boolean;
  byRow: Map<Row, number>;
}

/** Later than 2001 as seconds since 1970; no log runs this long. */
const EPOCH_FROM_S = 1e9;

function datedS({ cells }: Row, column: number): number | null {
  const time = (cells[column] ?? '').replace(',', '.');
  return CLOCK.test(time) ? (parseIsoTimeS(time) ?? parseIsoTimeS(`${cells[column - 1]} ${time}`)) : null;
}

/** The time of day alone, which needs no guess whether 01/02 is in January. */
function clockS({ cells }: Row, column: number): number | null {
  const [, hour, minute, second = '0', half] = CLOCK.exec(cells[column] ?? '') ?? [];
  if (hour === undefined) return null;
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
  return hours * 3600 + Number(minute) * 60 + Number(second.replace(',', '.'));
}

/** Times as bare numbers are seconds, milliseconds, or a spreadsheet's days since 1899. */
function secondsReader(values: number[], heading: string): (value: number) => number {
  const [first, last] = [minimum(values), maximum(values)];
  if (first > 36_526 && last < 73_050 && last - first < 1) return (days) => (days - 25_569) * DAY_S;
  const inMs = first > 1000 * EPOCH_FROM_S || /(?<![a-z])(?:ms|millis\w*)(?![a-z])/i.test(heading);
  return (value) => (inMs ? value / 1000 : value);
}

export function timesOf(table: Table): Times {
  const column = timeColumn(table) ?? table.numericColumns[0]!;
  const read = (timeSOf: (row: Row) => number | null): Map<Row, number> =>
    new Map(
      table.rows.map((row) => [row, timeSOf(row)] as const).filter((pair): pair is [Row, number] => pair[1] !== null),
    );
  if (table.clockColumn === undefined) {
    const values = numbersIn(table.rows, column);
    if (values.length === 0) throw new InputError('The log has no times.');
    const toSeconds = secondsReader(values, table.headings[column]!);
    const byRow = read((row) => {
      const value = numberAt(row, column);
      return value === null ? null : toSeconds(value);
    });
    const dated = [...byRow.values()][0]! > EPOCH_FROM_S;
    return { kind: dated ? 'dated' : 'elapsed', hasZone: dated, byRow };
  }
  const hasZone = table.rows.some(({ cells }) => CLOCK.exec(cells[column] ?? '')?.[5]);
  const dated = read((row) => datedS(row, column));
  if (dated.size > table.rows.length / 2) return { kind: 'dated', hasZone, byRow: dated };
  let previousS: number | undefined;
  const byRow = read((row) => {
    const timeS = clockS(row, column);
    if (timeS === null) return null;
    previousS = timeS + DAY_S * Math.round(((previousS ?? timeS) - timeS) / DAY_S);
    return previousS;
  });
  return { kind: 'clock', hasZone, byRow };
}
