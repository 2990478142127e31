import { InputError } from '../../base/errors.ts';
import type { Notice } from '../../base/notice.ts';
import { parseDecimal, quoted } from '../../base/text.ts';
import { cutShort, headOf, toMhz, type PatternFormat } from '../reading/format.ts';
import { blocksOf, brokenLine, linesOf, numberRows, numbersOf, type Line } from '../reading/lines.ts';
import { fieldAt, raggedGrid, sampleOf, type Sphere, type SphereSample } from '../sphere/samples.ts';
import { patternOfSpheres } from '../sphere/sphere.ts';
import { sampleOfRow, STARTS_WITH_NUMBER } from './listing-row.ts';

const TABLE = /LOCATION\W{1,40}ETHETA\W{1,40}EPHI\b(.*)/i;

/** FEKO's .out file. Each far field is a table under LOCATION, ETHETA, EPHI, and may come after pages of other text. */
export const fekoListing: PatternFormat = {
  label: 'FEKO listing',
  detect: ({ text }) => TABLE.test(text),
  read({ text }, options) {
    const warnings: Notice[] = [];
    const lines = linesOf(text);
    const spheres: Sphere[] = [];
    let frequencyMhz: number | undefined;
    let table: SphereSample[] | null = null;
    for (const [i, { line, body }] of lines.entries()) {
      const quantity = TABLE.exec(body)?.[1];
      if (quantity !== undefined) {
        if (!/gain|directivity/i.test(quantity))
          throw new InputError(`Line ${line}: this far field has no gain or directivity, so it is not an antenna's.`);
        spheres.push({ frequencyMhz, samples: (table = []) });
      } else if (table && STARTS_WITH_NUMBER.test(body)) {
        const sample = sampleOfRow(body, { total: 8, field: 2 });
        if (sample) table.push(sample);
        else if (i === lines.length - 1) warnings.push(brokenLine(line));
        else throw new InputError(`Line ${line} is no row of a FEKO far field: ${quoted(body.trim())}.`);
      } else {
        if (table?.length) table = null;
        const frequencyHz = parseDecimal(/\bFREQ\s*=\s*(\S+)/.exec(body)?.[1] ?? '');
        if (frequencyHz) frequencyMhz = toMhz(frequencyHz, 'hz');
      }
    }
    return patternOfSpheres(spheres, options, [...warnings, ...spheres.flatMap(({ samples }) => raggedGrid(samples))]);
  },
};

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
