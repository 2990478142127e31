import type { Cut } from '../pattern/cut.ts';
import type { TableOptions } from '../records/import.ts';
import { setupSchema, type RunData, type Samples } from '../records/run.ts';
import { readCsvHead } from './run-csv.ts';
import { isJson, readRunJson } from './run-json.ts';
import { readPatternTable } from './table/pattern-table.ts';

/** A table's row is a step with one reading, so that imported and swept runs are read the same way. */
function samplesOf(points: Cut, warnings: string[]): Samples {
  return {
    power: points.map((point, step) => ({
      timeS: 0,
      step,
      powerDbm: point.levelDb,
      phaseDeg: point.phaseDeg ?? null,
      raw: null,
      exposureS: 0,
    })),
    angle: points.map((point, step) => ({
      timeS: 0,
      step,
      azimuthDeg: null,
      elevationDeg: null,
      commandedAzimuthDeg: point.angleDeg,
      commandedElevationDeg: null,
    })),
    events: warnings.map((text) => ({ timeS: 0, step: null, kind: 'warning', text })),
  };
}

/** The runs in a file: the one of a JSON export, or one for each cut of a table. */
export function readRuns(fileName: string, text: string, options: TableOptions): RunData[] {
  if (isJson(text)) return [readRunJson(text)];
  const { cuts, warnings } = readPatternTable(text, options);
  const { simulated, angleResolutionDeg, warnings: inherited } = readCsvHead(text);
  return cuts.map(({ name, points }) => ({
    run: {
      uuid: crypto.randomUUID(),
      kind: 'import',
      status: 'complete',
      simulated,
      startedAt: new Date().toISOString(),
      title: [fileName, name].filter(Boolean).join(', ').slice(-200),
      notes: '',
      message: null,
      flux: null,
      setup: setupSchema.parse({ fileName, angleResolutionDeg }),
    },
    samples: samplesOf(points, [...inherited, ...warnings]),
  }));
}
