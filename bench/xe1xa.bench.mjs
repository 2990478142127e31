// XE1XA's horn in his 5 m dish, and a choke ring in its place, for docs/methods/model.md. They are no targets.
// His note gives f/D as "around 0.4", and the standing wave turns once in every 116 mm of focal length.
import { predictStation } from '../dist/library/index.js';

const GUIDE = { guideMm: 150, guideLengthMm: 400, apertureHMm: 150, apertureEMm: 150, flareLengthMm: 0, ring: null };
const FEEDS = {
  horn: { ...GUIDE, apertureHMm: 194, apertureEMm: 194, flareLengthMm: 125 },
  ring: { ...GUIDE, ring: { diameterMm: 463, depthMm: 87, setbackMm: 40 } },
};
const FOCALS_MM = Array.from({ length: 21 }, (_, i) => 1900 + 10 * i);
const HIS_FOCUS_MM = 35;

const predict = (geometry, focalMm, asked) =>
  predictStation({
    feed: { geometry, frequencyMhz: 1296, polarization: 'circular' },
    dish: { diameterM: 5, fOverD: focalMm / 5000 },
    ...asked,
  });

const spread = (name, values, unit, digits = 2) => ({
  name,
  measured: `${Math.min(...values).toFixed(digits)} to ${Math.max(...values).toFixed(digits)} ${unit}`,
});

export default async function xe1xaBench() {
  const solved = {};
  for (const [name, geometry] of Object.entries(FEEDS)) {
    solved[name] = [];
    for (const focalMm of FOCALS_MM) solved[name].push(await predict(geometry, focalMm));
  }
  const lossesDb = [];
  for (const [i, focalMm] of FOCALS_MM.entries()) {
    const { system } = await predict(FEEDS.horn, focalMm, { focusMm: HIS_FOCUS_MM });
    lossesDb.push(solved.horn[i].system.gOverTDbK - system.gOverTDbK);
  }
  const of = (name, key) => solved[name].map(({ system }) => system[key]);
  const lessRing = (key) => of('horn', key).map((value, i) => value - of('ring', key)[i]);
  return [
    spread('Horn: the best focus, ahead of the mouth', of('horn', 'focusMm'), 'mm', 0),
    spread(`Horn: G/T lost at ${HIS_FOCUS_MM} mm`, lossesDb, 'dB'),
    {
      name: 'Focal lengths at which that is 0.1 dB or less',
      measured: `${FOCALS_MM.filter((_, i) => lossesDb[i] <= 0.1).join(', ')} mm`,
    },
    ...Object.keys(FEEDS).flatMap((name) => [
      spread(`The ${name}'s G/T`, of(name, 'gOverTDbK'), 'dB/K'),
      spread(`The ${name}'s first sidelobe`, of(name, 'firstSidelobeDb'), 'dB', 1),
      spread(`The ${name}'s isolation`, of(name, 'isolationDb'), 'dB', 1),
    ]),
    spread('Horn less ring: gain', lessRing('gainDbi'), 'dB'),
    spread('Horn less ring: antenna noise', lessRing('antennaK'), 'K', 1),
    spread('Horn less ring: G/T', lessRing('gOverTDbK'), 'dB'),
  ];
}
