import type { SunMap } from '../analysis/map/analyze.ts';
import { recordedBeamwidth, type Beamwidth } from '../analysis/sun-runs/analyze.ts';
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

function modeledWidth({ setup }: RunHead): Beamwidth | null {
  const widthDeg = usualModelFor(setup)?.figures.dish.width3dbDeg;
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
