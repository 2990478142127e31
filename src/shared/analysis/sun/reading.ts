import { checkFinite, checkRange } from '../../base/checks.ts';
import { InputError } from '../../base/errors.ts';
import { notice, type Notice } from '../../base/notice.ts';
import { rounded } from '../../base/text.ts';
import { fitCorrelated } from '../../numerics/correlated-fit.ts';
import { combine, estimate, type Estimate } from '../../numerics/estimate.ts';
import { mean, sum } from '../../numerics/statistics.ts';
import { powerToDb } from '../../numerics/units.ts';
import { separationDeg } from '../../sky/position/directions.ts';
import { elevationWarnings } from '../../sky/position/planning.ts';
import { sourceName, sourcePointing } from '../../sky/position/position.ts';
import type { Site } from '../../sky/position/site.ts';
import { NO_RISE, type Reading } from '../../sky/reading.ts';
import { pooledDeviationDb, resolutionDb, summarizeSegment, type TimedPower, type AveragedStretch } from './segment.ts';

export interface ReadingSamples {
  source: Reading['source'];
  site?: Site;
  coldBefore: readonly TimedPower[];
  onSource: readonly TimedPower[];
  coldAfter: readonly TimedPower[];
}

export const MIN_SAMPLES = 5;
/** How well the eye finds the middle of a meter's wandering. */
const BY_EYE_DB = 0.05;
const DRIFT_WARNING_DB = 0.1;
const DRIFT_LIMIT_DB = 0.5;
const SEGMENT_NAMES = ['the first cold sky', 'the source', 'the second cold sky'];
const SMOOTHER_WARNING = notice(
  'smoother-on-source',
  'The noise is smoother on the source than on cold sky: a compressed receiver flattens the top, or cold sky ' +
    'has interference. The reading is too low. Lower the gain, and run the attenuator check.',
);
const FIX_GAIN = 'Turn the AGC off, leave the gain alone, let the receiver warm up, and repeat the reading.';

/** Adds what the sky says about a reading, and withholds a Y that cannot be real. */
export function judged(reading: Omit<Reading, 'elevationDeg'>, site: Site | undefined): Reading {
  const { source, timeS } = reading;
  let { yDb } = reading;
  const warnings = [...reading.warnings];
  if (yDb && yDb.value <= yDb.halfWidth95) {
    const found = `${rounded(yDb.value, 2)} ± ${rounded(yDb.halfWidth95, 2)} dB`;
    warnings.push(
      yDb.value <= 0
        ? NO_RISE
        : notice(
            'no-rise',
            `The rise of ${found} cannot be told from noise: the source may be no stronger than cold sky. Integrate for longer.`,
          ),
    );
    yDb = null;
  }
  if (source === 'ground' || !site) return { ...reading, elevationDeg: null, yDb, warnings };
  const pointing = sourcePointing(source, site, timeS);
  const { elevationDeg } = pointing;
  warnings.unshift(...elevationWarnings(source, elevationDeg));
  if (source !== 'sun' && separationDeg(pointing, sourcePointing('sun', site, timeS)) < 20) {
    warnings.push(
      notice(
        'sun-nearby',
        `The Sun is within 20° of ${sourceName(source)}, and in a sidelobe it can outshine it. Measure on another day.`,
      ),
    );
  }
  return { ...reading, elevationDeg, yDb: elevationDeg > 0 ? yDb : null, warnings };
}

/** Fits level = cold + drift·time + Y, and with `withStep` also a jump between the two cold skies. */
function fitLevels(segments: AveragedStretch[], timeS: number, withStep: boolean): Estimate[] | null {
  const typical = mean(segments.map((segment) => segment.scatterDb ** 2));
  const rows = segments.flatMap((segment, k) => {
    // A segment's own scatter counts for more the more samples it rests on.
    const own =
      typical > 0 ? (segment.keptCount * (segment.scatterDb ** 2 / typical) + 20) / (segment.keptCount + 20) : 1;
    return segment.blocks.map((block) => ({
      at: block.timeS,
      design: [1, block.timeS - timeS, k === 1 ? 1 : 0, ...(withStep ? [(k - 1) / 2] : [])],
      value: block.powerDbm - segments[0]!.levelDbm,
      variance: own / block.count,
    }));
  });
  const scale = mean(rows.map((row) => row.variance));
  return fitCorrelated(rows.map((row) => ({ ...row, variance: row.variance / scale })));
}

