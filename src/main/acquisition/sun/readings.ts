import { partLabel, READING_PARTS } from '../../../shared/analysis/sun-runs/segments.ts';
import { InputError } from '../../../shared/base/errors.ts';
import { hasCode, inWords, joined } from '../../../shared/base/notice.ts';
import type { SunSetup, SunTask } from '../../../shared/records/sun.ts';
import type { Pointing } from '../../../shared/sky/position/directions.ts';
import {
  coldSkyPoint,
  elevationWarnings,
  LOW_ELEVATION_DEG,
  pointingFromSource,
} from '../../../shared/sky/position/planning.ts';
import { sourceName, sourcePointing, type SkySource } from '../../../shared/sky/position/position.ts';
import type { Site } from '../../../shared/sky/position/site.ts';
import type { Rotator } from '../../instruments/rotators/rotator.ts';
import { dwell } from '../dwell.ts';
import { checkPath, placed } from '../path.ts';
import type { RunContext } from '../procedure.ts';
import { pointAt, SLEW_ALLOWANCE_S } from './mount.ts';

const LEAST_READINGS = 8;
/** For the operator to move the feed or set the attenuator, and for the dish to go to cold sky and back. */
const PROMPT_ALLOWANCE_S = 60;
const NIGHT_ELEVATION_DEG = 45;

/** What every guided procedure needs to know of the station. */
export interface SkyPlan extends Pick<SunSetup, 'correction'> {
  site: Site;
  beamwidthDeg: number;
  rotator: Rotator | null;
}

type Task<Kind> = Extract<SunTask, { kind: Kind }>;

export function checkRisen(source: SkySource, site: Site, timeS: number): void {
  const { elevationDeg } = sourcePointing(source, site, timeS);
  if (elevationDeg <= 0) throw new InputError(elevationWarnings(source, elevationDeg)[0]!);
}

/** The source's position at any time, in the rotator's numbers, once it is known to be within reach for a while. */
export function planTracking(sky: SkyPlan, source: SkySource, timeS: number, durationS: number, nearDeg?: number) {
  checkRisen(source, sky.site, timeS);
  const at = (atS: number): Pointing => pointingFromSource(source, sky.site, atS, sky.correction);
  const name = sourceName(source, 'The');
  const path = { name, fromS: timeS, durationS: durationS + SLEW_ALLOWANCE_S, pointingsAt: (atS: number) => [at(atS)] };
  const place = checkPath(sky.rotator, path, nearDeg);
  return (atS: number): Pointing => place(at(atS));
}

/** How long the rest of a series may take, after its first part. */
export const restOfSeriesS = (count: number, partS: number): number => (count - 1) * (partS + PROMPT_ALLOWANCE_S);

/** Where a reading that starts now will point, on a turn that lasts `laterS` longer. `sourceAt` is null for the ground. */
export function planReading(
  sky: SkyPlan,
  { source, segmentS }: Omit<Task<'reading'>, 'kind'>,
  timeS: number,
  { nearDeg, laterS = 0 }: { nearDeg?: number; laterS?: number } = {},
) {
  const { site, beamwidthDeg, rotator } = sky;
  const tracked = source === 'ground' ? null : planTracking(sky, source, timeS, 2 * segmentS + laterS, nearDeg);
  // The system temperature depends on elevation, so it is taken where the Sun's G/T would be.
  const sunIsHigh = sourcePointing('sun', site, timeS).elevationDeg > LOW_ELEVATION_DEG;
  const { point, warnings } = coldSkyPoint({
    source: source === 'moon' ? 'moon' : 'sun',
    site,
    timeS: timeS + 1.5 * segmentS,
    beamwidthDeg,
    elevationDeg: tracked || sunIsHigh ? undefined : NIGHT_ELEVATION_DEG,
    minAzimuthDeg: rotator?.limits.minDeg,
    maxAzimuthDeg: rotator?.limits.maxDeg,
    nearAzimuthDeg: tracked?.(timeS).azimuthDeg ?? nearDeg,
  });
  if (!point) throw new InputError(joined(warnings));
  const coldSky = { azimuthDeg: point.azimuthDeg, elevationDeg: point.elevationDeg + sky.correction.upDeg };
  const cold = placed(rotator, coldSky, 'Cold sky');
  // The analysis warns of a low source itself.
  const own = warnings.filter((each) => !hasCode(each, 'low-elevation', 'below-horizon'));
  return { cold, sourceAt: tracked, warnings: own };
}

