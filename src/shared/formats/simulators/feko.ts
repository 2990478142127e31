import { InputError } from '../../base/errors.ts';
import type { Notice } from '../../base/notice.ts';
import { cutShort, headOf, toMhz, type PatternFormat } from '../reading/format.ts';
import { blocksOf, linesOf, numberRows, numbersOf, type Line } from '../reading/lines.ts';
import { fieldAt, sampleOf, type Sphere } from '../sphere/samples.ts';
import { patternOfSpheres } from '../sphere/sphere.ts';

const isHeader = ({ body }: Line): boolean => /^[\s"]*(?:#|\*\*)/.test(body);

function sphereOf(block: Line[], warnings: Notice[]): Sphere {
  const header = block.filter(isHeader).map(({ body }) => body);
  const stated = (key: RegExp): number =>
    numbersOf(header.find((body) => key.test(body))?.split(':')[1] ?? '')?.[0] ?? 0;
  const rows = block.filter((line) => !isHeader(line));
  // The quoted names may touch each other.
  const names: string[] = header.find((body) => /Re\(E/i.test(body))?.match(/[\w()']+/g) ?? [];
  if (rows.length > 0 && !/^Theta'?,Phi'?,Re\(Etheta\)/i.test(names.join()))
    throw new InputError('Only far fields over theta and phi, with Etheta and Ephi, can be read from a FEKO file.');
  const total = names.findIndex((name) => /^(?:Gain|Directivity)\(Total\)/i.test(name));
  const samples = numberRows(rows, names.length, warnings).map((row) => ({
    ...sampleOf(row[0]!, row[1]!, fieldAt(row, 2)),
    ...(total >= 0 && { levelDb: row[total]! }),
  }));
  warnings.push(...cutShort(samples.length, stated(/Theta'? Samples/i) * stated(/Phi'? Samples/i), 'directions'));
  return { frequencyMhz: toMhz(stated(/#Frequency/i), 'hz') || undefined, samples };
}

export const feko: PatternFormat = {
  label: 'FEKO far field',
  detect: ({ text }) => /##\s*File Type:\s*Far ?field/i.test(headOf(text)),
  read({ text }, options) {
    const warnings: Notice[] = [];
    const blocks = blocksOf(linesOf(text), (body) => /^[\s"]*#Frequency/i.test(body));
    const spheres = blocks.map((block) => sphereOf(block, warnings));
    return patternOfSpheres(spheres, options, warnings);
  },
};
