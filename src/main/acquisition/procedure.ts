import { setupSchema, type RunHead, type RunSetup } from '../../shared/records/run.ts';
import type { Clock } from '../instruments/core/clock.ts';
import type { Instruments } from '../instruments/instruments.ts';
import type { RunStorage } from '../logbook/run-storage.ts';
import type { Prompter } from './prompter.ts';
import type { Recorder } from './recorder.ts';

/** The part of a run's set-up that every procedure keeps: copies of the equipment and the instruments' settings. */
export async function snapshot(
  storage: RunStorage,
  { specs, meter, rotator, virtualRange }: Instruments,
  request: { frequencyMhz: number; feedId: number | null; dishId: number | null; receiver?: object },
): Promise<RunSetup> {
  const { feed, dish, station } = await storage.equipment(request.feedId, request.dishId);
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

/** What a session lends to the procedure that it runs. */
export interface RunContext {
  readonly id: number;
  /** The only source of time for a procedure. */
  readonly clock: Clock;
  readonly instruments: Instruments;
  readonly recorder: Recorder;
  readonly prompter: Prompter;
  /** Runs one part of the work. A pause, a freeze or an outage aborts its signal, and the part is started again afterward. */
  attempt<T>(part: (signal: AbortSignal) => Promise<T>): Promise<T>;
  /** Marks a gap and aborts the part, because what it has just measured cannot be trusted. */
  interrupt(cause: string): void;
  /** Returns once all that was recorded is in the logbook, where the run storage can read it. */
  flush(): Promise<void>;
  report(activity: string, fraction: number): void;
}

/** A run that has been checked and is ready to start. Nothing has moved yet. */
export interface Procedure {
  head: Pick<RunHead, 'kind' | 'title' | 'notes' | 'setup' | 'analysis'>;
  /** The run to add to, in place of a new one. */
  continues?: number;
  run(context: RunContext): Promise<void>;
}

/** Checks a request against the instruments and the logbook. */
export type Planner = (storage: RunStorage, instruments: Instruments) => Promise<Procedure>;

export const newHead = ({ head }: Procedure, startS: number, simulated: boolean): RunHead => ({
  ...head,
  uuid: crypto.randomUUID(),
  startedAt: new Date(1000 * startS).toISOString(),
  simulated,
  status: 'running',
  message: null,
  flux: null,
});
