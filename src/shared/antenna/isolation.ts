import { dbToPower, powerToDb } from '../numerics/units.ts';

export interface JudgedIsolation {
  isolationDb: number;
  /** The transmitter's, or 100 W where it is not known. */
  powerW: number;
  /** What reaches the receiver's port while the station transmits. */
  leakW: number;
  grade: 'good' | 'fair' | 'poor';
  verdict: string;
}

/** At these, a warm load on the transmit port adds under 2 K and under 6 K. */
const GOOD_ISOLATION_DB = 22;
const FAIR_ISOLATION_DB = 17;
const USUAL_POWER_W = 100;
/** A cautious limit for the first transistor of an LNA. */
const SAFE_W = 0.01;

export const wattsText = (powerW: number): string =>
  powerW < 0.1 ? `${Number((1000 * powerW).toPrecision(2))} mW` : `${Number(powerW.toPrecision(2))} W`;

/** What a circular feed's isolation means for the receiver. */
export function judgeIsolation(isolationDb: number, givenW?: number | null, isInDish = true): JudgedIsolation {
  const powerW = givenW || USUAL_POWER_W;
  const leakW = powerW * dbToPower(-isolationDb);
  const grade = isolationDb >= GOOD_ISOLATION_DB ? 'good' : isolationDb >= FAIR_ISOLATION_DB ? 'fair' : 'poor';
  const leak = `${givenW ? 'Of your' : 'Of each'} ${powerW} W, the receiver's port gets ${wattsText(leakW)}.`;
  const relay =
    leakW > SAFE_W
      ? `Protect the LNA with a relay that isolates by ${Math.ceil(powerToDb(leakW / SAFE_W))} dB or more, and a load for that power.`
      : 'An LNA should bear that, but measure it before you transmit without a relay.';
  const verdict = `The isolation ${isInDish ? 'in this dish' : 'facing the sky'} is ${grade}, at ${isolationDb.toFixed(1)} dB. ${leak} ${relay}`;
  return { isolationDb, powerW, leakW, grade, verdict };
}
