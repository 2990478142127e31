import { readFileSync } from 'node:fs';
import { VirtualAntenna } from '../../../src/main/simulator/sky/antenna.ts';
import { referenceNamed } from '../../../src/main/simulator/sky/references.ts';
import { usualSky } from '../../../src/main/simulator/sky/truth.ts';
import { modelFor } from '../../../src/shared/answers/sun-model.ts';
import { memoized } from '../../../src/shared/base/memo.ts';
import { seededRandom } from '../../../src/shared/numerics/random.ts';
import { dishSchema } from '../../../src/shared/records/equipment.ts';
import { setupSchema } from '../../../src/shared/records/run.ts';

// Stations drawn from a seed. The analysis is given `setup`, which is what their owners would type, and no more.

/** The range of f/D on which each feed is used. */
const FEEDS = {
  'horns/xe1xa-horn': [0.38, 0.5],
  'round/can': [0.32, 0.42],
  'round/ve4ma': [0.33, 0.45],
  'round/super-ve4ma': [0.33, 0.45],
  'round/three-rings': [0.32, 0.42],
  'round/dual-mode': [0.45, 0.65],
  'round/cone': [0.55, 0.75],
  'round/corrugated': [0.55, 0.75],
};
/** Those that suit an offset dish. */
const NARROW_FEEDS = ['round/dual-mode', 'round/cone', 'round/corrugated'];
/** Solving an antenna is the dearest step, so this many share one on paper. All else is each station's own. */
const STATIONS_A_DESIGN = 3;
const BANDS_MHZ = [1296, 1420, 2304, 3400, 5760, 10_368, 24_048];
const DIAMETERS_M = { least: 0.3, most: 12 };
/** In the units of `FAULTS`. Most cost from half a decibel to three. */
const FAULT_SIZES = {
  focus: [0.3, 0.9],
  sideways: [0.5, 2],
  lna: [0.15, 0.9],
  mesh: [4, 20],
  compression: [0.7, 3],
  pointing: [0.2, 0.45],
  warp: [0.1, 0.24],
  trefoil: [0.14, 0.28],
  dent: [0.2, 0.4],
  ribs: [0.2, 0.4],
  surface: [0.03, 0.06],
  struts: [4, 12],
  slope: [5, 15],
  // In beamwidths below the Sun.
  trees: [1, 2],
};
/** The most that a sound station has. */
const BLEMISHES = { struts: 1.5, surface: 0.012, warp: 0.03, trefoil: 0.03, sideways: 0.1, pointing: 0.06 };

const read = memoized(async (file) => readFileSync(new URL(`../../../reference/${file}`, import.meta.url), 'utf8'));

function dice(seed) {
  const { uniform, normal } = seededRandom(seed);
  const between = (low, high) => low + (high - low) * uniform();
  return { normal, between, pick: (list) => list[Math.floor(list.length * uniform())] };
}

/** The feed is set, to a millimeter or so, where Feedbench says. */
async function withFeed(site, path, roll) {
  const { frequencyMhz, dish, polarization, receiver, focalErrorMm } = site;
  const wavelengthMm = 299_792.458 / frequencyMhz;
  const reference = await referenceNamed(path, frequencyMhz, read);
  const feed = { name: reference.name, geometry: reference.geometry, frequencyMhz, polarization };
  const rotator = { spec: 'rotctld:virtual', identity: '' };
  const setup = setupSchema.parse({ frequencyMhz, feed, dish, station: receiver, rotator });
  const built = { focalErrorMm, phaseCenterErrorMm: 0.015 * wavelengthMm * roll.normal() };
  const antenna = new VirtualAntenna(reference, polarization, dish, frequencyMhz, built);
  const advisedMm = -(modelFor(setup).model?.figures.system.focusMm ?? antenna.phaseCenterMm);
  const offsetMm = advisedMm + Math.min(1, 0.04 * wavelengthMm) * roll.normal();
  return { ...receiver, otherNoiseK: 0, blemishes: site.blemishes, antenna, offsetMm, setup };
}

/** A quarter of the stations are sound, and a fifth have two faults. */
function drawFaults({ between, pick }) {
  const chance = between(0, 1);
  const kinds = new Set();
  while (kinds.size < (chance < 0.25 ? 0 : chance < 0.8 ? 1 : 2)) kinds.add(pick(Object.keys(FAULT_SIZES)));
  return [...kinds].map((kind) => ({
    kind,
    size: between(...FAULT_SIZES[kind]) * (kind === 'focus' ? pick([-1, 1]) : 1),
    directionDeg: between(0, 360),
  }));
}

