import { differences } from '../../base/collections.ts';
import { isSaid, meters, notice, phrase, type Notice, type Phrase } from '../../base/notice.ts';
import { rounded } from '../../base/text.ts';
import { squaredSize, times, type Complex } from '../../numerics/complex.ts';
import { dot } from '../../numerics/least-squares.ts';
import { median, sum } from '../../numerics/statistics.ts';
import { DB_PER_RELATIVE, dbToPower } from '../../numerics/units.ts';
import type { Gate } from '../../records/analysis.ts';
import { align, type BandCut } from './align.ts';
import { pictureOf, type Picture } from './picture.ts';
import { spectrumOf, type EchoSpectrum } from './spectrum.ts';
import { turnM } from './traces.ts';

/** Currents on the outside of a feed run to its back and radiate there, twice its length late. That is no echo. */
const OWN = { wavelengths: 6.5, mostM: 1.5 };
/** Nearer than this, in resolution cells, an echo cannot be told from a pattern that changes with frequency. */
const NEAREST_CELLS = 0.75;
const WIDEST = { cells: 3, wavelengths: 12 };
/** An echo this weak moves the −10 dB points by 0.1 dB at most. */
const FAINT_DB = -48;
/** A wave with this much more power on one side of the beam, as a share of all its power, is not the feed's own. */
const LOPSIDED_SHARE = 0.7;

/** How late a feed's own waves can come. */
const ownPathM = (wavelengthM: number): number => Math.min(OWN.mostM, OWN.wavelengths * wavelengthM);

/** Tells whether what comes within a gate is on one side of the beam only. */
function lopsidedTest({ within }: EchoSpectrum, anglesDeg: number[], cellM: number): (gate: Gate) => boolean {
  const powersIn = (gate: Gate): number[] => within(gate).values.map(({ value }) => squaredSize(value));
  const weights = powersIn({ fromM: -cellM / 2, toM: cellM / 2 }).map((power) => power ** 2);
  const axisDeg = dot(weights, anglesDeg) / sum(weights);
  const reachDeg = Math.min(axisDeg - anglesDeg[0]!, anglesDeg.at(-1)! - axisDeg);
  const sides = anglesDeg.map((deg) => (Math.abs(deg - axisDeg) <= reachDeg ? Math.sign(deg - axisDeg) : 0));
  return (gate) => {
    const powers = powersIn(gate);
    return Math.abs(dot(sides, powers)) > LOPSIDED_SHARE * dot(sides.map(Math.abs), powers);
  };
}

/** Ends between the feed's own waves and the first echo, and starts likewise after any early wave, such as a leak. */
function automaticGate(spectrum: EchoSpectrum, anglesDeg: number[], cellM: number, wavelengthM: number): Gate {
  const { pathsM, powers, noise } = spectrum;
  const widestM = Math.max(WIDEST.cells * cellM, WIDEST.wavelengths * wavelengthM);
  const ownM = ownPathM(wavelengthM);
  const least = Math.max(dbToPower(FAINT_DB), 3 * noise);
  const isLopsided = lopsidedTest(spectrum, anglesDeg, cellM);
  const edgeM = (side: number): number => {
    const outward = pathsM
      .map((pathM, k) => ({ pathM: side * pathM, power: powers[k]! }))
      .filter(({ pathM }) => pathM >= NEAREST_CELLS * cellM)
      .sort((a, b) => a.pathM - b.pathM);
    const isForeign = (pathM: number): boolean =>
      pathM >= ownM || isLopsided({ fromM: side * pathM - cellM / 4, toM: side * pathM + cellM / 4 });
    const first = outward.find(({ pathM, power }) => power > least && isForeign(pathM));
    if (!first) return widestM;
    const echo = outward.filter(({ pathM }) => pathM >= first.pathM && pathM < first.pathM + cellM);
    const echoM = sum(echo.map(({ pathM, power }) => pathM * power)) / sum(echo.map(({ power }) => power));
    // A little over halfway, or farther if that spares the feed's own waves and stays clear of the echo.
    return Math.min(widestM, Math.max(0.55 * echoM, Math.min(0.85 * ownM, echoM - cellM / 2)));
  };
  return { fromM: -edgeM(-1), toM: edgeM(1) };
}

export const FEWEST_FREQUENCIES = 11;
/** An echo is removed well if it is this many resolution cells from the direct path. */
const CLEAR_CELLS = 1.5;
/** In a yard, the ground or a fence often comes this soon, and a house this late. */
const YARD = { nearM: 2, farM: 20 };
const EDGE_SHARE = 0.15;
const NOTABLE_RIPPLE_DB = 0.15;
/** How much of a point's error its neighbors share, and what a gate may take of the feed's own wave. Set by trials. */
const SMOOTH_SHARE = 0.5;
const LEAST_ERROR_DB = 0.02;

export interface EchoStudy extends Picture {
  /** The part of the band that is used. */
  bandMhz: [number, number];
  /** The speed of light over the band's width: two paths that differ by this much show as two. */
  resolutionM: number;
  /** The speed of light over the step: a path this much longer looks the same as the direct one. */
  foldM: number;
  automatic: Gate;
  /** The direct path at each angle. `errorDb` is the standard error that neighbors share, 10 dB down. */
  gated(gate: Gate): { values: { value: Complex; sigmaDb: number }[]; errorDb: number };
  /** `rippleDb` is the rms ripple that the gated cut still shows. */
  warnings(gate: Gate, rippleDb: number): Notice[];
}

