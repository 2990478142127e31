import { setTimeout as sleep } from 'node:timers/promises';
import { wrapDeg } from '../../shared/numerics/units.ts';
import type { Position } from '../../shared/records/api.ts';
import { rounded } from '../../shared/text.ts';
import type { RunContext } from './procedure.ts';

const CHECK_MS = 10;

/** Records one step where the antenna now points: for `averageS`, and for two readings at least, to have a scatter. */
export async function dwell(
  context: RunContext,
  target: Position,
  averageS: number,
  signal: AbortSignal,
): Promise<number> {
  const { recorder, instruments } = context;
  const step = recorder.beginStep();
  const readAngle = async (): Promise<Position> => {
    const position = (await instruments.rotator?.position()) ?? null;
    signal.throwIfAborted();
    recorder.addAngle(position, target);
    return position ?? target;
  };
  const before = await readAngle();
  recorder.openWindow();
  await sleep(averageS * 1000, undefined, { signal });
  while (recorder.stepReadingCount < 2) await sleep(CHECK_MS, undefined, { signal });
  const after = await readAngle();
  recorder.endStep();
  const driftDeg = Math.abs(wrapDeg(after.azimuthDeg - before.azimuthDeg));
  if (driftDeg > 1.5) {
    recorder.warnOnce(`The rotator turned ${rounded(driftDeg)}° during a reading. Allow more time to settle.`, 'drift');
  }
  return step;
}

/** Records one step whose level the operator reads off a meter and types. */
export async function typedReading(
  context: RunContext,
  target: Position,
  text: string,
  signal: AbortSignal,
): Promise<number> {
  const { recorder, instruments } = context;
  const levelDb = (await context.ask(text, true, signal))!;
  const step = recorder.beginStep();
  recorder.addAngle(instruments.rotator && recorder.position, target);
  recorder.openWindow();
  const nowMs = performance.now();
  recorder.addReading({ powerDbm: levelDb, raw: levelDb, arrivedMs: nowMs, notBeforeMs: nowMs, exposureS: 0 });
  recorder.endStep();
  return step;
}
