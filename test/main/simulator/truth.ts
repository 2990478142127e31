import { skyOver } from '../../../src/main/simulator/sky/station.ts';

/** The Sun noise that the meter shows, as 10·log(Y − 1), with the dish where its rotator takes the Sun to be. */
function shownRiseDb(sky, { azimuthDeg, elevationDeg }, apertureOffsetMm) {
  const { truth, beam } = sky;
  const acrossDeg = truth.azimuthErrorDeg * Math.cos((elevationDeg * Math.PI) / 180);
  const gain = beam.gain(-acrossDeg, -truth.elevationErrorDeg, truth.sunDiameterDeg, apertureOffsetMm);
  const coldK = sky.backgroundK(elevationDeg, { azimuthDeg, apertureOffsetMm });
  const yDb = sky.shownDbm(coldK + sky.kelvinsOf(truth.fluxSfu) * gain) - sky.shownDbm(coldK);
  return 10 * Math.log10(10 ** (yDb / 10) - 1);
}

/**
 * What is so at a station with a list of faults, for a Sun at `sun`. A fault's loss is what mending it alone would add to the
 * measured G/T, blemishes of its kind included. That of the focus is against the best place, whatever put the feed elsewhere.
 */
export function truthOf(station, faults, given = {}, sun = { elevationDeg: 45 }) {
  const sky = skyOver(station, faults, given);
  const nowDb = shownRiseDb(sky, sun);
  const bestOffsetMm = sky.bestOffsetMm(sun.elevationDeg);
  const all = [...faults, ...(station.blemishes ?? [])].filter(({ kind }) => kind !== 'focus');
  const fixed = { ...station, blemishes: [], offsetMm: sky.beam.offsetMm };
  const lossesDb = { focus: sky.gOverTDbK(sun.elevationDeg, bestOffsetMm) - sky.gOverTDbK(sun.elevationDeg) };
  for (const kind of new Set(all.map((fault) => fault.kind))) {
    const rest = all.filter((fault) => fault.kind !== kind);
    // The stage that compresses stays as it is, whatever else is mended.
    const receiver = kind === 'compression' ? {} : { compressionDbm: sky.truth.compressionDbm };
    const others = rest.filter((fault) => fault.kind !== 'compression');
    lossesDb[kind] = shownRiseDb(skyOver(fixed, others, { ...given, ...receiver }), sun) - nowDb;
  }
  if (given.trees)
    lossesDb.trees = shownRiseDb(skyOver(fixed, all, { ...given, trees: [], horizonDeg: 0 }), sun) - nowDb;
  return {
    sky,
    lossesDb,
    systemK: sky.backgroundK(sun.elevationDeg),
    gOverTDbK: sky.gOverTDbK(sun.elevationDeg),
    phaseCenterMm: station.antenna.phaseCenterMm,
    bestOffsetMm,
    bestTapeMm: sky.beam.focalLengthMm - bestOffsetMm,
  };
}