const path = (lengthM: number): Phrase => meters(lengthM, Math.abs(lengthM) < 1 ? 2 : 1);
const widthFor = (pathM: number): string => `${Math.ceil((2 * turnM(pathM)) / 10) * 10} MHz`;

function bandWarnings(study: Omit<EchoStudy, 'gated' | 'warnings'>, frequencyMhz: number): Notice[] {
  const { bandMhz, resolutionM, foldM, echoes } = study;
  const widthMhz = bandMhz[1] - bandMhz[0];
  const band = `The band of ${rounded(widthMhz)} MHz is too narrow`;
  const clearM = CLEAR_CELLS * resolutionM;
  const near = echoes.find(({ extraPathM }) => extraPathM > 0 && extraPathM < clearM);
  const early = echoes.find(({ extraPathM }) => extraPathM < -resolutionM);
  const edgeMhz = Math.min(frequencyMhz - bandMhz[0], bandMhz[1] - frequencyMhz);
  const isNarrow = clearM > YARD.nearM;
  return [
    isNarrow &&
      notice(
        'near-echo-stays',
        phrase`${band} for an echo whose path is less than ${path(clearM)} longer than the direct one. Such an echo stays in the pattern, wholly or in part. For one of ${path(YARD.nearM)}, sweep ${widthFor(YARD.nearM)}.`,
      ),
    near &&
      !isNarrow &&
      notice(
        'echo-stays',
        phrase`${band} for the echo whose path is about ${path(near.extraPathM)} longer, so some of it stays in the pattern. Sweep ${widthFor(near.extraPathM)} or more.`,
      ),
    foldM < YARD.farM &&
      notice(
        'echoes-alias',
        phrase`The frequency step of ${rounded(turnM(foldM))} MHz is too coarse: echoes alias, and repeat every ${path(foldM)}. One may be shown too near, or fall inside the gate. Take more frequencies.`,
      ),
    early &&
      notice(
        'early-wave',
        phrase`A wave seems to come ${path(-early.extraPathM)} before the direct one. It is a leak between the cables, or an echo of ${path(foldM + early.extraPathM)} that the frequency step aliases.`,
      ),
    edgeMhz < EDGE_SHARE * widthMhz &&
      notice(
        'gate-at-band-edge',
        `${rounded(frequencyMhz, 3)} MHz is near the edge of the band, where the gate removes echoes less well. Sweep a band that has it in the middle.`,
      ),
  ].filter(isSaid);
}

/** Finds the paths in a cut's bands. It takes a tenth of a second; any gate is then quick to apply. */
export function studyEchoes(cut: BandCut, frequencyMhz: number): EchoStudy {
  const aligned = align(cut, frequencyMhz);
  const { offsetsMhz, gain } = aligned;
  const bandMhz: [number, number] = [frequencyMhz + offsetsMhz[0]!, frequencyMhz + offsetsMhz.at(-1)!];
  const resolutionM = turnM(bandMhz[1] - bandMhz[0]);
  const foldM = turnM(median(differences(offsetsMhz)));
  const spectrum = spectrumOf(aligned);
  const automatic = automaticGate(spectrum, aligned.anglesDeg, resolutionM, turnM(frequencyMhz));
  const picture = pictureOf(aligned, spectrum.within(automatic), { cellM: resolutionM, foldM });
  const found = { ...picture, bandMhz, resolutionM, foldM, automatic };
  const tightM = 0.7 * Math.min(-automatic.fromM, automatic.toM, ownPathM(turnM(frequencyMhz)));
  return {
    ...found,
    gated(gate) {
      const direct = spectrum.within(gate).values;
      const inDb = (sigma: number, power: number): number => (2 * DB_PER_RELATIVE * sigma) / Math.sqrt(power);
      const edge = direct.toSorted(
        (a, b) => Math.abs(squaredSize(a.value) - 0.1) - Math.abs(squaredSize(b.value) - 0.1),
      )[0]!;
      return {
        values: direct.map(({ value, sigma }) => ({
          value: times(value, gain),
          sigmaDb: inDb(sigma, squaredSize(value)),
        })),
        errorDb: Math.hypot(LEAST_ERROR_DB, SMOOTH_SHARE * inDb(edge.sigma, 0.1)),
      };
    },
    warnings({ fromM, toM }, rippleDb) {
      const inside = picture.echoes.find(({ extraPathM }) => extraPathM > fromM && extraPathM < toM);
      const ofBand = bandWarnings(found, frequencyMhz);
      return [
        ...ofBand,
        inside &&
          notice(
            'echo-in-gate',
            phrase`The echo at ${path(inside.extraPathM)} lies inside the gate, and stays in the pattern.`,
          ),
        Math.min(-fromM, toM) < tightM &&
          notice(
            'gate-too-tight',
            phrase`The gate cuts into the feed's own wave, and may bend the pattern. Leave ${path(tightM)} on each side of the direct path.`,
          ),
        rippleDb > NOTABLE_RIPPLE_DB &&
          !inside &&
          ofBand.length === 0 &&
          notice(
            'ripple-stays',
            phrase`The gated pattern still has ${rounded(rippleDb)} dB of ripple. The band may be too narrow for an echo whose path is less than ${path(resolutionM)} longer than the direct one. Sweep a wider band, and clear the space about the feed.`,
          ),
      ].filter(isSaid);
    },
  };
}
