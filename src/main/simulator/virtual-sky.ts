import { InputError } from '../../shared/base/errors.ts';
import { quoted } from '../../shared/base/text.ts';
import { DEFAULT_SYSTEM } from '../../shared/dish/system/system.ts';
import { stationSchema } from '../../shared/records/equipment.ts';
import { XE1XA_DISH, XE1XA_HORN } from '../../shared/records/presets.ts';
import { describeFault, type VirtualFault } from '../../shared/records/virtual-fault.ts';
import { typedFlux } from '../../shared/sky/flux/typed.ts';
import { Clock } from '../instruments/core/clock.ts';
import type { WireLog } from '../instruments/core/wire-log.ts';
import type { Instruments, SkyControls } from '../instruments/instruments.ts';
import { MotorAxis } from './axis.ts';
import { serveDetector } from './detector.ts';
import { serveRotctld } from './rotctld.ts';
import { VirtualAntenna, type AsBuilt } from './sky/antenna.ts';
import { cosineBetween, type BodyName } from './sky/bodies.ts';
import { referenceFor } from './sky/references.ts';
import type { VirtualSky } from './sky/sky.ts';
import { skyOver } from './sky/station.ts';
import { VIRTUAL_SITE, type SkyTruth } from './sky/truth.ts';
import { openVirtualInstruments } from './virtual-instruments.ts';

/** How much faster than life the sky turns. */
const RATES = { idle: 1, measuring: 20, drift: 300 };
const INTEGRATION_S = 0.4;
const DETECTOR_LAG_MS = 2;
const SEARCH_STEP_S = 600;
/** Below, the beam is too wide to find cold sky. Above, the mount's steps are too coarse for it. */
const DISH_WAVELENGTHS = { least: 5, most: 400 };

const files = import.meta.glob<string>(
  [
    '../../../reference/{horns,round,dish,standing-wave}/*.{csv,txt}',
    '../../../reference/round/openems/corrugated.csv',
  ],
  {
    query: '?raw',
    import: 'default',
  },
);
const readReference = (path: string): Promise<string> => files[`../../../reference/${path}`]!();

type MountedEquipment = Parameters<SkyControls['mount']>[0];

type Given = Partial<SkyTruth> & AsBuilt;

/** The sky for the user's equipment, and that equipment as the run should name it. */
async function build(wanted: MountedEquipment, fault: VirtualFault | null, given: Given) {
  const { feed, frequencyMhz } = wanted;
  const dish = wanted.dish ?? XE1XA_DISH;
  const wavelengths = (dish.diameterM * frequencyMhz) / 299.792458;
  if (wavelengths < DISH_WAVELENGTHS.least || wavelengths > DISH_WAVELENGTHS.most) {
    throw new InputError(
      `The virtual sky takes a dish that is ${DISH_WAVELENGTHS.least} to ${DISH_WAVELENGTHS.most} wavelengths across. At ${frequencyMhz} MHz this one is ${wavelengths.toFixed(1)}.`,
    );
  }
  const reference = await referenceFor(feed, frequencyMhz, dish.fOverD, readReference);
  const polarization = feed?.polarization ?? 'circular';
  const own = wanted.station ?? stationSchema.parse({});
  const station = {
    ...own,
    ...VIRTUAL_SITE,
    name: fault ? `Virtual station (${describeFault(fault)})` : 'Virtual station',
    noiseFigureDb: own.noiseFigureDb ?? DEFAULT_SYSTEM.noiseFigureDb,
    lineLossDb: own.lineLossDb ?? DEFAULT_SYSTEM.lineLossDb,
  };
  const antenna = new VirtualAntenna(reference, polarization, dish, frequencyMhz, given);
  const sky = skyOver({ ...station, antenna, otherNoiseK: dish.otherNoiseK }, fault, given);
  if (!feed || reference.isSame) return { sky, feed, dish, station, warning: null };
  const standIn = {
    name: `Reference feed: ${reference.name}`,
    geometry: reference.geometry,
    frequencyMhz,
    polarization,
  };
  const warning = `The virtual sky has no reference pattern for ${quoted(feed.name)} at ${frequencyMhz} MHz. This run uses another feed (${reference.name}), and says nothing about yours.`;
  return { sky, feed: standIn, dish, station, warning };
}

