import { groupBy } from '../../base/collections.ts';
import { InputError } from '../../base/errors.ts';
import { distinct, notice } from '../../base/notice.ts';
import { interpolate } from '../../numerics/interpolate.ts';
import { mean } from '../../numerics/statistics.ts';
import { nearestTurnDeg, unwrapDeg } from '../../numerics/units.ts';
import { averageLevels, averagePhaseDeg, wildLevelTest } from '../../pattern/average.ts';
import type { AngleSample, RunData } from '../../records/run.ts';
import { stageLabel, type Stage } from '../../records/sweep.ts';
import { corrected } from '../../records/typed-levels.ts';
import { centeredSweeps, combinePositions } from './positions.ts';
import { applyChecks, type MeasuredPoint } from './range-checks.ts';
import { bandReadings, type BandReadings, type LevelSample } from './run-bands.ts';

interface Placed {
  angleDeg: number;
  sample: LevelSample;
}

/** The read-back azimuth on the commanded one's turn, since some controllers wrap at 360°. */
function azimuthOf({ azimuthDeg, commandedAzimuthDeg }: AngleSample): number {
  return nearestTurnDeg(azimuthDeg ?? commandedAzimuthDeg, commandedAzimuthDeg);
}

/**
 * Angle against time for one leg. A controller repeats each whole degree while the feed turns on, so a repeated
 * reading stands for the middle of its stay, and the first and last for the edge next to the motion.
 */
function track(leg: readonly AngleSample[]): { timesS: number[]; azimuthsDeg: number[] } {
  const stays: { fromS: number; toS: number; azimuthDeg: number }[] = [];
  const readings = leg.map((sample, i) => (i === 0 ? azimuthOf(sample) : (sample.azimuthDeg ?? 0)));
  const byHand = leg[0]?.azimuthDeg === null;
  (byHand ? leg.map(azimuthOf) : unwrapDeg(readings)).forEach((azimuthDeg, i) => {
    const { timeS } = leg[i]!;
    const last = stays.at(-1);
    if (last?.azimuthDeg === azimuthDeg) last.toS = timeS;
    else stays.push({ fromS: timeS, toS: timeS, azimuthDeg });
  });
  const knots = stays.flatMap(({ fromS, toS, azimuthDeg }, i) => {
    const atRest = i === 0 || i === stays.length - 1 || toS - fromS > 3;
    return (atRest ? [fromS, toS] : [(fromS + toS) / 2]).map((timeS) => ({ timeS, azimuthDeg }));
  });
  return { timesS: knots.map((knot) => knot.timeS), azimuthsDeg: knots.map((knot) => knot.azimuthDeg) };
}

function joinByTime(leg: readonly AngleSample[], power: readonly LevelSample[], boresightDeg: number): Placed[] {
  const { timesS, azimuthsDeg } = track(leg);
  return power.flatMap((sample) => {
    const azimuthDeg = interpolate(timesS, azimuthsDeg, sample.timeS - sample.exposureS / 2);
    return azimuthDeg === null ? [] : [{ angleDeg: azimuthDeg - boresightDeg, sample }];
  });
}

/** For each stage, the readings that belong together: those of one dwell, or of one step-wide bin of a moving leg. */
function readingsByPoint(
  { run, samples }: RunData,
  readings: LevelSample[],
): (stage: Stage, position: number) => Placed[][] {
  const plan = run.setup.sweep;
  const boresightDeg = plan?.boresightDeg ?? 0;
  const anglesByStep = groupBy(samples.angle, (sample) => sample.step);
  const labels = new Map(samples.events.filter(({ kind }) => kind === 'segment').map(({ step, text }) => [step, text]));
  const counted = [...groupBy(readings, (sample) => sample.step)].filter(
    ([step]) => step !== null && anglesByStep.has(step),
  );
  // An imported table has no stages. In a sweep, a step without a label is a floor reading that was cut short.
  const byStage = groupBy(counted, ([step]) => labels.get(step) ?? (plan?.checkFloor ? 'unfinished' : 'out'));
  return (stage, position) => {
    const moving = plan && plan.mode !== 'stepped' && (stage === 'out' || stage === 'back');
    const steps = (byStage.get(stageLabel(stage, position)) ?? []).map(([step, power]) => {
      const angles = anglesByStep.get(step)!;
      if (moving) return joinByTime(angles, power, boresightDeg);
      const angleDeg = mean(angles.map(azimuthOf)) - boresightDeg;
      return power.map((sample) => ({ angleDeg, sample }));
    });
    return moving
      ? [...groupBy(steps.flat(), ({ angleDeg }) => Math.round((angleDeg - plan.fromDeg) / plan.stepDeg)).values()]
      : steps;
  };
}

export interface RunCut extends ReturnType<typeof applyChecks> {
  wildCount: number;
  gating: BandReadings['gating'];
  /** The sweep from each position of the source, where `points` combines several. */
  positions: MeasuredPoint[][];
}

/** The pattern, derived from a run's raw streams and corrected by its range checks, in the order of measurement. */
export function cutOfRun(data: RunData): RunCut {
  const { setup, status } = data.run;
  if (setup.sun) throw new InputError('This run is Sun noise, not a pattern. Use `sun analyze`.');
  let wildCount = 0;
  const pointOf = (readings: Placed[]): MeasuredPoint => {
    const isWild = wildLevelTest(readings.map(({ sample }) => sample.powerDbm));
    const kept = readings.filter(({ sample }) => !isWild(sample.powerDbm));
    wildCount += readings.length - kept.length;
    const phasesDeg = kept.flatMap(({ sample }) => sample.phaseDeg ?? []);
    const sigmaDb = kept[0]?.sample.sigmaDb;
    return {
      angleDeg: Math.round(mean(kept.map(({ angleDeg }) => angleDeg)) * 1e6) / 1e6,
      timeS: mean(kept.map(({ sample }) => sample.timeS)),
      ...averageLevels(kept.map(({ sample }) => sample.powerDbm)),
      ...(phasesDeg.length > 0 && { phaseDeg: averagePhaseDeg(phasesDeg) }),
      ...(sigmaDb !== undefined && { sigmaDb }),
    };
  };
  const fromBands = bandReadings(data);
  const readingsOf = readingsByPoint(data, fromBands?.readings ?? corrected(data).samples.power);
  const at = (stage: Stage, position: number): MeasuredPoint[] => readingsOf(stage, position).map(pointOf);
  const floor = at('floor', 0);
  const sweeps = Array.from({ length: setup.sweep?.positionCount ?? 1 }, (_, i) =>
    applyChecks({
      floor,
      opening: at('opening', i),
      out: at('out', i),
      back: at('back', i),
      closing: at('closing', i),
    }),
  );
  const whole = centeredSweeps(sweeps.map(({ points }) => points));
  const warnings = distinct([...(fromBands?.warnings ?? []), ...sweeps.flatMap((sweep) => sweep.warnings)]);
  if (whole.length < sweeps.length && status !== 'running')
    warnings.push(
      notice(
        'source-positions',
        `Positions of the source that were swept in full, and are used: ${whole.length} of ${sweeps.length}.`,
      ),
    );
  return {
    points: combinePositions(whole),
    checks: sweeps[0]!.checks,
    warnings,
    wildCount,
    gating: fromBands?.gating ?? null,
    positions: whole.length > 1 ? whole : [],
  };
}
