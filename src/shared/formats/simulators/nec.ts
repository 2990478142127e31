import { InputError } from '../../base/errors.ts';
import type { Notice } from '../../base/notice.ts';
import { parseDecimal, quoted } from '../../base/text.ts';
import { cutShort, headOf, type PatternFormat } from '../reading/format.ts';
import { brokenLine, linesOf } from '../reading/lines.ts';
import type { Sphere, SphereSample } from '../sphere/samples.ts';
import { patternOfSpheres } from '../sphere/sphere.ts';
import { sampleOfRow, STARTS_WITH_NUMBER } from './listing-row.ts';

const TABLE = /- *RADIATION PATTERNS *-/;
/** Three gains, axial ratio, tilt and sense come before the fields. */
const PLACES = { total: 4, field: 7 };

/** A whole listing, or the rows of its pattern by themselves. */
export const nec: PatternFormat = {
  label: 'NEC2',
  detect: ({ text }) =>
    TABLE.test(text) ||
    /NUMERICAL ELECTROMAGNETICS CODE/.test(headOf(text)) ||
    linesOf(headOf(text)).some(({ body }) => /LINEAR|LEFT|RIGHT/.test(body) && sampleOfRow(body, PLACES)),
  read({ text }, options) {
    const warnings: Notice[] = [];
    const lines = linesOf(text);
    const isListing = TABLE.test(text) || text.includes('ELECTROMAGNETICS');
    const spheres: Sphere[] = [];
    let frequencyMhz: number | undefined;
    let promised = 0;
    let table: SphereSample[] | null = isListing ? null : [];
    if (table) spheres.push({ samples: table });
    for (const [i, { line, body }] of lines.entries()) {
      if (table && STARTS_WITH_NUMBER.test(body)) {
        const sample = sampleOfRow(body, PLACES);
        if (sample) table.push(sample);
        else if (i === lines.length - 1) warnings.push(brokenLine(line));
        else throw new InputError(`Line ${line} is no row of a NEC pattern: ${quoted(body.trim())}.`);
      } else if (TABLE.test(body)) {
        table = [];
        spheres.push({ frequencyMhz, samples: table });
      } else {
        if (isListing && table?.length) table = null;
        frequencyMhz = parseDecimal(/FREQUENCY *[=:] *(\S+) *MHZ/i.exec(body)?.[1] ?? '') ?? frequencyMhz;
        const card = /CARD NO.*\bRP +\d+ +(\d+) +(\d+)/i.exec(body);
        if (card) promised = Number(card[1]) * Number(card[2]);
      }
    }
    // Over ground NEC leaves out the rows below the horizon, so the count tells only where the listing ends in them.
    if (table) warnings.push(...cutShort(table.length, promised, 'directions'));
    return patternOfSpheres(spheres, options, warnings);
  },
};
