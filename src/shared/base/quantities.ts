import type { z } from 'zod';
import { bounded } from './validate.ts';

export const frequencySchema = bounded('The frequency', 1, 300_000, 'MHz');
export const fOverDSchema = bounded('f/D', 0.15, 3);
export const diameterSchema = bounded('The dish diameter', 0.1, 500, 'm');
export const lengthSchema = (name: string, minMm = 0.1): z.ZodNumber => bounded(name, minMm, 100_000, 'mm');
