import type { RunHead } from '../../shared/records/run.ts';
import type { Clock } from '../instruments/core/clock.ts';
import type { Instruments } from '../instruments/instruments.ts';
import type { Clerk } from '../logbook/clerk.ts';
import type { Prompter } from './prompter.ts';
import type { Recorder } from './recorder.ts';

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
  /** Returns once all that was recorded is in the logbook, where the clerk can read it. */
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
export type Planner = (clerk: Clerk, instruments: Instruments) => Promise<Procedure>;

export const newHead = ({ head }: Procedure, startS: number, simulated: boolean): RunHead => ({
  ...head,
  uuid: crypto.randomUUID(),
  startedAt: new Date(1000 * startS).toISOString(),
  simulated,
  status: 'running',
  message: null,
  flux: null,
});
