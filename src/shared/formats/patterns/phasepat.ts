import { differences } from '../../base/collections.ts';
import { give, notice, phrase } from '../../base/notice.ts';
import { maximum, mean, minimum } from '../../numerics/statistics.ts';
import { mirrorCut } from '../../pattern/arrange.ts';
import { headOf, MIRRORED, type PatternFormat } from '../reading/format.ts';
import { linesOf, numberRows, numbersOf, type Line } from '../reading/lines.ts';

const dataLines = (text: string): Line[] =>
  linesOf(text.replace(/\/\/.*/g, '')).filter(({ body }) => !/^\s*[#!*]/.test(body));

/** Levels that start near zero and grow outward are dB below the peak, not power. */
const countsDown = (levels: number[]): boolean =>
  minimum(levels) > -0.5 && levels.at(-1)! > levels[0]! + 1 && (levels[0]! < 0.5 || minimum(levels) === 0);

/** W1GHZ's input: one plane a file, with no headings. FEEDPATT's rows have no phase. */
export const phasepat: PatternFormat = {
  label: 'FEEDPATT or PHASEPAT',
  detect({ name, text }) {
    const rows = dataLines(headOf(text))
      .slice(0, -1)
      .map(({ body }) => numbersOf(body) ?? []);
    const width = rows[0]?.length;
    if (rows.length < 4 || rows[0]![0] !== 0 || rows.some((row) => row.length !== width || row[0]! >= 180))
      return false;
    if (text !== headOf(text) || differences(rows.map((row) => row[0]!)).some((stepDeg) => stepDeg <= 0)) return false;
    const levels = rows.map((row) => row[1]!);
    if (!/\.dat$/i.test(name)) return width === 3 && countsDown(levels);
    return (width === 2 || width === 3) && (countsDown(levels) || (levels[0] === 0 && maximum(levels) === 0));
  },
  read({ name, text }) {
    const warnings = [MIRRORED];
    const lines = dataLines(text);
    const hasPhase = (numbersOf(lines[0]?.body ?? '')?.length ?? 0) > 2;
    const rows = numberRows(lines, hasPhase ? 3 : 2, warnings);
    const sign = mean(rows.map((row) => row[1]!)) > 0 ? -1 : 1;
    if (sign < 0)
      warnings.push(
        notice(
          'db-down-assumed',
          'The levels were read as dB below the peak, as W1GHZ writes them.',
          phrase`If not, ${give('unit')}.`,
        ),
      );
    const endDeg = rows.at(-1)?.[0] ?? 0;
    if (endDeg < 180)
      warnings.push(notice('file-cut-short', `The file may be cut short: it ends at ${endDeg}°, not at 180°.`));
    const points = rows.map(([angleDeg, level, phaseDeg]) => ({
      angleDeg: angleDeg!,
      levelDb: sign * level! + 0,
      ...(hasPhase && { phaseDeg }),
    }));
    const plane = /(?:^|[^a-z])([eh])\.\w+$/i.exec(name)?.[1]?.toLowerCase() as 'e' | 'h' | undefined;
    return { cuts: [{ name: '', points: mirrorCut(points), plane }], warnings };
  },
};
