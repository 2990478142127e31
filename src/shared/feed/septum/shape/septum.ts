import { z } from 'zod';
import { InputError } from '../../../base/errors.ts';
import { parseDecimal, quoted } from '../../../base/text.ts';
import { lengthSchema } from '../../../base/validate.ts';
import { sum } from '../../../numerics/statistics.ts';
import { wavelengthMm } from '../../../numerics/units.ts';
import type { TubeShape } from '../modes/grid.ts';

export const MAX_STEPS = 12;

const stepSchema = z.lazy(() =>
  z.object({
    lengthMm: lengthSchema("A step's length", 0.001),
    /** From the wall that the septum stands on. */
    heightMm: lengthSchema("A step's height", 0.001),
  }),
);

/** The center conductor of a 50 Ω line, which enters through the wall that faces the septum. One in each half. */
const probeSchema = z.lazy(() =>
  z.object({
    /** From the inside of that wall. */
    lengthMm: lengthSchema("The probe's length", 0.001),
    diameterMm: lengthSchema("The probe's diameter", 0.001),
    /** From the back wall to the probe's axis. */
    fromBackMm: lengthSchema("The probe's distance from the back wall", 0.001),
  }),
);

/** A feed's polarizer. It reaches from the guide's back wall toward the mouth. */
export const septumSchema = z.lazy(() =>
  z.object({
    thicknessMm: lengthSchema("The septum's thickness", 0),
    /** From the tip backward. */
    steps: z
      .array(stepSchema)
      .min(1, 'A septum needs at least one step.')
      .max(MAX_STEPS, `A septum may have ${MAX_STEPS} steps at most.`),
    /** From the last step to the back wall, where the septum divides the whole guide. */
    dividedMm: lengthSchema("The length of the septum's full-height part", 0.001),
    probe: probeSchema.nullable().default(null),
  }),
);

export type Step = z.infer<typeof stepSchema>;
export type Probe = z.infer<typeof probeSchema>;
export type Septum = z.infer<typeof septumSchema>;

/** The guide that holds a septum. */
export interface Tube {
  shape: TubeShape;
  /** Inside: the side of the square, or the diameter. */
  sizeMm: number;
}

export const septumLengthMm = ({ steps, dividedMm }: Septum): number =>
  dividedMm + sum(steps.map((step) => step.lengthMm));

/** To a decimal place that is worth cutting to at this frequency: 0.1 mm at 1296 MHz, and 0.01 mm at 10368 MHz. */
export function roundedToCutMm(lengthMm: number, frequencyMhz: number): number {
  return Number(lengthMm.toFixed(Math.max(0, Math.ceil(Math.log10(1000 / wavelengthMm(frequencyMhz))))));
}

export const stepsText = (steps: readonly Step[]): string =>
  steps.map(({ lengthMm, heightMm }) => `${lengthMm}x${heightMm}`).join(',');

/** Reads the form `78.2x18.5,59.9x41.2`. */
export function parseSteps(text: string): Step[] {
  return text.split(/[,;]/).map((part, i) => {
    const [lengthMm, heightMm, ...rest] = part.split(/[x×*]/i).map(parseDecimal);
    if (typeof lengthMm !== 'number' || typeof heightMm !== 'number' || rest.length > 0) {
      throw new InputError(
        `Step ${i + 1} is ${quoted(part)}. Write each step as length x height in mm, with decimal points, ` +
          'and with commas between steps: 78.2x18.5,59.9x41.2.',
      );
    }
    return { lengthMm, heightMm };
  });
}

/** For another band. */
export function scaledSeptum({ thicknessMm, steps, dividedMm, probe }: Septum, factor: number): Septum {
  return {
    thicknessMm: thicknessMm * factor,
    steps: steps.map((step) => ({ lengthMm: step.lengthMm * factor, heightMm: step.heightMm * factor })),
    dividedMm: dividedMm * factor,
    probe: probe && {
      lengthMm: probe.lengthMm * factor,
      diameterMm: probe.diameterMm * factor,
      fromBackMm: probe.fromBackMm * factor,
    },
  };
}
