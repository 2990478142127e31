import { checkFrequency, checkRange } from '../../base/checks.ts';
import { notice, type Notice } from '../../base/notice.ts';
import { rounded } from '../../base/text.ts';
import { DEFAULT_SYSTEM } from '../../dish/system/system.ts';
import { combine, estimate, propagate, type Estimate } from '../../numerics/estimate.ts';
import { DB_PER_RELATIVE, dbToPower, powerToDb, wavelengthMm } from '../../numerics/units.ts';
import type { Station } from '../../records/equipment.ts';
import { NO_RISE, type Reading } from '../../sky/reading.ts';

export const noiseFigureToK = (noiseFigureDb: number): number => 290 * (dbToPower(noiseFigureDb) - 1);

/** Real ground reflects some cold sky, and is not always at 290 K. */
export const GROUND_SIGMA_K = 15;

export interface SystemTemperature {
  systemTempK: Estimate | null;
  warnings: Notice[];
}

/** Ground against cold sky: T_sys = (T_ground + T_rx) / Y. */
export function systemTemperature(
  groundYDb: Estimate,
  receiverTempK: Estimate,
  groundTempK: Estimate = estimate(290, GROUND_SIGMA_K),
): SystemTemperature {
  checkRange("The receiver's noise temperature", receiverTempK.value, 0, 1e5, ' K');
  checkRange("The ground's temperature", groundTempK.value, 150, 350, ' K');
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

/** T_sys at the feed from a ground reading. A datasheet's noise figure is taken as good to 30%. */
export function groundNoise({ yDb, warnings }: Reading, station: Station | null): SystemTemperature {
  if (!yDb) return { systemTempK: null, warnings };
  if (!station || station.noiseFigureDb === null) {
    return {
      systemTempK: null,
      warnings: [...warnings, notice('no-noise-figure', "The system temperature needs the LNA's noise figure.")],
    };
  }
  const receiverK = noiseFigureToK(station.noiseFigureDb + (station.lineLossDb ?? DEFAULT_SYSTEM.lineLossDb));
  const result = systemTemperature(yDb, estimate(receiverK, 0.3 * receiverK));
  return { ...result, warnings: [...warnings, ...result.warnings] };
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
