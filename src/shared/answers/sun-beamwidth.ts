import type { SunMap } from '../analysis/map/analyze.ts';
import { recordedBeamwidth, type Beamwidth } from '../analysis/sun-runs/analyze.ts';
import { mapOf } from '../analysis/sun-runs/map.ts';
import { checkRunsFor, type NumberedHead } from '../analysis/verdict/checks.ts';
import { InputError } from '../base/errors.ts';
import { notice, phrase, type Notice } from '../base/notice.ts';
import type { FeedPrediction } from '../feed/service/service.ts';
import type { RunData, RunHead } from '../records/run.ts';
import { antennaSolver, feedSolver, installationOf } from './equipment.ts';
import { withMounted } from './station.ts';

/** A run from a logbook, or from a file. */
export interface SunRun extends RunData {
  run: NumberedHead;
}

/** A real dish's surface, struts and focus change its beam by about this much. */
const MODEL_SHARE = 0.03;

// A history has hundreds of readings, but few antennas and few maps.
const modelWidthsDeg = new Map<string, number | null>();
const fittedMaps = new WeakMap<RunData, SunMap | undefined>();

export function fittedMap(data: RunData): SunMap | undefined {
  if (!fittedMaps.has(data)) fittedMaps.set(data, mapOf(data));
  return fittedMaps.get(data);
}

function mappedWidth(run: RunHead, others: readonly RunData[]): Beamwidth | null {
  const maps = others.filter((other) => other.run.kind === 'sun-map');
  const [nearest] = checkRunsFor(
    run,
    maps.map((map) => map.run),
  );
  const beam = nearest && fittedMap(maps.find((map) => map.run === nearest)!)?.beam;
  if (!beam) return null;
  const { widthAcrossDeg: across, widthUpDeg: up } = beam;
  // The beam's area is what counts. Both widths come from one fit, so their errors do not average out.
  return { widthDeg: Math.sqrt(across.value * up.value), sigmaDeg: (across.sigma + up.sigma) / 2, from: 'map' };
}

/**
 * A run's antenna as `predictStation` gives it, or the reason why it has no model. The virtual dish sends nothing back
 * to its feed, so a simulated run is set against the two solved apart.
 */
export function modelFor(
  { setup: { feed, dish, station, frequencyMhz }, simulated }: RunHead,
  asked: { elevationDeg?: number | null; curves?: boolean } = {},
): { model: FeedPrediction | null; warnings: Notice[] } {
  if (!feed || !dish || frequencyMhz === null) return { model: null, warnings: [] };
  try {
    const elevationDeg = Math.max(0, asked.elevationDeg ?? 45);
    const installation = installationOf({ ...feed, frequencyMhz }, { dish, station, elevationDeg });
    const apart = feedSolver().predict(feed.geometry, installation, { curves: asked.curves });
    if (simulated) return { model: apart, warnings: [] };
    const figures = withMounted(apart.figures, antennaSolver().mount(apart.alone, apart.feed, installation));
    figures.dish.width3dbDeg = figures.system.width3dbDeg ?? figures.dish.width3dbDeg;
    return { model: { ...apart, figures }, warnings: [] };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { model: null, warnings: [notice('no-model', phrase`Nothing is predicted: ${error.message}`)] };
  }
}

function modeledWidth(run: RunHead): Beamwidth | null {
  const { feed, dish, station, frequencyMhz } = run.setup;
  // The receiver's noise decides where the feed is best mounted, and the beam follows that.
  const receiver = [station?.noiseFigureDb, station?.lineLossDb, station?.skyK];
  const key = JSON.stringify([run.simulated, feed, dish, frequencyMhz, receiver]);
  if (!modelWidthsDeg.has(key)) modelWidthsDeg.set(key, modelFor(run).model?.figures.dish.width3dbDeg ?? null);
  const widthDeg = modelWidthsDeg.get(key);
  return widthDeg ? { widthDeg, sigmaDeg: MODEL_SHARE * widthDeg, from: 'model' } : null;
}

/** How wide was a reading's beam? As the user gave it, else as a map among `others` shows, else the model, else the rule. */
export function beamwidthOf(run: RunHead, others: readonly RunData[]): Beamwidth | null {
  const recorded = recordedBeamwidth(run);
  const task = run.setup.sun?.task;
  const isOfSource = task && 'source' in task && task.source !== 'ground';
  if (!isOfSource || recorded?.from === 'given') return recorded;
  return mappedWidth(run, others) ?? modeledWidth(run) ?? recorded;
}
