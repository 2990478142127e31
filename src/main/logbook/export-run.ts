import { InputError } from '../../shared/base/errors.ts';
import type { Notice } from '../../shared/base/notice.ts';
import { EXPORTERS, type ExportFormat } from '../../shared/formats/exports.ts';
import { samplesCsvRows } from '../../shared/formats/runs/run-csv.ts';
import type { Logbook } from './logbook.ts';

/** A file is built in memory up to this many samples, which is about 100 MB of JSON. */
const MOST_IN_ONE_TEXT = 1_000_000;
const PAGE = 50_000;

export function exportRun(logbook: Logbook, id: number, format: ExportFormat): { text: string; warnings: Notice[] } {
  const { sampleCount, setup } = logbook.runs.get(id);
  const isRaw = format === 'json' || format === 'samples' || (format === 'csv' && setup.sun !== null);
  if (isRaw && sampleCount > MOST_IN_ONE_TEXT) {
    throw new InputError(
      `Run ${id} has over ${MOST_IN_ONE_TEXT} samples. Use: feedbench runs export ${id} --format samples --out FILE, or a backup.`,
    );
  }
  return EXPORTERS[format].write(
    isRaw ? { run: logbook.runs.get(id), samples: logbook.samples.read(id) } : logbook.runs.data(id),
  );
}

/** The `samples` export in pieces, for a run of any length. */
export function* exportSamples(logbook: Logbook, id: number): Generator<string> {
  const run = logbook.runs.get(id);
  const samples = logbook.samples.read(id, { power: Number.MAX_SAFE_INTEGER });
  yield EXPORTERS.samples.write({ run, samples: { ...samples, power: [], angle: [] } }).text;
  let angles = samples.angle;
  for (let known = 0; known < run.sampleCount || angles.length > 0; known += PAGE) {
    const power = logbook.samples.readPower(id, known, PAGE);
    const untilS = known + PAGE < run.sampleCount ? power.at(-1)!.timeS : Infinity;
    yield samplesCsvRows({ power, angle: angles.filter(({ timeS }) => timeS <= untilS) });
    angles = angles.filter(({ timeS }) => timeS > untilS);
  }
}
