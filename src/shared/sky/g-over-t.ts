import { checkBeamwidth, checkFrequency, checkRange } from '../base/checks.ts';
import { notice, type Notice } from '../base/notice.ts';
import { rounded } from '../base/text.ts';
import { utcDay } from '../base/time.ts';
import { DEFAULT_SYSTEM } from '../dish/system/system.ts';
import { combine, propagate, type Contribution, type Estimate } from '../numerics/estimate.ts';
import { DB_PER_RELATIVE, dbToPower, powerToDb, wavelengthMm } from '../numerics/units.ts';
import {
  airMass,
  BOLTZMANN_J_PER_K,
  SFU_W_PER_M2_HZ,
  sourceSizeFactor,
  sunDiameterDeg,
  typicalZenithLossDb,
} from './flux/corrections.ts';
import type { ResolvedFlux } from './flux/records.ts';
import { elevationWarnings } from './position/planning.ts';
import { isStar } from './position/position.ts';
import { NO_RISE, type Reading } from './reading.ts';

/** What lies between a source's flux and the feed. A correction is made only where its input is given. */
export interface Conditions {
  frequencyMhz: number;
  /** The dish's own half-power width, with the Sun's size removed. */
  beamwidthDeg?: number;
  /** Default: 5% of the beamwidth. */
  beamwidthSigmaDeg?: number;
  /** Default: the radio Sun's. */
  sourceDiameterDeg?: number;
  /** Null for a real reading whose elevation is not known, which came through the air all the same. */
  elevationDeg?: number | null;
  /** Default: typical clear air. */
  zenithLossDb?: number;
}

export interface Allowances {
  /** From the attenuator check. */
  linearitySigmaDb?: number;
  /** How far off the source the beam may have been. Needs the beamwidth. */
  pointingSigmaDeg?: number;
}

export interface BudgetItem extends Contribution {
  name: 'reading' | 'flux' | 'source size' | 'beamwidth' | 'atmosphere' | 'linearity' | 'pointing';
}

export interface GOverT {
  gOverTDbK: Estimate | null;
  sizeCorrectionDb: number | null;
  atmosphereCorrectionDb: number | null;
  /** Standard uncertainties in dB, which add in quadrature. */
  budget: BudgetItem[];
  warnings: Notice[];
}

/** The standard uncertainty of clear air's loss, as a share of it. Water vapor decides it on the highest bands. */
export const zenithLossShare = (frequencyMhz: number): number => (frequencyMhz > 15_000 ? 0.5 : 0.2);

/** An unknown elevation is taken as the one that the model is solved for. */
const ASSUMED_ELEVATION_DEG = DEFAULT_SYSTEM.elevationDeg;
/** From 20° to the zenith, the air mass is 2.1 to 0.7 times that at 45°. */
const UNKNOWN_AIR_MASS_SHARE = 0.4;
const NOTABLE_AIR_DB = 0.1;

const isBelowHorizon = (elevationDeg: Conditions['elevationDeg']): elevationDeg is number => (elevationDeg ?? 1) <= 0;

