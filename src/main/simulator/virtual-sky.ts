import { InputError } from '../../shared/base/errors.ts';
import { typedFlux } from '../../shared/sky/flux/typed.ts';
import { Clock } from '../instruments/core/clock.ts';
import type { WireLog } from '../instruments/core/wire-log.ts';
import type { Instruments, SkyControls } from '../instruments/instruments.ts';
import { Axis } from './axis.ts';
import { serveDetector } from './detector.ts';
import { serveRotctld } from './rotctld.ts';
import { bodyPath } from './sky-bodies.ts';
import type { SkyTruth } from './sky-truth.ts';
import { VirtualSky } from './sky.ts';
import { openVirtualInstruments } from './virtual-instruments.ts';

/** How much faster than life the sky turns. */
const RATES = { idle: 1, measuring: 20, drift: 300 };
const INTEGRATION_S = 0.4;
const DETECTOR_LAG_MS = 2;
const SEARCH_STEP_S = 600;

/** A 5 m dish with a slight pointing error, under a sky in which the wanted source is always well placed. */
export async function openVirtualSky(log: WireLog, given: Partial<SkyTruth> = {}): Promise<Instruments> {
  const sky = new VirtualSky({ seed: Date.now(), azimuthErrorDeg: 0.1, elevationErrorDeg: -0.08, ...given });
  const { latitudeDeg, longitudeDeg, frequencyMhz, fluxSfu } = sky.truth;
  const clock = new Clock();
  const waitFor = (body: 'Sun' | 'Moon'): void => {
    const path = bodyPath(body, latitudeDeg, longitudeDeg);
    // Between 25° and 65° of elevation, now and at the end of a drift scan.
    const isWellPlaced = (atS: number): boolean =>
      [atS, atS + 7200].every((s) => Math.abs(path(s).direction[2] - 0.665) < 0.24);
    let timeS = clock.utcS();
    for (let tries = 0; tries < 1000 && !isWellPlaced(timeS); tries++) timeS += SEARCH_STEP_S;
    clock.set(RATES.idle, timeS);
  };
  clock.set(RATES.idle, 86_400 * Math.floor(clock.utcS() / 86_400) + 6 * 3600);
  waitFor('Sun');

  const azimuth = new Axis({ startDeg: 180, speedDegPerS: 120, backlashDeg: 0.02 });
  const elevation = new Axis({ startDeg: 75, speedDegPerS: 120, backlashDeg: 0.02 });
  let settings: Parameters<SkyControls['adjust']>[0] = {};
  const powerDbm = (): number => {
    const view = { timeS: clock.utcS(), azimuthDeg: azimuth.loadDeg, elevationDeg: elevation.loadDeg };
    return sky.powerDbm({ ...view, ...settings }, INTEGRATION_S);
  };
  const instruments = await openVirtualInstruments(
    (socket) => serveDetector(socket, powerDbm, DETECTOR_LAG_MS),
    { driver: 'rotctld', serve: (socket) => serveRotctld(socket, azimuth, elevation) },
    log,
  );
  return Object.assign<Instruments, Partial<Instruments>>(instruments, {
    stage({ sun, frequencyMhz: wantedMhz }) {
      if (!sun) throw new InputError('The virtual sky has no source for a sweep. Connect the virtual range.');
      if (wantedMhz !== frequencyMhz) throw new InputError(`The virtual sky works at ${frequencyMhz} MHz only.`);
      waitFor('source' in sun.task && sun.task.source === 'moon' ? 'Moon' : 'Sun');
    },
    sky: {
      site: { latitudeDeg, longitudeDeg },
      receiver: {
        noiseFigureDb: Number((10 * Math.log10(1 + sky.truth.receiverTempK / 290)).toFixed(2)),
        lineLossDb: 0,
      },
      clock,
      pace: (activity) => clock.set(RATES[activity]),
      adjust: (next) => (settings = next),
      flux(timeS) {
        const flux = typedFlux({ fluxSfu, at: 'working', frequencyMhz, timeS, sigmaSfu: 0.05 * fluxSfu });
        return { ...flux, observations: flux.observations.map((one) => ({ ...one, station: 'virtual observatory' })) };
      },
    },
  });
}
