import { decimalIn, filledLines, numberIn, wordsOf } from './fields.ts';
import type { ScanFormat } from './format.ts';
import { azimuthOnSkyDeg } from './offset-runs.ts';
import { powersIn, readTwoColumns, timeProfile } from './two-columns.ts';

/** Two columns of numbers: seconds or degrees, and a level. */
export const plainLog: ScanFormat = {
  name: 'two-column log',
  detect: (text) =>
    filledLines(text.slice(0, 5000)).some((line) => {
      const words = wordsOf(line);
      return words.length > 1 && words.every((word) => decimalIn(word) !== null);
    }),
  read(text, options) {
    const table = readTwoColumns(text);
    const powers = powersIn(table, options);
    const points = table.rows.map(({ line, first }, i) => ({ x: numberIn(line, first), power: powers[i]! }));
    const axis = options.axis ?? (/^(?:angle|offset|az|el|deg)/i.test(table.heading) ? 'angle' : 'time');
    if (axis === 'time') {
      const assumed = 'The first column is taken as seconds. If it holds degrees, give --axis angle.';
      return { profiles: [timeProfile(points, options, options.axis ? [] : [assumed])], warnings: [] };
    }
    const { elevationDeg, frequencyMhz = null } = options;
    const assumed = 'The angles are taken as angles on the sky. If they are azimuths, give --elevation.';
    const profile = {
      kind: 'sweep' as const,
      unit: 'deg' as const,
      centered: /^offset/i.test(table.heading),
      points: points.map(({ x, power }) => ({ x: azimuthOnSkyDeg(x, elevationDeg ?? 0), power })),
      frequencyMhz,
      warnings: elevationDeg === undefined ? [assumed] : [],
    };
    return { profiles: [profile], warnings: [] };
  },
};
