import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '../../shared/errors.ts';
import { fittingTurnDeg } from '../../shared/numerics/turns.ts';
import { nearestTurnDeg } from '../../shared/numerics/units.ts';
import { PLANE_NAMES } from '../../shared/pattern/cut.ts';
import type { Position } from '../../shared/records/api.ts';
import { sweepAnglesDeg, type SweepPlan, type SweepRequest } from '../../shared/records/sweep.ts';
import { rounded } from '../../shared/text.ts';
import { InstrumentFault } from '../instruments/fault.ts';
import type { Instruments } from '../instruments/instruments.ts';
import type { Rotator } from '../instruments/rotators/rotator.ts';
import type { Logbook } from '../logbook/logbook.ts';
import { dwell, typedReading } from './dwell.ts';
import type { Procedure, RunContext } from './procedure.ts';
import { snapshot } from './snapshot.ts';
import { reachable, travel } from './travel.ts';

// Some controllers take the shorter way round, so a continuous sweep never aims half a turn ahead.
const WAYPOINT_SPACING_DEG = 120;
const WAYPOINT_PASS_DEG = 45;

function targetAt(rotator: Rotator | null, plan: SweepPlan, angleDeg: number): Position {
  const azimuthDeg = plan.boresightDeg + angleDeg;
  return { azimuthDeg: rotator ? reachable(rotator, azimuthDeg) : azimuthDeg, elevationDeg: null };
}

/** The plan, with its boresight on the turn where the whole path lies within the rotator's limits. */
function fitToRotator(plan: SweepPlan, rotator: Rotator): SweepPlan {
  if (plan.mode === 'stepped' && plan.stepDeg < rotator.resolutionDeg) {
    throw new InputError(`The ${rotator.name} cannot step by less than ${rotator.resolutionDeg}°.`);
  }
  const endsDeg = [plan.fromDeg, plan.toDeg].map((endDeg) => targetAt(rotator, plan, endDeg).azimuthDeg);
  const turnDeg = fittingTurnDeg(endsDeg, rotator.limits);
  if (turnDeg !== null) return { ...plan, boresightDeg: plan.boresightDeg + turnDeg };
  const { minDeg, maxDeg } = rotator.limits;
  throw new InputError(
    `The sweep needs azimuth ${endsDeg.join('° to ')}°, outside the rotator's limits of ${minDeg}° to ${maxDeg}°. Nothing was moved. Narrow the sweep, or mount the feed so that its boresight is nearer ${(minDeg + maxDeg) / 2}°.`,
  );
}

async function stepped(context: RunContext, plan: SweepPlan): Promise<void> {
  const { meter, rotator } = context.instruments;
  const anglesDeg = sweepAnglesDeg(plan);
  for (const [index, angleDeg] of anglesDeg.entries()) {
    const target = targetAt(rotator, plan, angleDeg);
    const where = `${rounded(angleDeg, 2)}°`;
    context.report(`Point ${index + 1} of ${anglesDeg.length}, at ${where}`, index / anglesDeg.length);
    await context.attempt(async (signal) => {
      if (rotator) await travel(rotator, context.recorder, target, signal);
      else if (meter) await context.ask(`Turn the feed to ${where}`, false, signal);
      if (!meter)
        return typedReading(
          context,
          target,
          rotator ? `Read the meter at ${where}` : `Turn the feed to ${where}`,
          signal,
        );
      await sleep(plan.settleS * 1000, undefined, { signal });
      // Two readings give a scatter.
      return dwell(context, { aim: () => target, durationS: plan.averageS, leastReadings: 2 }, signal);
    });
  }
}

async function continuous(context: RunContext, plan: SweepPlan, rotator: Rotator): Promise<void> {
  const { recorder } = context;
  context.report(`Turning to the start, ${plan.fromDeg}°`, 0);
  await context.attempt(async (signal) => {
    await travel(rotator, recorder, targetAt(rotator, plan, plan.fromDeg), signal);
    await sleep(plan.settleS * 1000, undefined, { signal });
  });

  const direction = Math.sign(plan.toDeg - plan.fromDeg);
  let angleDeg = plan.fromDeg;
  let furthestDeg = angleDeg;
  const onPosition = ({ azimuthDeg }: Position): void => {
    angleDeg = nearestTurnDeg(azimuthDeg - plan.boresightDeg, angleDeg);
    if (direction * (angleDeg - furthestDeg) > 0) furthestDeg = angleDeg;
    if (direction * (furthestDeg - angleDeg) > rotator.toleranceDeg + 10) {
      throw new InstrumentFault(
        'rejected',
        `The ${rotator.name} turns the wrong way: its end stop may lie within the sweep. Set the options min and max to its real travel.`,
      );
    }
    const fraction = Math.min(1, Math.max(0, (angleDeg - plan.fromDeg) / (plan.toDeg - plan.fromDeg)));
    context.report(`Sweeping, at ${rounded(angleDeg, 0)}°`, fraction);
  };
  const waypointsDeg = sweepAnglesDeg({ ...plan, stepDeg: WAYPOINT_SPACING_DEG }).slice(1);
  await context.attempt(async (signal) => {
    const position = await rotator.position();
    signal.throwIfAborted();
    recorder.beginStep();
    recorder.addAngle(position, targetAt(rotator, plan, angleDeg));
    recorder.openWindow();
    while (waypointsDeg[0] !== undefined) {
      const passWithinDeg = waypointsDeg.length > 1 ? WAYPOINT_PASS_DEG : undefined;
      await travel(rotator, recorder, targetAt(rotator, plan, waypointsDeg[0]), signal, { passWithinDeg, onPosition });
      waypointsDeg.shift();
    }
  });
}

/** Checks a sweep against the instruments, before anything moves or is stored. */
export function planSweep(logbook: Logbook, instruments: Instruments, request: SweepRequest): Procedure {
  const { meter, rotator } = instruments;
  const { plane, polarization, rangeM, notes } = request;
  if (request.plan.mode === 'continuous' && !(meter && rotator)) {
    throw new InputError('A continuous sweep needs both a meter and a rotator. By hand, use a stepped one.');
  }
  const plan = rotator ? fitToRotator(request.plan, rotator) : request.plan;
  const setup = { ...snapshot(logbook, instruments, request), plane, polarization, rangeM, sweep: plan };
  instruments.stage?.(setup);
  const title =
    request.title ||
    [setup.feed?.name.slice(0, 150) ?? 'Sweep', plane && PLANE_NAMES[plane]].filter(Boolean).join(', ');
  return {
    head: { kind: 'sweep', title, notes, setup },
    run: (context) =>
      plan.mode === 'continuous' && rotator ? continuous(context, plan, rotator) : stepped(context, plan),
  };
}
