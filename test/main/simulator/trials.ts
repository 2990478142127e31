import { readFileSync } from 'node:fs';
import { VirtualAntenna } from '../../../src/main/simulator/sky/antenna.ts';
import { referenceNamed } from '../../../src/main/simulator/sky/references.ts';
import { skyOver } from '../../../src/main/simulator/sky/station.ts';
import { GROUNDS, usualSky, VIRTUAL_SITE as site } from '../../../src/main/simulator/sky/truth.ts';
import { analyzeSunRun } from '../../../src/shared/analysis/sun-runs/analyze.ts';
import { cellLabel, rasterOf } from '../../../src/shared/analysis/sun-runs/map.ts';
import { DIP_PARTS, partLabel, READING_PARTS } from '../../../src/shared/analysis/sun-runs/segments.ts';
import { contextOf } from '../../../src/shared/answers/sun-beamwidth.ts';
import { isoTime } from '../../../src/shared/base/time.ts';
import { offsetReflector } from '../../../src/shared/dish/offset/shape.ts';
import { seededRandom } from '../../../src/shared/numerics/random.ts';
import { dishSchema } from '../../../src/shared/records/equipment.ts';
import { noSamples, setupSchema } from '../../../src/shared/records/run.ts';
import { sunSetupSchema } from '../../../src/shared/records/sun.ts';
import { typedFlux } from '../../../src/shared/sky/flux/typed.ts';
import { offsetPointing } from '../../../src/shared/sky/position/directions.ts';
import { coldSkyPoint } from '../../../src/shared/sky/position/planning.ts';
import { alongGalaxy, sourceTrack, STAR_COLD_BEAMWIDTHS } from '../../../src/shared/sky/position/position.ts';
import { said } from '../../support/said.ts';

// Whole runs on the virtual sky without instruments, for seeded trials. The analysis sees only what a logbook would hold.

const STATIONS = {
  '5 m, 1296 MHz': ['horns/xe1xa-horn', 1296, { diameterM: 5, fOverD: 0.4 }, 0.3],
  '3 m, 2304 MHz': ['round/ve4ma', 2304, { diameterM: 3, fOverD: 0.38 }, 0.4],
  '1.8 m, 10368 MHz': ['round/three-rings', 10_368, { diameterM: 1.8, fOverD: 0.35 }, 0.7],
  '1 m offset, 10368 MHz': [
    'round/dual-mode',
    10_368,
    offsetReflector({ widthMm: 1000, heightMm: 1090, depthMm: 104 }),
    0.7,
  ],
  '8 m, 1296 MHz': ['round/super-ve4ma', 1296, { diameterM: 8, fOverD: 0.4 }, 0.25],
};
export const STATION_NAMES = Object.keys(STATIONS);
const DAY_S = Date.UTC(2026, 2, 26) / 1000;
const tracks = new Map();
const trackOf = (source) => tracks.get(source) ?? tracks.set(source, sourceTrack(source, site)).get(source);

export async function virtualStation(name, { standingWave = false } = {}) {
  const [path, frequencyMhz, shape, noiseFigureDb] = STATIONS[name];
  const read = async (file) => readFileSync(new URL(`../../../reference/${file}`, import.meta.url), 'utf8');
  const reference = await referenceNamed(path, frequencyMhz, read);
  const dish = dishSchema.parse({ name, ...shape });
  const receiver = { noiseFigureDb, lineLossDb: 0.1, skyK: null };
  const feed = { name: reference.name, geometry: reference.geometry, frequencyMhz, polarization: 'circular' };
  const rotator = { spec: 'rotctld:virtual', identity: '' };
  const antenna = new VirtualAntenna(reference, 'circular', dish, frequencyMhz, { standingWave });
  return {
    ...receiver,
    otherNoiseK: 0,
    antenna,
    setup: setupSchema.parse({ frequencyMhz, feed, dish, station: receiver, rotator }),
    beamwidthDeg: (69 * antenna.wavelengthMm) / (1000 * dish.diameterM),
    known: new Map(),
  };
}

/** The sky of the demonstration: XE1XA's horn on his dish. */
export const demoSky = async () => skyOver(await virtualStation(STATION_NAMES[0], { standingWave: true }), null);

