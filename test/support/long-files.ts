import { setupSchema } from '../../src/shared/records/run.ts';

/** A cut from −90° to 90°, with `levelCount` columns of levels. */
export function longTable(rowCount, { levelCount = 1, peakDb = 0 } = {}) {
  const headings = Array.from({ length: levelCount }, (_, i) => (i === 0 ? 'level (dB)' : `spare ${i}`));
  const rows = Array.from({ length: rowCount }, (_, i) => {
    const share = i / rowCount - 0.5;
    return `${(180 * share).toFixed(3)}${`,${(peakDb - 90 * share ** 2).toFixed(2)}`.repeat(levelCount)}`;
  });
  return `angle (deg),${headings.join()}\n${rows.join('\n')}\n`;
}

export const reading = (i) => ({
  timeS: i / 50,
  step: 0,
  powerDbm: -(1 + (i % 997)) / 100,
  phaseDeg: i % 360,
  raw: null,
  exposureS: 0,
});

/** A run's JSON export, in pieces. */
export function* longExport(readingCount, { notes = '', events = [] } = {}) {
  const head = { kind: 'sweep', status: 'complete', simulated: false, message: null, flux: null, title: 'Long', notes };
  const setup = setupSchema.parse({ frequencyMhz: 1296, sweep: {} });
  const run = { uuid: crypto.randomUUID(), ...head, startedAt: '2026-01-01T00:00:00.000Z', setup };
  yield `{"format":"feedbench-run","version":1,"run":${JSON.stringify(run)},"samples":{"power":[`;
  for (let from = 0; from < readingCount; from += 10_000) {
    const readings = Array.from({ length: Math.min(10_000, readingCount - from) }, (_, i) => reading(from + i));
    yield (from > 0 ? ',' : '') + JSON.stringify(readings).slice(1, -1);
  }
  yield `],"angle":[],"events":${JSON.stringify(events)}}}\n`;
}
