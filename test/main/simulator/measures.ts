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
