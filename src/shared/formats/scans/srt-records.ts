import { commonest } from '../../base/collections.ts';
import { InputError } from '../../base/errors.ts';
import { notice } from '../../base/notice.ts';
import {
  bareLines,
  blocksOf,
  brokenLine,
  decimalIn,
  lineError,
  numberOfWord,
  wordsOf,
  type Line,
} from '../reading/lines.ts';
import type { FileScan, ScanFormat, Scans } from './format.ts';
import { offsetRuns } from './offset-runs.ts';
import { scansOfPointings, type PointedReading } from './pointings.ts';
import { spectrumPower, srtProfile, srtTimeS, type SrtRow } from './srt.ts';

const RECORD = /^DATE[\s,;]+\d{4}:\d{1,3}:\d\d:\d\d:\d\d[\s,;]+obsn/;
/** What the programs write as the source while they track none. */
const NO_SOURCE = /^(?:|at_stow|no\w*|az\w*|unknown)$/i;

interface SrtReading extends PointedReading {
  offset: SrtRow;
}

/** The word after a key, as in "az 180 el 45". */
function wordAfter(line: Line, key: string): string | undefined {
  const words = wordsOf(line);
  return words.includes(key) ? words[words.indexOf(key) + 1] : undefined;
}

/** Null when the spectrum is shorter than the record says. A record may have none, and then gives its temperatures. */
function powerOf([head, ...rest]: Line[], hasSpectra: boolean): number | null {
  if (!hasSpectra) return numberOfWord(head!, wordAfter(head!, 'Tsys')) + numberOfWord(head!, wordAfter(head!, 'Tant'));
  const about = rest.find(({ body }) => body.startsWith('Fstart'));
  if (!about) return null;
  if (Number(wordAfter(about, 'bsw')) > 0)
    throw new InputError(`Line ${about.line}: beam switching has subtracted cold sky. Record the total power.`);
  const rows = rest.filter((line) => decimalIn(wordsOf(line)[0]!) !== null);
  const spectrum = rows.flatMap((line) => wordsOf(line).map((word) => numberOfWord(line, word)));
  return spectrum.length >= (Number(wordAfter(about, 'npoint')) || 1) ? spectrumPower(spectrum) : null;
}

function readingOf(head: Line, power: number): SrtReading {
  if (power <= 0) throw lineError(head, 'has a power that is not above zero');
  const value = (key: string, fallback?: string): number => numberOfWord(head, wordAfter(head, key) ?? fallback);
  const timeS = srtTimeS(wordsOf(head)[1]!);
  if (timeS === undefined) throw lineError(head, 'has no valid time');
  const source = wordAfter(head, 'source') ?? '';
  const offset = {
    timeS,
    power,
    azimuthDeg: value('azoff', '0'),
    elevationDeg: value('eloff', '0'),
    dishElevationDeg: value('el'),
    frequencyMhz: value('freq_MHz'),
  };
  const target = /^sun$/i.test(source) ? 'sun' : NO_SOURCE.test(source) ? 'none' : 'other';
  return { timeS, power, azimuthDeg: value('az'), elevationDeg: value('el'), target, offset };
}

function readingsOf(text: string, warnings: Scans['warnings']): SrtReading[] {
  const lines = bareLines(text);
  const hasSpectra = lines.some(({ body }) => body.startsWith('Fstart'));
  const records = blocksOf(lines, (body) => body.startsWith('DATE'));
  const all = records.flatMap((record) => {
    const power = powerOf(record, hasSpectra);
    if (power !== null) return [readingOf(record[0]!, power)];
    if (record !== records.at(-1)) throw lineError(record[0]!, 'begins a record without a whole spectrum');
    warnings.push(brokenLine(record.at(-1)!.line));
    return [];
  });
  const kept = commonest(all, ({ offset }) => Math.round(offset.frequencyMhz));
  if (kept.length < all.length)
    warnings.push(
      notice('other-frequency', `Records left out for their other frequency: ${all.length - kept.length}.`),
    );
  return kept;
}

/** The .rad log of the newer Haystack telescope (srtn and srt-py): a line of named values, and then a spectrum. */
export const srtRecords: ScanFormat = {
  label: 'SRT (newer)',
  detect: ({ text }) => bareLines(text.slice(0, 50_000)).some((line) => RECORD.test(line.body)),
  read({ text }, options) {
    const warnings: Scans['warnings'] = [];
    const readings = readingsOf(text, warnings);
    const frequencyMhz = options.frequencyMhz ?? readings[0]?.offset.frequencyMhz ?? null;
    const runs = offsetRuns(readings.filter(({ target }) => target === 'sun').map(({ offset }) => offset));
    const found: FileScan[] =
      runs.length > 0 ? runs.map((run) => srtProfile(run, undefined)) : scansOfPointings(readings);
    if (found.length === 0)
      throw new InputError('This SRT log holds no drift of the Sun, no scan across it, and no readings on and off it.');
    return { profiles: found.map((profile) => ({ ...profile, frequencyMhz })), warnings, startS: readings[0]!.timeS };
  },
};
