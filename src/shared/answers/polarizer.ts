import { analyzeAxialRatio } from '../analysis/polarizer/axial-ratio.ts';
import { analyzePorts } from '../analysis/polarizer/ports.ts';
import { predictSeptum, type SeptumPrediction } from '../analysis/polarizer/predicted.ts';
import { InputError } from '../base/errors.ts';
import { isPolarizerRun, type RunData } from '../records/run.ts';

function axialRatioFigures(data: RunData) {
  const { ratio, points, wild, warnings } = analyzeAxialRatio(data);
  const { valueDb = null, lowDb = null, highDb = null, tiltDeg = null, ...budget } = ratio ?? {};
  return {
    axialRatioDb: valueDb,
    axialRatioLowDb: lowDb,
    axialRatioHighDb: highDb,
    tiltDeg: tiltDeg?.value ?? null,
    tiltHalfWidth95Deg: tiltDeg?.halfWidth95 ?? null,
    ...budget,
    strayAnglesDeg: wild.map(({ angleDeg }) => angleDeg),
    points,
    warnings,
  };
}

function portFigures(data: RunData) {
  const { ports, warnings } = analyzePorts(data);
  return { reflectionDb: ports[0]?.reflectionDb ?? null, couplingDb: ports[0]?.couplingDb ?? null, ports, warnings };
}

/** What does this axial ratio or sweep of the ports show, beside the prediction for the run's own septum? */
export function analyzePolarizer(data: RunData, prediction: SeptumPrediction = predictSeptum(data)) {
  const { run } = data;
  if (!isPolarizerRun(run)) throw new InputError('This run is neither an axial ratio nor a port sweep.');
  const figures = run.kind === 'ports' ? portFigures(data) : axialRatioFigures(data);
  return {
    simulated: run.simulated,
    frequencyMhz: run.setup.frequencyMhz,
    ...figures,
    predicted: prediction.center && { ...prediction.center, points: prediction.points },
    warnings: [...figures.warnings, ...prediction.notes],
  };
}
