import { rounded } from '../../shared/base/text.ts';
import { clamp } from '../../shared/numerics/statistics.ts';
import { wrapDeg } from '../../shared/numerics/units.ts';
import type { Position } from '../../shared/records/api.ts';
import { recordTyped, typedDwell } from './by-hand.ts';
import type { RunContext } from './procedure.ts';
import { reachablePosition } from './travel.ts';

const SHORTEST_WAIT_MS = 20;
const LONGEST_WAIT_MS = 250;

interface Dwell {
  /** Where the antenna should point now. It is there already; if this changes, the rotator follows. */
  aim(): Position;
  durationS: number;
  /** The dwell goes on until it has this many. */
  leastReadings: number;
  /** The readings begin when this is done. */
  onStart?(step: number): void | Promise<void>;
  onProgress?(share: number): void;
}

/** Records one step, and gives its number. Without a meter, the step is one level that the operator types. */
export async function dwell(context: RunContext, plan: Dwell, signal: AbortSignal): Promise<number> {
  if (!context.instruments.meter) return typedDwell(context, plan.aim, signal);
  const { recorder, clock } = context;
  const { rotator } = context.instruments;
  let commanded = plan.aim();
  /** Logs the angles, keeps up with the aim, and gives the error in azimuth. */
  const follow = async (): Promise<number> => {
    const position = (await rotator?.position()) ?? null;
    clock.check(signal);
    const wanted = plan.aim();
    recorder.addAngle(position, wanted, rotator?.positionAgeS);
    if (!rotator || !position) return 0;
    const [last, next] = [commanded, wanted].map((target) => reachablePosition(rotator, target)) as [
      Position,
      Position,
    ];
    commanded = wanted;
    if (next.azimuthDeg !== last.azimuthDeg || next.elevationDeg !== last.elevationDeg) {
      await rotator.moveTo(next.azimuthDeg, next.elevationDeg ?? undefined);
    }
    return position.azimuthDeg - wanted.azimuthDeg;
  };

  const step = recorder.beginStep();
  const firstErrorDeg = await follow();
  await plan.onStart?.(step);
  recorder.openWindow();
  const endS = clock.utcS() + plan.durationS;
  do {
    const waitMs = clamp(clock.realMs(endS - clock.utcS()), SHORTEST_WAIT_MS, LONGEST_WAIT_MS);
    await clock.sleep(waitMs, signal);
    const driftDeg = Math.abs(wrapDeg((await follow()) - firstErrorDeg));
    if (driftDeg > 1.5) {
      recorder.warnOnce(
        `The rotator strayed ${rounded(driftDeg)}° during a reading. Allow more time to settle.`,
        'drift',
      );
    }
    plan.onProgress?.(Math.min(1, 1 - (endS - clock.utcS()) / plan.durationS));
  } while (clock.utcS() < endS || recorder.stepReadingCount < plan.leastReadings);
  recorder.endStep();
  return step;
}

/** Records one step whose level the operator reads off a meter and types. */
export async function recordTypedLevel(
  context: RunContext,
  target: Position,
  text: string,
  signal: AbortSignal,
): Promise<number> {
  const levelDb = (await context.prompter.ask({ text, needsLevel: true }, signal))!;
  return recordTyped(context, target, levelDb);
}