function corrections(conditions: Conditions) {
  const { frequencyMhz, beamwidthDeg, elevationDeg } = conditions;
  checkFrequency(frequencyMhz);
  const budget: BudgetItem[] = [];
  const warnings: Notice[] = [];
  let sizeDb = 0;
  let atmosphereDb = 0;
  if (beamwidthDeg !== undefined) {
    checkBeamwidth(beamwidthDeg);
    const diameterDeg = conditions.sourceDiameterDeg ?? sunDiameterDeg(frequencyMhz);
    checkRange("The source's diameter", diameterDeg, 0.001, 5, '°');
    sizeDb = powerToDb(sourceSizeFactor(diameterDeg, beamwidthDeg));
    const widerByDb = (share: number): number =>
      powerToDb(sourceSizeFactor(diameterDeg * (1 + share), beamwidthDeg)) - sizeDb;
    budget.push(
      // The source is no uniform disc, which counts as 5% of its diameter.
      { name: 'source size', sigma: widerByDb(0.05) },
      { name: 'beamwidth', sigma: widerByDb((conditions.beamwidthSigmaDeg ?? 0.05 * beamwidthDeg) / beamwidthDeg) },
    );
    if (diameterDeg > beamwidthDeg) {
      warnings.push(
        notice(
          'source-wider-than-beam',
          'The source is wider than the beam, so the result depends heavily on the beamwidth.',
        ),
      );
    }
  }
  if (elevationDeg !== undefined) {
    checkRange('The elevation', elevationDeg ?? ASSUMED_ELEVATION_DEG, -90, 90, '°');
    const zenithDb = conditions.zenithLossDb ?? typicalZenithLossDb(frequencyMhz);
    if (zenithDb === null)
      warnings.push(
        notice('no-air-loss', 'No atmospheric correction is made above 47 GHz unless the zenith loss is given.'),
      );
    else {
      checkRange('The zenith loss', zenithDb, 0, 30, ' dB');
      atmosphereDb = zenithDb * airMass(elevationDeg ?? ASSUMED_ELEVATION_DEG);
      const share = Math.hypot(zenithLossShare(frequencyMhz), elevationDeg === null ? UNKNOWN_AIR_MASS_SHARE : 0);
      budget.push({ name: 'atmosphere', sigma: atmosphereDb * share });
      if (elevationDeg === null && atmosphereDb > NOTABLE_AIR_DB) {
        const text = `The air's loss is taken as at ${ASSUMED_ELEVATION_DEG}°, since the elevation is not known. That needs the site and the time of day.`;
        warnings.push(notice('elevation-assumed', text));
      }
    }
  }
  return { sizeDb, atmosphereDb, budget, warnings };
}

/** The G/T at which a point source doubles the noise: 8πk / (S·λ²). One polarization receives half of S. */
function doublingDbK(frequencyMhz: number, fluxSfu: number): number {
  checkRange('The flux', fluxSfu, 1e-6, 1e6, ' sfu');
  const wavelengthM = wavelengthMm(frequencyMhz) / 1000;
  return powerToDb((8 * Math.PI * BOLTZMANN_J_PER_K) / (fluxSfu * SFU_W_PER_M2_HZ * wavelengthM ** 2));
}

/** Y − 1 in dB: the source's own noise over the system's, which is what follows gain and flux dB for dB. */
export function excessDb(yDb: Estimate): Estimate {
  const y = dbToPower(yDb.value);
  return propagate(yDb, powerToDb(y - 1), y / (y - 1));
}

/** The inverse of `excessDb`. */
export const yDbOfExcess = (levelDb: number): number => powerToDb(1 + dbToPower(levelDb));

const undetermined = (warnings: Notice[]): GOverT => ({
  gOverTDbK: null,
  sizeCorrectionDb: null,
  atmosphereCorrectionDb: null,
  budget: [],
  warnings,
});

/** G/T = 8πk(Y − 1)·K·L / (S·λ²), with the flux S at the working frequency. */
export function gOverT(yDb: Estimate, fluxSfu: Estimate, setup: Conditions & Allowances): GOverT {
  checkRange('The reading', yDb.value, -50, 50, ' dB');
  const { sizeDb, atmosphereDb, budget, warnings } = corrections(setup);
  const referenceDbK = doublingDbK(setup.frequencyMhz, fluxSfu.value);
  if (yDb.value <= 0) return undetermined([NO_RISE]);
  if (isBelowHorizon(setup.elevationDeg)) {
    return undetermined(elevationWarnings('sun', setup.elevationDeg));
  }
  const excess = excessDb(yDb);
  budget.unshift(
    { name: 'reading', sigma: excess.sigma, degreesOfFreedom: excess.degreesOfFreedom },
    { name: 'flux', sigma: (DB_PER_RELATIVE * fluxSfu.sigma) / fluxSfu.value },
  );
  if (setup.linearitySigmaDb !== undefined) {
    budget.push({ name: 'linearity', sigma: excessDb({ ...yDb, sigma: setup.linearitySigmaDb }).sigma });
  }
  if (setup.pointingSigmaDeg !== undefined && setup.beamwidthDeg !== undefined) {
    // A Gaussian beam loses 12·(error/width)² dB.
    budget.push({ name: 'pointing', sigma: 12 * (setup.pointingSigmaDeg / setup.beamwidthDeg) ** 2 });
  }
  return {
    gOverTDbK: combine(referenceDbK + excess.value + sizeDb + atmosphereDb, budget),
    sizeCorrectionDb: sizeDb,
    atmosphereCorrectionDb: atmosphereDb,
    budget,
    warnings,
  };
}

