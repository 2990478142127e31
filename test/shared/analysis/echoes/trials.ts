import { resolve } from 'node:path';
import { analyzeRun } from '../../../../src/shared/analysis/pattern-runs/analyze-run.ts';
import { seededRandom } from '../../../../src/shared/numerics/random.ts';
import { openEmsField, truthOf } from '../fit/range.ts';
import { acrossBand, bandRun, positionsRun } from './yard.ts';

const FEEDS = ['xe1xa-horn', 'bare-guide', 'choke-ring', 'rectangular-flare', 'long-flare'];
const cases = new Map();

export function caseOf(feed, plane) {
  if (!cases.has(feed + plane)) {
    const field = openEmsField(resolve(import.meta.dirname, `../../../../reference/horns/${feed}.csv`), plane);
    // A narrow feed's phase means nothing out to the usual rim, so each feed is given the dish that it would light.
    const spanDeg = Math.min(64, truthOf(field).width10dbDeg / 2);
    cases.set(feed + plane, { field, truth: { ...truthOf(field, { rimDeg: spanDeg }), spanDeg } });
  }
  return cases.get(feed + plane);
}

/** A feed, its mounting, cables and a wall 20 dB down, all drawn at random. Half of the walls are 2 to 3 m late. */
export function drawYard(seed) {
  const random = seededRandom(7919 * seed);
  const between = (low, high) => low + (high - low) * random.uniform();
  const { field, truth } = caseOf(FEEDS[seed % 5], ['e', 'h', 'diagonal'][seed % 3]);
  const feed = acrossBand(field, {
    exponent: between(0.5, 1.3),
    wanderMm: between(-15, 15),
    backDb: between(-45, -28),
    lengthM: between(0.25, 0.55),
    backRad: between(0, 7),
  });
  const extraM = random.uniform() < 0.5 ? between(2, 3) : between(3, 15);
  const wall = {
    extraM,
    fromDeg: between(15, 150) * Math.sign(random.normal()),
    levelDb: -20,
    phaseRad: between(0, 7),
  };
  const yard = {
    rangeM: between(3, 10),
    aheadMm: between(-100, 200),
    pointingDeg: between(-4, 4),
    walls: [wall],
    cableM: between(3, 30),
    slopeDb: between(0, 6),
    mismatch: between(0, 0.06),
    probeMhz: between(1250, 1350),
    probeWidthMhz: between(200, 600),
    noiseDb: between(0.01, 0.08),
    floorDb: between(-65, -45),
    reachDeg: 120,
    stepDeg: [2, 3, 4][Math.floor(between(0, 3))],
  };
  return { feed, yard, truth: { ...truth, phaseCenterMm: truth.phaseCenterMm + yard.aheadMm } };
}

/** Without a wall, the ungated cut's own noise would otherwise be all that differs. */
export const QUIET = { noiseDb: 0.005, floorDb: -75 };

const KEYS = ['width3dbDeg', 'width10dbDeg', 'phaseCenterMm'];

/** Each figure's error and interval. One that is not given counts as infinitely wrong. */
function missesOf(data, truth) {
  const { estimates } = analyzeRun(data, { spanDeg: truth.spanDeg }).figures;
  const miss = (key) => ({
    error: Math.abs((estimates[key]?.value ?? Infinity) - truth[key]),
    value: estimates[key]?.value,
    halfWidth95: estimates[key]?.halfWidth95 ?? 0,
  });
  return Object.fromEntries(KEYS.map((key) => [key, miss(key)]));
}

const ungated = (data) => ({ ...data, run: { ...data.run, analysis: { ...data.run.analysis, gate: null } } });

export function gateTrial(seed, change = {}) {
  const { feed, yard, truth } = drawYard(seed);
  const data = bandRun(feed, { ...yard, ...change }, seed);
  return { gated: missesOf(data, truth), plain: () => missesOf(ungated(data), truth) };
}

export function positionsTrial(seed, positionCount) {
  const { feed, yard, truth } = drawYard(seed);
  return missesOf(positionsRun(feed, yard, seed, positionCount), truth);
}

export const seeds = (first, count) => Array.from({ length: count }, (_, i) => first + i);

export const quantile = (values, share) => values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];

export function summary(trials, key) {
  const misses = trials.map((trial) => trial[key]);
  const errors = misses.map(({ error }) => error);
  return {
    median: quantile(errors, 0.5),
    error95: quantile(errors, 0.95),
    worst: quantile(errors, 1),
    coverage: misses.filter(({ error, halfWidth95 }) => error <= halfWidth95).length / misses.length,
    usualHalfWidth: quantile(
      misses.map(({ halfWidth95 }) => halfWidth95),
      0.5,
    ),
  };
}
