import { z } from 'zod';
import { InputError } from '../../base/errors.ts';
import { bounded } from '../../base/validate.ts';
import { PAPERS } from './drawing.ts';

export const DRAWING_FORMATS = ['dxf', 'svg', 'pdf'] as const;
export type DrawingFormat = (typeof DRAWING_FORMATS)[number];

const MAX_TITLE_LENGTH = 200;

/** One line, without what XML forbids or what would begin a new record in a DXF file. */
export function plainTitle(title: string): string {
  if (title.length > MAX_TITLE_LENGTH) {
    throw new InputError(`The title has ${title.length} characters; the limit is ${MAX_TITLE_LENGTH}.`);
  }
  return title.replace(/[\s\p{Cc}\p{Cs}\uFFFE\uFFFF]+/gu, ' ').trim();
}

export const within = (name: string, min: number, max: number, unit = 'mm'): z.ZodNumber =>
  bounded(`The ${name}`, min, max, unit);

/** How the horn is made. Null leaves a size to be chosen from the horn's own. */
export const drawingOptionsSchema = z.lazy(() =>
  z.strictObject({
    /** 20-gauge aluminum is 0.032 in. */
    thicknessMm: within('sheet thickness', 0.1, 5).default(0.813),
    /** Of the guide, over whose outside the flange slides. */
    guideWallMm: within("guide's wall thickness", 0, 20).default(1.5),
    /** The whole play across the flange, and across the hole in a ring's plate: half of it on each side. */
    clearanceMm: within('clearance', 0, 3).default(0.2),
    /** How far the flange reaches back along the guide. */
    flangeMm: within('flange length', 2, 300).nullable().default(null),
    /** How far the seam tab, and the end of a ring's rim, overlap. */
    seamMm: within('seam overlap', 2, 100).nullable().default(null),
    /** Inside a bend. Null is one sheet thickness. */
    bendRadiusMm: within('bend radius', 0.1, 20).nullable().default(null),
    /** Where the layer that keeps its length lies: a fraction of the thickness, from the inside of a bend. */
    kFactor: within('K-factor', 0.2, 0.5, '').default(0.4),
    paper: z.enum(PAPERS, { error: `The paper must be ${PAPERS.join(' or ')}.` }).default('a4'),
  }),
);

export type DrawingOptions = z.output<typeof drawingOptionsSchema>;
export type DrawingOptionsInput = z.input<typeof drawingOptionsSchema>;
