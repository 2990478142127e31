import { PLANES } from '../../pattern/cut.ts';
import { PLANE_PHI_DEG } from '../../pattern/far-field.ts';
import { headOf, type PatternFormat } from '../reading/format.ts';
import { raggedGrid } from '../sphere/grid.ts';
import { patternOfSpheres } from '../sphere/sphere.ts';
import { parseFarFieldCsv } from './far-field-csv.ts';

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
