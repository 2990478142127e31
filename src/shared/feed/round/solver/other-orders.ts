// The currents that an offset dish adds to a round feed: every azimuthal order but the first, each with its own matrix.
import { memoized } from '../../../base/memo.ts';
import { complex } from '../../../numerics/complex.ts';
import type { Scatterer } from '../../kind/scatterer.ts';
import type { Mesh } from './mesh.ts';
import { RingSystem } from './moments.ts';
import { partOf } from './points.ts';

const MAX_BYTES = 64e6;

/** None for a feed so large that its dish must be far larger still. */
export function otherOrders(meshOf: () => Mesh): NonNullable<Scatterer['others']> {
  const systemOf = memoized((order: number) => new RingSystem(order));
  let known: Mesh | undefined;
  return (axis, highestOrder) => {
    const mesh = (known ??= meshOf());
    if (8 * highestOrder * mesh.unknowns ** 2 > MAX_BYTES) return [];
    const orders = Array.from({ length: highestOrder + 1 }, (_, order) => order).filter((order) => order !== 1);
    return orders.map((order) => {
      const family = { order, isSine: axis === 'x' || order % 2 === 1 };
      // With no admittance, the source carries no current.
      return partOf(mesh, family, (reactions) => systemOf(order).induced(mesh, reactions, complex(0)));
    });
  };
}
