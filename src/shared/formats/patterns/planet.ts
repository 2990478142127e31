import { InputError } from '../../base/errors.ts';
import type { Notice } from '../../base/notice.ts';
import { median } from '../../numerics/statistics.ts';
import { cutShort, headOf, toMhz, type FileCut, type PatternFormat } from '../reading/format.ts';
import { blocksOf, linesOf, numberRows } from '../reading/lines.ts';
import { uprightPlanes } from '../sphere/samples.ts';

const BLOCK = /^[\t "]*(HORIZONTAL|VERTICAL)[\t ",;]+(\d+)[\t ",;]*$/im;
const KEYWORD = /^[\t "]*(?:NAME|MAKE|FREQUENCY|GAIN|TILT)\b/im;
const DIPOLE_DBI = 2.15;

/** What follows a keyword at the start of a line. */
const stated = (text: string, keyword: string): string =>
  new RegExp(`^[\\t "]*${keyword}[\\t ",;]+(.*)`, 'im').exec(text)?.[1]?.replace(/(?<=\d),(?=\d)/, '.') ?? '';

function frequencyMhzIn(text: string): number | undefined {
  // A range of frequencies names no one of them.
  const [, value, unit = 'mhz'] = /^(\d+(?:\.\d+)?)[\s",;]*([kmg]hz)?[\s",;]*$/i.exec(stated(text, 'FREQUENCY')) ?? [];
  return value === undefined ? undefined : toMhz(Number(value), unit);
}

/** Keywords, then a horizontal and a vertical cut as angle and dB below the gain, which is in dBd unless it says dBi. */
export const planet: PatternFormat = {
  label: 'MSI Planet',
  detect: ({ name, text }) => BLOCK.test(headOf(text)) && (KEYWORD.test(headOf(text)) || /\.(?:msi|pln)$/i.test(name)),
  read({ text }) {
    const head = headOf(text);
    const gain = parseFloat(stated(head, 'GAIN'));
    const gainDbi = gain + (/dBi/i.test(stated(head, 'GAIN')) ? 0 : DIPOLE_DBI) || 0;
    const polarization = /^[vh](?:ertical|orizontal)?\b/i.exec(stated(head, 'POLARI[SZ]ATION'))?.[0][0]?.toLowerCase();
    const planes = polarization ? uprightPlanes(polarization === 'v' ? Infinity : -Infinity, 0) : {};
    const warnings: Notice[] = [];
    const cuts = blocksOf(linesOf(text), (body) => BLOCK.test(body)).map(([first, ...lines]): FileCut => {
      const [, word, count] = BLOCK.exec(first!.body)!;
      const name = word!.toLowerCase();
      const rows = numberRows(
        lines.filter(({ body }) => !/^[\s"]*[#A-Z]/i.test(body)),
        2,
        warnings,
      );
      warnings.push(...cutShort(rows.length, Number(count), `${name} angles`));
      // Some makers write the loss with a minus sign.
      const sign = median(rows.map((row) => row[1]!)) < 0 ? 1 : -1;
      return {
        name,
        points: rows.map(([angleDeg, loss]) => ({ angleDeg: angleDeg!, levelDb: gainDbi + sign * loss! })),
        plane: planes[name === 'horizontal' ? 'theta' : 'phi'],
        frequencyMhz: frequencyMhzIn(head),
      };
    });
    const filled = cuts.filter(({ points }) => points.length > 0);
    if (filled.length === 0) throw new InputError('The file has no rows under a line like HORIZONTAL 360.');
    return { cuts: filled, warnings };
  },
};
