// The septum's middle plane is a mirror plane, so the two waves of the guide never mix. Each has a two-port of its own,
// and a wave into one half guide is half the sum of the two.
import {
  argumentRad,
  complex,
  minus,
  over,
  plus,
  squaredSize,
  times,
  type Complex,
} from '../../../numerics/complex.ts';
import { powerToDb, toDegrees } from '../../../numerics/units.ts';
import { axialRatioDb } from '../../../pattern/far-field.ts';
import type { TwoPort } from '../modes/staircase.ts';

/** One of something for each wave of the empty guide: E normal to the septum (along x), and parallel to it (along y). */
export interface ByWave<Value> {
  normal: Value;
  parallel: Value;
}

export const eachWave = <Value>(value: (wave: keyof ByWave<Value>) => Value): ByWave<Value> => ({
  normal: value('normal'),
  parallel: value('parallel'),
});

/** For a unit wave into the port at x > 0. The other port is its mirror image. */
export interface PortWaves extends ByWave<Complex> {
  reflection: Complex;
  coupling: Complex;
}

export interface PortFigures {
  /** Back into the same port, and into the other: both negative. */
  reflectionDb: number;
  couplingDb: number;
  axialRatioDb: number;
  /** Between the two waves that leave toward the mouth, from 0 to 180°. */
  phaseDifferenceDeg: number;
  /** Their amplitudes: 0.707 each in a perfect polarizer. */
  normalAmplitude: number;
  parallelAmplitude: number;
}

export const MATCHED: ByWave<Complex> = eachWave(() => complex(0));

const FLOOR_DB = -100;

export const amplitudeOf = (wave: Complex): number => Math.sqrt(squaredSize(wave));
export const levelDb = (wave: Complex): number => Math.max(FLOOR_DB, powerToDb(squaredSize(wave)));

/** What a two-port reflects at its back, and sends on from its front, when that faces a reflection. */
function loaded({ back, through, front }: TwoPort, load: Complex): { back: Complex; onward: Complex } {
  const onward = over(through, minus(complex(1), times(front, load)));
  return { back: plus(back, times(times(onward, load), through)), onward };
}

/** The waves for reflections `ahead`, at the tip. With a probe, the ports are the connectors. */
export function portWaves(steps: ByWave<TwoPort>, ahead = MATCHED, probe: TwoPort | null = null): PortWaves {
  const { normal, parallel } = eachWave((wave) => {
    const septum = loaded(steps[wave], ahead[wave]);
    if (!probe) return septum;
    const { back, onward } = loaded(probe, septum.back);
    return { back, onward: times(onward, septum.onward) };
  });
  const half = complex(0.5);
  const root = complex(Math.SQRT1_2);
  return {
    reflection: times(half, plus(normal.back, parallel.back)),
    coupling: times(half, minus(normal.back, parallel.back)),
    normal: times(root, normal.onward),
    parallel: times(root, parallel.onward),
  };
}

/** The two senses in a pair of waves, for e^{+jωt} and travel toward +z, by the IEEE's definition. */
export function senses({ normal, parallel }: ByWave<Complex>): { right: Complex; left: Complex } {
  const turned = times(complex(0, 1), parallel);
  return { right: plus(normal, turned), left: minus(normal, turned) };
}

export function axialRatioOfDb(waves: ByWave<Complex>): number {
  const { right, left } = senses(waves);
  return axialRatioDb(right, left);
}

export function portFigures(waves: PortWaves): PortFigures {
  return {
    reflectionDb: levelDb(waves.reflection),
    couplingDb: levelDb(waves.coupling),
    axialRatioDb: axialRatioOfDb(waves),
    phaseDifferenceDeg: Math.abs(toDegrees(argumentRad(over(waves.parallel, waves.normal)))),
    normalAmplitude: amplitudeOf(waves.normal),
    parallelAmplitude: amplitudeOf(waves.parallel),
  };
}
