import { wavelengthMm } from '../../../numerics/units.ts';
import type { Preset } from '../../kind/kind.ts';
import { scaledHorn } from './dimensions.ts';
import { BARE_GUIDE_GEOMETRY, defaultGuideLengthMm, FOUNDING_MHZ, XE1XA_GEOMETRY } from './geometry.ts';
import type { HornGeometry, Sides } from './geometry.ts';

/** The insides of the standard guides, by their WR numbers. */
const STANDARD_GUIDES: Record<number, Sides> = {
  12: [3.099, 1.549],
  19: [4.775, 2.388],
  28: [7.112, 3.556],
  42: [10.668, 4.318],
  62: [15.799, 7.899],
  90: [22.86, 10.16],
  137: [34.85, 15.8],
  187: [47.55, 22.15],
  284: [72.14, 34.04],
  430: [109.22, 54.61],
  650: [165.1, 82.55],
  975: [247.65, 123.83],
  1500: [381, 190.5],
  2100: [533.4, 266.7],
};

const toCut = (lengthMm: number): number => Number(lengthMm.toPrecision(3));

/** A horn on the standard guide for the band. `flare` gets the guide's sides, and both work in wavelengths. */
function onStandardGuide(
  frequencyMhz: number,
  flare: (h: number, e: number) => [h: number, e: number, length: number],
): HornGeometry {
  const lambdaMm = wavelengthMm(frequencyMhz);
  // A guide is used from 1.25 to 1.9 times its cutoff frequency.
  const [guideMm, guideEMm] = Object.values(STANDARD_GUIDES).find(
    ([hMm]) => hMm > 0.62 * lambdaMm && hMm < 0.95 * lambdaMm,
  ) ?? [toCut(0.76 * lambdaMm), toCut(0.38 * lambdaMm)];
  const [h, e, length] = flare(guideMm / lambdaMm, guideEMm / lambdaMm);
  return {
    guideMm,
    guideEMm,
    guideLengthMm: defaultGuideLengthMm(frequencyMhz),
    apertureHMm: Math.max(guideMm, toCut(h * lambdaMm)),
    apertureEMm: Math.max(guideEMm, toCut(e * lambdaMm)),
    flareLengthMm: toCut(length * lambdaMm),
    ring: null,
  };
}

/** The optimum horn for its length L, of about 15 dBi: A·(A − a) = 3λL in the H-plane, and 2λL in the E-plane. */
function standardGainHorn(frequencyMhz: number): HornGeometry {
  const length = 1.25;
  const mouth = (guide: number, factor: number): number => guide / 2 + Math.sqrt(guide ** 2 / 4 + factor * length);
  return onStandardGuide(frequencyMhz, (h, e) => [mouth(h, 3), mouth(e, 2), length]);
}

/** Love's rule gives the mean side for −10 dB at the rim. The H-plane, whose field tapers, needs a third more than the E-plane. */
function feedHorn(frequencyMhz: number, rimDeg: number): HornGeometry {
  const side = Math.min(2.5, 50.5 / rimDeg);
  const mouthH = (8 / 7) * side;
  const mouthE = (6 / 7) * side;
  // At this length the phase lags by λ/8 at the mouth's edge.
  return onStandardGuide(frequencyMhz, (h, e) => [
    mouthH,
    mouthE,
    Math.max(0.5, mouthH * (mouthH - h), mouthE * (mouthE - e)),
  ]);
}

const scaledFrom = (geometry: HornGeometry) => (frequencyMhz: number) =>
  scaledHorn(geometry, FOUNDING_MHZ / frequencyMhz);

export const HORN_PRESETS: Preset<HornGeometry>[] = [
  { id: 'xe1xa', name: "XE1XA's horn", make: scaledFrom(XE1XA_GEOMETRY) },
  { id: 'square-guide', name: 'Bare square guide', make: scaledFrom(BARE_GUIDE_GEOMETRY) },
  { id: 'pyramidal', name: 'Pyramidal feed horn', make: feedHorn },
  { id: 'standard-gain', name: 'Standard gain horn, 15 dBi', make: standardGainHorn },
];
