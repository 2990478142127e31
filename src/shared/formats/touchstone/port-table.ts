// A sweep of a feed's ports as a table: a FieldFox's or PNA's CSV, or any whose headings name what it holds.
import { groupBy } from '../../base/collections.ts';
import { InputError } from '../../base/errors.ts';
import { notice, type Notice } from '../../base/notice.ts';
import { quoted } from '../../base/text.ts';
import { maximum, median, minimum } from '../../numerics/statistics.ts';
import { powerToDb, toDegrees } from '../../numerics/units.ts';
import { toMhz } from '../reading/format.ts';
import { withoutBrokenEnd } from '../reading/lines.ts';
import { NoTable, numberAt, splitTable, type TextTable } from '../table/cells.ts';
import { dataRows } from '../table/rows.ts';
import { DECIBELS } from '../table/unit-names.ts';
import type { NetworkTrace } from './network.ts';

const PARAMETER = /(?<![a-z\d])S[(_ ]?([12]),? ?([12])(?!\d)/i;
const REFLECTION = /return.?loss|\bRL\b|SWR|reflection/i;
const COUPLING = /isolation|insertion.?loss/i;
const LOSS = /loss|\bRL\b|isolation/i;
/** What an analyzer also saves under the name of an S-parameter. */
const OTHER_QUANTITY = /delay|\bGD\b|[([][mµunp]?s[)\]]|ohm|Ω|imped|admitt|resist|react|\b[ZRX]s?\b|\bQ\b/i;
/** As in "Return loss, port 2". */
const SECOND_PORT = /\bport ?2\b/i;
const PARTS = [
  ['phase', /phase|\bdeg|\bang|\brad|°/i],
  ['re', /\bre(?:al)?\b/i],
  ['im', /\bim(?:ag\w*)?\b/i],
  ['swr', /SWR/i],
  ['db', new RegExp(`${DECIBELS.source}|\\bDB\\b|[Ll]og ?[Mm]ag`)],
  ['linear', /\blin/i],
] as const;

interface Column {
  parameter: string;
  part: (typeof PARTS)[number][0] | undefined;
  heading: string;
  byMhz: Map<number, number>;
}

/** A FieldFox names its columns and their units in three comments above each block. */
function headingsOf({ above = [], headings }: TextTable): string[] {
  const stated = (key: string): string | undefined =>
    above.map((line) => new RegExp(`^\\W*${key}[ ,;\\t]+(.*\\w)`).exec(line)?.[1]).findLast(Boolean);
  const names = stated('DATA(?![ ,;\\t]+UNIT)')?.split(/[,;\t]+/);
  if (!names) return headings.map((heading) => heading.replaceAll('_', ' '));
  return names.map((name, i) => `${name} (${stated(i === 0 ? 'FREQ UNIT' : 'DATA UNIT') ?? ''})`);
}

function parameterOf(heading: string): string | undefined {
  if (OTHER_QUANTITY.test(heading.replace(/\b50 ?(?:ohms?|Ω)/gi, ''))) return undefined;
  const ports = PARAMETER.exec(heading)?.slice(1).join('');
  if (ports) return `S${ports}`;
  if (REFLECTION.test(heading)) return SECOND_PORT.test(heading) ? 'S22' : 'S11';
  return COUPLING.test(heading) ? 'S21' : undefined;
}

function columnsOf(table: TextTable, warnings: Notice[]): Column[] {
  const headings = headingsOf(table);
  const axis = headings.findIndex((heading) => /freq|stimulus|\b[kmg]?hz\b/i.test(heading));
  if (axis < 0) return [];
  return table.numericColumns.flatMap((column) => {
    const heading = headings[column] ?? '';
    const parameter = parameterOf(heading);
    if (column === axis || !parameter) return [];
    const rows = dataRows(table, axis, column, warnings);
    const unit =
      /(?<![a-z])[kmg]?hz/i.exec(headings[axis]!)?.[0] ?? (numberAt(rows.at(-1)!, axis)! > 1e7 ? 'hz' : null);
    if (!unit) throw new InputError(`The heading ${quoted(headings[axis]!)} names no unit. Add Hz, MHz or GHz to it.`);
    const scale = /\brad/i.test(heading) ? toDegrees(1) : 1;
    const byMhz = new Map(rows.map((row) => [toMhz(numberAt(row, axis)!, unit), scale * numberAt(row, column)!]));
    if (byMhz.size < rows.length)
      warnings.push(
        notice('frequencies-repeated', 'Frequencies come more than once in the file. The last value of each is taken.'),
      );
    return [{ parameter, part: PARTS.find(([, name]) => name.test(heading))?.[0], heading, byMhz }];
  });
}

function decibelReader({ part, heading, byMhz }: Column): (value: number) => number {
  const values = [...byMhz.values()];
  if (part === 'linear' && minimum(values) >= 0) return (value) => powerToDb(value ** 2);
  // An SWR that is rounded to 1 is no perfect match.
  if (part === 'swr' && minimum(values) >= 1)
    return (value) => powerToDb((Math.max(value - 1, 0.001) / (value + 1)) ** 2);
  if (part === 'swr' || part === 'linear') throw new InputError(`${quoted(heading)} cannot be ${minimum(values)}.`);
  // A loss is written with either sign.
  if (LOSS.test(heading)) return (value) => (median(values) > 0 ? -value : value);
  if (part === 'db' || minimum(values) < -maximum([1, ...values])) return (value) => value;
  throw new InputError(`The heading ${quoted(heading)} names no unit. Add dB, linear or SWR to it.`);
}

function pointsOf(columns: Column[], warnings: Notice[]): NetworkTrace['points'] {
  const [re, im, phase] = ['re', 'im', 'phase'].map((name) => columns.find(({ part }) => part === name)?.byMhz);
  if (re && im)
    return [...re].flatMap(([frequencyMhz, x]) => {
      const y = im.get(frequencyMhz);
      if (y === undefined) return [];
      return [{ frequencyMhz, levelDb: powerToDb(x * x + y * y), phaseDeg: toDegrees(Math.atan2(y, x)) }];
    });
  const [level, ...others] = columns.filter(({ part }) => part !== 'phase' && part !== 're' && part !== 'im');
  if (!level) return [];
  if (others.length > 0) {
    const leftOut = others.map(({ heading }) => quoted(heading)).join(', ');
    warnings.push(
      notice(
        'port-traces-left-out',
        `${level.parameter} is taken from ${quoted(level.heading)}. Left out: ${leftOut}.`,
      ),
    );
  }
  if (!phase)
    warnings.push(notice('no-port-phase', `The file has no phase of ${level.parameter}, so it is kept as 0°.`));
  const toDb = decibelReader(level);
  return [...level.byMhz].map(([frequencyMhz, value]) => ({
    frequencyMhz,
    levelDb: toDb(value),
    phaseDeg: phase?.get(frequencyMhz) ?? 0,
  }));
}

/** The points of each S-parameter that the table has. Of two traces of one, the first is taken. */
export function readPortTable(text: string, warnings: Notice[]): Map<string, NetworkTrace['points']> {
  const blocks = withoutBrokenEnd(text, warnings).split(/^\W*END\b.*$/m);
  let linesBefore = 0;
  const columns = blocks.flatMap((block) => {
    // Empty lines in front keep the numbers of the lines right.
    const numbered = '\n'.repeat(linesBefore) + block;
    linesBefore += block.split('\n').length - 1;
    try {
      return columnsOf(splitTable(numbered), warnings);
    } catch (error) {
      if (error instanceof NoTable) return [];
      throw error;
    }
  });
  const traces = [...groupBy(columns, ({ parameter }) => parameter)];
  const found = traces.map(([parameter, own]) => [parameter, pointsOf(own, warnings)] as const);
  return new Map(found.filter(([, points]) => points.length > 0));
}
