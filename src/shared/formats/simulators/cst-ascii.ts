import { InputError } from '../../base/errors.ts';
import type { Notice } from '../../base/notice.ts';
import { dbToPower } from '../../numerics/units.ts';
import type { LevelUnit } from '../../records/read-choices.ts';
import { headOf, type PatternFormat } from '../reading/format.ts';
import { linesOf, numberRows } from '../reading/lines.ts';
import { raggedGrid } from '../sphere/grid.ts';
import { phasor, type SphereSample } from '../sphere/samples.ts';
import { patternOfSpheres } from '../sphere/sphere.ts';
import { levelToDb } from '../table/levels.ts';

const HEADER = /^[ \t"]*Theta\s*\[deg\.?\][\s",;]*Phi\s*\[deg\.?\][\s",;]*Abs\(/im;

/** θ, φ, the total, then two components as level and phase. Names hold spaces, as in `Abs(Phi  )[dB    ]`. */
export const cstAscii: PatternFormat = {
  label: 'CST ASCII',
  detect: ({ text }) => HEADER.test(headOf(text)),
  read({ text }, options) {
    const lines = linesOf(text);
    const start = lines.findIndex(({ body }) => HEADER.test(body));
    if (start < 0) throw new InputError("CST's heading, Theta [deg.] Phi [deg.] Abs(…), is missing.");
    const names = lines[start]!.body.replace(/[\s",;]/g, '').split(']', 20);
    const unitOf = (name = ''): LevelUnit =>
      /\[dB/i.test(name) ? 'db' : /\[[mu]?[VA]/.test(name) ? 'amplitude' : 'power';
    const units = names.map(unitOf);
    const hasField = /^Phase/i.test(names[4] ?? '') && /^Phase/i.test(names[6] ?? '');
    const warnings: Notice[] = [];
    const samples = numberRows(lines.slice(start + 1), names.length - 1, warnings).map((row): SphereSample => {
      const dbAt = (i: number): number => levelToDb(row[i]!, units[i]!);
      const component = (i: number) => phasor(Math.sqrt(dbToPower(dbAt(i))), row[i + 1]!);
      const field = hasField && { field: [component(3), component(5)] as const };
      return { thetaDeg: row[0]!, phiDeg: row[1]!, levelDb: dbAt(2), ...field };
    });
    const basis = /Theta/i.test(names[3] ?? '') ? 'spherical' : /Hor/i.test(names[3] ?? '') ? 'ludwig' : 'other';
    return patternOfSpheres([{ basis, samples }], options, [...warnings, ...raggedGrid(samples)]);
  },
};
