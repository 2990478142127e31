import { rounded } from '../../base/text.ts';
import type { Reflector } from '../../dish/reflector.ts';
import { GROUND_K, groundShares } from '../../dish/spillover.ts';
import { viewOf } from '../../dish/system/kinds.ts';
import type { FeedPrediction } from '../../feed/service/service.ts';
import { DB_PER_RELATIVE, dbToPower, powerToDb } from '../../numerics/units.ts';
import { coldSkyK } from '../../sky/cold-sky.ts';
import type { SkyDip } from '../sun-runs/guided.ts';
import { GROUND_SIGMA_K } from '../sun/system-noise.ts';
import type { SunCheck } from './checks.ts';
import { finding, type Finding } from './finding.ts';

/** How far the model's spillover is off: in itself, and between two elevations. */
const SPILLOVER = { sigmaK: 1.2, dipSigmaK: 0.6, dipShare: 0.08 };
/** One cause is named only if the sky dip makes it this much likelier than the other. */
const LEAST_ODDS = 4;

/** At any elevation: the model's system temperature, and what a dish that leaked everything would add to it. */
export function noiseModel({ feed, figures }: FeedPrediction, dish: Reflector, statedSkyK: number | null) {
  const { receiverK, meshEfficiency, supportsK, terms } = figures.system;
  return (elevationDeg: number): { systemK: number; behindK: number } | null => {
    const shares = groundShares(feed, viewOf(dish), Math.min(90, Math.max(0, elevationDeg)));
    if (!shares) return null;
    const skyK = statedSkyK ?? coldSkyK(figures.frequencyMhz, elevationDeg);
    const ground = shares.pastRim + (1 - meshEfficiency) * shares.throughDish;
    return {
      systemK: receiverK + supportsK + terms.otherNoiseK + skyK + ground * (GROUND_K - skyK),
      behindK: shares.throughDish * (GROUND_K - skyK),
    };
  };
}

type NoiseModel = ReturnType<typeof noiseModel>;

/** The logarithm of the odds on a leak against a noisy receiver, each of the size that the ground reading asks for. */
function oddsOnLeak({ lowDeg, highDeg, riseDb }: SkyDip, model: NoiseModel, extraK: number, leak: number): number {
  const low = model(lowDeg);
  const high = model(highDeg);
  if (!low || !high) return 0;
  const misfit = (lowK: number, highK: number): number => {
    const spilledK = Math.hypot(SPILLOVER.dipSigmaK, SPILLOVER.dipShare * (low.systemK - high.systemK));
    const sigmaDb = Math.hypot(riseDb.sigma, (DB_PER_RELATIVE * spilledK) / highK);
    return ((riseDb.value - powerToDb(lowK / highK)) / sigmaDb) ** 2 / 2;
  };
  const ofLeak = misfit(low.systemK + leak * low.behindK, high.systemK + leak * high.behindK);
  return misfit(low.systemK + extraK, high.systemK + extraK) - ofLeak;
}

/** From a ground reading: the noise beyond the model's, and where it comes from. `noiseDb` leaves out a leak's loss of gain. */
export function noiseFinding(model: NoiseModel, receiverK: number, elevationDeg: number, checks: readonly SunCheck[]) {
  const check = checks.find(({ reading }) => reading?.reading.source === 'ground' && reading.reading.yDb);
  const yDb = check?.reading?.reading.yDb;
  const then = model(check?.coldElevationDeg ?? elevationDeg);
  const now = model(elevationDeg);
  if (!yDb || !then || !now) return null;
  const y = dbToPower(yDb.value);
  // A receiver's noise adds to ground and sky alike. A leak adds only to the sky.
  const leakedK = (GROUND_K + receiverK) / y - then.systemK;
  const extraK = (leakedK * y) / (y - 1);
  const leak = Math.min(0.9, leakedK / Math.max(1, then.behindK));
  const odds = check.dip && leakedK > 0 ? oddsOnLeak(check.dip, model, extraK, leak) : 0;
  const kind = Math.abs(odds) < Math.log(LEAST_ODDS) ? 'noise' : odds > 0 ? 'mesh' : 'lna';
  const addedK = Math.max(kind === 'mesh' ? leak * now.behindK : extraK, -0.9 * now.systemK);
  const sigmaK = Math.hypot(
    Math.hypot(GROUND_SIGMA_K, ((GROUND_K + receiverK) * yDb.sigma) / DB_PER_RELATIVE) / (y - 1),
    SPILLOVER.sigmaK,
  );
  const noiseDb = {
    value: powerToDb(1 + addedK / now.systemK),
    sigma: (DB_PER_RELATIVE * sigmaK) / (now.systemK + Math.max(0, addedK)),
  };
  const more = `The system has about ${rounded(addedK, 0)} K more noise than predicted.`;
  const advice: Partial<Record<Finding['kind'], string>> = {
    lna: `${more} It is the same at every elevation. Check the LNA, the relay, the connectors and the gain after the LNA.`,
    mesh: `${more} It rises with elevation, as if ${rounded(100 * leak, 0)}% of the power passed through the dish. Check the mesh and the gaps between its panels.`,
    noise: `${more} Measure the LNA's noise figure by itself: if it is good, the noise comes through the dish or past it.`,
  };
  const lossDb = { ...noiseDb, value: noiseDb.value - (kind === 'mesh' ? powerToDb(1 - leak) : 0) };
  return { noiseDb, finding: finding(kind, check, lossDb, advice[kind]!) };
}