/**
 * Noise scatters by the same share at any level, unless the receiver squeezes the higher one.
 * Gives the scatter on the source over that on cold sky where it is clearly less, and otherwise 1.
 */
function scatterRatio([before, source, after]: AveragedStretch[], stepDb: number): number {
  const coldDb = Math.min(before!.scatterDb, after!.scatterDb);
  const ratioSigma = Math.sqrt(0.75 / source!.keptCount + 0.75 / Math.min(before!.keptCount, after!.keptCount));
  const ratio = Math.max(source!.scatterDb, stepDb / 2) / coldDb;
  return coldDb > stepDb && ratio < Math.min(0.85, Math.exp(-3 * ratioSigma - 5 / source!.keptCount)) ? ratio : 1;
}

function orderedParts(input: ReadingSamples): TimedPower[][] {
  const parts = [input.coldBefore, input.onSource, input.coldAfter].map((samples, k) => {
    if (samples.length < MIN_SAMPLES) {
      throw new InputError(`A reading needs ${MIN_SAMPLES} samples of ${SEGMENT_NAMES[k]}; it has ${samples.length}.`);
    }
    checkFinite(
      "A reading's times and powers",
      samples.flatMap((sample) => [sample.timeS, sample.powerDbm]),
    );
    return samples.toSorted((a, b) => a.timeS - b.timeS);
  });
  if (parts.some((part, k) => k > 0 && part[0]!.timeS < parts[k - 1]!.at(-1)!.timeS)) {
    throw new InputError("A reading's samples must be in the order cold sky, source, cold sky.");
  }
  return parts;
}

/** From three levels that were read by eye and typed. Each is as sure as its last digit, and the eye. */
function readByEye({ source, site, coldBefore, onSource, coldAfter }: ReadingSamples): Reading {
  const levelsDb = [coldBefore, onSource, coldAfter].map(([sample]) => sample!.powerDbm);
  checkFinite("A reading's levels", levelsDb);
  const [beforeDb, sourceDb, afterDb] = levelsDb as [number, number, number];
  const stepDb = resolutionDb(levelsDb);
  const coldChangeDb = afterDb - beforeDb;
  const base = { source, timeS: onSource[0]!.timeS, coldChangeDb };
  if (Math.abs(coldChangeDb) > DRIFT_LIMIT_DB + stepDb) {
    const text = `The two cold skies differ by ${rounded(Math.abs(coldChangeDb), 2)} dB. If both are typed right, the receiver's gain changed. ${FIX_GAIN}`;
    return judged({ ...base, yDb: null, warnings: [notice('gain-changed', text)] }, site);
  }
  // Both cold skies round the same way, so their mean is no surer than one.
  const sigmaDb = Math.hypot(stepDb / Math.sqrt(6), BY_EYE_DB * Math.sqrt(1.5), coldChangeDb / Math.sqrt(12));
  return judged({ ...base, yDb: estimate(sourceDb - (beforeDb + afterDb) / 2, sigmaDb), warnings: [] }, site);
}

