import { InputError } from '../../base/errors.ts';
import type { Notice } from '../../base/notice.ts';
import { headOf, type PatternFormat } from '../reading/format.ts';
import { raggedGrid, uprightPlanes } from '../sphere/samples.ts';
import { patternOfSpheres } from '../sphere/sphere.ts';
import { numberAt, splitTable } from '../table/cells.ts';
import { frequencyInWordsMhz } from '../table/conditions.ts';
import { headed, namedColumn } from '../table/headings.ts';
import { dataRows } from '../table/rows.ts';

const HEADINGS = [/^zenith/i, /^azimuth/i, /^total/i, /^vert/i, /^hori/i];

/** MMANA-GAL's table of angle and gain: zenith angle, azimuth, then the vertical, horizontal and total gain in dBi. */
export const mmana: PatternFormat = {
  label: 'MMANA-GAL',
  detect: ({ text }) => [/zenith ?\(deg/i, /azimuth ?\(deg/i, /total ?\(dB/i].every((name) => name.test(headOf(text))),
  read({ text }, options) {
    const table = splitTable(text);
    const [zenith, azimuth, total, vertical, horizontal] = HEADINGS.map((name) => headed(table, name)[0]);
    const level = namedColumn(table, options.levelColumn) ?? total;
    if (zenith === undefined || azimuth === undefined || level === undefined)
      throw new InputError("MMANA's table needs the columns ZENITH, AZIMUTH and TOTAL.");
    const warnings: Notice[] = [];
    const rows = dataRows({ ...table, rows: dataRows(table, azimuth, level, warnings) }, zenith, level, warnings);
    const samples = rows.map((row) => ({
      thetaDeg: numberAt(row, zenith)!,
      phiDeg: numberAt(row, azimuth)!,
      levelDb: numberAt(row, level)!,
    }));
    const beam = rows.reduce((best, row) => (numberAt(row, level)! > numberAt(best, level)! ? row : best));
    const upright = uprightPlanes(numberAt(beam, vertical) ?? NaN, numberAt(beam, horizontal) ?? NaN);
    const sphere = { frequencyMhz: frequencyInWordsMhz(table.title), upright, samples };
    return patternOfSpheres([sphere], options, [...warnings, ...raggedGrid(samples)]);
  },
};
