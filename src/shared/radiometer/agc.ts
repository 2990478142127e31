// Signs that a receiver's gain is not fixed. A slow AGC under a slowly changing signal shows none of them.
import { mean, median, standardDeviation, sum } from '../numerics/statistics.ts';
import { powerToDb } from '../numerics/units.ts';

export type AgcSign = 'recovery' | 'steadiness' | 'seesaw';

/** These count frames, of which there are eight a second. */
const BEFORE = 6;
const JUMP = 3;
const STRETCH = BEFORE + JUMP + 20;
/** The first two stand for a click, which is no AGC. */
const TIME_CONSTANTS = [0.3, 0.7, 1.5, 2.2, 3, 4.5, 6, 9, 14, 20, 40];
const LEAST_JUMP_DB = 2;
const LEAST_RECOVERY_DB = 1.2;
const STEADY_FRAMES = [24, 40, 72, 160];
/** Noise passes this many deviations about once in ten million. */
const RARE_SIGMAS = 5.2;
const SEESAW_READINGS = 4;
const KEPT_READINGS = 5;
/** On a range, warm ground in the beam can raise the noise by nearly this much. */
const FLOOR_RISE_DB = 8;

function keepLast<Item>(items: Item[], count: number, ...added: Item[]): void {
  items.splice(0, items.push(...added) - count);
}

/** The least-squares fit of level = constant + size·exp(−frame/timeConstant). */
function fitDecay(levelsDb: number[], timeConstant: number): { timeConstant: number; fallDb: number; missDb: number } {
  const curve = levelsDb.map((_, frame) => Math.exp(-frame / timeConstant));
  const center = mean(curve);
  const shape = curve.map((value) => value - center);
  const size = sum(shape.map((value, i) => value * levelsDb[i]!)) / sum(shape.map((value) => value ** 2));
  const missDb = standardDeviation(levelsDb.map((levelDb, i) => levelDb - size * shape[i]!));
  return { timeConstant, fallDb: size * (1 - curve.at(-1)!), missDb };
}

/** A steady level, a jump, and a smooth return. A passing signal goes as it came, and so does not fit. */
function isRecovery(levelsDb: number[], sigmaDb: number): boolean {
  const before = levelsDb.slice(0, BEFORE);
  const after = levelsDb.slice(BEFORE + JUMP);
  const jumpDb = after[0]! - mean(before);
  if (Math.abs(jumpDb) < Math.max(LEAST_JUMP_DB, 6 * sigmaDb) || standardDeviation(before) > 2 * sigmaDb) return false;
  const fits = TIME_CONSTANTS.map((timeConstant) => fitDecay(after, timeConstant));
  const { timeConstant, fallDb, missDb } = fits.reduce((best, fit) => (fit.missDb < best.missDb ? fit : best));
  const backDb = Math.sign(jumpDb) * fallDb;
  const isBack = backDb > Math.max(LEAST_RECOVERY_DB, 6 * sigmaDb) && backDb < Math.abs(jumpDb) + 4 * sigmaDb;
  return isBack && timeConstant > 1 && missDb < 1.5 * sigmaDb + 0.02 * backDb;
}

/** The ratio that a variance with these degrees of freedom rarely falls below (Wilson and Hilferty's chi-square). */
const leastVarianceRatio = (freedom: number): number =>
  (1 - 2 / (9 * freedom) - RARE_SIGMAS * Math.sqrt(2 / (9 * freedom))) ** 3;

export class AgcWatch {
  readonly #framesDb: number[] = [];
  readonly #sigmasDb: number[] = [];
  readonly #readings: { noiseDb: number; toneDb: number }[] = [];
  #quietest = { noiseDb: Infinity, toneDb: 0 };
  #loudest = { noiseDb: -Infinity, toneDb: 0 };

  /** `ownSigmaDb` is what noise alone gives a frame's power, and `tone` is the strongest line in the band. */
  noise(framePowers: Float32Array, ownSigmaDb: number, tone: number): AgcSign | null {
    const readings = this.#note(mean([...framePowers]), tone);
    const framesDb = this.#framesDb;
    // A reading with a step in it overstates the scatter.
    keepLast(this.#sigmasDb, KEPT_READINGS, ownSigmaDb);
    const sigmaDb = median(this.#sigmasDb);
    let recovered = false;
    for (const power of framePowers) {
      keepLast(framesDb, STEADY_FRAMES.at(-1)!, powerToDb(power));
      recovered ||= framesDb.length >= STRETCH && isRecovery(framesDb.slice(-STRETCH), sigmaDb);
    }
    if (recovered) return 'recovery';
    const then = readings.at(-SEESAW_READINGS);
    const now = readings.at(-1)!;
    const [noiseDb, toneDb] = then ? [now.noiseDb - then.noiseDb, now.toneDb - then.toneDb] : [0, 0];
    if (noiseDb * toneDb < 0 && Math.abs(noiseDb) > Math.max(1, 4 * sigmaDb) && Math.abs(toneDb) > 4) return 'seesaw';
    const isTooSteady = (count: number): boolean =>
      framesDb.length >= count &&
      (standardDeviation(framesDb.slice(-count)) / sigmaDb) ** 2 < leastVarianceRatio(count - 1);
    return STEADY_FRAMES.some(isTooSteady) ? 'steadiness' : null;
  }

  /** An AGC brings the noise up as the carrier fades. */
  carrier(floor: number, tone: number): AgcSign | null {
    const recent = this.#note(floor, tone);
    if (recent.length < KEPT_READINGS) return null;
    const now = {
      noiseDb: median(recent.map(({ noiseDb }) => noiseDb)),
      toneDb: median(recent.map(({ toneDb }) => toneDb)),
    };
    if (now.noiseDb < this.#quietest.noiseDb) this.#quietest = now;
    if (now.noiseDb > this.#loudest.noiseDb) this.#loudest = now;
    const quiet = this.#quietest;
    const loud = this.#loudest;
    const isOnSeesaw = loud.noiseDb > quiet.noiseDb + FLOOR_RISE_DB && loud.toneDb < quiet.toneDb + 1;
    return isOnSeesaw && (now === quiet || now === loud) ? 'seesaw' : null;
  }

  #note(noise: number, tone: number): { noiseDb: number; toneDb: number }[] {
    keepLast(this.#readings, KEPT_READINGS, { noiseDb: powerToDb(noise), toneDb: powerToDb(tone) });
    return this.#readings;
  }
}
