import { checkFrequency, checkRange } from '../../base/checks.ts';
import { notice, type Notice } from '../../base/notice.ts';
import { rounded } from '../../base/text.ts';
import { DEFAULT_SYSTEM } from '../../dish/system/system.ts';
import { plusMinus } from '../../numerics/estimate-text.ts';
import { combine, estimate, propagate, type Estimate } from '../../numerics/estimate.ts';
import { DB_PER_RELATIVE, dbToPower, powerToDb, wavelengthMm } from '../../numerics/units.ts';
import type { Station } from '../../records/equipment.ts';
import type { GroundTarget } from '../../records/sun.ts';
import { NO_RISE, type Reading } from '../../sky/reading.ts';
import { compressedDb, type Linearity } from './linearity.ts';

export const noiseFigureToK = (noiseFigureDb: number): number => 290 * (dbToPower(noiseFigureDb) - 1);

/** A datasheet's noise figure is taken as good to this share. */
const DATASHEET_SHARE = 0.25;
/** Noise beyond the model's is mostly the receiver's, but may as well come through the antenna. */
const RECEIVERS_SHARE = { usual: 0.6, sigma: 0.4 };
/** Of a meter that has had no attenuator check: detectors are often a few percent off, and some compress. */
const SLOPE_SIGMA = 0.05;
/** How far above its strongest step a check's compression is carried on. */
const BEYOND_CHECK_DB = 6;
/** An interval wider than this share is worth a better target. */
const WIDE_SHARE = 0.15;

export interface SystemTemperature {
  systemTempK: Estimate | null;
  warnings: Notice[];
}

/** A warm target against cold sky: T_sys = (T_warm + T_rx) / Y. */
export function systemTemperature(
  groundYDb: Estimate,
  receiverTempK: Estimate,
  groundTempK: Estimate,
): SystemTemperature {
  checkRange("The receiver's noise temperature", receiverTempK.value, 0, 1e5, ' K');
  checkRange('The ground noise', groundYDb.value, -50, 50, ' dB');
  if (groundYDb.value <= 0) return { systemTempK: null, warnings: [NO_RISE] };
  const y = dbToPower(groundYDb.value);
  const valueK = (groundTempK.value + receiverTempK.value) / y;
  if (valueK < receiverTempK.value) {
    const warning = notice(
      'system-too-quiet',
      `This gives a system of ${rounded(valueK)} K, quieter than its receiver alone. Check the noise figure.`,
    );
    return { systemTempK: null, warnings: [warning] };
  }
  const parts = [
    propagate(groundYDb, valueK, valueK / DB_PER_RELATIVE),
    propagate(receiverTempK, valueK, 1 / y),
    propagate(groundTempK, valueK, 1 / y),
  ];
  return { systemTempK: combine(valueK, parts), warnings: [] };
}

/** What is known of a ground reading, beside its Y. */
export interface GroundReading {
  target: GroundTarget;
  warmK: Estimate;
  /** The model's system temperature on the reading's cold sky. */
  expectedK: number | null;
  /** What the meter showed on the target. */
  warmDbm: number | null;
}

/** Y with the meter's slope taken out. The check may have had another gain, so half of its compression is allowed for. */
function straightened(yDb: Estimate, warmDbm: number | null, linearity: Linearity | null): Estimate {
  const slope = linearity?.slope ?? estimate(1, SLOPE_SIGMA);
  const belowDb = Math.max(-BEYOND_CHECK_DB, (linearity?.steps[0]?.powerDbm ?? 0) - (warmDbm ?? -Infinity));
  const lostAt = (underDb: number): number => compressedDb(linearity?.compressionDb.value ?? 0, underDb);
  const lostDb = lostAt(belowDb) - lostAt(belowDb + yDb.value);
  const allowances = [yDb.value * slope.sigma, lostDb / 2].map((sigma) => ({ sigma }));
  return combine(yDb.value / slope.value + lostDb, [yDb, ...allowances]);
}

/** The receiver's noise as it is stated, and with its share of what the reading shows beyond the model. */
function receiverNoiseK(statedK: number, yDb: Estimate, { warmK, expectedK }: GroundReading): Estimate {
  const y = dbToPower(yDb.value);
  const beyondK = expectedK === null || y <= 1 ? 0 : Math.max(0, (warmK.value + statedK - y * expectedK) / (y - 1));
  const sigmaK = Math.hypot(DATASHEET_SHARE * statedK, RECEIVERS_SHARE.sigma * beyondK);
  return estimate(Math.min(1e5, statedK + RECEIVERS_SHARE.usual * beyondK), sigmaK);
}

/** T_sys at the feed from a ground reading. */
export function groundNoise(
  { yDb, warnings }: Reading,
  ground: GroundReading,
  { station, linearity }: { station: Station | null; linearity: Linearity | null },
): SystemTemperature {
  if (!yDb) return { systemTempK: null, warnings };
  if (!station || station.noiseFigureDb === null) {
    return {
      systemTempK: null,
      warnings: [...warnings, notice('no-noise-figure', "The system temperature needs the LNA's noise figure.")],
    };
  }
  const statedK = noiseFigureToK(station.noiseFigureDb + (station.lineLossDb ?? DEFAULT_SYSTEM.lineLossDb));
  const trueDb = straightened(yDb, ground.warmDbm, linearity);
  const result = systemTemperature(trueDb, receiverNoiseK(statedK, trueDb, ground), ground.warmK);
  return { ...result, warnings: [...warnings, ...result.warnings] };
}

/** What to do about a target whose warmth is too uncertain, if it is. */
export function betterGround({ target, warmK }: GroundReading): string | null {
  if (target === 'absorber' || warmK.halfWidth95 < WIDE_SHARE * warmK.value) return null;
  return `The antenna saw only ${plusMinus(warmK, ' K', 0)} there, because ground mirrors the sky and a part of the pattern misses it. For a closer figure, point more steeply, point into dense trees, or best of all hold an absorber over the feed.`;
}

export interface DishGain {
  gainDbi: Estimate | null;
  /** A share of one. */
  apertureEfficiency: Estimate | null;
  warnings: Notice[];
}

export function dishGain(
  gOverTDbK: Estimate,
  systemTempK: Estimate,
  diameterM: number,
  frequencyMhz: number,
): DishGain {
  checkFrequency(frequencyMhz);
  checkRange("The dish's diameter", diameterM, 0.05, 500, ' m');
  checkRange('The system temperature', systemTempK.value, 1, 1e6, ' K');
  const temperatureDb = propagate(systemTempK, powerToDb(systemTempK.value), DB_PER_RELATIVE / systemTempK.value);
  const gainDbi = combine(gOverTDbK.value + temperatureDb.value, [gOverTDbK, temperatureDb]);
  const share = dbToPower(gainDbi.value) / ((Math.PI * diameterM * 1000) / wavelengthMm(frequencyMhz)) ** 2;
  const doubt = notice(
    'efficiency-too-high',
    `An efficiency of ${rounded(100 * share, 0)}% is more than a dish gives. Check flux, diameter and noise figure.`,
  );
  if (share > 1) return { gainDbi: null, apertureEfficiency: null, warnings: [doubt] };
  const apertureEfficiency = propagate(gainDbi, share, share / DB_PER_RELATIVE);
  return { gainDbi, apertureEfficiency, warnings: share > 0.8 ? [doubt] : [] };
}
