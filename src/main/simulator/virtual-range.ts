import { InputError } from '../../shared/base/errors.ts';
import type { VirtualFeed } from '../../shared/records/api.ts';
import type { WireLog } from '../instruments/core/wire-log.ts';
import type { Instruments } from '../instruments/instruments.ts';
import { Axis } from './axis.ts';
import { serveDetector } from './detector.ts';
import { serveGs232 } from './gs232.ts';
import { Range } from './range.ts';
import { openVirtualInstruments } from './virtual-instruments.ts';

const FREQUENCY_MHZ = 1296;
const patterns = import.meta.glob<string>('../../../reference/horns/*.csv', { query: '?raw', import: 'default' });

export async function openVirtualRange(feed: VirtualFeed, log: WireLog): Promise<Instruments> {
  const range = new Range(await patterns[`../../../reference/horns/${feed}.csv`]!(), Date.now());
  const azimuth = new Axis({ startDeg: 180, speedDegPerS: 30, backlashDeg: 0.4 });
  const elevation = new Axis({ startDeg: 0, speedDegPerS: 30, backlashDeg: 0 });
  const instruments = await openVirtualInstruments(
    (socket) => serveDetector(socket, () => range.powerDbm(azimuth.loadDeg)),
    { driver: 'gs232', serve: (socket) => serveGs232(socket, { dialect: 'B', azimuth, elevation }) },
    log,
  );
  return Object.assign<Instruments, Partial<Instruments>>(instruments, {
    switchSource: (on) => void (range.sourceOn = on),
    stage({ frequencyMhz, plane, polarization, sun }) {
      if (sun) throw new InputError('The virtual range has no Sun. Connect the virtual sky.');
      if (frequencyMhz !== FREQUENCY_MHZ) throw new InputError(`The virtual range works at ${FREQUENCY_MHZ} MHz only.`);
      range.plane = plane ?? 'h';
      range.polarization = polarization;
    },
  });
}
