import { InputError } from '../../shared/base/errors.ts';
import type { VirtualFeed } from '../../shared/records/api.ts';
import type { VirtualRange } from '../../shared/records/virtual-range.ts';
import type { WireLog } from '../instruments/core/wire-log.ts';
import type { Instruments } from '../instruments/instruments.ts';
import { Axis } from './axis.ts';
import { serveDetector } from './detector.ts';
import { serveGs232 } from './gs232.ts';
import { serveNanoVna } from './nanovna.ts';
import { FREQUENCY_MHZ, Range, USUAL_RANGE_M } from './range.ts';
import { openVirtualInstruments } from './virtual-instruments.ts';

const patterns = import.meta.glob<string>('../../../reference/horns/*.csv', { query: '?raw', import: 'default' });

export async function openVirtualRange(
  feed: VirtualFeed,
  log: WireLog,
  { wallExtraM = null, vna = false }: Partial<VirtualRange> = {},
): Promise<Instruments> {
  const range = new Range(await patterns[`../../../reference/horns/${feed}.csv`]!(), Date.now());
  range.wallExtraM = wallExtraM;
  const azimuth = new Axis({ startDeg: 180, speedDegPerS: 30, backlashDeg: 0.4 });
  const elevation = new Axis({ startDeg: 0, speedDegPerS: 30, backlashDeg: 0 });
  const instruments = await openVirtualInstruments(
    (socket) =>
      vna
        ? serveNanoVna(socket, (frequencyMhz) => range.twoPort(azimuth.loadDeg, frequencyMhz))
        : serveDetector(socket, () => range.powerDbm(azimuth.loadDeg)),
    { driver: 'gs232', serve: (socket) => serveGs232(socket, { dialect: 'B', azimuth, elevation }) },
    log,
    vna ? 'nanovna' : 'line',
  );
  return Object.assign<Instruments, Partial<Instruments>>(instruments, {
    switchSource: (on) => void (range.sourceOn = on),
    moveSource: (asideM) => void (range.sourceMovedM = asideM),
    stage({ frequencyMhz, plane, polarization, rangeM, sun }) {
      if (sun) throw new InputError('The virtual range has no Sun. Connect the virtual sky.');
      if (frequencyMhz !== FREQUENCY_MHZ) throw new InputError(`The virtual range works at ${FREQUENCY_MHZ} MHz only.`);
      range.rangeM = rangeM ?? USUAL_RANGE_M;
      range.sourceMovedM = 0;
      range.plane = plane ?? 'h';
      range.polarization = polarization;
    },
  });
}
