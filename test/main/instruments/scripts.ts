import { METERS } from '../../../src/main/instruments/meters/drivers.ts';
import { ROTATORS } from '../../../src/main/instruments/rotators/drivers.ts';
import { v2Record } from '../../support/devices/nanovna-v2.ts';
import { spidReply } from '../../support/devices/spid.ts';

// What each driver and its device say to each other, as [sent, reply] pairs.

export const driverNamed = (name) => [...METERS, ...ROTATORS].find((driver) => driver.name === name);
export const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex').toString('latin1');

export const shell = (command, ...lines) => [`${command}\r`, `${[command, ...lines].join('\r\n')}\r\nch> `];
const shellInfo = (board) => ['\rinfo\r', `\r\nch> ${shell('info', board)[1]}`];
export const shellGreeting = (board, ...version) => [shellInfo(board), shell('version', ...version)];
export const VNA_GREETING = [...shellGreeting('Board: NanoVNA-H 4', '1.2.52'), shell('sweep', '50000 900000000 101')];
export const TINYSA_FOUND = [
  shell('sweep', '0 800000000 450'),
  shell('trace', '1: dBm -10.0 10.0 '),
  shell('attenuate', 'usage: attenuate 0..31|auto', '0.00'),
];
export const TINYSA_SETTINGS = ['trace dBm', 'rbw 300', 'attenuate 1', 'attenuate 0', 'calc off'];
export const scan = (mask, ...values) =>
  shell(`scan 1296000000 1296000000 2 ${mask}`, ...values.map((value) => `1296000000 ${value} `));

export const v2Hello = (version = '04 01 03') => [
  hex('00 00 00 00 00 00 00 00 0D 10F0 10F1 10F2 10F3 10F4 0D'),
  hex(`32 02 01 ${version} 32`),
];
export const V2_SWEEP = hex('2300 00643F4D00000000 2310 0000000000000000 2120 1500 2122 0100 2026 00');
export const v2Read = (...records) => [hex('20 30 00 18 30 03'), records.join('')];

export const NO_ERROR = ['SYST:ERR?\n', '+0,"No error"\n'];
export const accepted = (command) => [[`${command}\n`, null], NO_ERROR];
export const SCPI_HELLO = [
  ['*IDN?\n', '*IDN?\r\nHEWLETT-PACKARD,EPM-441A,GB123,A1.02.01\n'],
  ['UNIT:POW?\n', 'DBM\n'],
  ['TRIG:SOUR?\n', 'IMM\n'],
  ['INIT:CONT?\n', '1\n'],
  ['SENS:FREQ?\n', '+5.00000000E+007\n'],
  ['TRIG:DEL:AUTO?\n', '1\n'],
  ['*CLS\n', null],
];
export const SCPI_TRIGGERING = ['INIT:CONT OFF', 'TRIG:SOUR IMM', 'SENS:FREQ 1296MHZ'].flatMap(accepted);

export const AR488 = ['++ver\n', 'AR488 GPIB controller, ver. 0.53.04, 13/04/2025\r\n'];
const told = (...lines) => lines.map((line) => `${line}\n`).map((sent) => [sent, null]);
/** The name is asked whenever more would not fit the adapter's buffer. */
export function adapterSetUp(read, name = AR488) {
  const framing = read === 'read' ? ['++eoi 0', '++eor 0'] : ['++eoi 1'];
  const settings = told('++addr 13', '++auto 0', ...framing, '++eos 0', '++eot_enable 0');
  return [
    ...told('++mode 1'),
    name,
    ...settings.slice(0, 5),
    name,
    ...settings.slice(5),
    ...told('++read_tmo_ms 300'),
    name,
    ['++spoll\n', '0\r\n'],
    ...told('++read_tmo_ms 3000'),
  ];
}
const hpDrain = (read) => [[`++${read}\n`, '-99.0\r\n'], AR488];
export const hpGreeting = (read, ...codes) => [AR488, ...adapterSetUp(read), ...hpDrain(read), ...told(...codes)];
const hp = (trigger, read, reply, ...codes) => ({
  // So long that the adapter is never reminded to read.
  options: { timeout: '30' },
  greeting: hpGreeting(read, ...codes),
  reading: (dbm) => [`${trigger}\n++${read}\n`, `${reply(dbm)}\r\n`],
  resync: hpDrain(read),
});

const sizeOf = (dbm) => 10 ** (dbm / 20);

export const POLLED = {
  nanovna: {
    options: { points: '2' },
    greeting: [...VNA_GREETING, shell('bandwidth', 'bandwidth 0 (4000Hz)')],
    reading: (dbm) => scan(5, ...Array(2).fill(`0.000000000 ${sizeOf(dbm).toFixed(9)}`)),
    resync: [shellInfo('Board: NanoVNA-H 4')],
  },
  nanovna2: {
    options: { points: '2' },
    greeting: [v2Hello(), [V2_SWEEP, null]],
    reading: (dbm) => v2Read(...[4, 5, 6].map((index) => v2Record({ re: 0, im: sizeOf(dbm) }, index))),
    resync: [v2Hello()],
  },
  tinysa: {
    options: { points: '2' },
    greeting: [
      ...shellGreeting('tinySA ULTRA', 'tinySA4_v1.4-193-g6ff182b', 'HW Version:V0.4.5.1'),
      ...TINYSA_FOUND,
      ...['mode low input', 'ultra on', ...TINYSA_SETTINGS, 'lna off', 'trigger auto'].map((command) => shell(command)),
    ],
    reading: (dbm) => scan(3, ...Array(2).fill(`${dbm.toExponential(6)} 0.000000000`)),
    resync: [shellInfo('tinySA ULTRA')],
  },
  scpi: {
    options: {},
    greeting: [...SCPI_HELLO, ...accepted('UNIT:POW DBM'), ...SCPI_TRIGGERING],
    reading: (dbm) => ['READ?\n', `${dbm.toFixed(8)}E+000\n`],
    resync: [NO_ERROR],
  },
  hp436a: hp('9D\x1b+T', 'read', (dbm) => `PKD${100 * dbm}E-02`),
  hp437b: hp('TR2', 'read eoi', (dbm) => dbm.toFixed(2), 'LG', 'RA', 'RL0', 'FR001.2960GZ'),
  hp438a: hp('TR2', 'read eoi', (dbm) => dbm.toFixed(2), 'AP', 'AE', 'LG', 'RA', 'RL0'),
};