/** Records one labeled part, and reports it as the share `from` to `to` of the run. */
export async function record(
  context: RunContext,
  part: { aim(): Pointing; label: string; activity: string; durationS: number; from: number; to: number },
  signal: AbortSignal,
): Promise<void> {
  const onProgress = (share: number): void => context.report(part.activity, part.from + share * (part.to - part.from));
  context.recorder.markSegment(
    await dwell(context, { ...part, leastReadings: LEAST_READINGS, onProgress }, signal),
    part.label,
  );
}

/** A source that is not in the sky. */
export interface WarmTarget {
  name: string;
  /** Brings it before the feed, and tells where the dish then points. */
  enter(cold: Pointing, signal: AbortSignal): Promise<Pointing>;
  leave(signal: AbortSignal): Promise<void>;
}

/** Cold sky, source, cold sky, as reading `index` of `count`, which fill `share` of the run. A pause starts all three again. */
export function takeReading(
  context: RunContext,
  sky: SkyPlan,
  task: Omit<Task<'reading'>, 'kind'>,
  { index = 0, count = 1, share = 1, warm }: { index?: number; count?: number; share?: number; warm?: WarmTarget } = {},
): Promise<void> {
  const { clock, recorder } = context;
  const name = task.source === 'ground' ? warm!.name : sourceName(task.source);
  return context.attempt(async (signal) => {
    const nearDeg = (await context.instruments.rotator?.position())?.azimuthDeg;
    // The first of a series chooses a turn that holds them all.
    const laterS = index === 0 ? restOfSeriesS(count, 3 * task.segmentS) : 0;
    const { cold, sourceAt, warnings } = planReading(sky, task, clock.utcS(), { nearDeg, laterS });
    for (const warning of warnings) recorder.warnOnce(inWords(warning), 'cold sky');
    for (const [k, part] of READING_PARTS.entries()) {
      const target = part === 'source' ? name : 'cold sky';
      const [from, to] = [k, k + 1].map((done) => (share * (index + done / 3)) / count) as [number, number];
      const which = count > 1 ? `Reading ${index + 1} of ${count}: ` : '';
      context.report(`${which}Turning to ${target}`, from);
      if (part === 'after') await warm?.leave(signal);
      const onWarm = part === 'source' ? await warm?.enter(cold, signal) : undefined;
      const aim = (): Pointing => onWarm ?? (part === 'source' ? sourceAt!(clock.utcS()) : cold);
      const instruction = part === 'source' ? `Peak the dish on ${name}, near` : 'Point the dish at cold sky';
      if (!onWarm) await pointAt(context, aim, instruction, signal);
      await record(
        context,
        { aim, label: partLabel(part, index), activity: `${which}On ${target}`, durationS: task.segmentS, from, to },
        signal,
      );
    }
  });
}

/** Steps an attenuator while the dish tracks the Sun, which is the strongest level that a reading meets. */
export async function attenuatorCheck(
  context: RunContext,
  sky: SkyPlan,
  { attenuationsDb, segmentS }: Task<'linearity'>,
): Promise<void> {
  for (const [index, attenuationDb] of attenuationsDb.entries()) {
    const from = index / attenuationsDb.length;
    const to = (index + 1) / attenuationsDb.length;
    const activity = `Attenuator at ${attenuationDb} dB`;
    context.report(activity, from);
    await context.attempt(async (signal) => {
      await context.prompter.ask({ text: `Set the attenuator after the LNA to ${attenuationDb} dB` }, signal);
      context.instruments.sky?.adjust({ attenuationDb });
      const nearDeg = (await context.instruments.rotator?.position())?.azimuthDeg;
      const laterS = index === 0 ? restOfSeriesS(attenuationsDb.length, segmentS) : 0;
      const sunAt = planTracking(sky, 'sun', context.clock.utcS(), segmentS + laterS, nearDeg);
      const aim = (): Pointing => sunAt(context.clock.utcS());
      await pointAt(context, aim, 'Peak the dish on the Sun, near', signal);
      await record(
        context,
        { aim, label: partLabel('source', index), activity, durationS: segmentS, from, to },
        signal,
      );
    });
  }
}