/** The first time from `fromS` at which a source is well placed, now and at the end of a drift scan. */
function wellPlacedS(sky: VirtualSky, body: BodyName, fromS: number): number {
  const directionAt = (timeS: number, name = body) => sky.pathOf(name)(timeS).direction;
  const isGood = (timeS: number): boolean =>
    // Between 25° and 65° of elevation, and at least 30° from a Sun that would outshine it.
    [timeS, timeS + 7200].every((atS) => Math.abs(directionAt(atS)[2] - 0.665) < 0.24) &&
    (body === 'sun' || cosineBetween(directionAt(timeS), directionAt(timeS, 'sun')) < 0.866);
  let timeS = fromS;
  for (let tries = 0; tries < 1000 && !isGood(timeS); tries++) timeS += SEARCH_STEP_S;
  return isGood(timeS) ? timeS : wellPlacedS(sky, body, timeS + 20 * 86_400);
}

/** The user's own station, with faults if asked, under a sky in which the wanted source is always well placed. */
export async function openVirtualSky(log: WireLog, fault: VirtualFault | null = null, given: Given = {}) {
  const seeded = (): Given => ({ seed: Date.now(), ...given });
  const first = { feed: null, dish: null, station: null, frequencyMhz: XE1XA_HORN.frequencyMhz };
  let built = await build(first, fault, seeded());
  const clock = new Clock();
  clock.set(RATES.idle, wellPlacedS(built.sky, 'sun', 86_400 * Math.floor(clock.utcS() / 86_400) + 6 * 3600));

  const azimuth = new MotorAxis({ startDeg: 180, speedDegPerS: 120, backlashDeg: 0.02 });
  const elevation = new MotorAxis({ startDeg: 75, speedDegPerS: 120, backlashDeg: 0.02 });
  let settings: Parameters<SkyControls['adjust']>[0] = {};
  const powerDbm = (): number => {
    const view = { timeS: clock.utcS(), azimuthDeg: azimuth.loadDeg, elevationDeg: elevation.loadDeg };
    return built.sky.powerDbm({ ...view, ...settings }, INTEGRATION_S);
  };
  const instruments = await openVirtualInstruments(
    (socket) => serveDetector(socket, powerDbm, DETECTOR_LAG_MS),
    { driver: 'rotctld', serve: (socket) => serveRotctld(socket, azimuth, elevation) },
    log,
  );
  const sky: SkyControls = {
    site: VIRTUAL_SITE,
    fault,
    clock,
    async mount(equipment) {
      built = await build(equipment, fault, seeded());
      return built;
    },
    pace: (activity) => clock.set(RATES[activity]),
    adjust: (next) => (settings = next),
    flux(timeS) {
      const { fluxSfu, frequencyMhz } = built.sky.truth;
      const flux = typedFlux({ fluxSfu, at: 'working', frequencyMhz, timeS, sigmaSfu: 0.05 * fluxSfu });
      return { ...flux, observations: flux.observations.map((one) => ({ ...one, station: 'virtual observatory' })) };
    },
  };
  const stage: Instruments['stage'] = ({ sun }) => {
    if (!sun) throw new InputError('The virtual sky has no source for a sweep. Connect the virtual range.');
    const source = 'source' in sun.task && sun.task.source !== 'ground' ? sun.task.source : 'sun';
    clock.set(RATES.idle, wellPlacedS(built.sky, source, clock.utcS()));
  };
  return Object.assign(instruments, { sky, stage, truth: (): VirtualSky => built.sky });
}
