import { analyzeRun } from '../analysis/pattern-runs/analyze-run.ts';
import type { Notice } from '../base/notice.ts';
import { isPattern, SIMULATED_WARNING, type RunData, type RunHead } from '../records/run.ts';
import { writePhasepat } from './runs/phasepat.ts';
import { writePatternCsv, writePortsCsv, writeSamplesCsv } from './runs/run-csv.ts';
import { writeRunJson } from './runs/run-json.ts';

interface Exporter {
  suffix: string;
  write(data: RunData): { text: string; warnings: Notice[] };
}

const plain = (suffix: string, write: (data: RunData) => string): Exporter => ({
  suffix,
  write: (data) => ({ text: write(data), warnings: [] }),
});

function writeTable(data: RunData): string {
  if (data.run.kind === 'ports') return writePortsCsv(data);
  return data.run.setup.sun ? writeSamplesCsv(data) : writePatternCsv(data);
}

export const EXPORTERS = {
  csv: plain('.csv', writeTable),
  samples: plain('-samples.csv', writeSamplesCsv),
  json: plain('.json', writeRunJson),
  phasepat: {
    suffix: '.dat',
    write(data) {
      const { text, warnings } = writePhasepat(analyzeRun(data).measured.used);
      // The format has no room for a comment.
      return { text, warnings: data.run.simulated ? [SIMULATED_WARNING, ...warnings] : warnings };
    },
  },
} satisfies Record<string, Exporter>;

export type ExportFormat = keyof typeof EXPORTERS;
export const EXPORT_FORMATS = Object.keys(EXPORTERS) as ExportFormat[];

/** The formats that hold something of this run. */
export function exportFormatsOf(run: RunHead): ExportFormat[] {
  if (isPattern(run)) return EXPORT_FORMATS;
  if (run.setup.sun) return ['samples', 'json'];
  return run.kind === 'ports' ? ['csv', 'json'] : ['csv', 'samples', 'json'];
}
