import { InputError } from '../../../base/errors.ts';
import { feedFromField } from '../../../dish/feed-pattern.ts';
import type { Reflector } from '../../../dish/reflector.ts';
import { returnedWave } from '../../../dish/returned.ts';
import { complex, over, plus, polar, scaled, squaredSize, times, type Complex } from '../../../numerics/complex.ts';
import { maximum, mean, minimum } from '../../../numerics/statistics.ts';
import { powerToDb } from '../../../numerics/units.ts';
import type { FarField, MirroredField } from '../../../pattern/far-field.ts';
import type { FeedSolution, MeshSetting } from '../../kind/kind.ts';
import type { FeedGeometry } from '../../kinds.ts';
import { guideWavenumber } from '../shape/limits.ts';
import type { Septum } from '../shape/septum.ts';
import { axialRatioOfDb, eachWave, levelDb, portWaves, senses, type ByWave, type PortWaves } from '../waves/ports.ts';
import type { SeptumSolver } from '../waves/solver.ts';
import { aheadMm, checkHoused, tubeOf } from './housing.ts';

/** Looking into the mouth, with the septum upright and its steps standing on the bottom wall. */
type Side = 'left' | 'right';

export interface MoonbouncePorts {
  transmit: Side;
  receive: Side;
}

export interface DishIsolation {
  /** What the dish's center sends back into the feed. */
  returnDb: number;
  /** The mean over the return's phase, which turns once as the feed moves half a wavelength; and its extremes. */
  isolationDb: number;
  leastIsolationDb: number;
  greatestIsolationDb: number;
  worstAxialRatioDb: number;
  /** What a load at 290 K on the transmit port adds to the receiver, at the mean isolation. */
  leakK: number;
}

/** At the connectors if the septum has probes. */
export interface WholeFeedFigures {
  /** On the axis, facing the sky. The efficiency is the share of the power there that has the wanted sense. */
  axialRatioDb: number;
  polarizationEfficiency: number;
  returnLossDb: number;
  isolationDb: number;
  /** Null without a dish, and for an offset dish, whose center sends nothing back to the feed. */
  onDish: DishIsolation | null;
  moonbounce: MoonbouncePorts;
}

const ROOM_K = 290;
const PHASES = 24;

const isRightHand = (waves: ByWave<Complex>): boolean =>
  squaredSize(senses(waves).right) >= squaredSize(senses(waves).left);

/**
 * Stations send right-hand waves to the Moon, and hear them come back left-hand. The dish reverses the sense, so the
 * feed must send left-hand. The waves are those of the port at x > 0, which is on the right from in front.
 */
export function moonbouncePorts(waves: ByWave<Complex>): MoonbouncePorts {
  return isRightHand(waves) ? { transmit: 'left', receive: 'right' } : { transmit: 'right', receive: 'left' };
}

function twoWaves(field: FarField): MirroredField {
  if ('around' in field) throw new InputError('This feed has no guide, so a septum cannot be joined to it.');
  return field;
}

/** On the axis, the normal wave's field over the parallel one's. */
export function imbalanceOf(field: FarField): Complex {
  const { alongX, alongY } = twoWaves(field);
  return over(alongX[0]!.co[0]!, alongY[0]!.co[0]!);
}

/** The feed's reflections, moved back along the guide to the septum's tip. */
export function reflectionsAtTip({ geometry, field, reflection }: FeedSolution<FeedGeometry>, septum: Septum) {
  if (!reflection) throw new InputError("This feed's reflection is not known, so a septum cannot be joined to it.");
  const delay = polar(
    1,
    -2 * guideWavenumber(tubeOf({ feed: geometry }), field.frequencyMhz) * aheadMm(geometry, septum),
  );
  return { normal: times(reflection.alongX, delay), parallel: times(reflection.alongY, delay) };
}

/** The waves as they are radiated along the axis. */
export const radiated = (waves: PortWaves, field: FarField): PortWaves => ({
  ...waves,
  normal: times(waves.normal, imbalanceOf(field)),
});

