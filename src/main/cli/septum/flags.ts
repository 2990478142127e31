import type { Command } from 'commander';
import { InputError } from '../../../shared/base/errors.ts';
import { checkTube } from '../../../shared/feed/septum/shape/limits.ts';
import { ok1dfcSeptum } from '../../../shared/feed/septum/shape/ok1dfc.ts';
import { parseSteps, type Septum, type Tube } from '../../../shared/feed/septum/shape/septum.ts';
import { decimal, positive } from '../arguments.ts';
import { numbers } from '../number-lists.ts';

export interface SeptumFlags {
  steps?: string;
  thickness?: number;
  divided?: number;
  probe?: [number, number, number];
}

export function withSeptumFlags(command: Command): Command {
  return command
    .option(
      '--steps <LxH,...>',
      "from the tip backward, as length x height in mm (default: OK1DFC's, or the saved feed's)",
    )
    .option('--thickness <mm>', "of the septum's sheet", decimal)
    .option('--divided <mm>', 'from the last step to the back wall (default: 0.64 wavelengths)', positive)
    .option(
      '--probe <length,diameter,from-back>',
      'the probes, in mm',
      numbers(/,/, [3], '44,6,43: length, diameter and distance from the back wall'),
    );
}

/** Says what was taken from OK1DFC because the user gave nothing else. */
export function assumptions(
  flags: SeptumFlags & { optimize?: boolean },
  saved: Septum | null,
  septum: Septum,
): string[] {
  if (saved) return [];
  return [
    ...(flags.steps === undefined && !flags.optimize
      ? ["No steps were given, so these are OK1DFC's, scaled to this guide."]
      : []),
    ...(flags.thickness === undefined
      ? [`The sheet is taken as ${septum.thicknessMm} mm thick. Give yours with --thickness.`]
      : []),
  ];
}

/** The septum that the flags describe. What they leave out is the saved one's, or else OK1DFC's. */
export function septumOf(flags: SeptumFlags, saved: Septum | null, tube: Tube, frequencyMhz: number): Septum {
  const thicknessMm = flags.thickness;
  checkTube(tube, thicknessMm ?? saved?.thicknessMm ?? 0, frequencyMhz);
  const preset = ok1dfcSeptum(tube, frequencyMhz);
  const base = saved ?? preset;
  const isPreset = flags.steps?.toLowerCase() === 'ok1dfc';
  if (flags.steps !== undefined && !isPreset && !saved && thicknessMm === undefined) {
    throw new InputError("Give the thickness of the septum's sheet with --thickness.");
  }
  const [lengthMm = 0, diameterMm = 0, fromBackMm = 0] = flags.probe ?? [];
  return {
    thicknessMm: thicknessMm ?? base.thicknessMm,
    steps: flags.steps === undefined ? base.steps : isPreset ? preset.steps : parseSteps(flags.steps),
    dividedMm: flags.divided ?? base.dividedMm,
    probe: flags.probe ? { lengthMm, diameterMm, fromBackMm } : base.probe,
  };
}
