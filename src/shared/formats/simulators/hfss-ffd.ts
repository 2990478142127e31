import { InputError } from '../../base/errors.ts';
import type { Notice } from '../../base/notice.ts';
import { cutShort, headOf, toMhz, type PatternFormat } from '../reading/format.ts';
import { blocksOf, linesOf, numberRows, numbersOf, type Line } from '../reading/lines.ts';
import { fieldAt, sampleOf, type Sphere } from '../sphere/samples.ts';
import { patternOfSpheres } from '../sphere/sphere.ts';

function gridOf(line: Line | undefined): { count: number; atDeg(index: number): number } | null {
  const [startDeg = 0, stopDeg = 0, count = 0, ...rest] = numbersOf(line?.body ?? '') ?? [];
  if (!Number.isInteger(count) || count < 1 || rest.length > 0) return null;
  return { count, atDeg: (index) => startDeg + (index * (stopDeg - startDeg)) / Math.max(1, count - 1) };
}

const valueAfterWord = ({ body }: Line): number => numbersOf(body.replace(/^[\s"]*[a-z]+/i, ''))?.[0] ?? 0;

/** Two lines give θ and φ as start, stop and count. The rows, Eθ and Eφ, have no angles; φ runs fastest. */
export const hfssFfd: PatternFormat = {
  label: 'HFSS far-field data',
  detect({ text }) {
    const [theta, phi, third] = linesOf(headOf(text));
    const body = third?.body ?? '';
    return (
      gridOf(theta) !== null && gridOf(phi) !== null && (/Frequencies/i.test(body) || numbersOf(body)?.length === 4)
    );
  },
  read({ text }, options) {
    const [first, second, ...rest] = linesOf(text);
    const theta = gridOf(first);
    const phi = gridOf(second);
    if (!theta || !phi) throw new InputError('The first two lines should give theta and phi as start, stop and count.');
    const warnings: Notice[] = [];
    const sphereOf = (lines: Line[], frequencyHz: number): Sphere => {
      const rows = numberRows(lines, 4, warnings);
      const promised = theta.count * phi.count;
      if (rows.length > promised) throw new InputError(`The file has ${rows.length} rows for ${promised} directions.`);
      warnings.push(...cutShort(rows.length, promised, 'directions'));
      const samples = rows.map((row, i) =>
        sampleOf(theta.atDeg(Math.floor(i / phi.count)), phi.atDeg(i % phi.count), fieldAt(row, 0)),
      );
      return { frequencyMhz: toMhz(frequencyHz, 'hz') || undefined, samples };
    };
    if (!/Frequencies/i.test(rest[0]?.body ?? '')) return patternOfSpheres([sphereOf(rest, 0)], options, warnings);
    const blocks = blocksOf(rest, (body) => /Frequency\b/i.test(body));
    const spheres = blocks.map(([head, ...lines]) => sphereOf(lines, valueAfterWord(head!)));
    warnings.push(...cutShort(spheres.length, valueAfterWord(rest[0]!), 'frequencies'));
    return patternOfSpheres(spheres, options, warnings);
  },
};
