import Papa from 'papaparse';
import { InputError } from '../../base/errors.ts';
import { parseDecimal, quoted } from '../../base/text.ts';
import type { MeasuredPlane } from '../../dish/measured-feed.ts';
import { PLANES, type CutPoint } from '../../pattern/cut.ts';
import {
  fieldPlane,
  halfCut,
  PLANE_PHI_DEG,
  planeAnglesDeg,
  type FarField,
  type Polarization,
} from '../../pattern/far-field.ts';
import { headOf, type PatternFormat } from '../reading/format.ts';
import { raggedGrid } from '../sphere/samples.ts';
import { patternOfSpheres } from '../sphere/sphere.ts';
import { numberAt, splitTable } from '../table/cells.ts';

/** What `predict --out` and the openEMS reference write. */
export const farField: PatternFormat = {
  label: 'Feedbench far field',
  detect: ({ text }) => [/\bphi[_ ]deg/i, /\btheta[_ ]deg/i, /\bco[_ ]db/i].every((name) => name.test(headOf(text))),
  read({ text }, options) {
    const file = parseFarFieldCsv(text);
    const samples = file.planes.flatMap(({ phiDeg, co, cross }) =>
      co.map(({ angleDeg, ...rest }, i) => ({ thetaDeg: angleDeg, phiDeg, ...rest, crossDb: cross?.[i]?.levelDb })),
    );
    const named = Object.fromEntries(PLANES.map((plane) => [PLANE_PHI_DEG[plane], plane]));
    const planes = /circular polarization/.test(headOf(text)) ? undefined : named;
    const sphere = { frequencyMhz: file.frequencyMhz ?? undefined, planes, samples };
    return patternOfSpheres([sphere], options, raggedGrid(samples));
  },
};

const COLUMNS = ['phi_deg', 'theta_deg', 'co_db', 'co_phase_deg', 'cross_db', 'cross_phase_deg'] as const;
type Column = (typeof COLUMNS)[number];
const REQUIRED = COLUMNS.slice(0, 3);
const MAX_PLANES = 361;

/** The whole field in steps of 1°, in the layout of the reference patterns, under a line of comment. */
export function formatFarFieldCsv(field: FarField, polarization: Polarization, comment: string): string {
  const cells = ({ levelDb, phaseDeg = 0 }: CutPoint): string[] => [levelDb.toFixed(3), phaseDeg.toFixed(2)];
  const rows = planeAnglesDeg(field, polarization).flatMap((phiDeg) => {
    const plane = fieldPlane(field, polarization, phiDeg);
    const cross = halfCut(plane.cross);
    return halfCut(plane.co).flatMap((point, i) =>
      Number.isInteger(point.angleDeg) ? [[phiDeg, point.angleDeg, ...cells(point), ...cells(cross[i]!)]] : [],
    );
  });
  return `# ${comment}\n${Papa.unparse([[...COLUMNS], ...rows], { newline: '\n' })}\n`;
}

/** Reads that layout. Phase and cross-polar columns are optional. The frequency is a comment's `mhz=`, if any. */
export function parseFarFieldCsv(text: string): { planes: MeasuredPlane[]; frequencyMhz: number | null } {
  const { headings, rows } = splitTable(text);
  const names = headings.map((name) => name.toLowerCase().replaceAll(' ', '_'));
  if (!REQUIRED.every((name) => names.includes(name))) {
    throw new InputError(`A far-field table needs the columns ${REQUIRED.join(', ')}.`);
  }
  const planes = new Map<number, { co: CutPoint[]; cross: CutPoint[] }>();
  rows.forEach((row, index) => {
    const read = (column: Column): number => {
      const cell = row.cells[names.indexOf(column)] ?? '';
      const value = numberAt(row, names.indexOf(column));
      if (value === null) throw new InputError(`Row ${index + 1} has ${quoted(cell)} for ${column}, not a number.`);
      return value;
    };
    const phiDeg = read('phi_deg');
    const angleDeg = read('theta_deg');
    const plane = planes.get(phiDeg) ?? { co: [], cross: [] };
    planes.set(phiDeg, plane);
    if (planes.size > MAX_PLANES) throw new InputError(`The table has more than ${MAX_PLANES} values of phi_deg.`);
    const phase = names.includes('co_phase_deg') && { phaseDeg: read('co_phase_deg') };
    plane.co.push({ angleDeg, levelDb: read('co_db'), ...phase });
    if (names.includes('cross_db')) plane.cross.push({ angleDeg, levelDb: read('cross_db') });
  });
  return {
    planes: [...planes].map(([phiDeg, cuts]) => ({ phiDeg, ...cuts })),
    frequencyMhz: parseDecimal(/^"?#.*\bmhz=([\d.]+)/m.exec(text)?.[1] ?? ''),
  };
}
