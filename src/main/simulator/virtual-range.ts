import { InputError } from '../../shared/base/errors.ts';
import { complex } from '../../shared/numerics/complex.ts';
import type { RunSetup } from '../../shared/records/run.ts';
import { VIRTUAL_FEEDS, type VirtualFeed, type VirtualRange } from '../../shared/records/virtual-range.ts';
import type { WireLog } from '../instruments/core/wire-log.ts';
import type { Instruments } from '../instruments/instruments.ts';
import { MotorAxis } from './axis.ts';
import { serveDetector } from './detector.ts';
import { serveGs232 } from './gs232.ts';
import { serveNanoVna } from './nanovna.ts';
import { Range, USUAL_RANGE_M } from './range.ts';
import { TurnedSource } from './turned-source.ts';
import { openVirtualInstruments } from './virtual-instruments.ts';

const patterns = import.meta.glob<string>('../../../reference/{horns,round}/*.csv', {
  query: '?raw',
  import: 'default',
});

/** Says so where a run is filed under a feed that is not the one played. */
function standIns(played: VirtualFeed, { feed, turnedSource }: RunSetup): string[] {
  const { name } = VIRTUAL_FEEDS[played];
  if (turnedSource && feed?.septum)
    return ['The virtual feed has an axial ratio of 2 dB. It is not the feed that the run names.'];
  if (turnedSource || !feed || feed.name === name) return [];
  return [`The virtual turntable plays its own pattern (${name}), and not that of the feed that the run names.`];
}

export async function openVirtualRange(
  feed: VirtualFeed,
  log: WireLog,
  { wallExtraM = null, vna = false }: Partial<VirtualRange> = {},
): Promise<Instruments> {
  const [, load] = Object.entries(patterns).find(([path]) => path.endsWith(`/${feed}.csv`))!;
  const range = new Range(await load(), Date.now());
  range.wallExtraM = wallExtraM;
  const azimuth = new MotorAxis({ startDeg: 180, speedDegPerS: 30, backlashDeg: 0.4 });
  const elevation = new MotorAxis({ startDeg: 0, speedDegPerS: 30, backlashDeg: 0 });
  /** While it is set, the rotator turns the source and not the feed. */
  let turnedDbm: (() => number) | null = null;
  const twoPort = (frequencyMhz: number) => ({
    ...range.twoPort(azimuth.loadDeg, frequencyMhz),
    ...(turnedDbm && { s21: complex(10 ** (turnedDbm() / 20)) }),
  });
  const instruments = await openVirtualInstruments(
    (socket) =>
      vna
        ? serveNanoVna(socket, twoPort)
        : serveDetector(socket, () => turnedDbm?.() ?? range.powerDbm(azimuth.loadDeg)),
    { driver: 'gs232', serve: (socket) => serveGs232(socket, { dialect: 'B', azimuth, elevation }) },
    log,
    vna ? 'nanovna' : 'line',
  );
  return Object.assign<Instruments, Partial<Instruments>>(instruments, {
    virtualRange: { feed, wallExtraM, vna },
    switchSource: (on) => {
      range.sourceOn = on;
    },
    moveSource: (asideM) => {
      range.sourceMovedM = asideM;
    },
    stage(setup) {
      const { frequencyMhz, plane, polarization, rangeM, sun, turnedSource } = setup;
      if (sun) throw new InputError('The virtual range has no Sun. Connect the virtual sky.');
      if (frequencyMhz !== range.frequencyMhz)
        throw new InputError(`With this feed, the virtual range works at ${range.frequencyMhz} MHz only.`);
      const source = new TurnedSource(Date.now());
      const startMs = performance.now();
      turnedDbm = turnedSource && (() => source.powerDbm(azimuth.loadDeg, (performance.now() - startMs) / 1000));
      instruments.meter?.warnings.splice(0, Infinity, ...standIns(feed, setup));
      range.rangeM = rangeM ?? USUAL_RANGE_M;
      range.sourceMovedM = 0;
      range.plane = plane ?? 'h';
      range.polarization = polarization;
    },
  });
}
