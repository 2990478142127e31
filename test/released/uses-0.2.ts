// Uses of version 0.2.0's interface. They run in this order on a copy of logbook-2.sqlite, which has runs 1 to 10.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { FIRST_USES } from './uses-0.1.ts';

const PORTS =
  '# MHz S DB R 50\n1280 -20 0 -25 0 -25 0 -21 0\n1296 -22 0 -26 0 -26 0 -23 0\n1310 -19 0 -24 0 -24 0 -20 0\n';

function writeInputs(folder) {
  FIRST_USES.writeInputs(folder);
  writeFileSync(join(folder, 'ports.s2p'), PORTS);
  writeFileSync(join(folder, 'can.txt'), '0 -300\n88 -300\n88 0\n');
}

const DISH = '--fd 0.4 --diameter 3';

/** An underscore stands for a space within an argument. */
const COMMAND_LINES = [
  ...[
    'station show',
    'station change --locator JO32et --power 500',
    'station export --out station.json',
    'station import station.json',
    'feeds list',
    'feeds add Can --freq 1296 --profile can.txt',
    'feeds change Can --freq 1420 --scale',
    'feeds export 3 8 --out feeds.json',
    'feeds import feeds.json',
    'feeds delete Can',
    'dishes list',
    'dishes add Small --offset-dish 460,500,43',
    'dishes change Small --surface-rms 0.5',
    'dishes export 2 --out dishes.json',
    'dishes import dishes.json',
    'dishes delete Small',
    `predict --feed 1 ${DISH} --index 150 --power 500 --misalignment --curves --compare --unequal --sensitivity`,
    `predict --freq 1296 --preset ve4ma ${DISH} --flux 100 --fine --cuts`,
    'predict --feed 3 --dish 2 --flux 330',
    'predict --feed 6 --dish 1',
    'predict --feed 8 --dish 1',
    'predict --runs 1 --dish 1',
    `optimize --feed 1 ${DISH} --max-width 220 --max-flare-length 60`,
    'septum --freq 1296 --guide 150 --points 3 --tolerance --probes',
    'septum --feed 8 --dish 1 --points 3',
    'drawing --feed 8 --units inch --out septum.svg',
    'drawing --freq 1296 --preset ve4ma --out ring.dxf',
    'radiometer --meter iq:noise.cu8?format=cu8&rate=250000',
    'port-sweep ports.s2p --feed 8',
    'correct 3 --angle 0 --level -20',
    ...[1, 2, 3, 4, 5].map((id) => `analyze ${id}`),
    'analyze 1 --curves',
    'analyze pattern.csv --feed 1 --plane h',
    'report 1 4 5 6 8 --out report.html',
    'sun position --moon --time 2026-06-18T11:00Z',
    'sun stars --freq 1296 --dish 1',
    'sun flux flux.json --freq 1296 --save',
    ...[6, 7, 8, 9, 10].map((id) => `sun analyze ${id}`),
    'sun add --y 14 --time 2026-06-15T12:00Z --freq 1296 --flux 100 --feed 1 --dish 1',
    'sun add --y 12 --time 2026-06-15T12:30Z --freq 1296 --flux 100 --feed 2 --dish 1',
    'sun correct 8 --y 12',
    'sun set-flux 8 --flux 330',
    'sun history',
    "sun compare XE1XA's_horn Bare_150_mm_guide",
    'runs list',
    'runs import pattern.csv flux.json feeds.json',
    'backup copy.db',
  ].map((line) => `${line} --json`),
  ...['feeds', 'dishes', 'station'].map((what) => `${what} export --json`),
  ...[1, 4, 5, 6, 8].map((id) => `runs export ${id} --format json`),
  'runs export 2',
  'runs export 6 --format samples',
];

const round = {
  kind: 'round',
  family: 'profile',
  walls: [
    [
      [0, -300],
      [88, -300],
      [88, 0],
    ],
  ],
};

const REQUESTS = [
  ['GET /api/catalog'],
  ['POST /api/feeds', { name: 'Named', frequencyMhz: 1296, geometry: { kind: 'named' } }],
  ['POST /api/dishes', { name: 'Mesh', diameterM: 3, fOverD: 0.4 }],
  ['POST /api/drawings', { geometry: round, frequencyMhz: 1296, options: { units: 'inch' }, format: 'svg' }],
  ['GET /api/entries'],
  ['GET /api/entries/figures?ids=1,4,5,6,8,9'],
  ['GET /api/runs'],
  ...[1, 4, 5, 6, 8].map((id) => [`GET /api/runs/${id}`]),
  ['GET /api/runs/6/export?format=json'],
  ['PATCH /api/runs/1', { analysis: { masks: [{ fromDeg: 20, toDeg: 30 }] } }],
  ['POST /api/ports', { feedId: 8, file: { name: 'ports.s2p', text: PORTS } }],
  ['GET /api/sun/readings'],
  ['GET /api/sun/readings/8/checks'],
  ['POST /api/sun/readings/8/correct', { yDb: 12, sigmaDb: 0.2 }],
  ['GET /api/sun/maps/6'],
  ['POST /api/sun/flux/typed', { fluxSfu: 100, frequencyMhz: 1296, day: '2025-10-20' }],
  ['GET /api/sun/flux?frequencyMhz=1296&day=2025-10-20'],
  ['POST /api/bench/connect', { virtual: 'xe1xa-horn' }],
  ['POST /api/bench/tune', { frequencyMhz: 1296 }],
  ['POST /api/bench/axial-ratio', { frequencyMhz: 1296, stepDeg: 1 }],
  ['POST /api/bench/port-sweep', { frequencyMhz: 1296, pointCount: 1 }],
  ['POST /api/bench/back', { promptId: 0 }],
  ['POST /api/bench/halt'],
  ['POST /api/bench/disconnect'],
];

export const SECOND_USES = { writeInputs, COMMAND_LINES, REQUESTS };
