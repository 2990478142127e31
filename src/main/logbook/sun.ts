import { isDeepStrictEqual } from 'node:util';
import { analyzeSunRun, type SunResult } from '../../shared/analysis/sun-runs/analyze.ts';
import { InputError } from '../../shared/base/errors.ts';
import { joined, notice, type Notice } from '../../shared/base/notice.ts';
import { isoTime, requireTimeS, utcDay } from '../../shared/base/time.ts';
import { validate } from '../../shared/base/validate.ts';
import type { FluxAdded } from '../../shared/records/api.ts';
import { siteOfStation } from '../../shared/records/equipment.ts';
import { setupSchema, type RunData, type RunHead, type RunSetup, noSamples } from '../../shared/records/run.ts';
import {
  taskName,
  typedFluxSchema,
  typedReadingSchema,
  typedValueSchema,
  type SunSetup,
  type SunTask,
} from '../../shared/records/sun.ts';
import type { FluxObservation, ResolvedFlux } from '../../shared/sky/flux/records.ts';
import { fluxDays } from '../../shared/sky/flux/resolve.ts';
import { typedFlux, typedFluxText } from '../../shared/sky/flux/typed.ts';
import { isStar } from '../../shared/sky/position/position.ts';
import { starFlux } from '../../shared/sky/stars.ts';
import { usualBeamwidthDeg } from '../../shared/sky/usual-dish.ts';
import { unlessDamaged } from './database.ts';
import type { Logbook } from './logbook.ts';

const CLOCK_SLACK_S = 600;
/** Somewhere, today's date began this long before it did in UTC. */
const FARTHEST_ZONE_S = 14 * 3600;

type SiteAndBeam = Pick<SunSetup, 'site' | 'beamwidthDeg'>;

/** What the user gave, or else what follows from the station and the dish. */
export function siteAndBeam({ station, dish, frequencyMhz }: RunSetup, given: SiteAndBeam): SiteAndBeam {
  const usualDeg = dish && frequencyMhz && usualBeamwidthDeg(dish.diameterM, frequencyMhz);
  return { site: given.site ?? (station && siteOfStation(station)), beamwidthDeg: given.beamwidthDeg ?? usualDeg };
}

/** A run keeps the station as it was, so a noise figure cannot be added to a ground reading afterward. */
export function checkReceiverKnown({ station }: RunSetup, task: SunTask): void {
  if ('source' in task && task.source === 'ground' && (station?.noiseFigureDb ?? null) === null) {
    throw new InputError("A ground reading needs the LNA's noise figure. Enter it with the station.");
  }
}

export function checkStarKnown(task: SunTask, frequencyMhz: number, timeS: number): void {
  if (!('source' in task && isStar(task.source))) return;
  const { fluxSfu, warnings } = starFlux(task.source, frequencyMhz, timeS, { beamwidthDeg: null, elevationDeg: null });
  if (!fluxSfu) throw new InputError(warnings[0]!);
}

/**
 * Gives a Sun reading the stored flux of its day, and tells whether there is one. If there is none, the reading keeps
 * its own. A simulated one takes the simulator's, and never the real Sun's.
 */
export function attachFlux(logbook: Logbook, runId: number, simulated?: ResolvedFlux): boolean {
  const data = logbook.runs.data(runId);
  const { reading, setup } = (data.run.kind === 'sun-reading' && analyzeSunRun(data).reading) || {};
  if (reading?.source !== 'sun' || !setup || (data.run.simulated && !simulated)) return false;
  const flux = simulated ?? logbook.flux.at(setup.frequencyMhz, reading.timeS);
  if (flux.fluxSfu || !data.run.flux?.fluxSfu) logbook.runs.setFlux(runId, flux);
  return flux.fluxSfu !== null;
}

/** Readings that have a flux keep it, so that no old result changes unasked. */
function completeReadings(logbook: Logbook): number[] {
  const lacking = logbook.runs.list().filter((run) => run.kind === 'sun-reading' && !run.flux?.fluxSfu);
  return lacking
    .filter((run) =>
      unlessDamaged(
        () => attachFlux(logbook, run.id),
        () => false,
      ),
    )
    .map((run) => run.id);
}

export async function addObservedFlux(logbook: Logbook, observations: FluxObservation[]): Promise<FluxAdded> {
  await logbook.imports.inSteps(logbook.flux.adding(observations));
  return { days: fluxDays(observations), completedRunIds: completeReadings(logbook) };
}

/** Says which value counts, where it is not the one that was just typed. */
function outranking(typed: ResolvedFlux, used: ResolvedFlux): Notice[] {
  if (used.method === typed.method) return [];
  const winner =
    used.method === 'typed' ? `the typed ${typedFluxText(used)}` : `the observed ${used.fluxSfu?.value.toFixed(1)} sfu`;
  const order = 'A flux typed for the band comes first, then an observed one, then a typed index.';
  return [notice('flux-outranked', `The index is stored, but ${winner} is used for ${used.day}. ${order}`)];
}

