import { InputError } from '../../../shared/base/errors.ts';
import { spanDeg } from '../../../shared/numerics/turns.ts';
import { firstTurnDeg } from '../../../shared/numerics/units.ts';
import { PLANE_NAMES } from '../../../shared/pattern/cut.ts';
import { analysisSchema } from '../../../shared/records/analysis.ts';
import { canContinue } from '../../../shared/records/run.ts';
import type { SweepPlan, SweepRequest } from '../../../shared/records/sweep.ts';
import { VIRTUAL_FEEDS, type PlayedRange } from '../../../shared/records/virtual-range.ts';
import type { Instruments } from '../../instruments/instruments.ts';
import { bandPartsOf } from '../../instruments/meters/band.ts';
import type { Rotator } from '../../instruments/rotators/rotator.ts';
import type { RunStorage } from '../../logbook/run-storage.ts';
import { turnWithinStops } from '../path.ts';
import { snapshot, type Procedure } from '../procedure.ts';
import { runStages } from './stages.ts';

function checkMode(plan: SweepPlan, { meter, rotator }: Instruments): void {
  if (plan.mode === 'continuous' && !(meter && rotator)) {
    throw new InputError('A continuous sweep needs both a meter and a rotator. By hand, use a stepped or a timed one.');
  }
  if (plan.mode === 'timed' && (rotator || !meter))
    throw new InputError('A timed turn needs a meter, and the rotator set to "by hand".');
  if (rotator && plan.mode === 'stepped' && plan.stepDeg < rotator.resolutionDeg) {
    throw new InputError(`The ${rotator.name} cannot step by less than ${rotator.resolutionDeg}°.`);
  }
}

/** The whole turns to add to the boresight, so that the sweep lies between the end stops and starts near `nearDeg`. */
function turnDegOf(plan: SweepPlan, rotator: Rotator, nearDeg?: number): number {
  const anglesDeg = [...(plan.checkDrift ? [0] : []), plan.fromDeg, plan.toDeg];
  const middleDeg = firstTurnDeg((rotator.limits.minDeg + rotator.limits.maxDeg) / 2);
  const advice = `Nothing was moved. Narrow the sweep, or mount the feed so that its boresight is nearer ${middleDeg}°.`;
  const azimuthsDeg = anglesDeg.map((angleDeg) => plan.boresightDeg + angleDeg);
  return turnWithinStops(rotator, azimuthsDeg, { name: 'The sweep', advice }, nearDeg);
}

/** The plan, with its boresight on the turn that the rotator reaches soonest. */
async function fitted(plan: SweepPlan, rotator: Rotator | null): Promise<SweepPlan> {
  if (!rotator) return plan;
  let turnDeg = turnDegOf(plan, rotator);
  // Only an overlap leaves a choice. Hamlib reports one for many a rotator that has none, so the user must have given it.
  if (rotator.stopIsGiven && spanDeg(rotator.limits) > 360)
    turnDeg = turnDegOf(plan, rotator, (await rotator.position()).azimuthDeg);
  return { ...plan, boresightDeg: plan.boresightDeg + turnDeg };
}

function checkBand({ band }: SweepPlan, frequencyMhz: number, { meter }: Instruments): void {
  if (!band) return;
  if (!meter?.sweepBand)
    throw new InputError('A band needs a network analyzer. With a power meter, sweep from several positions instead.');
  if (frequencyMhz < band.startMhz || frequencyMhz > band.stopMhz)
    throw new InputError(`The band of ${band.startMhz} to ${band.stopMhz} MHz must take in ${frequencyMhz} MHz.`);
  bandPartsOf(band);
}

/** Checks a sweep against the instruments, before anything moves or is stored. */
export async function planSweep(
  storage: RunStorage,
  instruments: Instruments,
  request: SweepRequest,
): Promise<Procedure> {
  const { plane, polarization, rangeM, notes } = request;
  checkMode(request.plan, instruments);
  checkBand(request.plan, request.frequencyMhz, instruments);
  const plan = await fitted(request.plan, instruments.rotator);
  const setup = { ...(await snapshot(storage, instruments, request)), plane, polarization, rangeM, sweep: plan };
  instruments.stage?.(setup);
  const title =
    request.title ||
    [setup.feed?.name.slice(0, 150) ?? 'Sweep', plane && PLANE_NAMES[plane]].filter(Boolean).join(', ');
  const analysis = plan.band ? analysisSchema.parse({ gate: 'auto' }) : undefined;
  return { head: { kind: 'sweep', title, notes, setup, analysis }, run: (context) => runStages(context, setup) };
}

function checkVirtualRange(runId: number, played: PlayedRange | undefined, { virtualRange }: Instruments): void {
  if (!played || (played.feed === virtualRange?.feed && played.wallExtraM === virtualRange.wallExtraM)) return;
  const wall = played.wallExtraM === null ? 'no wall' : `a wall whose path is ${played.wallExtraM} m longer`;
  throw new InputError(
    `Run ${runId} was made with another virtual range (${VIRTUAL_FEEDS[played.feed].name}, ${wall}). Connect that one.`,
  );
}

/** Checks that a sweep which was cut short can go on with these instruments. */
export async function planContinuation(
  storage: RunStorage,
  instruments: Instruments,
  runId: number,
): Promise<Procedure> {
  const { run, from } = await storage.cutShort(runId);
  const { sweep: plan, meter, rotator } = run.setup;
  if (!plan || !canContinue(run)) throw new InputError(`Run ${runId} is not a sweep that was cut short.`);
  if (run.simulated !== instruments.simulated)
    throw new InputError('A run cannot mix simulated samples with measured ones.');
  checkVirtualRange(runId, run.setup.virtualRange, instruments);
  // A port's name can change at a reboot. A driver or an option that changes would bend the pattern.
  const settings = (spec = ''): string => spec.replace(/:[^?]*/, '');
  if (
    settings(meter?.spec) !== settings(instruments.specs.meter) ||
    settings(rotator?.spec) !== settings(instruments.specs.rotator)
  ) {
    throw new InputError(
      `Run ${runId} was made with ${meter?.spec} and ${rotator?.spec}. Connect those, with the same options.`,
    );
  }
  if (instruments.rotator && !instruments.canReopen('rotator')) {
    throw new InputError('This rotator only counts its steps, so its zero is not that of the run. Start a new sweep.');
  }
  checkMode(plan, instruments);
  if (instruments.rotator && turnDegOf(plan, instruments.rotator) !== 0)
    throw new InputError("The rotator's limits have changed since the run.");
  instruments.stage?.(run.setup);
  return { head: run, continues: runId, run: (context) => runStages(context, run.setup, from) };
}
