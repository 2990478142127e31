import { InputError } from '../../../shared/base/errors.ts';
import type { PortSweepRequest } from '../../../shared/records/polarizer.ts';
import type { Instruments } from '../../instruments/instruments.ts';
import type { Clerk } from '../../logbook/clerk.ts';
import type { Procedure } from '../procedure.ts';
import { snapshot } from '../snapshot.ts';

/** One pass of a network analyzer whose two ports are on those of the feed. */
export async function planPortSweep(
  clerk: Clerk,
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
  const setup = { ...(await snapshot(clerk, instruments, request)), rotator: null, angleResolutionDeg: 0 };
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
