import type { RunHead } from '../../shared/records/run.ts';
import type { Clock } from '../instruments/clock.ts';
import type { Instruments } from '../instruments/instruments.ts';
import type { Recorder } from './recorder.ts';

/** What a session lends to the procedure that it runs. */
export interface RunContext {
  readonly id: number;
  readonly clock: Clock;
  readonly instruments: Instruments;
  readonly recorder: Recorder;
  /** Runs one part of the work. A pause aborts its signal, and starts the part again on resuming. */
  attempt<T>(part: (signal: AbortSignal) => Promise<T>): Promise<T>;
  report(activity: string, fraction: number): void;
  /** Waits for the operator, and gives the level that was typed, if one was asked for. */
  ask(text: string, needsLevel: boolean, signal: AbortSignal): Promise<number | undefined>;
}

/** A run that has been checked and is ready to start. Nothing has moved yet. */
export interface Procedure {
  head: Pick<RunHead, 'kind' | 'title' | 'notes' | 'setup'>;
  run(context: RunContext): Promise<void>;
}
