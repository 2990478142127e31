import { checkFinite, checkRange } from '../../base/checks.ts';
import { InputError } from '../../base/errors.ts';
import { notice, type Notice } from '../../base/notice.ts';
import { rounded } from '../../base/text.ts';
import { maximum, minimum } from '../../numerics/statistics.ts';
import { meanDbm } from './segment.ts';

export interface AttenuatorStep {
  attenuationDb: number;
  powerDbm: number;
}

export interface Linearity {
  linear: boolean;
  /** Strongest first. The error is the reading less what the middle step predicts for it. */
  steps: (AttenuatorStep & { errorDb: number })[];
  /** The most that a Y between any two of these levels would be wrong by. */
  worstErrorDb: number;
  /** For the G/T budget: the worst error, taken as the limit of a uniform distribution. */
  sigmaDb: number;
  /** Only a Y up to this size has been checked. */
  rangeDb: number;
  warnings: Notice[];
}

/** Whether the reading falls dB for dB with an attenuator after the LNA, on a steady source such as the Sun. */
export function checkLinearity(readings: readonly AttenuatorStep[], toleranceDb = 0.2): Linearity {
  checkFinite(
    'Attenuations and powers',
    readings.flatMap((step) => [step.attenuationDb, step.powerDbm]),
  );
  checkRange('The tolerance', toleranceDb, 0.001, 3, ' dB');
  const settings = [...new Set(readings.map((step) => step.attenuationDb))].toSorted((a, b) => a - b);
  if (settings.length < 3) throw new InputError('The linearity check needs three different attenuator settings.');
  const inputsDbm = settings.map(
    (setting) => setting + meanDbm(readings.filter((s) => s.attenuationDb === setting).map((s) => s.powerDbm)),
  );
  const middleDbm = inputsDbm[settings.length >> 1]!;
  const steps = settings.map((attenuationDb, i) => ({
    attenuationDb,
    powerDbm: inputsDbm[i]! - attenuationDb,
    errorDb: inputsDbm[i]! - middleDbm,
  }));
  const worstErrorDb = maximum(inputsDbm) - minimum(inputsDbm);
  const linear = worstErrorDb <= toleranceDb;
  const warnings: Notice[] = [];
  if (!linear) {
    warnings.push(
      notice(
        'not-linear',
        `The receiver is not linear: over these steps it is wrong by up to ${rounded(worstErrorDb, 2)} dB.`,
      ),
    );
    if (steps[0]!.errorDb < -toleranceDb / 2) {
      warnings.push(
        notice(
          'compression',
          'The strongest steps read low, as in compression. Lower the gain or leave some attenuation in.',
        ),
      );
    }
    if (steps.at(-1)!.errorDb > toleranceDb / 2) {
      warnings.push(
        notice(
          'receiver-floor',
          "The weakest steps read high, as when the receiver's own noise shows. Add gain ahead of it.",
        ),
      );
    }
  }
  const rangeDb = settings.at(-1)! - settings[0]!;
  return { linear, steps, worstErrorDb, sigmaDb: worstErrorDb / Math.sqrt(3), rangeDb, warnings };
}
