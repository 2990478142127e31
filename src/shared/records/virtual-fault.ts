import { z } from 'zod';
import { rounded } from '../base/text.ts';
import { bounded } from '../base/validate.ts';

/** What the user can do to the virtual station. Sizes in wavelengths suit every band. */
export const VIRTUAL_FAULTS = {
  focus: { name: 'Feed out of focus', size: 'Toward the dish', unit: 'wavelengths', usual: 0.6, range: [-2, 2] },
  sideways: { name: 'Feed off to the side', size: 'Off by', unit: 'wavelengths', usual: 1, range: [0, 2] },
  lna: { name: 'A poor LNA', size: 'Noise figure worse by', unit: 'dB', usual: 0.5, range: [0, 10] },
  mesh: { name: 'Leaky mesh', size: 'Power that leaks', unit: '%', usual: 10, range: [0, 50] },
  compression: { name: 'Receiver in compression', size: 'Lost on the Sun', unit: 'dB', usual: 2, range: [0, 10] },
  pointing: { name: 'Pointing off', size: 'Off by', unit: 'beamwidths', usual: 0.4, range: [0, 1.5] },
  warp: { name: 'Rim warped like a saddle', size: 'Rim off by', unit: 'wavelengths', usual: 0.17, range: [0, 0.3] },
  trefoil: { name: 'Rim warped in three waves', size: 'Rim off by', unit: 'wavelengths', usual: 0.2, range: [0, 0.4] },
  dent: { name: 'A dent in the dish', size: 'Depth', unit: 'wavelengths', usual: 0.3, range: [0, 0.5] },
  ribs: {
    name: 'Mesh flat between the ribs',
    size: 'Off at the rim by',
    unit: 'wavelengths',
    usual: 0.25,
    range: [0, 0.5],
  },
  surface: { name: 'A rough surface', size: 'Rms error', unit: 'wavelengths', usual: 0.045, range: [0, 0.1] },
  struts: { name: 'Thick struts', size: 'Aperture in shadow', unit: '%', usual: 6, range: [0, 15] },
  slope: { name: 'A detector with a wrong slope', size: 'Too shallow by', unit: '%', usual: 10, range: [-30, 30] },
  trees: { name: 'Trees all around', size: 'Up to an elevation of', unit: 'degrees', usual: 20, range: [0, 24] },
} as const;
export type VirtualFaultKind = keyof typeof VIRTUAL_FAULTS;

export const hasDirection = (kind: VirtualFaultKind): boolean =>
  ['sideways', 'pointing', 'warp', 'trefoil', 'dent'].includes(kind);

const oneFaultSchema = z.object({
  kind: z.enum(Object.keys(VIRTUAL_FAULTS) as VirtualFaultKind[]),
  size: z.number("Give the fault's size as a number.").nullish(),
  /** As on a clock, seen from behind the dish: 0° is up, and 90° is toward greater azimuth. */
  directionDeg: bounded("The fault's direction", -360, 360, '°').default(60),
});

export interface OneFault {
  kind: VirtualFaultKind;
  size: number;
  directionDeg: number;
}
export interface VirtualFault extends OneFault {
  /** Another, at the same time. */
  second?: OneFault;
}

export const eachFault = (fault: VirtualFault | null): OneFault[] => [fault, fault?.second].flatMap((one) => one ?? []);

export const withUsualSize = ({ kind, size, directionDeg }: z.infer<typeof oneFaultSchema>): OneFault => ({
  kind,
  size: size ?? VIRTUAL_FAULTS[kind].usual,
  directionDeg,
});

export const faultSchema = oneFaultSchema
  .extend({ second: oneFaultSchema.nullish() })
  .transform(({ second, ...first }): VirtualFault => ({
    ...withUsualSize(first),
    ...(second && { second: withUsualSize(second) }),
  }))
  .superRefine((fault, context) => {
    if (fault.kind === fault.second?.kind)
      context.addIssue({ code: 'custom', message: 'The second fault must be of another kind than the first.' });
    for (const { kind, size } of eachFault(fault)) {
      const { range, unit } = VIRTUAL_FAULTS[kind];
      if (size < range[0] || size > range[1])
        context.addIssue({
          code: 'custom',
          message: `The fault's size must lie between ${range.join(' and ')} ${unit}.`,
        });
    }
  });

export const describeFault = (fault: VirtualFault): string => eachFault(fault).map(describeOne).join('; ');

function describeOne({ kind, size, directionDeg }: OneFault): string {
  const { name, unit } = VIRTUAL_FAULTS[kind];
  return `${name}, ${rounded(size, 2)} ${size === 1 ? unit.replace(/s$/, '') : unit}${hasDirection(kind) ? ` toward ${rounded(directionDeg, 0)}°` : ''}`;
}
