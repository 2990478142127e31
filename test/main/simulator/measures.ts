import { VirtualSky } from '../../../src/main/simulator/sky/sky.ts';
import { skyOver } from '../../../src/main/simulator/sky/station.ts';
import { seededRandom } from '../../../src/shared/numerics/random.ts';
import { sourcePointing } from '../../../src/shared/sky/position/position.ts';
import { visit } from './trials.ts';

// One trial of each promise that the Sun's analysis makes. The tests run a few, and `npm run bench -- sun` many.

const RADIANS = Math.PI / 180;
const holds = (found, truth) => Boolean(found) && Math.abs(found.value - truth) <= found.halfWidth95;

/** A map of a feed that is half a wavelength off, in any direction. */
export function sidewaysTrial(station, seed) {
  const directionDeg = 360 * seededRandom(seed).uniform();
  const day = visit(station, seed, { kind: 'sideways', size: 0.5, directionDeg });
  const { feed, pointing, beam } = day.map().map;
  const { wavelengthMm } = station.antenna;
  const right = feed.rightMm.value / wavelengthMm;
  const up = feed.upMm.value / wavelengthMm;
  const turnDeg = Math.atan2(right, up) / RADIANS - directionDeg;
  return {
    missWavelengths: Math.hypot(
      right - 0.5 * Math.sin(directionDeg * RADIANS),
      up - 0.5 * Math.cos(directionDeg * RADIANS),
    ),
    missDeg: Math.abs(((turnDeg + 540) % 360) - 180),
    shiftHolds: holds(feed.upMm, 0.5 * wavelengthMm * Math.cos(directionDeg * RADIANS)),
    pointingHolds: holds(pointing.upDeg, -day.sky.truth.elevationErrorDeg),
    widthHolds: holds(beam.widthAcrossDeg, day.sky.beam.widthDeg),
  };
}

const LARGEST = { focus: 2, sideways: 2, lna: 10, mesh: 50, compression: 10, pointing: 1.5 };
export const FAULT_KINDS = Object.keys(LARGEST);

/** What a fault truly costs in G/T at 45°. */
function costDb(station, fault) {
  if (fault.kind === 'compression') return fault.size;
  const [sound, faulty] = [null, fault].map((one) => skyOver(station, one));
  const missDeg = fault.kind === 'pointing' ? fault.size * faulty.beam.widthDeg : 0;
  const gainDb = 10 * Math.log10(faulty.beam.gain(0, 0, 0) / faulty.beam.gain(missDeg, 0, 0));
  return sound.gOverTDbK(45) - faulty.gOverTDbK(45) + gainDb;
}

/** A fault that costs from 1 to 3 dB, or null where even the largest costs less than 1 dB. */
export function faultOf(station, kind, seed) {
  const random = seededRandom(seed);
  const wantedDb = 1 + 2 * random.uniform();
  const directionDeg = 45 * Math.floor(8 * random.uniform());
  const side = kind === 'focus' && random.uniform() < 0.5 ? -1 : 1;
  const key = `costs ${kind} ${side} ${kind === 'sideways' ? directionDeg : ''}`;
  const sizes = Array.from(
    { length: 9 },
    (_, i) => side * LARGEST[kind] * (i / 8) ** (kind === 'lna' || kind === 'mesh' ? 2 : 1),
  );
  if (!station.known.has(key))
    station.known.set(
      key,
      sizes.map((size) => costDb(station, { kind, size, directionDeg })),
    );
  const costs = station.known.get(key);
  if (Math.max(...costs) < 1) return null;
  const next = costs.findIndex((cost) => cost >= wantedDb);
  if (next < 0) return { kind, size: sizes.at(-1), directionDeg };
  const share = (wantedDb - costs[next - 1]) / (costs[next] - costs[next - 1]);
  return { kind, size: sizes[next - 1] + share * (sizes[next] - sizes[next - 1]), directionDeg };
}

export function starTrial(station, seed, star) {
  const day = visit(station, seed);
  const { gOverT, reading } = day.star(star).reading;
  // The star's G/T is that under its own sky, which includes the galaxy behind it.
  const starless = new VirtualSky({ ...day.sky.truth, starScale: 0 }, day.sky.beam);
  const behindK = starless.temperatureK({
    timeS: reading.timeS,
    ...sourcePointing(star, day.sky.truth, reading.timeS),
  });
  const truth = 10 * Math.log10(day.sky.beam.gain(0, 0, 0) / behindK);
  return { missDb: Math.abs((gOverT.gOverTDbK?.value ?? Infinity) - truth), holds: holds(gOverT.gOverTDbK, truth) };
}

/** The LNA's noise is off by the 30% that a data sheet is allowed. */
export function systemNoiseTrial(station, seed) {
  const receiverTempK = skyOver(station, null).truth.receiverTempK * (1 + 0.3 * seededRandom(seed).normal());
  const day = visit(station, seed, null, { receiverTempK: Math.max(1, receiverTempK) });
  const { reading, coldElevationDeg } = day.ground();
  return holds(reading.systemTempK, day.sky.backgroundK(coldElevationDeg));
}

export function scanPointingTrial(station, seed) {
  const day = visit(station, seed);
  return holds(day.scan().scans[0].offsetDeg, -day.sky.truth.elevationErrorDeg);
}
