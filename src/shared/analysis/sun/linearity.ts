import { checkFinite, checkRange } from '../../base/checks.ts';
import { InputError } from '../../base/errors.ts';
import { notice, type Notice } from '../../base/notice.ts';
import { rounded } from '../../base/text.ts';
import { estimate, type Estimate } from '../../numerics/estimate.ts';
import { weighRivals, type Unknowns } from '../../numerics/rivals.ts';
import { maximum, minimum } from '../../numerics/statistics.ts';
import { dbToPower, powerToDb } from '../../numerics/units.ts';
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
  /** The dB that the meter shows for each true dB, apart from compression and its own noise. */
  slope: Estimate;
  /** What the strongest step loses to compression. */
  compressionDb: Estimate;
  warnings: Notice[];
}

type Flaw = 'slope' | 'compression' | 'floor';
type Key = Flaw | 'level' | 'scale' | 'knee';

/** A step attenuator's own error at each setting, with the Sun's and the gain's drift. */
const STEP_SIGMA_DB = 0.06;
const FLAW_CHANCE = 0.2;

/** What is lost to compression `belowDb` under the level at which `topLossDb` is. A `knee` above 1 sets in more sharply. */
export const compressedDb = (topLossDb: number, belowDb: number, knee = 1): number =>
  powerToDb(1 + (dbToPower(knee * topLossDb) - 1) * dbToPower(-knee * belowDb)) / knee;

/** From an unknown in standard deviations. */
export const kneeOf = ({ knee = 0 }: { knee?: number }): number => Math.exp(0.4 * knee);

const slopeOf = ({ scale = 0, slope = 0 }: Unknowns<Key>): number => 1 + 0.005 * scale + 0.08 * slope;
const compressionOf = ({ compression }: Unknowns<Key>): number =>
  compression === undefined ? 0 : 1.2 * Math.exp(0.8 * compression);

/** Which flaws bend the steps: a wrong slope bends all alike, compression the strongest, and the receiver's own noise the weakest. */
function weighFlaws(steps: Linearity['steps']) {
  const firstDb = steps[0]!.attenuationDb;
  const lastDb = steps.at(-1)!.attenuationDb;
  const rivals = (['slope', 'compression', 'floor'] as const).map((name) => ({
    name,
    chance: FLAW_CHANCE,
    more: name === 'compression' ? (['knee'] as const) : [],
  }));
  return weighRivals<Key, Flaw>({
    common: ['level', 'scale'],
    rivals,
    residualsOf(unknowns) {
      const { level = 0, floor } = unknowns;
      const ownNoise = floor === undefined ? 0 : 0.2 * Math.exp(floor);
      return steps.map(({ attenuationDb, errorDb }) => {
        const belowDb = attenuationDb - firstDb;
        const flooredDb = powerToDb(1 + ownNoise * dbToPower(attenuationDb - lastDb));
        const lostDb = compressedDb(compressionOf(unknowns), belowDb, kneeOf(unknowns));
        const shownDb = slopeOf(unknowns) * (flooredDb - lostDb - belowDb);
        return (errorDb - belowDb - shownDb - 5 * level) / STEP_SIGMA_DB;
      });
    },
  });
}

export const slopeAdvice = ({ value }: Estimate): string =>
  `The meter shows ${rounded(value, 3)} dB for each true dB. Calibrate its slope, or divide every reading in dB by that. Less gain would not mend it.`;

function flawWarnings(flaws: ReturnType<typeof weighFlaws>, slope: Estimate): Notice[] {
  const notices: Record<Flaw, Notice> = {
    slope: notice('wrong-slope', slopeAdvice(slope)),
    compression: notice(
      'compression',
      'The strongest steps read low, as in compression. Lower the gain or leave some attenuation in.',
    ),
    floor: notice(
      'receiver-floor',
      "The weakest steps read high, as when the receiver's own noise shows. Add gain ahead of it.",
    ),
  };
  return (Object.keys(notices) as Flaw[]).filter((flaw) => flaws.chanceOf(flaw) > 0.8).map((flaw) => notices[flaw]);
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
  const flaws = weighFlaws(steps);
  const slope = flaws.estimateOf(slopeOf) ?? estimate(1, 1);
  const compressionDb = flaws.estimateOf(compressionOf) ?? estimate(0, worstErrorDb);
  const text = `The receiver is not linear: over these steps it is wrong by up to ${rounded(worstErrorDb, 2)} dB.`;
  const warnings = linear ? [] : [notice('not-linear', text), ...flawWarnings(flaws, slope)];
  const rangeDb = settings.at(-1)! - settings[0]!;
  return { linear, steps, worstErrorDb, sigmaDb: worstErrorDb / Math.sqrt(3), rangeDb, slope, compressionDb, warnings };
}
