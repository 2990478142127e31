import { InputError } from '../../base/errors.ts';
import type { Notice } from '../../base/notice.ts';
import { quoted } from '../../base/text.ts';
import { cutShort, headOf, type PatternFormat } from '../reading/format.ts';
import { brokenLine, linesOf, numberRows, numbersOf } from '../reading/lines.ts';
import { fieldAt, sampleOf, type Sphere } from '../sphere/samples.ts';
import { patternOfSpheres } from '../sphere/sphere.ts';
import { frequencyInWordsMhz } from '../table/conditions.ts';

/** By ICOMP. Higher values are ratios and powers, not fields. */
const BASES: Record<number, Sphere['basis']> = { 1: 'spherical', 2: 'other', 3: 'ludwig' };

/** V_INI, V_INC, V_NUM, C, ICOMP, ICUT, NCOMP. Some programs leave out the last two: a polar cut of two components. */
function headerOf(body: string) {
  const values = numbersOf(body) ?? [];
  const [startDeg = 0, stepDeg = 0, count = 0, fixedDeg = 0, components = 0, kind = 1, width = 2] = values;
  const isHeader =
    [5, 6, 7].includes(values.length) && Number.isInteger(count) && count > 1 && Number.isInteger(components);
  if (!isHeader || (kind !== 1 && kind !== 2) || (width !== 2 && width !== 3)) return null;
  return { startDeg, stepDeg, count, fixedDeg, components, polar: kind === 1, width: 2 * width };
}

/** Each cut is a line of text, a header and its rows. A cut that comes again begins the next set, often a frequency. */
export const grasp: PatternFormat = {
  label: 'GRASP cuts',
  detect({ text }) {
    const lines = linesOf(headOf(text)).slice(0, 10);
    const widthAt = (i: number): number | undefined => numbersOf(lines[i]?.body ?? '')?.length;
    const start = lines.findIndex((_, i) => widthAt(i) !== undefined && widthAt(i)! > 1);
    const header = headerOf(lines[start]?.body ?? '');
    return header !== null && header.width !== widthAt(start) && widthAt(start + 1) === header.width;
  },
  read({ text }, options) {
    const lines = linesOf(text);
    const warnings: Notice[] = [];
    const sets: { sphere: Sphere; fixedDeg: Set<number> }[] = [];
    let title = '';
    for (let at = 0; at < lines.length; at++) {
      const { line, body } = lines[at]!;
      const header = headerOf(body);
      if (!header) {
        if (at === lines.length - 1) warnings.push(brokenLine(line));
        else if (numbersOf(body)) throw new InputError(`Line ${line} should begin a cut: ${quoted(body.trim())}.`);
        title = body;
        continue;
      }
      const { startDeg, stepDeg, count, fixedDeg, polar } = header;
      const basis = BASES[Math.abs(header.components)];
      if (!basis) throw new InputError(`Line ${line}: ICOMP ${header.components} is no field. Export it as 1, 2 or 3.`);
      if (sets.at(-1)?.fixedDeg.has(fixedDeg) !== false)
        sets.push({ sphere: { basis, frequencyMhz: frequencyInWordsMhz(title), samples: [] }, fixedDeg: new Set() });
      const set = sets.at(-1)!;
      set.fixedDeg.add(fixedDeg);
      const rows = numberRows(lines.slice(at + 1, at + 1 + count), header.width, warnings);
      warnings.push(...cutShort(rows.length, count, 'points of its last cut'));
      rows.forEach((row, i) => {
        const angleDeg = startDeg + i * stepDeg;
        set.sphere.samples.push(sampleOf(polar ? angleDeg : fixedDeg, polar ? fixedDeg : angleDeg, fieldAt(row, 0)));
      });
      at += count;
    }
    warnings.push(...cutShort(sets.at(-1)?.fixedDeg.size ?? 0, sets[0]?.fixedDeg.size ?? 0, 'cuts of its last set'));
    const spheres = sets.map(({ sphere }) => sphere);
    return patternOfSpheres(spheres, options, warnings);
  },
};
