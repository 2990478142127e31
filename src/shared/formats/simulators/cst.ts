import { InputError } from '../../base/errors.ts';
import { notice, type Notice } from '../../base/notice.ts';
import { rounded } from '../../base/text.ts';
import { dbToPower } from '../../numerics/units.ts';
import type { LevelUnit } from '../../records/import.ts';
import { cutShort, headOf, toMhz, type PatternFormat } from '../reading/format.ts';
import { blocksOf, linesOf, numberRows, numbersOf } from '../reading/lines.ts';
import { fieldAt, phasor, raggedGrid, sampleOf, type Sphere, type SphereSample } from '../sphere/samples.ts';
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

const FREE_SPACE_OHM = 376.73;

/** Sections under `//` headings. Rows are φ, θ, Eθ and Eφ in peak volts at 1 m. */
export const cstFfs: PatternFormat = {
  label: 'CST far-field source',
  detect: ({ text }) => /\/\/\s*CST Farfield Source/i.test(headOf(text)),
  read({ text }, options) {
    const sections = blocksOf(linesOf(text), (body) => /^[\s"]*\/\//.test(body));
    const under = (heading: RegExp) => sections.filter(([first]) => heading.test(first!.body)).map((s) => s.slice(1));
    const numbersUnder = (heading: RegExp): number[] =>
      under(heading).flatMap((lines) => lines.flatMap(({ body }) => numbersOf(body) ?? []));
    if (under(/Data Type/i)[0]?.some(({ body }) => /multipol/i.test(body)))
      throw new InputError('This source file holds multipoles. Export it from CST as a far field.');
    // For each frequency: radiated, accepted and stimulated power, and the frequency.
    const powers = numbersUnder(/Radiated/i);
    const counts = numbersUnder(/#phi/i);
    const warnings: Notice[] = [];
    const spheres = under(/Phi, *Theta, *Re/i).map((lines, i): Sphere => {
      const [radiatedW = 0, , , frequencyHz] = powers.slice(4 * i, 4 * i + 4);
      // Directivity is 4π·|E|² / (2η·P).
      const scale = radiatedW > 0 ? (2 * Math.PI) / (FREE_SPACE_OHM * radiatedW) : 1;
      const samples = numberRows(lines, 6, warnings).map((row) => sampleOf(row[1]!, row[0]!, fieldAt(row, 2), scale));
      warnings.push(...cutShort(samples.length, (counts[2 * i] ?? 0) * (counts[2 * i + 1] ?? 0), 'directions'));
      return { frequencyMhz: frequencyHz && toMhz(frequencyHz, 'hz'), samples };
    });
    warnings.push(...cutShort(spheres.length, numbersUnder(/#Frequencies/i)[0] ?? 0, 'frequencies'));
    const originMm = numbersUnder(/Position/i).map((meters) => rounded(1000 * meters));
    if (originMm.some((mm) => Number(mm) !== 0))
      warnings.push(
        notice(
          'origin-moved',
          `The file puts its origin at (${originMm.join(', ')}) mm in the model. Phase centers count from there.`,
        ),
      );
    return patternOfSpheres(spheres, options, warnings);
  },
};
