import { notice } from '../../shared/base/notice.ts';
import { warningEvent } from '../../shared/base/stored-notices.ts';
import { validate } from '../../shared/base/validate.ts';
import { readPorts } from '../../shared/formats/touchstone/ports.ts';
import { portFileRequestSchema } from '../../shared/records/polarizer.ts';
import { noSamples, setupSchema, type RunData } from '../../shared/records/run.ts';
import type { Logbook } from './logbook.ts';

/** Stores a Touchstone file of a feed's ports as a run, and gives its number. */
export function addPortFile(logbook: Logbook, input: unknown): number {
  const { file, feedId, frequencyMhz, title, notes } = validate(portFileRequestSchema, input);
  const { bands, warnings } = readPorts(file);
  const feed = logbook.feeds.snapshot(feedId);
  const { frequenciesMhz } = bands[0]!;
  const middleMhz = Number(((frequenciesMhz[0]! + frequenciesMhz.at(-1)!) / 2).toFixed(3));
  const setup = validate(setupSchema, {
    feed,
    frequencyMhz: frequencyMhz ?? feed?.frequencyMhz ?? middleMhz,
    fileName: file.name,
  });
  if (!frequencyMhz && !feed)
    warnings.push(
      notice('frequency-assumed', 'No feed or frequency is given, so the figures are for the middle of the band.'),
    );
  const data: RunData = {
    run: {
      uuid: crypto.randomUUID(),
      kind: 'ports',
      status: 'complete',
      simulated: false,
      startedAt: new Date().toISOString(),
      title: title || `Ports, ${(feed?.name ?? file.name).slice(0, 150)}`,
      notes,
      message: null,
      setup,
      flux: null,
    },
    samples: {
      ...noSamples(),
      bands,
      events: warnings.map(warningEvent),
    },
  };
  return logbook.runs.add([data])[0]!;
}
