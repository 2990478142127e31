import { typedReading } from '../analysis/sun/reading.ts';
import { InputError } from '../base/errors.ts';
import { give, phrase, type Notice } from '../base/notice.ts';
import { typedFlux } from '../sky/flux/typed.ts';
import { gOverT, type GOverT } from '../sky/g-over-t.ts';
import { elevationWarnings } from '../sky/position/planning.ts';

export interface GOverTQuestion {
  frequencyMhz: number;
  /** The Sun over cold sky. */
  sunNoiseDb: number;
  /** A standard uncertainty. Default: 2% of the reading, and 0.02 dB. */
  sunNoiseSigmaDb?: number;
  /** At the working frequency, and not at 10.7 cm. */
  fluxSfu: number;
  /** Default: 10%. */
  fluxSigmaSfu?: number;
  /** The dish's half-power width, to correct for the Sun's size. No correction is made without it. */
  beamwidthDeg?: number;
  /** The Sun's, to correct for the atmosphere too. */
  elevationDeg?: number;
  /** The atmosphere's loss straight up. Default: typical clear air. */
  zenithLossDb?: number;
  /** Default: the radio diameter at that frequency. */
  sunDiameterDeg?: number;
}

export interface GOverTAnswer {
  gOverTDbK: GOverT['gOverTDbK'];
  sizeCorrectionDb: number | null;
  atmosphereCorrectionDb: number | null;
  budget: GOverT['budget'];
  warnings: Notice[];
}

/** What G/T does this Sun noise mean, with no more than the flux known? */
export function gOverTFromSunNoise(question: GOverTQuestion): GOverTAnswer {
  const { frequencyMhz, beamwidthDeg, elevationDeg, zenithLossDb, sunDiameterDeg } = question;
  if (beamwidthDeg === undefined && (elevationDeg ?? zenithLossDb ?? sunDiameterDeg) !== undefined) {
    throw new InputError(phrase`No correction is made without the beamwidth, so ${give('beamwidthDeg')} too.`);
  }
  if (zenithLossDb !== undefined && elevationDeg === undefined) {
    throw new InputError(phrase`The loss at the zenith needs the elevation, so ${give('elevationDeg')} too.`);
  }
  const reading = typedReading({
    source: 'sun',
    timeS: 0,
    yDb: question.sunNoiseDb,
    sigmaDb: question.sunNoiseSigmaDb,
  });
  const flux = typedFlux({
    fluxSfu: question.fluxSfu,
    sigmaSfu: question.fluxSigmaSfu,
    at: 'working',
    frequencyMhz,
    timeS: 0,
  });
  const warnings = [...reading.warnings, ...flux.warnings];
  if (!reading.yDb || !flux.fluxSfu) {
    return { gOverTDbK: null, sizeCorrectionDb: null, atmosphereCorrectionDb: null, budget: [], warnings };
  }
  if (elevationDeg !== undefined && elevationDeg > 0) warnings.push(...elevationWarnings('sun', elevationDeg));
  const conditions = { frequencyMhz, beamwidthDeg, elevationDeg, zenithLossDb, sourceDiameterDeg: sunDiameterDeg };
  const { gOverTDbK, sizeCorrectionDb, atmosphereCorrectionDb, budget, ...rest } = gOverT(
    reading.yDb,
    flux.fluxSfu,
    conditions,
  );
  return { gOverTDbK, sizeCorrectionDb, atmosphereCorrectionDb, budget, warnings: [...warnings, ...rest.warnings] };
}
