import { whyNoMap } from '../../../shared/analysis/map/analyze.ts';
import { InputError } from '../../../shared/base/errors.ts';
import type { Dish } from '../../../shared/records/equipment.ts';
import { taskName, type SunRequest } from '../../../shared/records/sun.ts';
import { isStar } from '../../../shared/sky/position/position.ts';
import { Clock } from '../../instruments/core/clock.ts';
import type { Instruments } from '../../instruments/instruments.ts';
import type { RunStorage } from '../../logbook/run-storage.ts';
import { checkReceiverKnown, checkStarKnown, siteAndBeam } from '../../logbook/sun.ts';
import { snapshot, type Procedure, type RunContext } from '../procedure.ts';
import { focusRun, planFocus } from './focus.ts';
import { groundReading } from './ground.ts';
import { recordNoise } from './log.ts';
import { planMap, sunMap } from './map.ts';
import { attenuatorCheck, planReading, planTracking, restOfSeriesS, takeReading, type SkyPlan } from './readings.ts';
import { crossScan, driftScan, planCross, planDrift } from './scans.ts';
import { planStar, recordStar } from './stars.ts';

/** Checks that the task can start now, and returns its work. */
function checkedWork(
  storage: RunStorage,
  sky: SkyPlan,
  task: Exclude<SunRequest['task'], { kind: 'log' }>,
  timeS: number,
  setup: { dish: Dish | null; frequencyMhz: number },
): Procedure['run'] {
  switch (task.kind) {
    case 'reading': {
      const { source } = task;
      if (isStar(source)) {
        planStar(sky, { ...task, source }, timeS);
        return (context) => recordStar(context, sky, { ...task, source });
      }
      planReading(sky, task, timeS);
      return (context) => (source === 'ground' ? groundReading : takeReading)(context, sky, task);
    }
    case 'map':
      planMap(sky, task, timeS);
      return (context) => sunMap(context, sky, task);
    case 'focus':
      planFocus(sky, task, setup, timeS);
      return (context) => focusRun(context, sky, { task, ...setup, nextStep: () => storage.nextFocusStep(context.id) });
    case 'linearity':
      planTracking(sky, 'sun', timeS, task.segmentS + restOfSeriesS(task.attenuationsDb.length, task.segmentS));
      return (context) => attenuatorCheck(context, sky, task);
    case 'scan': {
      const foundAcrossDeg = async (context: RunContext): Promise<number | undefined> => {
        await context.flush();
        return storage.scanOffsetDeg(context.id);
      };
      (task.pattern === 'drift' ? planDrift : planCross)(sky, task, timeS);
      return (context) =>
        task.pattern === 'drift'
          ? driftScan(context, sky, task)
          : crossScan(context, sky, task, () => foundAcrossDeg(context));
    }
  }
}

/** Checks a Sun task against the sky and the instruments, before anything moves or is stored. */
export async function planSunRun(
  storage: RunStorage,
  instruments: Instruments,
  request: SunRequest,
): Promise<Procedure> {
  const { task, notes } = request;
  const { meter, rotator, sky: virtualSky } = instruments;
  if (!meter && task.kind === 'log') throw new InputError('A noise recording needs a meter that Feedbench can read.');
  const own = await snapshot(storage, instruments, request);
  const virtual = await virtualSky?.mount({ ...own, frequencyMhz: request.frequencyMhz });
  const base = virtual ? { ...own, feed: virtual.feed, dish: virtual.dish, station: virtual.station } : own;
  const { site, beamwidthDeg } = siteAndBeam(base, { ...request, site: virtualSky?.site ?? request.site });
  const saved = virtualSky ? own.station?.virtualPointing : own.station?.pointing;
  const correction = {
    acrossDeg: request.correction.acrossDeg ?? saved?.acrossDeg ?? 0,
    upDeg: request.correction.upDeg ?? saved?.upDeg ?? 0,
  };
  const sun = { task, site, beamwidthDeg, correction, linearitySigmaDb: null };
  instruments.stage?.({ ...base, sun });
  const head = {
    kind: `sun-${task.kind}`,
    title: request.title || [taskName(task), base.feed?.name.slice(0, 150)].filter(Boolean).join(', '),
    notes,
  } as const;
  if (task.kind === 'log')
    return { head: { ...head, setup: { ...base, sun } }, run: (context) => recordNoise(context, task.hours) };
  if (!site)
    throw new InputError("The station's position is not known. Give its locator, or its latitude and longitude.");
  if (beamwidthDeg === null)
    throw new InputError("Choose a dish or give its beamwidth: it sets how far cold sky and a scan's ends lie.");

  checkReceiverKnown(base, task);
  const timeS = (virtualSky?.clock ?? new Clock()).utcS();
  const refusal = task.kind === 'map' && whyNoMap(request.frequencyMhz, beamwidthDeg, base.angleResolutionDeg);
  if (refusal) throw new InputError(refusal);
  checkStarKnown(task, request.frequencyMhz, timeS);
  const work = checkedWork(storage, { site, beamwidthDeg, correction, rotator }, task, timeS, {
    dish: base.dish,
    frequencyMhz: request.frequencyMhz,
  });
  const linearitySigmaDb = await storage.linearityOfDay(instruments.specs.meter, timeS);
  return {
    head: {
      ...head,
      setup: { ...base, sun: { ...sun, linearitySigmaDb } },
    },
    async run(context) {
      if (virtual?.warning) context.recorder.warnOnce(virtual.warning, 'stand-in');
      virtualSky?.pace('measuring');
      try {
        await work(context);
      } finally {
        virtualSky?.pace('idle');
        virtualSky?.adjust({});
      }
      await context.flush();
      await storage.attachFlux(context.id, virtualSky?.flux(context.clock.utcS()));
    },
  };
}
