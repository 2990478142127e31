import { groupBy } from '../base/collections.ts';
import { complex, minus, plus, scaled, type Complex } from '../numerics/complex.ts';
import { toRadians } from '../numerics/units.ts';
import { SAMPLE_COUNT, type FarField, type FieldPlane } from '../pattern/far-field.ts';
import { foldedPhiDeg, type AzimuthPlane } from './feed-pattern.ts';

const PHI_STEPS = 6;

/**
 * A whole field from some planes of one port's co-polar field, which is zero past their end. Between planes it goes as
 * cos 2φ, and its cross-polar part is (E − H)/2 · sin 2φ, as for a round feed. The other port is this one, turned.
 */
export function fieldOfPlanes(planes: readonly AzimuthPlane[], frequencyMhz: number): FarField {
  const series = (value: (i: number) => Complex): Complex[] => Array.from({ length: SAMPLE_COUNT }, (_, i) => value(i));
  const known = [...groupBy(planes, ({ phiDeg }) => foldedPhiDeg(phiDeg))]
    .toSorted(([a], [b]) => a - b)
    .map(([phiDeg, group]) => ({
      place: -Math.cos(toRadians(2 * phiDeg)),
      co: series((i) => scaled(group.map(({ co }) => co[i] ?? complex(0)).reduce(plus), 1 / group.length)),
    }));
  const coAt = (phiRad: number): Complex[] => {
    const place = -Math.cos(2 * phiRad);
    const low = known.findLast((plane) => plane.place <= place) ?? known[0]!;
    const high = known.find((plane) => plane.place >= place) ?? known.at(-1)!;
    const share = high === low ? 0 : (place - low.place) / (high.place - low.place);
    return series((i) => plus(scaled(low.co[i]!, 1 - share), scaled(high.co[i]!, share)));
  };
  const h = coAt(0);
  const e = coAt(Math.PI / 2);
  const alongY = Array.from({ length: PHI_STEPS + 1 }, (_, step): FieldPlane => {
    const phiRad = (step * Math.PI) / 2 / PHI_STEPS;
    return { co: coAt(phiRad), cross: series((i) => scaled(minus(e[i]!, h[i]!), Math.sin(2 * phiRad) / 2)) };
  });
  return { frequencyMhz, alongY, alongX: alongY.toReversed() };
}
