import { checkRange } from '../../base/checks.ts';
import { toRadians } from '../../numerics/units.ts';

/** A row of a telescope that tracks the Sun and is stepped away from it. */
export interface OffsetRow {
  azimuthDeg: number;
  elevationDeg: number;
  power: number;
}

export interface OffsetRun<Row> {
  kind: 'azimuth' | 'elevation';
  rows: Row[];
}

export const offsetAlong = (kind: 'azimuth' | 'elevation', row: OffsetRow): number => row[`${kind}Deg`];

/** Splits rows into stretches in which one offset moves, through seven values or more, while the other stays. */
export function offsetRuns<Row extends OffsetRow>(rows: readonly Row[]): OffsetRun<Row>[] {
  const runs = (['azimuth', 'elevation'] as const).flatMap((kind) => {
    const held = (row: Row): number => offsetAlong(kind === 'azimuth' ? 'elevation' : 'azimuth', row);
    const stretches: (OffsetRun<Row> & { start: number })[] = [];
    for (const [start, row] of rows.entries()) {
      if (start > 0 && held(row) === held(rows[start - 1]!)) stretches.at(-1)!.rows.push(row);
      else stretches.push({ kind, rows: [row], start });
    }
    return stretches.filter((run) => new Set(run.rows.map((row) => offsetAlong(kind, row))).size >= 7);
  });
  return runs.toSorted((a, b) => a.start - b.start);
}

/** A turn in azimuth moves the beam by less than that on the sky: about × cos(elevation). */
export function azimuthOnSkyDeg(offsetDeg: number, elevationDeg: number): number {
  checkRange('The elevation', elevationDeg, -10, 90, '°');
  return offsetDeg * Math.cos(toRadians(elevationDeg));
}
