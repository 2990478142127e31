import { angleText, levelText, REPLACED } from '../../shared/records/typed-levels.ts';
import type { RunContext } from './procedure.ts';
import { GoBack } from './prompter.ts';

/** Takes each angle in turn, and lets an operator who is asked anything go back to take one again. `take` gives its step. */
export async function eachPoint(
  { prompter, recorder }: RunContext,
  anglesDeg: readonly number[],
  take: (angleDeg: number) => Promise<number>,
): Promise<void> {
  const taken: { step: number; levelDb: number | undefined }[] = [];
  for (let index = 0; index < anglesDeg.length;) {
    const angleDeg = anglesDeg[index]!;
    prompter.series = {
      backTo: index > 0 ? angleText(anglesDeg[index - 1]!) : null,
      earlierDb: taken.slice(Math.max(0, index - 2), index).flatMap(({ levelDb }) => levelDb ?? []),
    };
    try {
      const step = await take(angleDeg);
      const first = taken[index];
      if (first) {
        recorder.markSegment(first.step, REPLACED);
        const was = first.levelDb === undefined ? '' : ` It had been typed as ${levelText(first.levelDb)}.`;
        recorder.warnOnce(`The reading at ${angleText(angleDeg)} was taken again.${was}`);
      }
      taken[index] = { step, levelDb: prompter.lastLevelDb };
      index = taken.length;
    } catch (error) {
      if (!(error instanceof GoBack)) throw error;
      index--;
    } finally {
      prompter.series = undefined;
    }
  }
}