function drawDay(seed, frequencyMhz, { between, normal }) {
  const usual = usualSky(frequencyMhz);
  const isGrass = between(0, 1) < 0.7;
  const airTempK = 288 + 8 * normal();
  return {
    seed,
    airTempK,
    groundTempK: airTempK + 2 + 4 * normal(),
    ground: { permittivity: between(5, 20), mirrorShare: isGrass ? between(0.2, 0.55) : between(0.7, 1) },
    horizonDeg: between(0, 4),
    trees: [{ azimuthDeg: between(0, 360), widthDeg: between(5, 40), heightDeg: between(4, 12) }],
    sunDiameterDeg: usual.sunDiameterDeg * (1 + 0.05 * normal()),
    zenithLossDb: usual.zenithLossDb * Math.exp((frequencyMhz > 15_000 ? 0.25 : 0.05) * normal()),
    gainDriftDbPerHour: 0.3 * normal(),
    fluxDriftDbPerHour: 0.05 * normal(),
  };
}

export async function randomStation(seed, { isOffset = false } = {}) {
  const roll = dice(seed);
  const { between, normal, pick } = roll;
  const design = Math.floor(seed / STATIONS_A_DESIGN);
  const paper = dice(design + 1e9);
  const paths = isOffset ? NARROW_FEEDS : Object.keys(FEEDS);
  const path = paths[design % paths.length];
  const least = isOffset ? 10 : 5;
  const wavelengths = least * (100 / least) ** paper.between(0, 1);
  const diameterAt = (mhz) => (wavelengths * 299.792458) / mhz;
  const frequencyMhz = paper.pick(
    BANDS_MHZ.filter((mhz) => diameterAt(mhz) >= DIAMETERS_M.least && diameterAt(mhz) <= DIAMETERS_M.most),
  );
  const dish = dishSchema.parse({
    name: 'Dish',
    diameterM: diameterAt(frequencyMhz),
    fOverD: paper.between(...FEEDS[path]),
    offset: isOffset ? { heightMm: 1000 * diameterAt(frequencyMhz) * paper.between(1.06, 1.13) } : null,
  });
  const site = {
    frequencyMhz,
    dish,
    polarization: path === 'horns/xe1xa-horn' ? 'circular' : paper.pick(['circular', 'linear']),
    receiver: { noiseFigureDb: paper.between(0.2, 0.5) * (frequencyMhz / 1296) ** 0.45, lineLossDb: 0.1, skyK: null },
    // A depth that is measured to a millimeter or two.
    focalErrorMm: Math.hypot(1, 2.5 * dish.diameterM * dish.fOverD) * normal(),
    blemishes: Object.entries(BLEMISHES).map(([kind, most]) => ({
      kind,
      size: between(0, most),
      directionDeg: between(0, 360),
    })),
  };
  const drawn = drawFaults(roll);
  const trees = drawn.find(({ kind }) => kind === 'trees');
  const beamwidthDeg = 69 / wavelengths;
  // A map must fit below the zenith.
  const sunElevationDeg = trees ? between(20, 28) : between(25, Math.min(60, 80 - 2.3 * beamwidthDeg));
  const day = drawDay(seed, frequencyMhz, roll);
  const isMorning = between(0, 1) < 0.5;
  if (trees) {
    const heightDeg = sunElevationDeg - Math.max(3, trees.size * beamwidthDeg);
    day.trees.push({ azimuthDeg: 100, widthDeg: between(60, 200), heightDeg });
  }
  const station = await withFeed(site, path, roll);
  const rivals = Object.keys(FEEDS).filter(
    (other) => other !== path && FEEDS[other][0] - 0.1 <= dish.fOverD && dish.fOverD <= FEEDS[other][1] + 0.1,
  );
  const faults = drawn.map(({ kind, size }) => `${kind} ${size.toFixed(2)}`).join(', ') || 'sound';
  return {
    name: `${path.slice(6)}, ${site.polarization}, ${wavelengths.toFixed(1)} λ${isOffset ? ' offset' : ''}, f/D ${dish.fOverD.toFixed(2)}, ${frequencyMhz} MHz: ${faults}`,
    station,
    /** The same dish and receiver with another feed. */
    withOtherFeed: () => withFeed(site, dice(-design).pick(rivals), dice(~seed)),
    faults: drawn.filter((fault) => fault !== trees),
    day,
    beamwidthDeg,
    sunElevationDeg,
    // The Sun climbs away from the trees, and does not set behind them.
    isMorning: Boolean(trees) || isMorning || sunElevationDeg < 45,
    /** The flux that the observatories report, over the true one. */
    fluxRatio: Math.exp(0.05 * normal()),
    /** How far down the mount goes. */
    lowestDeg: pick([-10, -20, -45]),
  };
}
