import { sweepStages, type SweepPlan } from '../../../shared/records/sweep.ts';
import type { Resumption } from '../../logbook/resumption.ts';
import { dwell, typedReading } from '../dwell.ts';
import type { RunContext } from '../procedure.ts';
import { measureAt, sweepLeg, targetAt } from './legs.ts';

/** The checks enter every point's level, so they are averaged for longer than a point. */
const CHECK_S = 1;

async function measureFloor(context: RunContext, plan: SweepPlan): Promise<void> {
  const { recorder, prompter, instruments } = context;
  await context.attempt(async (signal) => {
    const here = (await instruments.rotator?.position()) ?? targetAt(null, plan, 0);
    const text = 'Switch the source off';
    if (!instruments.meter) return recorder.markSegment(await typedReading(context, here, text, signal), 'floor');
    await prompter.ask({ text }, signal);
    instruments.switchSource?.(false);
    try {
      await context.clock.sleep(Math.max(CHECK_S, plan.settleS) * 1000, signal);
      const step = await dwell(
        context,
        { aim: () => here, durationS: Math.max(CHECK_S, plan.averageS), leastReadings: 3 },
        signal,
      );
      return recorder.markSegment(step, 'floor');
    } finally {
      instruments.switchSource?.(true);
    }
  });
  await context.attempt((signal) => prompter.ask({ text: 'Switch the source on again', button: 'Go on' }, signal));
}

/** Works through a sweep's stages, from the beginning or from where it was cut short. */
export async function runStages(context: RunContext, plan: SweepPlan, from?: Resumption): Promise<void> {
  const stages = sweepStages(plan);
  for (const stage of stages.slice(from ? stages.indexOf(from.stage) : 0)) {
    if (stage === 'floor') {
      context.report('Measuring the floor', 0);
      await measureFloor(context, plan);
    } else if (stage === 'out' || stage === 'back') {
      const report = (activity: string, share: number): void =>
        context.report(
          stage === 'back' ? `On the way back. ${activity}` : activity,
          (share + (stage === 'back' ? 1 : 0)) / (plan.thereAndBack ? 2 : 1),
        );
      await sweepLeg(
        context,
        { plan, label: stage, resumeDeg: stage === from?.stage ? from.angleDeg : undefined, report },
        stage === 'back',
      );
    } else {
      context.report('Reading the boresight, for drift', stage === 'opening' ? 0 : 1);
      await measureAt(context, { ...plan, averageS: Math.max(CHECK_S, plan.averageS) }, 0, stage);
    }
  }
}