/** Y from cold sky, source and cold sky again. Leave out the samples taken while the dish moved. */
export function analyzeReading(input: ReadingSamples): Reading {
  if ([input.coldBefore, input.onSource, input.coldAfter].every(({ length }) => length === 1)) return readByEye(input);
  const parts = orderedParts(input);
  const stepDb = resolutionDb(parts.flat().map((sample) => sample.powerDbm));
  const pooledDb = pooledDeviationDb(parts);
  const segments = parts.map((part) => summarizeSegment(part, stepDb, pooledDb));
  const timeS = mean(parts[1]!.map((sample) => sample.timeS));
  const coldChangeDb = segments[2]!.levelDbm - segments[0]!.levelDbm;
  const warnings: Notice[] = [];
  const finish = (yDb: Estimate | null, ...more: Notice[]): Reading =>
    judged({ source: input.source, timeS, yDb, coldChangeDb, warnings: [...warnings, ...more] }, input.site);

  const unsteady = SEGMENT_NAMES[segments.findIndex((segment) => segment.unsteady)];
  if (unsteady) {
    const causes = "the receiver's gain changed, the dish moved, or there was heavy interference";
    return finish(
      null,
      notice('gain-changed', `The level jumped while on ${unsteady}: ${causes}. Repeat the reading.`),
    );
  }
  const dropped = sum(segments.map((segment) => segment.droppedCount));
  if (dropped > 0)
    warnings.push(
      notice('interference', `${dropped} of ${parts.flat().length} samples were left out as interference.`),
    );

  const y = fitLevels(segments, timeS, false)?.[2];
  if (!y) throw new InputError("A reading's samples must not all have the same time.");
  const jump = fitLevels(segments, timeS, true)?.[3];
  const changeDb = Math.abs(coldChangeDb);
  const drifted = changeDb > DRIFT_WARNING_DB && changeDb > 3 * y.sigma;
  const jumped = jump && Math.abs(jump.value) > Math.max(DRIFT_WARNING_DB + stepDb, 2.5 * jump.halfWidth95);
  const change = `Cold sky moved by ${rounded(coldChangeDb, 2)} dB during the reading`;
  const noiseDb = Math.hypot(...[0, 2].map((k) => segments[k]!.scatterDb / Math.sqrt(segments[k]!.keptCount)));
  if (changeDb > DRIFT_LIMIT_DB + 3 * noiseDb || (jumped && changeDb > DRIFT_WARNING_DB)) {
    return finish(null, notice('gain-changed', `${change}: the receiver's gain changed. ${FIX_GAIN}`));
  }
  if (drifted) warnings.push(notice('drift', `${change}. This gain drift is removed, and widens the uncertainty.`));
  const ratio = y.value > 3 ? scatterRatio(segments, stepDb) : 1;
  if (ratio < 1) {
    warnings.push(SMOOTHER_WARNING);
    if (ratio < 0.2) return finish(null);
  }
  // Averaging gets below a meter's step only where noise dithers it.
  const dithered = segments.every((segment) => segment.scatterDb > stepDb / 2);
  // Soft compression lowers the level by the same factor as the scatter.
  const allowances = [drifted ? changeDb / Math.sqrt(12) : 0, dithered ? 0 : stepDb / Math.sqrt(6), -powerToDb(ratio)];
  return finish(combine(y.value, [y, ...allowances.map((sigma) => ({ sigma }))]));
}

export interface TypedReading {
  source: Reading['source'];
  timeS: number;
  yDb: number;
  sigmaDb?: number;
  site?: Site;
}

/** A figure from an old notebook. Without an uncertainty it gets 2% of itself, and 0.02 dB. */
export function typedReading({ source, timeS, yDb, sigmaDb, site }: TypedReading): Reading {
  checkRange('The reading', yDb, -50, 50, ' dB');
  const sigma = sigmaDb ?? 0.02 + 0.02 * Math.abs(yDb);
  checkRange("The reading's uncertainty", sigma, 0, 10, ' dB');
  const warnings =
    sigmaDb === undefined
      ? [notice('uncertainty-assumed', `The reading has no stated uncertainty; ${rounded(sigma, 2)} dB is assumed.`)]
      : [];
  return judged({ source, timeS, yDb: estimate(yDb, sigma), coldChangeDb: null, warnings }, site);
}
