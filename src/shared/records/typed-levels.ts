import { InputError } from '../base/errors.ts';
import { measured, rounded } from '../base/text.ts';
import { validate } from '../base/validate.ts';
import { analysisSchema, type Analysis } from './analysis.ts';
import { parseSpec } from './instrument-spec.ts';
import type { RunData } from './run.ts';

/** The label of a step that was taken again. Its readings stay in the logbook, and enter no figure. */
export const REPLACED = 'replaced';
/** No main lobe falls faster than this from one point to the next, unless it was falling fast already. */
const WILD_JUMP_DB = 12;

export const levelText = (levelDb: number): string => `${rounded(levelDb, 3).replace('-', '−')} dB`;
export const angleText = (angleDeg: number): string => `${rounded(angleDeg, 2).replace('-', '−')}°`;

export interface TypedLevel {
  step: number;
  /** What the step was for: `out`, `back`, `floor` and so on. */
  stage: string;
  angleDeg: number;
  /** As it counts now. */
  levelDb: number;
  firstDb: number;
}

/** The run with its corrections in place of what was first typed. The stored samples are never changed. */
export function corrected<Data extends RunData>(data: Data): Data {
  const corrections = data.run.analysis?.corrections ?? [];
  const levelsDb = new Map<number | null, number>(corrections.map(({ step, toDb }) => [step, toDb]));
  if (levelsDb.size === 0) return data;
  const power = data.samples.power.map((one) => ({ ...one, powerDbm: levelsDb.get(one.step) ?? one.powerDbm }));
  return { ...data, samples: { ...data.samples, power } };
}

/** The levels that were typed on the range, in their order. Empty where a meter gave them. */
export function typedLevels(data: RunData): TypedLevel[] {
  const { sweep, meter } = data.run.setup;
  if (!sweep || !meter || parseSpec(meter.spec).driver !== 'manual') return [];
  const { power, angle, events } = data.samples;
  const stages = new Map(events.filter(({ kind }) => kind === 'segment').map(({ step, text }) => [step, text]));
  const azimuthsDeg = new Map(angle.map(({ step, commandedAzimuthDeg }) => [step, commandedAzimuthDeg]));
  return corrected(data).samples.power.flatMap(({ step, powerDbm }, i) => {
    const stage = stages.get(step);
    const azimuthDeg = azimuthsDeg.get(step);
    if (step === null || stage === undefined || stage === REPLACED || azimuthDeg === undefined) return [];
    const angleDeg = Number((azimuthDeg - sweep.boresightDeg).toFixed(6));
    return { step, stage, angleDeg, levelDb: powerDbm, firstDb: power[i]!.powerDbm };
  });
}

export function withCorrection(analysis: Analysis | undefined, level: TypedLevel, toDb: number | null): Analysis {
  if (toDb === null) throw new InputError('Type the right level in dB.');
  const { step, angleDeg, levelDb: fromDb } = level;
  const corrections = [...(analysis?.corrections ?? []), { step, angleDeg, fromDb, toDb }];
  return validate(analysisSchema, { ...analysis, corrections });
}

/** Why a level looks mistyped, beside those of the points just before it. */
export function doubtAboutLevel(levelDb: number, earlierDb: readonly number[]): string | null {
  const lastDb = earlierDb.at(-1);
  if (lastDb === undefined) return null;
  const beforeDb = earlierDb.at(-2) ?? lastDb;
  // The level after a wild one is judged by the one before that.
  const jumpDb = Math.min(Math.abs(levelDb - lastDb), Math.abs(levelDb - beforeDb));
  const allowedDb = WILD_JUMP_DB + Math.min(WILD_JUMP_DB / 2, Math.abs(lastDb - beforeDb));
  const isFar = jumpDb > allowedDb;
  const lacksSign = levelDb > 1 && Math.max(lastDb, beforeDb) < -1 && Math.abs(levelDb + lastDb) <= allowedDb;
  if (!isFar && !lacksSign) return null;
  const distance = measured(Math.abs(levelDb - lastDb), null, ' dB');
  const question = lacksSign ? 'Is the minus sign missing?' : 'Are both typed right?';
  return `${levelText(levelDb)} is ${distance} from the level before it, ${levelText(lastDb)}. ${question}`;
}
