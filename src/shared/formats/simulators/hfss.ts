import { groupBy } from '../../base/collections.ts';
import { InputError } from '../../base/errors.ts';
import type { Notice } from '../../base/notice.ts';
import type { LevelUnit, ReadOptions } from '../../records/import.ts';
import { cutShort, headOf, toMhz, type PatternFormat } from '../reading/format.ts';
import { blocksOf, linesOf, numberRows, numbersOf, type Line } from '../reading/lines.ts';
import { Question } from '../reading/question.ts';
import { fieldAt, raggedGrid, sampleOf, type Sphere, type SphereSample } from '../sphere/samples.ts';
import { patternOfSpheres } from '../sphere/sphere.ts';
import { degreeReader } from '../table/angles.ts';
import { numberAt, splitTable, type Row, type TextTable } from '../table/cells.ts';
import { frequencyInColumnMhz, frequencyInWordsMhz } from '../table/conditions.ts';
import { columnChoices, headed, namedColumn, without } from '../table/headings.ts';
import { levelToDb } from '../table/levels.ts';
import { dataRows } from '../table/rows.ts';

const QUANTITY = /\b(?:(?:Realized)?Gain|Dir|rE)(?:Total|Theta|Phi|[LR]HCP|L3[XY]|[XYZ])\b/i;
const PARTS = [/^re\(rETheta/i, /^im\(rETheta/i, /^re\(rEPhi/i, /^im\(rEPhi/i];

/** A heading is a quantity and, in a report with a column for each trace, its case: `… - Freq='1GHz' Phi='0deg'`. */
const quantityOf = (heading: string): string => heading.split(' - ')[0]!;
const caseOf = (heading: string): string => heading.slice(quantityOf(heading).length + 3);

/** The columns of the one quantity to read: the one named, the total, or the only one. */
function traceColumns(table: TextTable, { levelColumn }: ReadOptions): number[] {
  const named = namedColumn(table, levelColumn);
  const levels = without(headed(table, QUANTITY), ...headed(table, /^(?:re|im|c?ang \w+)\(/i));
  const quantities = [
    ...groupBy(named === undefined ? levels : [...new Set([named, ...levels])], (i) => quantityOf(table.headings[i]!)),
  ];
  const totals = quantities.filter(([name]) => /total/i.test(name));
  if (named !== undefined || quantities.length === 1) return quantities[0]![1];
  if (totals.length > 0) return totals[0]![1];
  const among = quantities.length > 0 ? quantities.map(([, columns]) => columns[0]!) : table.numericColumns;
  throw new Question('Which column holds the level?', 'levelColumn', columnChoices(table, among));
}

/** Reads θ or φ from its column, or else from the trace's heading. */
function directionReader(table: TextTable, name: 'Theta' | 'Phi', heading: string): (row: Row) => number {
  const [column] = headed(table, new RegExp(`^${name} ?\\[`, 'i'));
  const fixed = new RegExp(`${name}='(-?[\\d.]+)deg`).exec(heading)?.[1] ?? 0;
  const read = degreeReader(table, column);
  return (row) => (column === undefined ? Number(fixed) : (read(row) ?? NaN));
}

function samplesOf(table: TextTable, column: number, parts: number[], options: ReadOptions): SphereSample[] {
  const heading = table.headings[column]!;
  const thetaDegOf = directionReader(table, 'Theta', heading);
  const phiDegOf = directionReader(table, 'Phi', heading);
  const stated: LevelUnit = /^dB|\[dB/i.test(heading) ? 'db' : /\brE(?!alized)/i.test(heading) ? 'amplitude' : 'power';
  const partsOf = (row: Row): number[] => parts.map((i) => numberAt(row, i) ?? NaN);
  return table.rows.map((row) => {
    const thetaDeg = thetaDegOf(row);
    const phiDeg = phiDegOf(row);
    if (parts.length > 0) return sampleOf(thetaDeg, phiDeg, fieldAt(partsOf(row), 0));
    return { thetaDeg, phiDeg, levelDb: levelToDb(numberAt(row, column)!, options.unit ?? stated) };
  });
}

/** A report's export: a row for each direction, or a column for each trace. */
export const hfssCsv: PatternFormat = {
  label: 'HFSS report',
  detect: ({ text }) => /(?:Theta|Phi) ?\[(?:deg|rad)\]/i.test(headOf(text)) && QUANTITY.test(headOf(text)),
  read({ text }, options) {
    const table = splitTable(text);
    const warnings: Notice[] = [];
    const directions = headed(table, /^(?:Theta|Phi) ?\[/i);
    if (directions.length === 0) throw new InputError('An HFSS report needs a column Theta [deg] or Phi [deg].');
    const found = PARTS.flatMap((part) => headed(table, part));
    const parts = found.length === PARTS.length && !options.levelColumn ? found : [];
    const variables = without(headed(table, /\[/), ...directions, ...headed(table, /\(/), ...headed(table, QUANTITY));
    const cases = new Map<string, Sphere>();
    for (const column of parts.length > 0 ? [parts.at(-1)!] : traceColumns(table, options)) {
      const trace = caseOf(table.headings[column]!).replace(/(?:Theta|Phi)='[^']*'/g, '');
      const nameOf = ({ cells }: Row): string =>
        [trace, ...variables.map((i) => `${table.headings[i]} ${cells[i]}`)].join(' ').trim();
      for (const [name, rows] of groupBy(dataRows(table, directions[0]!, column, warnings), nameOf)) {
        const part = { ...table, rows };
        const samples = (cases.get(name)?.samples ?? []).concat(samplesOf(part, column, parts, options));
        cases.set(name, { name, frequencyMhz: frequencyInColumnMhz(part) ?? frequencyInWordsMhz(trace), samples });
      }
    }
    const spheres = [...cases.values()];
    return patternOfSpheres(spheres, options, [...warnings, ...spheres.flatMap(({ samples }) => raggedGrid(samples))]);
  },
};

function gridOf(line: Line | undefined): { count: number; atDeg(index: number): number } | null {
  const [startDeg = 0, stopDeg = 0, count = 0, ...rest] = numbersOf(line?.body ?? '') ?? [];
  if (!Number.isInteger(count) || count < 1 || rest.length > 0) return null;
  return { count, atDeg: (index) => startDeg + (index * (stopDeg - startDeg)) / Math.max(1, count - 1) };
}

const valueAfterWord = ({ body }: Line): number => numbersOf(body.replace(/^[\s"]*[a-z]+/i, ''))?.[0] ?? 0;

/** Two lines give θ and φ as start, stop and count. The rows, Eθ and Eφ, have no angles; φ runs fastest. */
export const hfssFfd: PatternFormat = {
  label: 'HFSS far-field data',
  detect({ text }) {
    const [theta, phi, third] = linesOf(headOf(text));
    const body = third?.body ?? '';
    return (
      gridOf(theta) !== null && gridOf(phi) !== null && (/Frequencies/i.test(body) || numbersOf(body)?.length === 4)
    );
  },
  read({ text }, options) {
    const [first, second, ...rest] = linesOf(text);
    const theta = gridOf(first);
    const phi = gridOf(second);
    if (!theta || !phi) throw new InputError('The first two lines should give theta and phi as start, stop and count.');
    const warnings: Notice[] = [];
    const sphereOf = (lines: Line[], frequencyHz: number): Sphere => {
      const rows = numberRows(lines, 4, warnings);
      const promised = theta.count * phi.count;
      if (rows.length > promised) throw new InputError(`The file has ${rows.length} rows for ${promised} directions.`);
      warnings.push(...cutShort(rows.length, promised, 'directions'));
      const samples = rows.map((row, i) =>
        sampleOf(theta.atDeg(Math.floor(i / phi.count)), phi.atDeg(i % phi.count), fieldAt(row, 0)),
      );
      return { frequencyMhz: toMhz(frequencyHz, 'hz') || undefined, samples };
    };
    if (!/Frequencies/i.test(rest[0]?.body ?? '')) return patternOfSpheres([sphereOf(rest, 0)], options, warnings);
    const blocks = blocksOf(rest, (body) => /Frequency\b/i.test(body));
    const spheres = blocks.map(([head, ...lines]) => sphereOf(lines, valueAfterWord(head!)));
    warnings.push(...cutShort(spheres.length, valueAfterWord(rest[0]!), 'frequencies'));
    return patternOfSpheres(spheres, options, warnings);
  },
};
