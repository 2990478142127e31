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
export const scan = (mask, ...values) =>
  shell(`scan 1296000000 1296000000 2 ${mask}`, ...values.map((value) => `1296000000 ${value} `));

export const v2Hello = (version = '04 01 03') => [
  hex('00 00 00 00 00 00 00 00 0D 10F0 10F1 10F2 10F3 10F4 0D'),
  hex(`32 02 01 ${version} 32`),
];
export const V2_SWEEP = hex('2300 00643F4D00000000 2310 0000000000000000 2120 1500 2122 0100');
export const v2Read = (...records) => [hex('20 30 00 18 30 03'), records.join('')];

export const NO_ERROR = ['SYST:ERR?\n', '+0,"No error"\n'];
export const accepted = (command) => [[`${command}\n`, null], NO_ERROR];
export const SCPI_HELLO = [
  ['*IDN?\n', '*IDN?\r\nHEWLETT-PACKARD,EPM-441A,GB123,A1.02.01\n'],
  ['*CLS\n', null],
];
export const SCPI_TRIGGERING = ['INIT:CONT OFF', 'TRIG:SOUR IMM', 'SENS:FREQ 1296MHZ'].flatMap(accepted);

export const AR488 = ['++ver\n', 'AR488 GPIB controller, ver. 0.53.04, 13/04/2025\r\n'];
export const ADAPTER_SETTINGS = '++mode 1\n++addr 13\n++auto 0\n++eoi 1\n++eos 0\n++read_tmo_ms 3000\n';
const HP_DRAIN = [['++read 10\n', '-99.0\r\n'], AR488];
export const hpGreeting = (...codes) => [
  AR488,
  [ADAPTER_SETTINGS, null],
  ...HP_DRAIN,
  ...codes.map((code) => [`${code}\n`, null]),
];
const hp = (trigger, reply, ...codes) => ({
  // So long that the adapter is never reminded to read.
  options: { timeout: '30' },
  greeting: hpGreeting(...codes),
  reading: (dbm) => [`${trigger}\n++read 10\n`, `${reply(dbm)}\r\n`],
  resync: HP_DRAIN,
});

const sizeOf = (dbm) => 10 ** (dbm / 20);

export const POLLED = {
  nanovna: {
    options: { points: '2' },
    greeting: shellGreeting('Board: NanoVNA-H 4', '1.2.52'),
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
      ...['mode low input', 'ultra on', 'trace dBm', 'rbw 300', 'attenuate 0', 'calc off', 'lna off'].map((command) =>
        shell(command),
      ),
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
  hp436a: hp('9D\x1b+T', (dbm) => `PKD${100 * dbm}E-02`),
  hp437b: hp('TR2', (dbm) => dbm.toFixed(2), 'LG', 'RA', 'FR001.2960GZ'),
  hp438a: hp('TR2', (dbm) => dbm.toFixed(2), 'AP', 'AE', 'LG', 'RA'),
};

/** `opening` is what the driver sends ahead of its first two readings. */
export const STREAMING = {
  line: { opening: [], record: (dbm) => `${dbm.toFixed(1)} dBm\r\n` },
  rfpower8000: { opening: ['$1296+00.0#', '$1296+00.0#'], record: (dbm) => `$${dbm.toFixed(1)}dBm20.0mVpp$` },
  rfpowerv5: { opening: ['K01\r\n', 'A1296+00.0\r\n'], record: (dbm) => `${10 * dbm}05623u` },
};

export const spidStatus = (...reply) => [hex('57 00000000 00 00000000 00 1F 20'), spidReply(...reply)];
export const grblStatus = (x, state = 'Idle', frame = 'MPos') => [
  '?',
  `<${state}|${frame}:${x.toFixed(3)},0.000,0.000|FS:0,0>\r\n`,
];
export const grblSettings = (...lines) => ['$$\n', `${[...lines, 'ok'].join('\r\n')}\r\n`];
const gs232Position = (deg) => ['C2\r', `AZ=${deg}  EL=010\r\n`];
const rotctldPosition = (deg) => ['+p\n', `get_pos:\nAzimuth: ${deg.toFixed(2)}\nElevation: 10.00\nRPRT 0\n`];
const easyCommPosition = (deg) => ['AZ EL\n', `AZ${deg.toFixed(1)} EL10.0\n`];

/** Each begins at azimuth 100° and elevation 10°. `move` is the command for azimuth 120°. */
export const TURNING = {
  gs232: { greeting: [gs232Position(100)], position: gs232Position, move: 'M120\rC2\r' },
  rotctld: {
    greeting: [rotctldPosition(100), ['+\\dump_state\n', 'dump_state:\nRPRT 0\n'], ['+_\n', 'get_info:\nRPRT -11\n']],
    position: rotctldPosition,
    move: '+P 120.00 10.00\n',
  },
  spid: {
    options: { baud: '115200' },
    greeting: [spidStatus(100, 10), spidStatus(100, 10)],
    position: (deg) => spidStatus(deg, 10),
    move: 'W0960\x020740\x02\x2f ',
  },
  easycomm: { greeting: [easyCommPosition(100)], position: easyCommPosition, move: 'AZ120.0\nAZ EL\n' },
  grbl: {
    greeting: [grblStatus(100), grblSettings('$1=255', '$100=80.000')],
    position: (deg) => grblStatus(deg),
    move: '$J=G21 G90 G53 X120.0000 F600\n',
  },
};