/** The field whose circular polarization is the real one: the normal wave carries its departure from quadrature. */
function realField(field: FarField, waves: PortWaves): FarField {
  const ratio = over(waves.normal, times(complex(0, isRightHand(radiated(waves, field)) ? 1 : -1), waves.parallel));
  const weighted = (values: Complex[]): Complex[] => values.map((value) => times(value, ratio));
  return {
    ...field,
    alongX: twoWaves(field).alongX.map(({ co, cross }) => ({ co: weighted(co), cross: weighted(cross) })),
  };
}

function dishIsolation(
  field: FarField,
  atTip: ByWave<Complex>,
  focalMm: number,
  wavesFor: (ahead: ByWave<Complex>) => PortWaves,
): DishIsolation {
  const size =
    returnedWave(feedFromField(field, 'linear'), field.frequencyMhz, focalMm) * (1 - squaredSize(atTip.parallel));
  const imbalance = imbalanceOf(field);
  const returns = { normal: scaled(times(imbalance, imbalance), size), parallel: complex(size) };
  const trials = Array.from({ length: PHASES }, (_, i) =>
    wavesFor(eachWave((wave) => plus(atTip[wave], times(returns[wave], polar(1, (2 * Math.PI * i) / PHASES))))),
  );
  const leak = mean(trials.map(({ coupling }) => squaredSize(coupling)));
  const isolations = trials.map(({ coupling }) => -levelDb(coupling));
  return {
    returnDb: 2 * powerToDb(size),
    isolationDb: -powerToDb(leak),
    leastIsolationDb: minimum(isolations),
    greatestIsolationDb: maximum(isolations),
    worstAxialRatioDb: maximum(trials.map((waves) => axialRatioOfDb(radiated(waves, field)))),
    leakK: ROOM_K * leak,
  };
}

/** A septum behind a solved feed: its ports' waves for any reflection of that feed, and its share of the wanted sense. */
export function joinedSeptum(
  solver: SeptumSolver,
  solution: FeedSolution<FeedGeometry>,
  septum: Septum,
  setting: MeshSetting,
) {
  const { frequencyMhz } = solution.field;
  const tube = tubeOf({ feed: solution.geometry });
  const steps = solver.steps(septum, tube, frequencyMhz, setting);
  const probe = septum.probe && solver.probe(septum.probe, septum, tube, frequencyMhz);
  const wavesAhead = (ahead: ByWave<Complex>): PortWaves => portWaves(steps, ahead, probe);
  const wavesFor = (reflection: typeof solution.reflection): PortWaves =>
    wavesAhead(reflectionsAtTip({ ...solution, reflection }, septum));
  const waves = wavesFor(solution.reflection);
  const powers = Object.values(senses(radiated(waves, solution.field))).map(squaredSize);
  return { waves, wavesAhead, wavesFor, polarizationEfficiency: maximum(powers) / (powers[0]! + powers[1]!) };
}

/** Joins a septum to a solved feed. Taken as circular, the returned solution has the real feed's pattern. */
export function wholeFeed<Geometry extends FeedGeometry>(
  solver: SeptumSolver,
  solution: FeedSolution<Geometry>,
  septum: Septum,
  dish: Reflector | null = null,
  setting: MeshSetting = 'default',
): { solution: FeedSolution<Geometry>; figures: WholeFeedFigures } {
  const { geometry, field } = solution;
  const { frequencyMhz } = field;
  const warnings = checkHoused(septum, { feed: geometry }, frequencyMhz);
  const { waves, wavesAhead, polarizationEfficiency } = joinedSeptum(solver, solution, septum, setting);
  const atTip = reflectionsAtTip(solution, septum);
  const onAxis = radiated(waves, field);
  const onDish =
    dish && !dish.offset ? dishIsolation(field, atTip, 1000 * dish.diameterM * dish.fOverD, wavesAhead) : null;
  return {
    solution: { ...solution, field: realField(field, waves), warnings: [...solution.warnings, ...warnings] },
    figures: {
      axialRatioDb: axialRatioOfDb(onAxis),
      polarizationEfficiency,
      returnLossDb: -levelDb(waves.reflection),
      isolationDb: -levelDb(waves.coupling),
      onDish,
      moonbounce: moonbouncePorts(onAxis),
    },
  };
}
