// Uses of version 0.1.0's interface. They run in this order on a copy of logbook-1.sqlite, which has runs 1 to 8.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

const PATTERN = Array.from({ length: 37 }, (_, i) => 5 * i - 90).reduce(
  (text, angleDeg) => `${text}${angleDeg},${(-10 * (angleDeg / 60) ** 2).toFixed(2)}\n`,
  'angle_deg,level_db\n',
);

export const FLUX = JSON.stringify([
  {
    time_tag: '2025-10-24T12:00:00',
    common_name: 'San Vito',
    details: [610, 1415].map((frequency) => ({ frequency, flux: frequency / 12, observed_quality: 'Good quality' })),
  },
]);

function writeInputs(folder) {
  writeFileSync(join(folder, 'pattern.csv'), PATTERN);
  writeFileSync(join(folder, 'flux.json'), FLUX);
  const noise = Uint8Array.from({ length: 400_000 }, (_, i) => 112 + (Math.imul(i * i, 2654435761) >>> 27));
  writeFileSync(join(folder, 'noise.cu8'), noise);
}

const DISH = '--freq 1296 --guide 150 --fd 0.4 --diameter 5';

/** An underscore stands for a space within an argument. */
const COMMAND_LINES = [
  ...[
    'design --freq 1296 --guide 150 --diameter 5 --depth 781',
    `predict ${DISH} --aperture 194 --flare-length 125 --curves --cuts --out field.csv`,
    'predict --pattern field.csv --freq 1296 --fd 0.4 --diameter 5',
    `optimize ${DISH} --max-width 170 --max-flare-length 60`,
    'drawing --guide 150 --wall 1.5 --aperture 194 --flare-length 125 --out horn.svg',
    'ports',
    'radiometer --meter iq:noise.cu8?format=cu8&rate=250000',
    'sweep --demo --freq 1296 --from 0 --to 4 --settle 0 --average 0',
    'analyze 1',
    'analyze 2',
    'analyze pattern.csv',
    'report 2 4 --out report.html',
    'sun position --lat 52.8 --lon 6.4 --time 2026-06-18T11:00Z',
    'sun flux flux.json --freq 1296 --save',
    'sun gt --freq 1296 --y 14.5 --flux 106 --beamwidth 3.2 --elevation 30',
    ...[3, 5, 6, 7, 8].map((id) => `sun analyze ${id}`),
    'sun add --y 14 --time 2020-06-15T12:00Z --freq 1296 --flux 100 --feed 2 --dish 1',
    'sun set-flux 4 --flux 106',
    'sun history',
    "sun compare XE1XA's_horn Bare_150_mm_guide",
    'runs list',
    'runs export 2 --out run.json',
    'runs import pattern.csv --plane e',
    'runs note 2 Dry',
    'runs delete 2',
    'runs restore 2',
    'backup copy.db',
  ].map((line) => `${line} --json`),
  'runs export 1 --format json',
  'runs export 1',
  'runs export 1 --format samples',
];

const geometry = {
  guideMm: 150,
  guideLengthMm: 400,
  apertureHMm: 194,
  apertureEMm: 194,
  flareLengthMm: 125,
  ring: null,
};
const feed = { name: 'Horn', frequencyMhz: 1296, geometry };
const dish = { name: 'Dish', diameterM: 3, fOverD: 0.4 };

/** A refusal is pinned too: its status tells it from a route that is gone. */
const REQUESTS = [
  ['GET /'],
  ['GET /api/catalog'],
  ['POST /api/feeds', feed],
  ['PUT /api/feeds/2', feed],
  ['DELETE /api/feeds/2'],
  ['POST /api/dishes', dish],
  ['PUT /api/dishes/1', dish],
  ['PUT /api/station', { name: 'Station', latitudeDeg: 52.8, longitudeDeg: 6.4, noiseFigureDb: 0.3, lineLossDb: 0.1 }],
  ['POST /api/drawings', { geometry, format: 'dxf' }],
  ['GET /api/backup'],
  ['GET /api/runs'],
  ['GET /api/runs/1'],
  ['GET /api/runs/8/trace?columns=10'],
  ['GET /api/runs/1/export?format=phasepat'],
  ['PATCH /api/runs/1', { notes: 'Dry' }],
  ['POST /api/runs', { fileName: 'pattern.csv', text: PATTERN }],
  ['GET /api/sun/readings'],
  ['POST /api/sun/readings', { frequencyMhz: 1296, time: '2025-10-24', task: { kind: 'typed', yDb: 14 } }],
  ['POST /api/sun/readings/4/flux'],
  ['POST /api/sun/flux/typed', { fluxSfu: 100, frequencyMhz: 1296, day: '2025-10-20' }],
  ['POST /api/sun/flux/file', { text: FLUX }],
  ['POST /api/sun/flux/fetch'],
  ['GET /api/sun/flux?frequencyMhz=1296&day=2025-10-24'],
  ['POST /api/sun/runs', { frequencyMhz: 1296, task: { kind: 'log' } }],
  ['DELETE /api/dishes/1'],
  ['GET /api/bench/ports'],
  ['POST /api/bench/test', { role: 'meter', spec: 'unknown' }],
  ['POST /api/bench/connect', { virtual: 'xe1xa-horn' }],
  ['POST /api/bench/jog', { toDeg: 181 }],
  ['POST /api/bench/sweep', { frequencyMhz: 1296, plan: {} }],
  ['GET /api/bench'],
  ['GET /api/bench/stream'],
  ['GET /api/bench/wire'],
  ['POST /api/bench/pause'],
  ['POST /api/bench/resume'],
  ['POST /api/bench/answer', { promptId: 0 }],
  ['POST /api/bench/stop'],
  ['POST /api/bench/continue', { runId: 1 }],
  ['POST /api/bench/disconnect'],
];

export const FIRST_USES = { writeInputs, COMMAND_LINES, REQUESTS };
