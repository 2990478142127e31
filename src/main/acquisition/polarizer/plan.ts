import { InputError } from '../../../shared/base/errors.ts';
import { nearestTurnDeg } from '../../../shared/numerics/units.ts';
import type { AxialRatioRequest, PortSweepRequest } from '../../../shared/records/polarizer.ts';
import { sweepAnglesDeg, sweepPlanSchema } from '../../../shared/records/sweep.ts';
import type { Instruments } from '../../instruments/instruments.ts';
import type { Rotator } from '../../instruments/rotators/rotator.ts';
import type { RunStorage } from '../../logbook/run-storage.ts';
import { snapshot, type Procedure } from '../procedure.ts';
import { stepped } from '../sweep/legs.ts';

const LEAST_TRAVEL_DEG = 330;

/** A whole turn within the rotator's limits. Its two halves tell the source's wobble and drift from the feed's ellipse. */
function turnOf(rotator: Rotator | null, uprightDeg: number) {
  if (!rotator) return { fromDeg: 0, toDeg: 360, boresightDeg: 0 };
  const { minDeg, maxDeg } = rotator.limits;
  if (maxDeg - minDeg < LEAST_TRAVEL_DEG) {
    throw new InputError(
      `The source must make a whole turn, and the ${rotator.name} turns only from ${minDeg}° to ${maxDeg}°. Turn the source by hand.`,
    );
  }
  const startDeg = Math.max(minDeg, Math.min(uprightDeg - 180, maxDeg - 360));
  const boresightDeg = nearestTurnDeg(uprightDeg, startDeg + 180);
  return { fromDeg: startDeg - boresightDeg, toDeg: Math.min(maxDeg, startDeg + 360) - boresightDeg, boresightDeg };
}

export async function planAxialRatio(
  storage: RunStorage,
  instruments: Instruments,
  request: AxialRatioRequest,
): Promise<Procedure> {
  const { stepDeg, settleS, averageS, crossPolarDb, notes } = request;
  const plan = sweepPlanSchema.parse({
    ...turnOf(instruments.rotator, request.uprightDeg),
    stepDeg,
    settleS,
    averageS,
  });
  const setup = { ...(await snapshot(storage, instruments, request)), sweep: plan, turnedSource: { crossPolarDb } };
  instruments.stage?.(setup);
  const title = request.title || ['Axial ratio', setup.feed?.name.slice(0, 150)].filter(Boolean).join(', ');
  return {
    head: { kind: 'axial-ratio', title, notes, setup },
    run: (context) =>
      stepped(
        context,
        { plan, label: 'out', report: (...given) => context.report(...given) },
        sweepAnglesDeg(plan),
        'source',
      ),
  };
}

/** One pass of a network analyzer whose two ports are on those of the feed. */
export async function planPortSweep(
  storage: RunStorage,
  instruments: Instruments,
  request: PortSweepRequest,
): Promise<Procedure> {
  if (!instruments.meter?.sweepBand || instruments.simulated) {
    throw new InputError(
      "Sweeping a feed's ports needs a NanoVNA as the meter. With another analyzer, save a Touchstone file and store that.",
    );
  }
  const { frequencyMhz, spanPercent, pointCount, notes } = request;
  const halfMhz = (frequencyMhz * spanPercent) / 100;
  const band = { startMhz: frequencyMhz - halfMhz, stopMhz: frequencyMhz + halfMhz, pointCount };
  const setup = { ...(await snapshot(storage, instruments, request)), rotator: null, angleResolutionDeg: 0 };
  const title = request.title || ['Ports', setup.feed?.name.slice(0, 150)].filter(Boolean).join(', ');
  return {
    head: { kind: 'ports', title, notes, setup },
    run: (context) =>
      context.attempt(async (signal) => {
        context.report('Sweeping the band', 0);
        const sweep = await context.instruments.meter!.sweepBand!(band, signal);
        context.clock.check(signal);
        context.recorder.addBand(sweep);
      }),
  };
}
