import { readFileSync } from 'node:fs';
import { VirtualAntenna } from '../../../src/main/simulator/sky/antenna.ts';
import { referenceNamed } from '../../../src/main/simulator/sky/references.ts';
import { modelFor } from '../../../src/shared/answers/sun-model.ts';
import { dishSchema } from '../../../src/shared/records/equipment.ts';
import { setupSchema } from '../../../src/shared/records/run.ts';
import { Builder } from './builder.ts';

const read = async (file) => readFileSync(new URL(`../../../reference/${file}`, import.meta.url), 'utf8');
export const GRASS = { permittivity: 15, mirrorShare: 0.4 };

/** A builder at a station that is as described, with the feed where `predict` puts it. The default is XE1XA's. */
export async function builderAt({
  path = 'horns/xe1xa-horn',
  frequencyMhz = 1296,
  diameterM = 5,
  faults = [],
  day = {},
  sunElevationDeg = 45,
} = {}) {
  const reference = await referenceNamed(path, frequencyMhz, read);
  const dish = dishSchema.parse({ name: 'Dish', diameterM, fOverD: 0.4 });
  const receiver = { noiseFigureDb: 0.3, lineLossDb: 0.1, skyK: null };
  const feed = { name: reference.name, geometry: reference.geometry, frequencyMhz, polarization: 'circular' };
  const rotator = { spec: 'rotctld:virtual', identity: '' };
  const setup = setupSchema.parse({ frequencyMhz, feed, dish, station: receiver, rotator });
  const antenna = new VirtualAntenna(reference, 'circular', dish, frequencyMhz, {});
  const offsetMm = -modelFor(setup).model.figures.system.focusMm;
  return new Builder({
    station: { ...receiver, otherNoiseK: 0, blemishes: [], antenna, offsetMm, setup },
    faults: faults.map((fault) => ({ directionDeg: 60, ...fault })),
    day: { seed: 1, ground: GRASS, ...day },
    beamwidthDeg: (69 * antenna.wavelengthMm) / (1000 * diameterM),
    sunElevationDeg,
    isMorning: true,
    fluxRatio: 1,
    lowestDeg: -10,
  });
}