/** `opening` is what the driver sends on connecting. */
export const STREAMING = {
  line: { opening: [], record: (dbm) => `${dbm.toFixed(1)} dBm\r\n` },
  rfpower8000: { opening: ['$1296+00.0#', '$1296+00.0#'], record: (dbm) => `$${dbm.toFixed(1)}dBm20.0mVpp$` },
  rfpowerv5: {
    opening: ['K01\r\n', 'Read\r\n', 'A1296+00.0\r\n'],
    record: (dbm) => `${10 * dbm}05623u`,
    captureSize: 500,
  },
};

/** The opening of a stream: two batches follow each command, since the first may be from before it. */
export function streamOpening({ opening, record, captureSize = 2 }) {
  const batch = record(-11).repeat(captureSize);
  return opening.map((sent) => [sent, [batch, batch]]);
}

export const spidStatus = (...reply) => [hex('57 00000000 00 00000000 00 1F 20'), spidReply(...reply)];
export const grblStatus = (x, state = 'Idle', frame = 'MPos') => [
  '?',
  `<${state}|${frame}:${x.toFixed(3)},0.000,0.000|FS:0,0>\r\n`,
];
export const grblSettings = (...lines) => ['$$\n', `${[...lines, 'ok'].join('\r\n')}\r\n`];
const gs232Position = (deg) => ['C2\r', `AZ=${deg}  EL=010\r\n`];
const rotctldPosition = (deg) => ['+p\n', `get_pos:\nAzimuth: ${deg.toFixed(2)}\nElevation: 10.00\nRPRT 0\n`];
const easyCommPosition = (deg) => ['AZ EL\n', `AZ${deg.toFixed(1)} EL10.0\n`];
const rt21Position = (deg) => ['BI1;', `${deg.toFixed(1)};`];
const pstPosition = (deg) => ['<PST>AZ?</PST>', `AZ:${deg.toFixed(1)}\r`];
const PST_ELEVATION = ['<PST>EL?</PST>', 'EL:10.0\r'];

/** The pairs of one position, around those that ask for its azimuth. */
export const wholePosition = ({ before = [], after = [] }, ...azimuthPairs) => [...before, ...azimuthPairs, ...after];

/** Each begins at azimuth 100° and elevation 10°. `move` is the last command for azimuth 120°, after any `lead`. */
export const TURNING = {
  gs232: { options: { pause: '0' }, greeting: [gs232Position(100)], position: gs232Position, move: 'M120\rC2\r' },
  rotctld: {
    greeting: [rotctldPosition(100), ['+\\dump_state\n', 'dump_state:\nRPRT 0\n'], ['+_\n', 'get_info:\nRPRT -11\n']],
    position: rotctldPosition,
    move: '+P 120.00 10.00\n',
  },
  spid: {
    options: { baud: '115200', pause: '0' },
    greeting: [spidStatus(100, 10), spidStatus(100, 10)],
    position: (deg) => spidStatus(deg, 10),
    move: 'W0960\x020740\x02\x2f ',
  },
  easycomm: { greeting: [easyCommPosition(100)], position: easyCommPosition, move: 'AZ120.0\nAZ EL\n' },
  dcu1: { options: { pause: '0' }, greeting: [rt21Position(100)], position: rt21Position, move: 'AP1120.0\r;BI1;' },
  pstrotator: {
    greeting: [pstPosition(100), PST_ELEVATION],
    position: pstPosition,
    after: [PST_ELEVATION],
    lead: [['<PST><TRACK>0</TRACK></PST>', null]],
    move: '<PST><AZIMUTH>120</AZIMUTH></PST>',
  },
  oe5jfl: {
    greeting: [
      ['?o', '1000'],
      ['?p', '1000'],
    ],
    before: [['?p', '1000']],
    position: (deg) => ['?o', String(10 * deg)],
    lead: [
      ['?t', '0000'],
      ['?e', '0000'],
      ['?f', '0000'],
      ['?d', '0000'],
      ['!e1200', null],
      ['!f0100', null],
      ['!d0010', null],
      ['?e', '1200'],
      ['?f', '0100'],
      ['?d', '0010'],
      ['?q', '1200'],
      ['?r', '1000'],
      ['?t', '0000'],
      ['!t', null],
      ['?t', null],
      ['?t', null],
    ],
    move: '?t',
    closing: Array(3).fill(['?t', null]),
  },
  grbl: {
    greeting: [grblStatus(100), grblSettings('$1=255', '$100=80.000')],
    position: (deg) => grblStatus(deg),
    move: '$J=G21 G90 G53 X120.0000 F600\n',
  },
};
