import { InputError } from '../../base/errors.ts';
import { distinct } from '../../base/notice.ts';
import { bandSampleSchema, type BandSample } from '../../records/band.ts';
import type { SourceFile } from '../../records/import.ts';
import { bandOf, isTouchstone, readTouchstone, type NetworkTrace } from './network.ts';
import { readPortTable } from './port-table.ts';

const PASSES = [
  ['S11', 'S21'],
  ['S22', 'S12'],
];

/** A file in dB may hold plain zeros for what was not measured, which would read as a total reflection. */
const valuesOf = (trace: NetworkTrace): number[] | null =>
  trace.points.every(({ levelDb, phaseDeg }) => levelDb === 0 && phaseDeg === 0) ? null : bandOf(trace).s21;

function touchstoneTraces(file: SourceFile): NetworkTrace[] {
  const first = readTouchstone(file);
  return first.parameter === 'S11' ? [first] : PASSES.flat().map((name) => readTouchstone(file, name));
}

function tableTraces({ text }: SourceFile): NetworkTrace[] {
  const warnings: NetworkTrace['warnings'] = [];
  const found = [...readPortTable(text, warnings)];
  if (found.length === 0)
    throw new InputError(
      'This is not a Touchstone file, nor a table whose headings name a frequency and S11, return loss or SWR. Save the sweep as .s2p or .s1p.',
    );
  return found.map(([parameter, points]) => ({ parameter, points, reflections: points, referenceOhm: 50, warnings }));
}

/** A feed's ports from a Touchstone file or a table, of one port or two: a pass for each that was driven. */
export function readPorts(file: SourceFile): { bands: BandSample[]; warnings: NetworkTrace['warnings'] } {
  const traces = isTouchstone(file) ? touchstoneTraces(file) : tableTraces(file);
  const band = bandOf(traces[0]!);
  if (traces.some((trace) => bandOf(trace).frequenciesMhz.join() !== band.frequenciesMhz.join()))
    throw new InputError("The file's traces have different frequencies. Save each in a file of its own.");
  const bands = PASSES.flatMap((names, step) => {
    const [s11 = null, s21 = null] = names.map((name) => {
      const trace = traces.find(({ parameter }) => parameter === name);
      return trace ? valuesOf(trace) : null;
    });
    // A program that drives only one port may still fill S12, with a copy of S21.
    if (!s11 && (step > 0 || !s21)) return [];
    const checked = bandSampleSchema.safeParse({ ...band, timeS: 0, step, s11, s21 });
    if (!checked.success) throw new InputError('A sweep may have 100,001 frequencies at most.');
    return checked.data;
  });
  if (bands.length === 0) throw new InputError('The file holds only zeros. Sweep again, and save it afterward.');
  return { bands, warnings: distinct(traces[0]!.warnings) };
}
