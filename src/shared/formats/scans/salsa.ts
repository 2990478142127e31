import { give, notice, phrase } from '../../base/notice.ts';
import { bareLines, lineError, numberOfWord } from '../reading/lines.ts';
import type { ScanFormat } from './format.ts';
import { azimuthOnSkyDeg, offsetAlong, offsetRuns } from './offset-runs.ts';

const MARK = /Offset_alt\s*=/i;
const FIELDS = ['Offset_alt', 'Offset_az', 'Total\\s+power'].map(
  (name) => new RegExp(`${name}\\s*=\\s*([^\\s,;]+(?:,\\d+)?)`, 'i'),
);

/** The SALSA telescope's log: "Offset_alt=0.0 deg. Offset_az=-10.0 deg. Total power = 231.5778". Later versions add more fields. */
export const salsa: ScanFormat = {
  label: 'SALSA',
  detect: ({ text }) => MARK.test(text),
  read({ text }, { elevationDeg, frequencyMhz }) {
    const rows = bareLines(text)
      .filter((line) => MARK.test(line.body) && !line.body.startsWith('#'))
      .map((line) => {
        const [up, across, power] = FIELDS.map((field) => numberOfWord(line, field.exec(line.body)?.[1]));
        if (power! <= 0) throw lineError(line, 'has a power that is not above zero');
        return { elevationDeg: up!, azimuthDeg: across!, power: power! };
      });
    const profiles = offsetRuns(rows).map((run) => {
      const turned = run.kind === 'azimuth';
      const doubt = notice(
        'sky-angles-assumed',
        'The azimuth offsets are taken as angles on the sky.',
        phrase`If they are turns of the mount, ${give('elevationDeg')}.`,
      );
      return {
        kind: run.kind,
        unit: 'deg' as const,
        centered: true,
        points: run.rows.map((row) => ({
          x: azimuthOnSkyDeg(offsetAlong(run.kind, row), turned ? (elevationDeg ?? 0) : 0),
          power: row.power,
        })),
        frequencyMhz: frequencyMhz ?? null,
        warnings: turned && elevationDeg === undefined ? [doubt] : [],
      };
    });
    return { profiles, warnings: [] };
  },
};
