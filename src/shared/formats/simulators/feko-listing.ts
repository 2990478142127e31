import { InputError } from '../../base/errors.ts';
import type { Notice } from '../../base/notice.ts';
import { parseDecimal, quoted } from '../../base/text.ts';
import { toMhz, type PatternFormat } from '../reading/format.ts';
import { brokenLine, linesOf } from '../reading/lines.ts';
import { raggedGrid } from '../sphere/grid.ts';
import type { Sphere, SphereSample } from '../sphere/samples.ts';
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
