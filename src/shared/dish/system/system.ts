import { refusedValue } from '../../base/checks.ts';
import { InputError } from '../../base/errors.ts';
import { inUnit, phrase } from '../../base/notice.ts';
import { dbToPower, powerToDb, wavelengthMm } from '../../numerics/units.ts';
import type { FeedPattern } from '../feed-pattern.ts';
import type { Reflector } from '../reflector.ts';
import { groundShares, GROUND_K } from '../spillover.ts';
import { supportShadows, type Shadows } from '../supports/shadows.ts';
import { checkSupports, hasSupports, NO_SUPPORTS, type Supports } from '../supports/supports.ts';
import { viewOf, dishKindOf } from './kinds.ts';

/** All besides feed and dish shape that decides G/T. */
export interface SystemTerms {
  elevationDeg: number;
  noiseFigureDb: number;
  /** Between feed and LNA, at 290 K. */
  lineLossDb: number;
  /** The sky's brightness, atmosphere included. */
  skyK: number;
  surfaceRmsMm: number;
  supports: Supports;
  /** What nothing else describes: a loss of gain only, and a noise. */
  otherLossDb: number;
  otherNoiseK: number;
  /** A square wire mesh, or null for a solid dish. */
  mesh: { pitchMm: number; wireMm: number } | null;
}

export const DEFAULT_SYSTEM: SystemTerms = {
  elevationDeg: 45,
  noiseFigureDb: 0.3,
  lineLossDb: 0.1,
  skyK: 6,
  surfaceRmsMm: 0,
  supports: NO_SUPPORTS,
  otherLossDb: 0,
  otherNoiseK: 0,
  mesh: null,
};

/** Gain and temperatures refer to the feed's connector, ahead of the line. */
export interface SystemFigures {
  terms: SystemTerms;
  surfaceEfficiency: number;
  meshEfficiency: number;
  /** Of struts, hub and box, beyond the feed's own shadow. */
  supportsEfficiency: number;
  /** Null without supports. */
  supportLosses: Shadows['losses'] | null;
  /** The ground's noise that they scatter in. It is a part of `antennaK`. */
  supportsK: number;
  /** The further share of the gain that they may take. Only the realistic range counts it. */
  supportsDoubt: number;
  /** With blockage, supports, surface, mesh and other loss. */
  gainDbi: number | null;
  spilloverK: number | null;
  meshLeakK: number | null;
  antennaK: number | null;
  /** Line and LNA. */
  receiverK: number;
  systemK: number | null;
  gOverTDbK: number | null;
}

const REFERENCE_K = 290;

export function checkSystem(terms: SystemTerms, frequencyMhz: number): void {
  const lambdaMm = wavelengthMm(frequencyMhz);
  const ranges: [name: string, value: number, most: number, unit: string][] = [
    ['elevation', terms.elevationDeg, 90, '°'],
    ['noise figure', terms.noiseFigureDb, 30, ' dB'],
    ['line loss', terms.lineLossDb, 30, ' dB'],
    ['sky temperature', terms.skyK, 10_000, ' K'],
    ['surface error (rms)', terms.surfaceRmsMm, lambdaMm / 8, ' mm'],
    ['other loss', terms.otherLossDb, 30, ' dB'],
    ['other noise', terms.otherNoiseK, 10_000, ' K'],
    ["mesh's pitch", terms.mesh?.pitchMm ?? 0, lambdaMm / 4, ' mm'],
  ];
  for (const [name, value, most, unit] of ranges) {
    if (!(value >= 0 && value <= most)) {
      const found = refusedValue('; it is ', value, unit);
      throw new InputError(
        phrase`The ${name} must lie between 0 and ${inUnit(Number(most.toPrecision(3)), unit)}${found}.`,
      );
    }
  }
  if (terms.mesh && !(terms.mesh.wireMm > 0 && terms.mesh.wireMm < terms.mesh.pitchMm)) {
    throw new InputError("The mesh's wire must be thicker than zero and thinner than its pitch.");
  }
}

/** A grid of thin wires shunts free space with the reactance X/η = (g/λ)·ln(g/πd), and passes 4X²/(η² + 4X²). */
function meshTransmission(mesh: SystemTerms['mesh'], lambdaMm: number): number {
  if (!mesh) return 0;
  const reactance = (mesh.pitchMm / lambdaMm) * Math.max(0, Math.log(mesh.pitchMm / (Math.PI * mesh.wireMm)));
  return (4 * reactance ** 2) / (1 + 4 * reactance ** 2);
}

/** Null without supports, and where the pattern does not reach the rim. */
export function shadowsOf(feed: FeedPattern, dish: Reflector, supports: Supports): Shadows | null {
  checkSupports(supports, dish);
  if (!hasSupports(supports)) return null;
  const { blockageEfficiency, bestFocusMm } = dishKindOf(dish).efficiencies(feed, dish);
  if (blockageEfficiency === null) return null;
  return supportShadows(feed, { dish, view: viewOf(dish), supports, focusMm: bestFocusMm ?? 0 });
}

export function systemFigures(feed: FeedPattern, dish: Reflector, terms: SystemTerms): SystemFigures {
  checkSystem(terms, feed.frequencyMhz);
  const lambdaMm = wavelengthMm(feed.frequencyMhz);
  const ideal = dishKindOf(dish).efficiencies(feed, dish);
  // Ruze's formula.
  const surfaceEfficiency = Math.exp(-(((4 * Math.PI * terms.surfaceRmsMm) / lambdaMm) ** 2));
  const leak = meshTransmission(terms.mesh, lambdaMm);
  const shadows = shadowsOf(feed, dish, terms.supports);
  const supportsEfficiency = shadows?.efficiency ?? 1;
  const supportsK = Math.max(0, (shadows?.toGround(terms.elevationDeg) ?? 0) * (GROUND_K - terms.skyK));
  const gainDbi =
    ideal.gainDbi === null || ideal.blockageEfficiency === null
      ? null
      : ideal.gainDbi +
        powerToDb(ideal.blockageEfficiency * supportsEfficiency * surfaceEfficiency * (1 - leak)) -
        terms.otherLossDb;
  const receiverK = REFERENCE_K * (dbToPower(terms.lineLossDb + terms.noiseFigureDb) - 1);
  const known = {
    terms,
    surfaceEfficiency,
    meshEfficiency: 1 - leak,
    supportsEfficiency,
    supportLosses: shadows?.losses ?? null,
    supportsK,
    supportsDoubt: shadows?.doubt ?? 0,
    gainDbi,
    receiverK,
  };
  const shares = groundShares(feed, viewOf(dish), terms.elevationDeg);
  if (!shares || gainDbi === null) {
    return { ...known, spilloverK: null, meshLeakK: null, antennaK: null, systemK: null, gOverTDbK: null };
  }
  const ground = shares.pastRim + leak * shares.throughDish;
  const antennaK = GROUND_K * ground + terms.skyK * (1 - ground) + supportsK + terms.otherNoiseK;
  const systemK = antennaK + receiverK;
  return {
    ...known,
    spilloverK: GROUND_K * shares.pastRim,
    meshLeakK: GROUND_K * leak * shares.throughDish,
    antennaK,
    systemK,
    gOverTDbK: gainDbi - powerToDb(systemK),
  };
}
