import { setupSchema, type RunSetup } from '../../shared/records/run.ts';
import type { Instruments } from '../instruments/instruments.ts';
import type { Logbook } from '../logbook/logbook.ts';

/** The part of a run's set-up that every procedure keeps: copies of the equipment and the instruments' settings. */
export function snapshot(
  logbook: Logbook,
  { specs, meter, rotator, sky }: Instruments,
  request: { frequencyMhz: number; feedId: number | null; dishId: number | null; receiver?: object },
): RunSetup {
  return setupSchema.parse({
    frequencyMhz: request.frequencyMhz,
    feed: logbook.feeds.snapshot(request.feedId),
    dish: logbook.dishes.snapshot(request.dishId),
    station: sky
      ? { name: 'Virtual station', ...sky.site, ...sky.receiver }
      : { ...logbook.station.get(), ...request.receiver },
    meter: { spec: specs.meter, identity: meter?.identity ?? 'typed by hand' },
    rotator: {
      spec: specs.rotator,
      identity: rotator?.identity ?? 'turned by hand',
    },
    angleResolutionDeg: rotator?.resolutionDeg ?? 1,
  });
}
