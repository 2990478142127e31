import { complex, polar, times } from '../../numerics/complex.ts';
import type { Components } from '../../pattern/field-at.ts';
import { blend, type Patch } from './currents.ts';

/** The field of summed currents along Ludwig's unit vectors toward these sines. The reflection has turned x over. */
function acrossRay([a, b, c]: Patch['current'], sinX: number, sinY: number): Components {
  const cosZ = cosineOf(sinX, sinY);
  const mixed = (sinX * sinY) / (1 + cosZ);
  return {
    x: blend(blend(a, sinX ** 2 / (1 + cosZ) - 1, b, mixed), 1, c, sinX),
    y: blend(blend(a, -mixed, b, 1 - sinY ** 2 / (1 + cosZ)), 1, c, -sinY),
  };
}

const cosineOf = (sinX: number, sinY: number): number => Math.sqrt(Math.max(0, 1 - sinX * sinX - sinY * sinY));

/** What a unit area of a patch radiates toward the direction with these sines. */
export function radiatedBy({ place, current }: Patch, sinX: number, sinY: number): Components {
  const { x, y } = acrossRay(current, sinX, sinY);
  const wave = polar(1, place[0] * sinX + place[1] * sinY + place[2] * cosineOf(sinX, sinY));
  return { x: times(x, wave), y: times(y, wave) };
}

const PACKED = 9;

/** The far field of all the patches. They are packed into one array first, because a beam needs many directions. */
export function radiatorOf(patches: readonly Patch[]): (sinX: number, sinY: number) => Components {
  const packed = new Float64Array(PACKED * patches.length);
  patches.forEach(({ place, area, current }, i) => {
    const wave = polar(area, place[2]);
    for (let axis = 0; axis < 3; axis++) {
      const { re, im } = times(current[axis]!, wave);
      packed[PACKED * i + axis] = place[axis]!;
      packed[PACKED * i + 3 + 2 * axis] = re;
      packed[PACKED * i + 4 + 2 * axis] = im;
    }
  });
  return (sinX, sinY) => acrossRay(summed(packed, sinX, sinY), sinX, sinY);
}

function summed(packed: Float64Array, sinX: number, sinY: number): Patch['current'] {
  const lag = cosineOf(sinX, sinY) - 1;
  const sums = new Float64Array(6);
  for (let at = 0; at < packed.length; at += PACKED) {
    const phase = packed[at]! * sinX + packed[at + 1]! * sinY + packed[at + 2]! * lag;
    const cos = Math.cos(phase);
    const sin = Math.sin(phase);
    for (let i = 0; i < 6; i += 2) {
      sums[i]! += packed[at + 3 + i]! * cos - packed[at + 4 + i]! * sin;
      sums[i + 1]! += packed[at + 3 + i]! * sin + packed[at + 4 + i]! * cos;
    }
  }
  return [complex(sums[0]!, sums[1]), complex(sums[2]!, sums[3]), complex(sums[4]!, sums[5])];
}
