import figures from '../../../reference/horns/figures.json';
import { analyzeScan } from '../../../src/shared/analysis/scan/from-samples.ts';
import { analyzeReading } from '../../../src/shared/analysis/sun/reading.ts';
import { requireTimeS } from '../../../src/shared/base/time.ts';
import { offsetPointing } from '../../../src/shared/sky/position/directions.ts';
import { coldSkyPoint, driftPlan } from '../../../src/shared/sky/position/planning.ts';
import { sourceTrack } from '../../../src/shared/sky/position/position.ts';
import { TEXTBOOK, TextbookSky } from './textbook-sky.ts';

// An operator at the virtual dish, who knows the site, the time and a rough beamwidth, and sees only powers.

export const site = { latitudeDeg: TEXTBOOK.latitudeDeg, longitudeDeg: TEXTBOOK.longitudeDeg };
export const MORNING_S = requireTimeS('2026-03-26T16:00:00Z');
export const MOON_UP_S = requireTimeS('2026-03-26T03:00:00Z');
const ROUGH_BEAMWIDTH_DEG = 3;
const tracks = { sun: sourceTrack('sun', site), moon: sourceTrack('moon', site) };

/** The full-wave model's curve for the choke ring, which the virtual sky knows nothing of. */
export const defocusTable = Object.entries(figures['choke-ring.csv'].dish.defocusLossDbByMm).map(([mm, lossDb]) => ({
  offsetMm: Number(mm),
  lossDb,
}));

const coldPoints = new Map();

function coldPoint(source, timeS) {
  const key = `${source} ${timeS}`;
  if (!coldPoints.has(key)) {
    const { point } = coldSkyPoint({ source, site, timeS, beamwidthDeg: ROUGH_BEAMWIDTH_DEG });
    coldPoints.set(key, point ?? { azimuthDeg: 0, elevationDeg: 45 });
  }
  return coldPoints.get(key);
}

/** Three segments of `count` half-second samples, 30 s apart from start to start at the default count. */
export function readingSamples(sky, { source = 'sun', startS = MORNING_S, count = 40, apertureOffsetMm } = {}) {
  const lengthS = count / 2 + 10;
  const cold = coldPoint(source === 'ground' ? 'sun' : source, startS + 1.4 * lengthS);
  const onSource = source === 'ground' ? () => ({ azimuthDeg: 0, elevationDeg: -20 }) : tracks[source];
  const [coldBefore, on, coldAfter] = [() => cold, onSource, () => cold].map((pointingAt, k) =>
    Array.from({ length: count }, (_, i) => {
      const timeS = startS + k * lengthS + i / 2;
      const { azimuthDeg, elevationDeg } = pointingAt(timeS);
      return { timeS, powerDbm: sky.powerDbm({ timeS, azimuthDeg, elevationDeg, apertureOffsetMm }) };
    }),
  );
  return { source, site, coldBefore, onSource: on, coldAfter };
}

export const takeReading = (sky, options) => analyzeReading(readingSamples(sky, options));

export const readingOn = (truth, options) => takeReading(new TextbookSky(truth), options);

/** The Y that a noiseless, linear receiver would have seen. */
export function trueYDb(sky, { source, timeS }) {
  const pointing = tracks[source](timeS);
  return 10 * Math.log10(sky.temperatureK({ timeS, ...pointing }) / sky.backgroundK(pointing.elevationDeg));
}

export function scanSamples(sky, kind, { reachDeg = 13, count = 261, startS = MORNING_S } = {}) {
  const plan = kind === 'drift' && driftPlan(site, startS, ROUGH_BEAMWIDTH_DEG, reachDeg / ROUGH_BEAMWIDTH_DEG);
  const samples = Array.from({ length: count }, (_, i) => {
    const share = i / (count - 1);
    const timeS = startS + (plan ? share * (plan.endS - startS) : i);
    const offsetDeg = reachDeg * (2 * share - 1);
    const offset = kind === 'azimuth' ? { acrossDeg: offsetDeg, upDeg: 0 } : { acrossDeg: 0, upDeg: offsetDeg };
    const view = { timeS, ...(plan ? plan.park : offsetPointing(tracks.sun(timeS), offset)) };
    return { ...view, powerDbm: sky.powerDbm(view) };
  });
  return { kind, site, frequencyMhz: sky.truth.frequencyMhz, samples };
}

export const takeScan = (sky, kind, options) => analyzeScan(scanSamples(sky, kind, options));

/** A reading every three minutes. `slipMm` gives the error with which each position is set. */
export function focusPoints(sky, offsetsMm, slipMm = () => 0) {
  return offsetsMm.map((apertureOffsetMm, i) => {
    const options = { startS: MORNING_S + 180 * i, count: 8, apertureOffsetMm: apertureOffsetMm + slipMm() };
    const { timeS, yDb } = takeReading(sky, options);
    return { apertureOffsetMm, timeS, yDb };
  });
}
