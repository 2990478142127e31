import { groupBy } from '../../base/collections.ts';
import { InputError } from '../../base/errors.ts';
import type { Notice } from '../../base/notice.ts';
import { headOf, type PatternFormat } from '../reading/format.ts';
import { blocksOf, linesOf, numberRows, numbersOf, type Line } from '../reading/lines.ts';
import { uprightPlanes, type Sphere, type SphereSample } from '../sphere/samples.ts';
import { patternOfSpheres } from '../sphere/sphere.ts';
import { levelToDb } from '../table/levels.ts';

const CUT = /(Azimuth|Elevation)\W+Pattern\W+(\w+)(?:\W+angle)?[\s",;]*=[\s",;]*(-?[\d.,]*\d)/i;
const FREQUENCY = /Frequency[\s",;]*=[\s",;]*([\d.,]*\d)[\s",;]*MHz/i;
/** EZNEC's level for no field at all. */
const NULL_DB = -99.99;

const numberIn = (text: string): number => Number(text.replace(',', '.'));

type Sample = SphereSample & { verticalDb: number; horizontalDb: number };

/** A line that names the cut, a line of headings such as `Deg  V dB  H dB  Tot dB`, and the rows. */
function samplesOf([first, heading, ...rest]: Line[], warnings: Notice[]): Sample[] {
  const [, kind, fixedName, fixed] = CUT.exec(first!.body)!;
  const names = heading?.body.match(/[a-z]+(?:[\s",;]+(?:dB|Pha|Fld|Mag|mV\/m|V\/m)\b)?/gi) ?? [];
  const [total, vertical, horizontal] = [/^Tot/i, /^V\b/i, /^H\b/i].map((name) =>
    names.findIndex((own) => name.test(own)),
  );
  if (!heading) return [];
  if (total! < 1) throw new InputError(`Line ${heading.line} should head EZNEC's columns, with "Tot dB" among them.`);
  const lines = rest.filter(({ body }) => /^[\s"]*[-\d]/.test(body) && !/[a-df-z]/i.test(body));
  const angles = `${fixedName} ${names[0]}`;
  // A converter from MMANA fills in the total alone.
  const hasTotalOnly = lines.length > 1 && lines.slice(0, 2).every(({ body }) => numbersOf(body)?.length === 2);
  return numberRows(lines, hasTotalOnly ? 2 : total! + 1, warnings).map((row) => {
    const [aroundDeg, upDeg] = /az/i.test(kind!) ? [row[0]!, numberIn(fixed!)] : [numberIn(fixed!), row[0]!];
    const dbAt = (i: number): number =>
      row[i] === NULL_DB ? -Infinity : levelToDb(row[i] ?? NaN, /dB/i.test(names[i] ?? '') ? 'db' : 'amplitude');
    return {
      // EZNEC can also count from the zenith, and clockwise from north as a compass does.
      thetaDeg: /zen/i.test(angles) ? upDeg : 90 - upDeg,
      phiDeg: /bear/i.test(angles) ? 90 - aroundDeg : aroundDeg,
      levelDb: dbAt(hasTotalOnly ? 1 : total!),
      verticalDb: hasTotalOnly ? NaN : dbAt(vertical!),
      horizontalDb: hasTotalOnly ? NaN : dbAt(horizontal!),
    };
  });
}

/** EZNEC's far-field table, which 4nec2 writes too: cuts in azimuth or in elevation, under a line for each frequency. */
export const eznec: PatternFormat = {
  label: 'EZNEC',
  detect: ({ text }) => CUT.test(headOf(text)) && /\bTot\b/i.test(headOf(text)),
  read({ text }, options) {
    const warnings: Notice[] = [];
    const cuts: { frequencyMhz: number | undefined; samples: Sample[] }[] = [];
    let frequencyMhz: number | undefined;
    for (const block of blocksOf(linesOf(text), (body) => CUT.test(body) || FREQUENCY.test(body))) {
      const stated = FREQUENCY.exec(block[0]!.body)?.[1];
      if (stated) frequencyMhz = numberIn(stated);
      else cuts.push({ frequencyMhz, samples: samplesOf(block, warnings) });
    }
    const spheres = [...groupBy(cuts, (cut) => cut.frequencyMhz)].map(([ownMhz, own]): Sphere => {
      const samples = own.flatMap((cut) => cut.samples);
      const beam = samples.reduce((best, sample) => (sample.levelDb > best!.levelDb ? sample : best), samples[0]);
      return { frequencyMhz: ownMhz, upright: beam && uprightPlanes(beam.verticalDb, beam.horizontalDb), samples };
    });
    return patternOfSpheres(spheres, options, warnings);
  },
};
