import { headOf } from '../reading/format.ts';
import { splitTable } from '../table/cells.ts';
import { headed } from '../table/headings.ts';
import type { ScanFormat } from './format.ts';
import { scansOfTable } from './scan-table.ts';

/** The file of spectra has the same columns, and after them a value for each bin under the one heading Data. */
function withoutSpectra(text: string): string {
  const count = /^.*,FFT Size(?=,Data)/.exec(headOf(text))?.[0].split(',').length;
  return count ? text.replace(/^.+$/gm, (line) => line.split(',', count).join()) : text;
}

/** The radiometer table of SDRangel's Radio Astronomy channel. Of its many levels, dBFS is filled in without a calibration. */
export const sdrangel: ScanFormat = {
  label: 'SDRangel radiometer',
  detect: ({ text }) => /Power \(FFT\)/i.test(headOf(text)) && /Power \(dBFS\)/i.test(headOf(text)),
  read({ text }, options) {
    const table = splitTable(withoutSpectra(text));
    const [level] = headed(table, /dBFS/i);
    const levelColumn = options.levelColumn ?? (level === undefined ? undefined : String(level + 1));
    return scansOfTable(table, { ...options, levelColumn });
  },
};
