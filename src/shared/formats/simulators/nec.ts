import { InputError } from '../../base/errors.ts';
import { parseDecimal, quoted } from '../../base/text.ts';
import { cutShort, headOf, type PatternFormat } from '../reading/format.ts';
import { brokenLine, fieldsOf, linesOf } from '../reading/lines.ts';
import { phasor, type Sphere, type SphereSample } from '../sphere/samples.ts';
import { patternOfSpheres } from '../sphere/sphere.ts';

const TABLE = /- *RADIATION PATTERNS *-/;
const SENSE = /^(?:LINEAR|LEFT|RIGHT)$/;
const STARTS_WITH_NUMBER = /^[\s"]*-?\d+[.,]\d/;

/** θ, φ, three gains, axial ratio, tilt, a sense that is blank in a null, then Eθ and Eφ as magnitude and phase. */
function sampleOfRow(body: string): SphereSample | null {
  const values = fieldsOf(body).flatMap((field) => (SENSE.test(field) ? [] : [parseDecimal(field)]));
  if (values.length !== 11 || !values.every((value) => value !== null)) return null;
  const field = [phasor(values[7]!, values[8]!), phasor(values[9]!, values[10]!)] as const;
  return { thetaDeg: values[0]!, phiDeg: values[1]!, levelDb: values[4]!, field };
}

/** A whole listing, or the rows of its pattern by themselves. */
export const nec: PatternFormat = {
  label: 'NEC2',
  detect: ({ text }) =>
    TABLE.test(text) ||
    /NUMERICAL ELECTROMAGNETICS CODE/.test(headOf(text)) ||
    linesOf(headOf(text)).some(({ body }) => /LINEAR|LEFT|RIGHT/.test(body) && sampleOfRow(body)),
  read({ text }, options) {
    const warnings: string[] = [];
    const lines = linesOf(text);
    const isListing = TABLE.test(text) || text.includes('ELECTROMAGNETICS');
    const spheres: Sphere[] = [];
    let frequencyMhz: number | undefined;
    let promised = 0;
    let table: SphereSample[] | null = isListing ? null : [];
    if (table) spheres.push({ samples: table });
    for (const [i, { line, body }] of lines.entries()) {
      if (table && STARTS_WITH_NUMBER.test(body)) {
        const sample = sampleOfRow(body);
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
