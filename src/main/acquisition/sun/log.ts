import type { RunContext } from '../procedure.ts';

const TICK_MS = 500;

/** Records the level with the dish left where it is: a night's trace of drift, interference or a passing source. */
export function recordNoise(context: RunContext, hours: number): Promise<void> {
  const { clock, recorder } = context;
  const startS = clock.utcS();
  const share = (): number => (clock.utcS() - startS) / (3600 * hours);
  return context.attempt(async (signal) => {
    const position = await context.instruments.rotator?.position();
    if (position) recorder.addAngle(position, position);
    while (share() < 1) {
      context.report('Recording', share());
      await clock.sleep(TICK_MS, signal);
    }
  });
}
