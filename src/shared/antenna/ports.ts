import type { FeedSolution } from '../feed/kind/kind.ts';
import type { FeedGeometry } from '../feed/kinds.ts';
import type { PortWaves } from '../feed/septum/waves/ports.ts';
import { complex, minus, over, plus, squaredSize, times, type Complex } from '../numerics/complex.ts';
import type { Polarization } from '../pattern/far-field.ts';

type Reflection = NonNullable<FeedSolution<FeedGeometry>['reflection']>;

/** Shares of the power that is sent into one port. */
export interface PortShares {
  /** What the dish adds to the feed's own reflection. */
  returned: number;
  /** What comes back to the same port. */
  reflected: number;
  /** What reaches the other port of a circular feed. Null where there is one port. */
  coupled: number | null;
}

/** The reflection behind a lossless tuner that has matched the feed while it faced the sky. */
const pastTuner = (inDish: Complex, alone: Complex): Complex =>
  over(minus(inDish, alone), minus(complex(1), times(complex(alone.re, -alone.im), inDish)));

/**
 * What the ports see of a feed's reflection in its dish. The feed is taken as tuned while it faced the sky. A real
 * septum, whose waves are `septumWaves`, is matched then too, but keeps the coupling that it had.
 */
export function portSharesOf(
  alone: Reflection,
  polarization: Polarization,
  septumWaves: ((reflection: Reflection) => PortWaves) | null,
): (inDish: Reflection) => PortShares {
  const facingSky = septumWaves?.(alone);
  return (inDish) => {
    const alongY = pastTuner(inDish.alongY, alone.alongY);
    const alongX = pastTuner(inDish.alongX, alone.alongX);
    if (polarization === 'linear') {
      return { returned: squaredSize(alongY), reflected: squaredSize(alongY), coupled: null };
    }
    const returned = (squaredSize(alongY) + squaredSize(alongX)) / 2;
    if (septumWaves && facingSky) {
      const { reflection, coupling } = septumWaves(inDish);
      const coupled = squaredSize(coupling);
      const reflected = (1 - coupled) * squaredSize(pastTuner(reflection, facingSky.reflection));
      return { returned, reflected, coupled };
    }
    // What both waves have in common comes back in the other hand, and so to the other port.
    return {
      returned,
      reflected: squaredSize(minus(alongY, alongX)) / 4,
      coupled: squaredSize(plus(alongY, alongX)) / 4,
    };
  };
}
