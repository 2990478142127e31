import { InputError } from '../../base/errors.ts';
import { bandSampleSchema, type BandSample } from '../../records/band.ts';
import type { SourceFile } from '../../records/import.ts';
import { bandOf, isTouchstone, readTouchstone, type Trace } from './network.ts';

/** A file in dB may hold plain zeros for what was not measured, which would read as a total reflection. */
const valuesOf = (trace: Trace): number[] | null =>
  trace.points.every(({ levelDb, phaseDeg }) => levelDb === 0 && phaseDeg === 0) ? null : bandOf(trace).s21;

/** A feed's ports from a Touchstone file of one or two: a pass for each port that was driven. */
export function readPorts(file: SourceFile): { bands: BandSample[]; warnings: string[] } {
  if (!isTouchstone(file)) throw new InputError('This is not a Touchstone file. Save the sweep as .s2p or .s1p.');
  const first = readTouchstone(file);
  const passes =
    first.parameter === 'S11'
      ? [['S11']]
      : [
          ['S11', 'S21'],
          ['S22', 'S12'],
        ];
  const bands = passes.flatMap((names, step) => {
    const [s11 = null, s21 = null] = names.map((name) => valuesOf(readTouchstone(file, name)));
    // A program that drives only one port may still fill S12, with a copy of S21.
    if (!s11 && (step > 0 || !s21)) return [];
    const band = bandSampleSchema.safeParse({ ...bandOf(first), timeS: 0, step, s11, s21 });
    if (!band.success) throw new InputError('A sweep may have 100,001 frequencies at most.');
    return band.data;
  });
  if (bands.length === 0) throw new InputError('The file holds only zeros. Sweep again, and save it afterward.');
  return { bands, warnings: first.warnings };
}