export function addTypedFlux(logbook: Logbook, input: unknown): FluxAdded & { warnings: Notice[] } {
  const { day, ...given } = validate(typedFluxSchema, input);
  const flux = typedFlux({ ...given, timeS: requireTimeS(day) });
  if (!flux.fluxSfu) throw new InputError(joined(flux.warnings));
  logbook.flux.typed.add(flux);
  const warnings = outranking(flux, logbook.flux.at(flux.frequencyMhz, requireTimeS(day)));
  return { days: [flux.day], completedRunIds: completeReadings(logbook), warnings };
}

/** The readings that had this value take their day's next one. Where there is none, they keep it. */
export function removeTypedFlux(logbook: Logbook, id: number) {
  const flux = logbook.flux.typed.snapshot(id)!;
  const users = logbook.runs.list().filter((run) => isDeepStrictEqual(run.flux?.observations, flux.observations));
  logbook.flux.typed.remove(id);
  const changedRunIds: number[] = [];
  const keptRunIds: number[] = [];
  for (const run of users) (attachFlux(logbook, run.id) ? changedRunIds : keptRunIds).push(run.id);
  const sentences = [`Deleted for ${flux.day}: ${typedFluxText(flux)}.`];
  if (changedRunIds.length > 0) sentences.push(`Run ${changedRunIds.join(', ')} now has that day's next value.`);
  if (keptRunIds.length > 0) sentences.push(`Run ${keptRunIds.join(', ')} keeps it, since that day has no other.`);
  return { id, changedRunIds, keptRunIds, text: sentences.join(' ') };
}

function checkTyped(run: RunHead): void {
  const { reading } = analyzeSunRun({ run, samples: noSamples() }).reading!;
  if (!reading.yDb) throw new InputError(joined(reading.warnings));
}

/** Stores a figure from an old notebook as a run without samples. */
export function addTypedReading(logbook: Logbook, input: unknown): number {
  const request = validate(typedReadingSchema, input);
  const { task, frequencyMhz, notes } = request;
  const feed = logbook.feeds.snapshot(request.feedId);
  const base = setupSchema.parse({
    frequencyMhz,
    feed,
    dish: logbook.dishes.snapshot(request.dishId),
    station: { ...logbook.station.get(), ...request.receiver },
  });
  const { site, beamwidthDeg } = siteAndBeam(base, request);
  checkReceiverKnown(base, task);
  const hasHour = /\d:\d\d/.test(request.time);
  const timeS = requireTimeS(request.time);
  if (timeS > Date.now() / 1000 + (hasHour ? CLOCK_SLACK_S : FARTHEST_ZONE_S))
    throw new InputError(`${request.time.trim()} is in the future. Give the day and time of the reading in UTC.`);
  checkStarKnown(task, frequencyMhz, timeS);
  if (task.source === 'moon' && !(site && hasHour))
    throw new InputError("A Moon reading needs the station's position and the time of day.");
  // With a date alone the source's elevation is not known, which leaving out the site expresses.
  const setup = setupSchema.parse({ ...base, sun: { task, site: hasHour ? site : null, beamwidthDeg } });
  const title = request.title || [taskName(task), feed?.name.slice(0, 150)].filter(Boolean).join(', ');
  const head = {
    uuid: crypto.randomUUID(),
    kind: 'sun-reading',
    status: 'complete',
    simulated: false,
    message: null,
    flux: null,
  } as const;
  const data: RunData = {
    run: { ...head, startedAt: isoTime(timeS), title, notes, setup },
    samples: noSamples(),
  };
  checkTyped(data.run);
  const [runId] = logbook.runs.add([data]);
  attachFlux(logbook, runId!);
  return runId!;
}

/** Gives a typed reading another value. The one that it had stays in its set-up. */
export function correctTypedReading(logbook: Logbook, runId: number, input: unknown): void {
  const value = validate(typedValueSchema, input);
  logbook.atomically(() => {
    const run = logbook.runs.get(runId);
    const { sun } = run.setup;
    if (sun?.task.kind !== 'typed')
      throw new InputError(`Run ${runId} is not a typed reading, so it cannot be corrected.`);
    const { yDb, sigmaDb, earlier = [] } = sun.task;
    if (value.yDb === yDb && value.sigmaDb === sigmaDb) return;
    const task = {
      ...sun.task,
      ...value,
      earlier: [...earlier, { yDb, sigmaDb, correctedAt: new Date().toISOString() }],
    };
    const setup = validate(setupSchema, { ...run.setup, sun: { ...sun, task } });
    checkTyped({ ...run, setup });
    logbook.runs.setSetup(runId, setup);
  });
}

/** Nothing, if the run is damaged. */
const resultOf = (logbook: Logbook, runId: number): Partial<SunResult> =>
  unlessDamaged<Partial<SunResult>>(
    () => analyzeSunRun(logbook.runs.data(runId)),
    () => ({}),
  );

/** The uncertainty from this meter's latest attenuator check, if that was on the same UTC day. */
export function linearityOfDay(logbook: Logbook, meterSpec: string, timeS: number): number | null {
  const check = logbook.runs
    .list()
    .find(
      ({ kind, status, setup, startedAt }) =>
        kind === 'sun-linearity' &&
        status === 'complete' &&
        setup.meter?.spec === meterSpec &&
        startedAt.startsWith(utcDay(timeS)),
    );
  return (check && resultOf(logbook, check.id).linearity?.sigmaDb) ?? null;
}
