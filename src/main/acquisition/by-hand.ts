import type { Phrase } from '../../shared/base/notice.ts';
import type { Position } from '../../shared/records/api.ts';
import type { RunContext } from './procedure.ts';
import { reachablePosition } from './travel.ts';

const TRACK_MS = 1000;

/** What the operator must do before the next typed reading, so that one question asks for both. */
const instructions = new WeakMap<RunContext, Phrase>();

export function askWithNextReading(context: RunContext, instruction: Phrase): void {
  instructions.set(context, instruction);
}

/** Records a step of one level, and gives its number. */
export function recordTyped({ recorder, instruments }: RunContext, target: Position, levelDb: number): number {
  const step = recorder.beginStep();
  recorder.addAngle(instruments.rotator && recorder.position, target);
  recorder.openWindow();
  recorder.addTypedReading(levelDb);
  recorder.endStep();
  return step;
}

/** Keeps the rotator on a moving aim, until the signal ends it by throwing. */
async function track(context: RunContext, aim: () => Position, signal: AbortSignal): Promise<never> {
  const rotator = context.instruments.rotator!;
  let last = reachablePosition(rotator, aim());
  for (;;) {
    await context.clock.sleep(TRACK_MS, signal);
    const position = await rotator.position();
    signal.throwIfAborted();
    context.recorder.addAngle(position, last, rotator.positionAgeS);
    const next = reachablePosition(rotator, aim());
    if (next.azimuthDeg !== last.azimuthDeg || next.elevationDeg !== last.elevationDeg)
      await rotator.moveTo(next.azimuthDeg, next.elevationDeg ?? undefined);
    last = next;
  }
}

/** Asks for one level, at an aim that a rotator follows for as long as the operator takes. */
export async function typedDwell(context: RunContext, aim: () => Position, signal: AbortSignal): Promise<number> {
  const text = instructions.get(context) ?? 'Read the meter';
  instructions.delete(context);
  const done = new AbortController();
  const whileOpen = AbortSignal.any([signal, done.signal]);
  const asked = context.prompter.ask({ text, needsLevel: true }, whileOpen);
  const tracking = context.instruments.rotator ? [track(context, aim, whileOpen)] : [];
  try {
    const levelDb = await Promise.race([asked, ...tracking]);
    return recordTyped(context, aim(), levelDb!);
  } finally {
    done.abort();
    // No command may follow the end of the step.
    await Promise.allSettled([asked, ...tracking]);
  }
}
