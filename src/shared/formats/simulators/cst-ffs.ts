import { InputError } from '../../base/errors.ts';
import { notice, type Notice } from '../../base/notice.ts';
import { rounded } from '../../base/text.ts';
import { cutShort, headOf, toMhz, type PatternFormat } from '../reading/format.ts';
import { blocksOf, linesOf, numberRows, numbersOf } from '../reading/lines.ts';
import { fieldAt, sampleOf, type Sphere } from '../sphere/samples.ts';
import { patternOfSpheres } from '../sphere/sphere.ts';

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
