import { groupBy } from '../../base/collections.ts';
import { InputError } from '../../base/errors.ts';
import { mirrorCut } from '../../pattern/arrange.ts';
import type { CutPoint } from '../../pattern/cut.ts';
import type { ReadOptions } from '../../records/import.ts';
import { MIRRORED, type FileCut, type Pattern } from '../reading/format.ts';
import { patternOfSpheres } from '../sphere/sphere.ts';
import { lineList, splitTable, type Row, type Table } from './cells.ts';
import { chooseColumns, type Columns } from './columns.ts';
import { frequencyInColumnMhz, frequencyInWordsMhz, planesInNames } from './conditions.ts';
import { movingAxis, trustedRows } from './positioner.ts';
import { dataRows } from './rows.ts';
import { degreeReader, levelReader, radianDoubts } from './units.ts';

const MAX_CUTS = 400;

/** The rows and the level of one cut, or of one sphere. */
interface Group {
  name: string;
  table: Table;
  levelDbOf(row: Row): number;
  frequencyMhz: number | undefined;
}

function groupsOf(whole: Table, columns: Columns, options: ReadOptions, warnings: string[]): Group[] {
  return columns.levels.flatMap((level) => {
    const rows = dataRows(whole, columns.angles[0]!, level, warnings);
    const levelDbOf = levelReader({ ...whole, rows }, level, options, warnings);
    const zeros = rows.filter((row) => levelDbOf(row) === -Infinity);
    if (zeros.length === rows.length) throw new InputError('Every level is 0.');
    if (zeros.length > 0) warnings.push(`Left out, since a linear level of 0 has no value in dB: ${lineList(zeros)}.`);
    const heading = columns.levels.length > 1 ? whole.headings[level] || `column ${level + 1}` : '';
    const nameOf = ({ cells }: Row): string =>
      [heading, ...columns.cuts.map((i) => `${whole.headings[i]} ${cells[i] ?? ''}`.trim())].filter(Boolean).join(', ');
    const kept = rows.filter((row) => levelDbOf(row) > -Infinity);
    const groups = groupBy(kept, nameOf);
    const count = groups.size * columns.levels.length;
    if (count > MAX_CUTS) throw new InputError(`The table has ${count} cuts; the limit is ${MAX_CUTS}.`);
    return [...groups].map(([name, group]) => {
      const table = { ...whole, rows: group };
      const frequencyMhz = frequencyInColumnMhz(table) ?? frequencyInWordsMhz(name) ?? frequencyInWordsMhz(whole.title);
      return { name, table, levelDbOf, frequencyMhz };
    });
  });
}

function pointReader({ table, levelDbOf }: Group, angle: number, columns: Columns, options: ReadOptions) {
  const [angleDegOf, phaseDegOf] = [degreeReader(table, angle, options.angleUnit), degreeReader(table, columns.phase)];
  return (row: Row): CutPoint => {
    const [angleDeg, phaseDeg] = [angleDegOf(row), phaseDegOf(row)];
    if (angleDeg === null || Math.abs(angleDeg) > 720)
      throw new InputError(`Line ${row.line}: ${angleDeg ?? 'this'} is not an angle within ±720°.`);
    return { angleDeg, levelDb: levelDbOf(row), ...(phaseDeg !== null && { phaseDeg }) };
  };
}

function cutOf(group: Group, columns: Columns, options: ReadOptions): FileCut {
  const { name, table, frequencyMhz } = group;
  const angle = movingAxis(table, columns.angles);
  const warnings = options.mirror ? [MIRRORED] : [];
  const points = trustedRows(table, angle, warnings).map(pointReader(group, angle, columns, options));
  if (options.mirror && !points.every(({ angleDeg }) => angleDeg >= 0 && angleDeg <= 180))
    throw new InputError('Only a cut within 0° to 180° can be mirrored.');
  return { name, points: options.mirror ? mirrorCut(points) : points, frequencyMhz, warnings };
}

/** The cuts of a table of angle and level, with phase where it has that. */
export function patternOfTable(table: Table, options: ReadOptions): Pattern {
  const warnings: string[] = [];
  const columns = chooseColumns(table, options, warnings);
  const groups = groupsOf(table, columns, options, warnings);
  const angle = columns.angles[0]!;
  if (!options.angleUnit) warnings.push(...radianDoubts(table, angle));
  if (columns.phi === undefined) {
    const planes = planesInNames(
      groups.map(({ name }) => name || `${table.title}\n${table.headings[columns.levels[0]!]}`),
    );
    return { cuts: groups.map((group, i) => ({ ...cutOf(group, columns, options), plane: planes[i] })), warnings };
  }
  const phiDegOf = degreeReader(table, columns.phi, options.angleUnit);
  const spheres = groups.map((group) => {
    const pointOf = pointReader(group, angle, columns, options);
    const samples = group.table.rows.map((row) => {
      const { angleDeg, ...rest } = pointOf(row);
      return { thetaDeg: angleDeg, phiDeg: phiDegOf(row) ?? NaN, ...rest };
    });
    return { name: group.name, frequencyMhz: group.frequencyMhz, samples };
  });
  return patternOfSpheres(spheres, options, warnings, { calculated: options.calculated ?? false });
}

export const readPatternTable = (text: string, options: ReadOptions = {}): Pattern =>
  patternOfTable(splitTable(text), options);
