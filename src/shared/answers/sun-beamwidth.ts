import type { SunMap } from '../analysis/map/analyze.ts';
import { analyzeSunRun, recordedBeamwidth, type Beamwidth, type ReadingContext } from '../analysis/sun-runs/analyze.ts';
import { mapOf } from '../analysis/sun-runs/map.ts';
import { checkRunsFor, type NumberedHead } from '../analysis/verdict/checks.ts';
import type { RunData, RunHead } from '../records/run.ts';
import { usualModelFor } from './sun-model.ts';

/** A run from a logbook, or from a file. */
export interface SunRun extends RunData {
  run: NumberedHead;
}

/** A real dish's surface, struts and focus change its beam by about this much. */
const MODEL_SHARE = 0.03;

// A history has hundreds of readings, but few maps.
const fittedMaps = new WeakMap<RunData, SunMap | undefined>();

export function fittedMap(data: RunData): SunMap | undefined {
  if (!fittedMaps.has(data)) fittedMaps.set(data, mapOf(data));
  return fittedMaps.get(data);
}

function nearestOf(kind: RunHead['kind'], run: RunHead, others: readonly RunData[]): RunData | undefined {
  const alike = others.filter((other) => other.run.kind === kind);
  const [nearest] = checkRunsFor(
    run,
    alike.map((other) => other.run),
  );
  return alike.find((other) => other.run === nearest);
}

function mappedWidth(run: RunHead, others: readonly RunData[]): Beamwidth | null {
  const map = nearestOf('sun-map', run, others);
  const beam = map && fittedMap(map)?.beam;
  if (!beam) return null;
  const { widthAcrossDeg: across, widthUpDeg: up } = beam;
  // The beam's area is what counts. Both widths come from one fit, so their errors do not average out.
  return { widthDeg: Math.sqrt(across.value * up.value), sigmaDeg: (across.sigma + up.sigma) / 2, from: 'map' };
}

function modeledWidth({ setup }: RunHead): Beamwidth | null {
  const widthDeg = usualModelFor(setup)?.figures.dish.width3dbDeg;
  return widthDeg ? { widthDeg, sigmaDeg: MODEL_SHARE * widthDeg, from: 'model' } : null;
}

/** The kinds of run that `contextOf` looks at. */
export const CONTEXT_KINDS: readonly RunHead['kind'][] = ['sun-map', 'sun-linearity'];

/**
 * What a reading takes from outside itself. A source's needs the beamwidth: as the user gave it, else as a map among
 * `others` shows, else the model's, else the rule's. The ground's needs the antenna's pattern and the meter's slope.
 */
export function contextOf(run: RunHead, others: readonly RunData[]): ReadingContext {
  const recorded = recordedBeamwidth(run);
  const task = run.setup.sun?.task;
  if (!task || !('source' in task)) return { beamwidth: recorded };
  if (task.source !== 'ground')
    return {
      beamwidth: recorded?.from === 'given' ? recorded : (mappedWidth(run, others) ?? modeledWidth(run) ?? recorded),
    };
  const check = nearestOf('sun-linearity', run, others);
  return { beamwidth: recorded, model: usualModelFor(run.setup), linearity: check && analyzeSunRun(check).linearity };
}
