import type { RunHead } from '../../shared/records/run.ts';
import type { Clock } from '../instruments/core/clock.ts';
import type { Instruments } from '../instruments/instruments.ts';
import type { Prompter } from './prompter.ts';
import type { Recorder } from './recorder.ts';

/** What a session lends to the procedure that it runs. */
export interface RunContext {
  readonly id: number;
  readonly clock: Clock;
  readonly instruments: Instruments;
  readonly recorder: Recorder;
  readonly prompter: Prompter;
  /** Runs one part of the work. A pause or an outage aborts its signal, and the part is started again afterward. */
  attempt<T>(part: (signal: AbortSignal) => Promise<T>): Promise<T>;
  report(activity: string, fraction: number): void;
}

/** A run that has been checked and is ready to start. Nothing has moved yet. */
export interface Procedure {
  head: Pick<RunHead, 'kind' | 'title' | 'notes' | 'setup'>;
  /** The run to add to, in place of a new one. */
  continues?: number;
  run(context: RunContext): Promise<void>;
}