export type ReadingSetup = Omit<Conditions, 'elevationDeg' | 'sourceDiameterDeg'> & Allowances;

function fluxMismatch(reading: Reading, flux: ResolvedFlux, frequencyMhz: number): string | null {
  const day = utcDay(reading.timeS);
  const isOwn =
    flux.method === 'star' ? isStar(reading.source) : reading.source === (flux.method === 'moon' ? 'moon' : 'sun');
  if (!isOwn) {
    return `This flux is not that of the reading's source, the ${reading.source}.`;
  }
  if (flux.day !== day) {
    return `The flux is from another day (${flux.day}) than the reading (${day} UTC). Add that day's flux to get G/T.`;
  }
  if (Math.abs(flux.frequencyMhz / frequencyMhz - 1) > 0.01) {
    return `The flux is for ${rounded(flux.frequencyMhz)} MHz, but the reading was at ${rounded(frequencyMhz)} MHz.`;
  }
  return null;
}

/** G/T from a reading and the flux stored with it. Its warnings include theirs. */
export function readingGOverT(reading: Reading, flux: ResolvedFlux | null, setup: ReadingSetup): GOverT {
  const warnings = [...reading.warnings, ...(flux?.warnings ?? [])];
  if (!reading.yDb) return undetermined(warnings);
  if (flux?.method === 'star' && !flux.fluxSfu) return undetermined(warnings);
  if (!flux?.fluxSfu)
    return undetermined([...warnings, notice('no-flux', 'G/T needs the flux of that day, which can be added later.')]);
  const mismatch = fluxMismatch(reading, flux, setup.frequencyMhz);
  if (mismatch) return undetermined([...warnings, notice('flux-mismatch', mismatch)]);
  if (setup.beamwidthDeg === undefined)
    warnings.push(notice('no-beamwidth', "Without a beamwidth, the source's size is not corrected for."));
  const result = gOverT(reading.yDb, flux.fluxSfu, {
    ...setup,
    elevationDeg: reading.elevationDeg,
    sourceDiameterDeg: flux.sourceDiameterDeg,
  });
  return { ...result, warnings: [...warnings, ...result.warnings] };
}

export interface SyPrediction {
  yDb: number;
  gOverTDbK: number;
  warnings: Notice[];
}

/** The Sun or Moon noise that a station should see. */
export function predictSy(
  station: Conditions & { gainDbi: number; systemTempK: number; fluxSfu: number },
): SyPrediction {
  checkRange('The gain', station.gainDbi, -10, 100, ' dBi');
  checkRange('The system temperature', station.systemTempK, 1, 1e6, ' K');
  const { sizeDb, atmosphereDb, warnings } = corrections(station);
  const gOverTDbK = station.gainDbi - powerToDb(station.systemTempK);
  if (isBelowHorizon(station.elevationDeg)) {
    return { yDb: 0, gOverTDbK, warnings: elevationWarnings('sun', station.elevationDeg) };
  }
  const levelDb = gOverTDbK - doublingDbK(station.frequencyMhz, station.fluxSfu) - sizeDb - atmosphereDb;
  return { yDb: yDbOfExcess(levelDb), gOverTDbK, warnings };
}
