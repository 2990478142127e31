/** Everything about the virtual station, beside its beam, that an analysis has to find out or to survive. */
export interface SkyTruth {
  seed: number;
  latitudeDeg: number;
  longitudeDeg: number;
  frequencyMhz: number;
  /** The receiver's part of the system temperature, and whatever else is the same at every elevation. */
  receiverTempK: number;
  /** Of the sky above the air, away from the galactic plane. */
  backgroundK: number;
  /** What the galactic plane adds to that. */
  planeK: number;
  /** In place of background and air, where the station states it. */
  skyK: number | null;
  /** The beam points this far from where the rotator says. */
  azimuthErrorDeg: number;
  elevationErrorDeg: number;
  /** At the working frequency, above the air. */
  fluxSfu: number;
  sunDiameterDeg: number;
  /** The Moon's excess over the sky behind it. Zero removes the Moon. */
  moonTempK: number;
  /** The radio stars' flux over that in their table. Zero removes them. */
  starScale: number;
  groundTempK: number;
  /** Of trees, and of an absorber that is held to the feed. */
  airTempK: number;
  /** `mirrorShare` is what plants and roughness leave of the reflection from flat soil. */
  ground: { permittivity: number; mirrorShare: number };
  /** How high hills and trees reach all around, and the lines of trees that stand above that. */
  horizonDeg: number;
  trees: { azimuthDeg: number; widthDeg: number; heightDeg: number }[];
  /** The dB that the meter shows for each true one. */
  detectorSlope: number;
  zenithLossDb: number;
  /** Sets the power and the radiometer's scatter. */
  bandwidthHz: number;
  receiverGainDb: number;
  /** The gain's random wander, and how long it remembers. */
  gainWanderDb: number;
  gainWanderS: number;
  /** Steady changes, counted from the first sample. */
  gainDriftDbPerHour: number;
  fluxDriftDbPerHour: number;
  gainStep: { timeS: number; stepDb: number } | null;
  /** The output that the receiver would give, were it linear, where it is 1 dB low. */
  compressionDbm: number | null;
  /** The share of samples that a pulse hits, and its mean size. */
  interference: { share: number; tempK: number } | null;
}

export const VIRTUAL_SITE = { latitudeDeg: 19.4, longitudeDeg: -99.1 };

export const GROUNDS = {
  black: { permittivity: 10, mirrorShare: 0 },
  grass: { permittivity: 10, mirrorShare: 0.4 },
  soil: { permittivity: 10, mirrorShare: 1 },
};

type Curve = readonly (readonly [frequencyMhz: number, value: number])[];

/** Straight between its points on logarithmic scales, and level beyond its ends. */
export function onCurve(curve: Curve, frequencyMhz: number): number {
  const next = curve.findIndex(([mhz]) => mhz > frequencyMhz);
  if (next <= 0) return curve.at(next)![1];
  const [fromMhz, from] = curve[next - 1]!;
  const [toMhz, to] = curve[next]!;
  return from * (to / from) ** (Math.log(frequencyMhz / fromMhz) / Math.log(toMhz / fromMhz));
}

// Round figures for a moderately active Sun, and for clear air.
// oxfmt-ignore
const CURVES = {
  fluxSfu: [[144, 8], [432, 38], [1296, 80], [2800, 115], [5760, 175], [10_368, 340], [24_048, 1100], [76_000, 9000]],
  sunDiameterDeg: [[144, 0.73], [1296, 0.63], [10_368, 0.56], [30_000, 0.53]],
  zenithLossDb: [[144, 0.007], [432, 0.021], [1296, 0.035], [5760, 0.043], [10_368, 0.053], [15_000, 0.09], [22_200, 0.5], [24_048, 0.4], [31_000, 0.25], [47_088, 0.85]],
} as const;

/** A fair day on any band, with a steady receiver. */
export function usualSky(frequencyMhz: number): Omit<SkyTruth, 'receiverTempK'> {
  const galaxyK = 20 * (408 / frequencyMhz) ** 2.6;
  return {
    seed: 1,
    ...VIRTUAL_SITE,
    frequencyMhz,
    backgroundK: 2.725 + galaxyK,
    planeK: 1.5 * galaxyK,
    skyK: null,
    azimuthErrorDeg: 0,
    elevationErrorDeg: 0,
    fluxSfu: onCurve(CURVES.fluxSfu, frequencyMhz),
    sunDiameterDeg: onCurve(CURVES.sunDiameterDeg, frequencyMhz),
    moonTempK: frequencyMhz < 3000 ? 225 : 210,
    starScale: 1,
    groundTempK: 290,
    airTempK: 290,
    ground: GROUNDS.grass,
    horizonDeg: 0,
    trees: [],
    detectorSlope: 1,
    zenithLossDb: onCurve(CURVES.zenithLossDb, frequencyMhz),
    bandwidthHz: 100_000,
    receiverGainDb: 60,
    gainWanderDb: 0.005,
    gainWanderS: 20,
    gainDriftDbPerHour: 0,
    fluxDriftDbPerHour: 0,
    gainStep: null,
    compressionDbm: null,
    interference: null,
  };
}
