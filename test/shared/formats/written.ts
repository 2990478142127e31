import { strToU8, zipSync } from 'fflate';

// One made-up feed at 1296 MHz, written as each program would. It is polarized along y, 120° wide at −10 dB in its
// H-plane (φ = 0) and 100° in its E-plane, and its phase center lies 30 mm behind the origin.

export const steps = (from, to, step) =>
  Array.from({ length: Math.round((to - from) / step) + 1 }, (_, i) => from + i * step);
const rad = (deg) => (deg * Math.PI) / 180;

export const anglesDeg = steps(-90, 90, 5);
export const levelDb = (deg, phiDeg = 0) =>
  Math.max(-45, -10 * ((deg / 60) ** 2 * Math.cos(rad(phiDeg)) ** 2 + (deg / 50) ** 2 * Math.sin(rad(phiDeg)) ** 2));
export const phaseDeg = (deg) => ((-30 * 360) / (299_792.458 / 1296)) * Math.cos(rad(deg));

const THETAS = steps(0, 180, 5);
const PHIS = steps(0, 360, 15);
const number = (value) => value.toExponential(5).replace(/e([+-])(\d)$/, 'e$10$2');
const row = (...values) => values.flat().map(number).join('  ');
const lines = (...parts) => `${parts.flat(2).join('\n')}\n`;
const over = (phis, write) => phis.flatMap((phi) => THETAS.map((theta) => write(theta, phi)));

const size = (theta, phi) => 10 ** (levelDb(theta, phi) / 20);
/** The sizes of Eθ and Eφ, with their signs. */
const parts = (theta, phi) => [Math.sin, Math.cos].map((share) => share(rad(phi)) * size(theta, phi));
const reIm = (theta, value) => [Math.cos, Math.sin].map((part) => value * part(rad(phaseDeg(theta))));
const field = (theta, phi) => parts(theta, phi).flatMap((value) => reIm(theta, value));
const polar = (theta, phi, scale) =>
  parts(theta, phi).flatMap((value) => [scale(Math.abs(value)), phaseDeg(theta) + (value < 0 ? 180 : 0)]);
const db = (value) => Math.max(-200, 20 * Math.log10(value));

