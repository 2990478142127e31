/** Everything about the virtual station that an analysis has to find out, or to survive. */
export interface SkyTruth {
  seed: number;
  latitudeDeg: number;
  longitudeDeg: number;
  frequencyMhz: number;
  diameterM: number;
  fOverD: number;
  /** In focus, on cold sky at 45° elevation. The air adds a little noise lower down. */
  gOverTDbK: number;
  systemTempK: number;
  /** The receiver's part of the system temperature. */
  receiverTempK: number;
  /** At half power. Null takes it from the diameter. */
  beamwidthDeg: number | null;
  firstSidelobeDb: number;
  /** The beam points this far from where the rotator says. */
  azimuthErrorDeg: number;
  elevationErrorDeg: number;
  /** From the aperture, positive toward the dish. */
  phaseCenterMm: number;
  /** At the working frequency, above the air. */
  fluxSfu: number;
  sunDiameterDeg: number;
  /** The Moon's excess over the sky behind it. Zero removes the Moon. */
  moonTempK: number;
  groundTempK: number;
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

/** A good 5 m station on 23 cm. */
export const DEFAULT_SKY: SkyTruth = {
  seed: 1,
  latitudeDeg: 19.4,
  longitudeDeg: -99.1,
  frequencyMhz: 1296,
  diameterM: 5,
  fOverD: 0.4,
  gOverTDbK: 17.4,
  systemTempK: 50,
  receiverTempK: 20,
  beamwidthDeg: null,
  firstSidelobeDb: -20,
  azimuthErrorDeg: 0,
  elevationErrorDeg: 0,
  phaseCenterMm: 35,
  fluxSfu: 80,
  sunDiameterDeg: 0.63,
  moonTempK: 225,
  groundTempK: 290,
  zenithLossDb: 0.035,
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
