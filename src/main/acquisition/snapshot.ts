import { setupSchema, type RunSetup } from '../../shared/records/run.ts';
import type { Instruments } from '../instruments/instruments.ts';
import type { Clerk } from '../logbook/clerk.ts';

/** The part of a run's set-up that every procedure keeps: copies of the equipment and the instruments' settings. */
export async function snapshot(
  clerk: Clerk,
  { specs, meter, rotator, virtualRange }: Instruments,
  request: { frequencyMhz: number; feedId: number | null; dishId: number | null; receiver?: object },
): Promise<RunSetup> {
  const { feed, dish, station } = await clerk.equipment(request.feedId, request.dishId);
  return setupSchema.parse({
    frequencyMhz: request.frequencyMhz,
    feed,
    dish,
    station: { ...station, ...request.receiver },
    meter: { spec: specs.meter, identity: meter?.identity ?? 'typed by hand' },
    rotator: {
      spec: specs.rotator,
      identity: rotator?.identity ?? 'turned by hand',
    },
    angleResolutionDeg: rotator?.resolutionDeg ?? 1,
    ...(virtualRange && { virtualRange }),
  });
}