export const WRITERS = {
  'horn.out': () =>
    lines(
      ' ***** DATA CARD NO.  3   RP   0    37     3  1000',
      '   FREQUENCY= 1.2960E+03 MHZ',
      '   - - - RADIATION PATTERNS - - -',
      '  THETA  PHI  VERT.  HOR.  TOTAL  AXIAL  TILT  SENSE  MAGNITUDE  PHASE  MAGNITUDE  PHASE',
      over(
        [0, 45, 90],
        (t, p) =>
          `${t.toFixed(2)} ${p.toFixed(2)}-999.99-999.99 ${levelDb(t, p).toFixed(2)} 0.0 0.00 ${t === 90 ? '' : 'LINEAR'} ${row(polar(t, p, Number))}`,
      ),
      ' RUN TIME = 0.1',
    ),
  'horn-cst.txt': () =>
    lines(
      'Theta [deg.]  Phi   [deg.]  Abs(E   )[V/m   ]   Abs(Theta)[V/m   ]  Phase(Theta)[deg.]  Abs(Phi  )[V/m   ]  Phase(Phi  )[deg.]  Ax.Ratio[    ]',
      '-'.repeat(80),
      over(PHIS.slice(0, -1), (t, p) => row(t, p, size(t, p), polar(t, p, Number), 100)),
    ),
  'horn.ffs': () =>
    lines(
      [
        '// CST Farfield Source File',
        '// #Frequencies',
        1,
        '// Radiated/Accepted/Stimulated Power , Frequency',
        0.5,
        0.5,
        0.5,
        1.296e9,
      ],
      [
        '// >> Total #phi samples, total #theta samples',
        '25 37',
        '// >> Phi, Theta, Re(E_Theta), Im(E_Theta), Re(E_Phi), Im(E_Phi):',
      ],
      over(PHIS, (t, p) => row(p, t, field(t, p))),
    ),
  'horn.ffe': () =>
    lines(
      ['##File Type: Far field', '#Frequency: 1.296E+09', '#No. of Theta Samples: 37', '#No. of Phi Samples: 25'],
      '# "Theta" "Phi" "Re(Etheta)" "Im(Etheta)" "Re(Ephi)" "Im(Ephi)""Gain(Total)"',
      over(PHIS, (t, p) => row(t, p, field(t, p), 9 + levelDb(t, p))),
    ),
  'horn.ffd': () =>
    lines(
      '0 180 37',
      '0 360 25',
      'Frequencies 1',
      'Frequency 1.296e9',
      THETAS.map((t) => PHIS.map((p) => row(field(t, p)))),
    ),
  'horn-hfss.csv': () =>
    lines(
      '"Freq [GHz]","Phi [deg]","Theta [deg]","re(rETheta) [V]","im(rETheta) [V]","re(rEPhi) [V]","im(rEPhi) [V]"',
      over([0, 45, 90], (t, p) => [1.296, p, t, ...field(t, p).map(number)].join()),
    ),
  'horn.cut': () =>
    lines(
      [0, 45, 90].map((p) => [
        'Field data at 1.296 GHz',
        `0.0 5.0 37 ${p}.0 3 1 2`,
        ...over([p], (t) => row(0, 0, reIm(t, size(t, p)))),
      ]),
    ),
  'horn-chamber.txt': () =>
    lines(
      [
        'Pol. axis\t0\t90\t90',
        'Step axis\t0\t180\t5',
        'Scan axis\t0\t270\t45',
        'Pol. Axis\tStep Axis\tScan Axis\tMagnitude\tPhase',
      ],
      [0, 90].map((probe) =>
        over(steps(0, 270, 45), (t, p) =>
          [probe, t, p, ...polar(t, p, db).slice(probe / 45, probe / 45 + 2)]
            .map((value) => value.toFixed(3).replace('.', ','))
            .join('\t'),
        ),
      ),
    ),
  'horn-field.csv': () =>
    lines(
      '# mhz=1296',
      'phi_deg,theta_deg,co_db,co_phase_deg',
      over([0, 45, 90], (t, p) => [p, t, levelDb(t, p).toFixed(3), phaseDeg(t).toFixed(2)].join()),
    ),
};

export const phasepatOf = (phiDeg) =>
  lines(steps(0, 180, 10).map((t) => [t, -levelDb(t, phiDeg), phaseDeg(t)].map((value) => value.toFixed(3)).join(' ')));

/** The least that is an .xlsx file. A sheet is rows of cells, or its XML. */
export function workbook(sheets) {
  const cell = (value, place) =>
    typeof value === 'number'
      ? `<c r="${place}"><v>${value}</v></c>`
      : `<c r="${place}" t="inlineStr"><is><t>${value}</t></is></c>`;
  const xml = (rows) =>
    rows
      .map(
        (cells, y) =>
          `<row r="${y + 1}">${cells.map((value, x) => cell(value, `${'ABCDEF'[x]}${y + 1}`)).join('')}</row>`,
      )
      .join('');
  const names = Object.keys(sheets);
  const relations = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const files = {
    'xl/workbook.xml': `<workbook xmlns:r="${relations}"><sheets>${names.map((name, i) => `<sheet name="${name}" sheetId="${i + 1}" r:id="r${i}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, i) => `<Relationship Id="r${i}" Type="${relations}/worksheet" Target="worksheets/sheet${i}.xml"/>`).join('')}</Relationships>`,
    ...Object.fromEntries(
      Object.values(sheets).map((rows, i) => [
        `xl/worksheets/sheet${i}.xml`,
        `<worksheet><sheetData>${typeof rows === 'string' ? rows : xml(rows)}</sheetData></worksheet>`,
      ]),
    ),
  };
  return zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)])), { level: 1 });
}
