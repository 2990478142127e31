import { mm, phrase, type Phrase } from '../../../shared/base/notice.ts';
import type { RunSetup } from '../../../shared/records/run.ts';
import { sourceOffsetsMm, stageLabel, sweepStages, type SweepPlan } from '../../../shared/records/sweep.ts';
import type { Resumption } from '../../logbook/resumption.ts';
import { dwell, recordTypedLevel } from '../dwell.ts';
import type { RunContext } from '../procedure.ts';
import { measureAt, sweepLeg, targetAt } from './legs.ts';

/** The checks enter every point's level, so they are averaged for longer than a point. */
const CHECK_S = 1;

async function measureFloor(context: RunContext, plan: SweepPlan): Promise<void> {
  const { recorder, prompter, instruments } = context;
  await context.attempt(async (signal) => {
    const here = (await instruments.rotator?.position()) ?? targetAt(null, plan, 0);
    const text = 'Switch the source off';
    if (!instruments.meter) return recorder.markSegment(await recordTypedLevel(context, here, text, signal), 'floor');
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

/** Has the operator move the source across the range. `fromMm` is null where a run is continued. */
async function placeSource(context: RunContext, fromMm: number | null, toMm: number): Promise<void> {
  const side = (offsetMm: number): Phrase =>
    phrase`${mm(Math.abs(offsetMm))} to the ${offsetMm < 0 ? 'left' : 'right'}`;
  const place = toMm === 0 ? 'in its usual place' : phrase`${side(toMm)} of its usual place`;
  const text =
    fromMm === null
      ? phrase`Check that the source stands ${place}, as seen from the feed`
      : phrase`Move the source ${side(toMm - fromMm)}, as seen from the feed, and keep its height and distance`;
  await context.attempt((signal) => context.prompter.ask({ text, button: 'Go on' }, signal));
  context.instruments.moveSource?.(toMm / 1000);
}

/** Works through a sweep's stages, from the beginning or from where it was cut short. */
export async function runStages(context: RunContext, setup: RunSetup, from?: Resumption): Promise<void> {
  const plan = setup.sweep!;
  const { positionCount } = plan;
  const stages = sweepStages(plan).map((part) => ({ ...part, label: stageLabel(part.stage, part.position) }));
  const offsetsMm = sourceOffsetsMm(setup.frequencyMhz!, positionCount);
  let placedMm = from && positionCount > 1 ? null : 0;
  for (const { stage, position, label } of stages.slice(
    from ? stages.findIndex((part) => part.label === from.label) : 0,
  )) {
    const lead = positionCount > 1 ? `Position ${position + 1} of ${positionCount}. ` : '';
    const say = (activity: string, share: number): void =>
      context.report(lead + activity, (position + share) / positionCount);
    if (offsetsMm[position] !== placedMm) {
      say('Waiting for the source', 0);
      await placeSource(context, placedMm, offsetsMm[position]!);
      placedMm = offsetsMm[position]!;
    }
    if (stage === 'floor') {
      say('Measuring the floor', 0);
      await measureFloor(context, plan);
    } else if (stage === 'out' || stage === 'back') {
      const report = (activity: string, share: number): void =>
        say(
          stage === 'back' ? `On the way back. ${activity}` : activity,
          (share + (stage === 'back' ? 1 : 0)) / (plan.thereAndBack ? 2 : 1),
        );
      const resumeDeg = label === from?.label ? from.angleDeg : undefined;
      await sweepLeg(context, { plan, label, resumeDeg, report }, stage === 'back');
    } else {
      say('Reading the boresight, for drift', stage === 'opening' ? 0 : 1);
      await measureAt(context, { ...plan, averageS: Math.max(CHECK_S, plan.averageS) }, 0, label);
    }
  }
}
