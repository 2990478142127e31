import { InputError } from '../../base/errors.ts';
import type { Notice } from '../../base/notice.ts';
import { quoted } from '../../base/text.ts';
import { polar } from '../../numerics/complex.ts';
import { dbToPower, powerToDb, toDegrees, toRadians } from '../../numerics/units.ts';
import { toTrace, type FileBand } from '../../records/band.ts';
import type { SourceFile } from '../../records/import.ts';
import { cutShort, headOf, toMhz } from '../reading/format.ts';
import { brokenLine, linesOf, numbersOf, withoutBrokenEnd } from '../reading/lines.ts';

interface NetworkPoint {
  frequencyMhz: number;
  levelDb: number;
  phaseDeg: number;
}

export interface NetworkTrace {
  parameter: string;
  points: NetworkPoint[];
  /** S11 at the same frequencies. */
  reflections: NetworkPoint[];
  referenceOhm: number;
  warnings: Notice[];
}

/** Analyzers write this, or less, for a parameter that they did not measure. */
export const UNMEASURED_DB = -200;
export const TOUCHSTONE_SUFFIX = /\.(?:s(\d)p|ts)$/i;
const OPTION_LINE = /^[ \t"]*#[ \t]*[kmg]?hz[ \t]+[syzgh][ \t]+(?:ri|ma|db)\b/im;

export const isTouchstone = ({ name, text }: SourceFile): boolean =>
  /\.s\dp$/i.test(name) || OPTION_LINE.test(headOf(text));

/** Where a parameter's pair stands in a record. Two ports alone are listed by column, unless version 2 says 12_21. */
function pairIndex(parameter: string, ports: number, byColumn: boolean): number {
  const to = Number(parameter[1]) - 1;
  const from = Number(parameter[2]) - 1;
  if (to >= ports || from >= ports) throw new InputError(`A ${ports}-port file has no ${parameter}.`);
  return 1 + 2 * (byColumn ? from * ports + to : to * ports + from);
}

/** One S-parameter of a Touchstone file, version 1 or 2: S21 unless another is named, or there is one port. */
export function readTouchstone({ name, text }: SourceFile, wanted?: string): NetworkTrace {
  const warnings: Notice[] = [];
  const plain = withoutBrokenEnd(text, warnings).replace(/!.*/g, '');
  const keyword = (key: string): string | undefined => new RegExp(`\\[${key}\\][ \\t]*(\\w+)`, 'i').exec(plain)?.[1];
  const words =
    /^[ \t"]*#(.*)/m
      .exec(plain)?.[1]
      ?.toLowerCase()
      .match(/[a-z]+/g) ?? ([] as string[]);
  if (words.some((word) => /^[yzgh]$/.test(word)) || /^(?:lower|upper)$/i.test(keyword('Matrix Format') ?? ''))
    throw new InputError('Only a full matrix of S-parameters can be read.');
  const unit = words.find((word) => /^[kmg]?hz$/.test(word)) ?? 'ghz';
  const notation = words.find((word) => /^(?:ri|ma|db)$/.test(word)) ?? 'ma';

  const all = linesOf(plain.split(/\[(?:Noise Data|End)\]/i)[0]!);
  const lines = all
    .slice(all.findIndex(({ body }) => /\[Network Data\]/i.test(body)) + 1)
    .filter(({ body }) => !/^[\s"]*[#[]/.test(body));
  const firstWidth = numbersOf(lines[0]?.body ?? '')?.length;
  const ports = Number(keyword('Number of Ports') ?? TOUCHSTONE_SUFFIX.exec(name)?.[1] ?? (firstWidth === 3 ? 1 : 2));
  const parameter = wanted?.toUpperCase() ?? (ports === 1 ? 'S11' : 'S21');
  const at = pairIndex(parameter, ports, ports === 2 && keyword('Two-Port Data Order') !== '12_21');
  const width = 1 + 2 * ports ** 2;

  const statedOhm = /\[Reference\]\s*(\d+\.?\d*)/i.exec(plain) ?? /^[ \t"]*#.*\br[ \t]+(\d+\.?\d*)/im.exec(plain);
  const referenceOhm = Number(statedOhm?.[1]) || 50;
  const trace: NetworkTrace = { parameter, points: [], reflections: [], referenceOhm, warnings };
  const pointOf = (frequencyMhz: number, a: number, b: number): NetworkPoint => ({
    frequencyMhz,
    levelDb: notation === 'db' ? a : powerToDb(a * a + (notation === 'ri' ? b * b : 0)),
    phaseDeg: notation === 'ri' ? toDegrees(Math.atan2(b, a)) : b,
  });
  let record: number[] = [];
  for (const { line, body } of lines) {
    const values = numbersOf(body);
    if (!values && line === lines.at(-1)!.line) record.push(NaN);
    else if (!values || record.length + values.length > width)
      throw new InputError(`Line ${line} does not fit a ${ports}-port file: ${quoted(body.trim())}.`);
    if (!values) break;
    // In version 1, noise data follow with five numbers a row and the frequency starting over.
    const startsOver = toMhz(values[0]!, unit) <= (trace.points.at(-1)?.frequencyMhz ?? -1);
    if (record.length === 0 && values.length === 5 && startsOver) break;
    record.push(...values);
    if (record.length < width) continue;
    const frequencyMhz = toMhz(record[0]!, unit);
    trace.points.push(pointOf(frequencyMhz, record[at]!, record[at + 1]!));
    trace.reflections.push(pointOf(frequencyMhz, record[1]!, record[2]!));
    record = [];
  }
  if (trace.points.length === 0) throw new InputError('The file holds no S-parameters. Is it cut short?');
  if (record.length > 0) trace.warnings.push(brokenLine(lines.at(-1)!.line));
  trace.warnings.push(...cutShort(trace.points.length, Number(keyword('Number of Frequencies') ?? 0), 'frequencies'));
  return trace;
}

/**
 * A file's sweep as the logbook keeps it, with the parameter that was read in the place of S21, and every `stride`th
 * point. Programs that join segments repeat the frequency at each joint, so only rising ones are kept.
 */
export function bandOf({ points, reflections, referenceOhm }: NetworkTrace, stride = 1): FileBand {
  const mhz = (i: number): number => points[i]!.frequencyMhz;
  const kept = [...points.keys()]
    .filter((i) => Number.isFinite(mhz(i)))
    .sort((a, b) => mhz(a) - mhz(b))
    .filter((i, place, order) => place === 0 || mhz(i) > mhz(order[place - 1]!))
    .filter((_, place) => place % stride === 0);
  const traceOf = (all: NetworkPoint[]): number[] | null => {
    const trace = toTrace(kept.map((i) => polar(dbToPower(all[i]!.levelDb / 2), toRadians(all[i]!.phaseDeg))));
    return all.some(({ levelDb }) => levelDb > UNMEASURED_DB) && trace.every(Number.isFinite) ? trace : null;
  };
  return {
    frequenciesMhz: kept.map(mhz),
    s11: traceOf(reflections),
    s21: traceOf(points),
    referenceOhm,
    isCalibrated: null,
  };
}
