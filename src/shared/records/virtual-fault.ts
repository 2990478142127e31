import { z } from 'zod';
import { rounded } from '../base/text.ts';
import { bounded } from '../base/validate.ts';

/** What the user can do to the virtual station. Sizes in wavelengths suit every band. */
export const FAULTS = {
  focus: { name: 'Feed out of focus', size: 'Toward the dish', unit: 'wavelengths', usual: 0.6, range: [-2, 2] },
  sideways: { name: 'Feed off to the side', size: 'Off by', unit: 'wavelengths', usual: 1, range: [0, 2] },
  lna: { name: 'A poor LNA', size: 'Noise figure worse by', unit: 'dB', usual: 0.5, range: [0, 10] },
  mesh: { name: 'Leaky mesh', size: 'Power that leaks', unit: '%', usual: 10, range: [0, 50] },
  compression: { name: 'Receiver in compression', size: 'Lost on the Sun', unit: 'dB', usual: 2, range: [0, 10] },
  pointing: { name: 'Pointing off', size: 'Off by', unit: 'beamwidths', usual: 0.4, range: [0, 1.5] },
} as const;
export type FaultKind = keyof typeof FAULTS;

export const hasDirection = (kind: FaultKind): boolean => kind === 'sideways' || kind === 'pointing';

export const faultSchema = z
  .object({
    kind: z.enum(Object.keys(FAULTS) as FaultKind[]),
    size: z.number("Give the fault's size as a number.").nullish(),
    /** As on a clock, seen from behind the dish: 0° is up, and 90° is toward greater azimuth. */
    directionDeg: bounded("The fault's direction", -360, 360, '°').default(60),
  })
  .transform((fault) => ({ ...fault, size: fault.size ?? FAULTS[fault.kind].usual }))
  .superRefine(({ kind, size }, context) => {
    const { range, unit } = FAULTS[kind];
    if (size < range[0] || size > range[1])
      context.addIssue({
        code: 'custom',
        message: `The fault's size must lie between ${range.join(' and ')} ${unit}.`,
      });
  });
export type Fault = z.infer<typeof faultSchema>;

export function describeFault({ kind, size, directionDeg }: Fault): string {
  const { name, unit } = FAULTS[kind];
  return `${name}, ${rounded(size, 2)} ${size === 1 ? unit.replace(/s$/, '') : unit}${hasDirection(kind) ? ` toward ${rounded(directionDeg, 0)}°` : ''}`;
}