/** One day at a station. The flux, the ground, the pointing and the receiver's drift are off by their usual errors. */
export function visit(station, seed, fault = null, truth = {}) {
  const random = seededRandom(-seed);
  const { setup, beamwidthDeg, known } = station;
  const once = (key, make) => known.get(key) ?? known.set(key, make()).get(key);
  const usual = usualSky(setup.frequencyMhz);
  const sky = skyOver(station, fault, {
    seed,
    ground: GROUNDS.black,
    groundTempK: 290 + 15 * random.normal(),
    starScale: 1 + 0.03 * random.normal(),
    sunDiameterDeg: usual.sunDiameterDeg * (1 + 0.05 * random.normal()),
    gainDriftDbPerHour: 0.3 * random.normal(),
    ...(fault?.kind !== 'pointing' && {
      azimuthErrorDeg: 0.04 * beamwidthDeg * random.normal(),
      elevationErrorDeg: 0.03 * beamwidthDeg * random.normal(),
    }),
    ...truth,
  });
  const fluxSfu = usual.fluxSfu * Math.exp(0.05 * random.normal());
  /** One of five hours at which the source is between 30° and 60°. */
  const hourOf = (source) => {
    const times = Array.from({ length: 96 }, (_, i) => DAY_S + 900 * i);
    const good = once(source, () =>
      times.filter((timeS) => Math.abs(trackOf(source)(timeS + 600).elevationDeg - 45) < 15),
    );
    return good[Math.floor((good.length * (seed % 5)) / 5)];
  };
  const coldAt = (timeS, elevationDeg) =>
    once(`cold ${timeS} ${elevationDeg}`, () =>
      coldSkyPoint({ source: 'sun', site, timeS, beamwidthDeg, elevationDeg }),
    );

  /** `work` records parts, each a label, a pointing at any time, a count of samples, and what is set by hand. */
  function run(task, work, startS = hourOf('sun')) {
    const samples = noSamples();
    const sun = sunSetupSchema.parse({ task, site, beamwidthDeg });
    let step = 0;
    let timeS = 0;
    const part = (text, aim, count, settings) => {
      const integrationS = count > 1 ? 2 : 1;
      timeS += 3;
      const { azimuthDeg, elevationDeg } = aim(startS + timeS);
      const commanded = { commandedAzimuthDeg: azimuthDeg, commandedElevationDeg: elevationDeg };
      samples.angle.push({ timeS, step: ++step, azimuthDeg, elevationDeg, ...commanded });
      samples.events.push({ timeS, step, kind: 'segment', text });
      // The dish tracks, so the sky's temperature stands still and only the receiver is asked again.
      const inputK = sky.temperatureK({ timeS: startS + timeS, azimuthDeg, elevationDeg, ...settings });
      for (let i = 0; i < count; i++, timeS += integrationS) {
        const powerDbm = sky.measuredDbm(inputK, { timeS: startS + timeS, ...settings }, integrationS);
        samples.power.push({ timeS, step, exposureS: 0, powerDbm });
      }
    };
    work(part, sun, startS);
    const flux = typedFlux({ fluxSfu, sigmaSfu: 0.05 * fluxSfu, at: 'working', ...setup, timeS: startS });
    const head = {
      kind: `sun-${task.kind}`,
      status: 'complete',
      startedAt: isoTime(startS),
      setup: { ...setup, sun },
      flux,
    };
    return { run: head, samples, ...analyzeSunRun({ run: head, samples }, contextOf(head, [])) };
  }
  const reading = (part, cold, aim, index = 0, settings) =>
    READING_PARTS.forEach((name) => part(partLabel(name, index), name === 'source' ? aim : () => cold, 10, settings));

  const tasks = {
    sun: () => run({ kind: 'reading' }, (part, _, atS) => reading(part, coldAt(atS).point, trackOf('sun'))),
    ground: () =>
      run({ kind: 'reading', source: 'ground' }, (part, _, atS) => {
        reading(part, coldAt(atS).point, () => ({ azimuthDeg: 0, elevationDeg: -20 }));
        const clear = (list) =>
          list.map((deg) => coldAt(atS, deg)).find(({ warnings }) => said(warnings).length === 0)?.point;
        const high = clear([80, 70, 60]);
        const low = clear([20, 25, 30]);
        if (high && low) DIP_PARTS.forEach((label, k) => part(label, () => (k === 1 ? low : high), 5));
      }),
    map: (task) =>
      run({ kind: 'map', ...task }, (part, sun) => {
        const raster = rasterOf(sun.task, sun);
        for (const [row, upDeg] of raster.upDeg.entries())
          for (const [column, acrossDeg] of raster.acrossDeg.entries())
            part(cellLabel(row, column), (atS) => offsetPointing(trackOf('sun')(atS), { acrossDeg, upDeg }), 1);
      }),
    scan: () =>
      run({ kind: 'scan', pattern: 'cross' }, (part) => {
        for (let step = -20; step <= 20; step++)
          part(
            'elevation',
            (atS) => offsetPointing(trackOf('sun')(atS), { acrossDeg: 0, upDeg: (step * beamwidthDeg) / 5 }),
            1,
          );
      }),
    linearity: () =>
      run({ kind: 'linearity' }, (part, { task }) =>
        task.attenuationsDb.forEach((attenuationDb, i) =>
          part(partLabel('source', i), trackOf('sun'), 5, { attenuationDb }),
        ),
      ),
    star: (source) =>
      run(
        { kind: 'reading', source },
        (part, _, atS) => {
          const cold = alongGalaxy(source, site, atS + 300, STAR_COLD_BEAMWIDTHS * beamwidthDeg);
          for (let index = 0; index < 8; index++) {
            READING_PARTS.forEach((name, k) => {
              const side = (k - 1) * (index % 2 ? -1 : 1);
              const offset = { acrossDeg: side * cold.acrossDeg, upDeg: side * cold.upDeg };
              part(partLabel(name, index), (timeS) => offsetPointing(trackOf(source)(timeS), offset), 10);
            });
          }
        },
        hourOf(source),
      ),
  };
  return { sky, ...tasks };
}
