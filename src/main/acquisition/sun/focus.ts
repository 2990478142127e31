import { mostFocusReadings, plannedSteps, type FocusStep } from '../../../shared/analysis/sun-runs/focus.ts';
import { defocusCurve } from '../../../shared/analysis/sun/defocus.ts';
import { placeByTape } from '../../../shared/analysis/sun/tape.ts';
import { checkPlace } from '../../../shared/antenna/mounted.ts';
import { phrase, type Phrase } from '../../../shared/base/notice.ts';
import type { Position } from '../../../shared/records/api.ts';
import type { Dish } from '../../../shared/records/equipment.ts';
import type { FocusTask } from '../../../shared/records/sun.ts';
import { skyOffset, type SkyOffset } from '../../../shared/sky/position/directions.ts';
import { sourcePointing } from '../../../shared/sky/position/position.ts';
import type { RunContext } from '../procedure.ts';
import { planReading, restOfSeriesS, takeReading, type SkyPlan } from './readings.ts';

/** In beamwidths. A dish that is left farther from the Sun was moved to reach its feed, and not to peak it. */
const PEAKED_WITHIN = 1;

interface FocusWork {
  task: FocusTask;
  dish: Dish | null;
  frequencyMhz: number;
  /** From all that the logbook holds of the run. */
  nextStep(): Promise<FocusStep | null>;
}

export function planFocus(sky: SkyPlan, task: FocusTask, { dish }: Pick<FocusWork, 'dish'>, timeS: number): void {
  defocusCurve(task.defocus);
  if (dish) for (const offsetMm of task.offsetsMm) checkPlace(null, dish, -offsetMm);
  const laterS = restOfSeriesS(mostFocusReadings(task), 3 * task.segmentS);
  planReading(sky, { ...task, source: 'sun' }, timeS, { laterS });
}

/** Waits for the operator, who may move the dish meanwhile. Gives the pointing correction from then on. */
async function askFreely(context: RunContext, sky: SkyPlan, text: Phrase): Promise<SkyOffset> {
  const { clock, instruments, prompter } = context;
  let { correction } = sky;
  // The Sun moves on while the feed is being set, so what counts is where it was at the last move.
  const onJog = ({ azimuthDeg, elevationDeg }: Position): void => {
    const sun = sourcePointing('sun', sky.site, clock.utcS());
    const stoodDeg = elevationDeg ?? sun.elevationDeg + sky.correction.upDeg;
    const found = skyOffset({ azimuthDeg, elevationDeg: stoodDeg }, sun);
    const movedDeg = Math.hypot(found.acrossDeg - sky.correction.acrossDeg, found.upDeg - sky.correction.upDeg);
    correction = movedDeg < PEAKED_WITHIN * sky.beamwidthDeg ? found : sky.correction;
  };
  instruments.sky?.pace('idle');
  await context.attempt((signal) => prompter.ask({ text, onJog }, signal));
  instruments.sky?.pace('measuring');
  return correction;
}

/** Reads the Sun at the planned places of the feed, and then at those that the readings call for. */
export async function focusRun(context: RunContext, given: SkyPlan, work: FocusWork): Promise<void> {
  const { task, dish, frequencyMhz } = work;
  const planned = plannedSteps(task);
  const count = mostFocusReadings(task);
  let sky = given;
  for (let index = 0; index < count; index++) {
    if (index >= planned.length) await context.flush();
    const step = planned[index] ?? (await work.nextStep());
    if (!step) return;
    const { offsetMm, mark } = step;
    if (mark) context.recorder.addEvent('place', mark);
    context.report(`Reading ${index + 1} of ${task.adaptive ? 'at most ' : ''}${count}`, index / count);
    context.instruments.sky?.adjust(offsetMm === null ? {} : { apertureOffsetMm: offsetMm });
    const text =
      offsetMm === null
        ? 'Leave the feed where it is, and note its place'
        : phrase`Set the feed's mouth ${placeByTape(offsetMm, dish, frequencyMhz)}`;
    sky = { ...sky, correction: await askFreely(context, sky, text) };
    await takeReading(context, sky, { source: 'sun', segmentS: task.segmentS }, { index, count });
  }
}
