import { groupBy } from '../../base/collections.ts';
import { InputError } from '../../base/errors.ts';
import { notice, type Notice } from '../../base/notice.ts';
import { dbToPower } from '../../numerics/units.ts';
import { cutShort, headOf, type PatternFormat } from '../reading/format.ts';
import { linesOf, numberRows, numbersOf } from '../reading/lines.ts';
import { phasor, sampleOf } from '../sphere/samples.ts';
import { patternOfSpheres } from '../sphere/sphere.ts';

const HEADER = /Pol\. Axis\W+Step Axis\W+Scan Axis\W+Magnitude\W+Phase/i;

/** A chamber's scan of the sphere: the probe at 0° (Eθ) or 90° (Eφ), then θ, φ, dB and phase. */
export const chamber: PatternFormat = {
  label: 'Chamber scan',
  detect: ({ text }) => HEADER.test(headOf(text)),
  read({ text }, options) {
    const lines = linesOf(text);
    const start = lines.findIndex(({ body }) => HEADER.test(body));
    const warnings: Notice[] = [];
    const rows = numberRows(lines.slice(start + 1), 5, warnings);
    if (rows.some(([probeDeg]) => probeDeg !== 0 && probeDeg !== 90))
      throw new InputError('The probe of a chamber scan must stand at 0° or 90°.');
    // The preamble gives each axis as first, last and step.
    const counts = lines.slice(0, Math.max(start, 0)).map(({ body }) => {
      const [firstDeg = 0, lastDeg = 0, stepDeg] = numbersOf(/ axis(.*)/i.exec(body)?.[1] ?? '') ?? [];
      return stepDeg ? Math.round(Math.abs((lastDeg - firstDeg) / stepDeg)) + 1 : 1;
    });
    const promised = counts.reduce((a, b) => a * b, 1);
    warnings.push(...cutShort(rows.length, promised, 'readings'));

    const directions = [...groupBy(rows, (row) => `${row[1]} ${row[2]}`).values()];
    const paired = directions.filter((group) => new Set(group.map((row) => row[0])).size === 2);
    if (paired.length === 0)
      warnings.push(
        notice('one-polarization', 'The scan has one polarization only, so its levels are not total power.'),
      );
    const samples = (paired.length > 0 ? paired : directions).map((group) => {
      const [, thetaDeg, phiDeg, levelDb] = group[0] as [number, number, number, number];
      if (paired.length === 0) return { thetaDeg, phiDeg, levelDb };
      const component = (probeDeg: number) => {
        const row = group.find(([at]) => at === probeDeg)!;
        return phasor(Math.sqrt(dbToPower(row[3]!)), row[4]!);
      };
      return sampleOf(thetaDeg, phiDeg, [component(0), component(90)]);
    });
    return patternOfSpheres([{ samples }], options, warnings, { calculated: false });
  },
};
