import '../../support/virtual-time.ts';
import { setImmediate as tick } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LineSplitter, MAX_LINE_BYTES } from '../../../src/main/instruments/links/lines.ts';
import { lineDriver } from '../../../src/main/instruments/meters/line.ts';
import { formatSpec, parseSpec } from '../../../src/shared/records/instrument-spec.ts';
import { transcript } from '../../support/transcript.ts';

/** A meter that has learned its stream from `line`. */
async function meterOn(line, options) {
  const device = transcript();
  const opening = device.open(lineDriver, { timeout: '0.2', ...options });
  device.push(`${line}\r\n`.repeat(3));
  try {
    return { device, meter: await opening };
  } catch (error) {
    await device.close();
    throw error;
  }
}

async function heard({ device, meter }, chunks) {
  const log = { readings: [], rejected: [] };
  meter.on('reading', ({ powerDbm }) => log.readings.push(powerDbm)).on('rejected', (text) => log.rejected.push(text));
  for (const chunk of chunks) device.push(chunk);
  await tick();
  await meter.close();
  expect(device.leftovers()).toEqual([]);
  return log;
}

test.each([
  ['-32.10', {}, -32.1],
  ['-32.10 dBm', {}, -32.1],
  ['1.25 V\t-31.00 dBm', {}, -31],
  ['P=-32.1dBm', {}, -32.1],
  ['{"dbm":-32.1}', {}, -32.1],
  ['12:00:01,88,-32.1', { column: '3' }, -32.1],
  ['-32,10', { decimal: 'comma' }, -32.1],
  ['1.0e-3', { unit: 'W' }, 0],
  ['10 uW', {}, -20],
  ['Power (uW): 10.000', {}, -20],
  ['- 46.9 dBm', {}, -46.9],
  ['3.5', { unit: 'dBm' }, 3.5],
  ['1.25 V\t-99.00 dBm', { slope: '-25', intercept: '+19' }, -31],
  ['1250', { unit: 'mv', slope: '25', intercept: '-84' }, -34],
  ['1.25', { slope: '-0.025', intercept: '19' }, -31],
  ['256', { unit: 'counts', slope: '-5.12', intercept: '19' }, -31],
  ['1.0', { table: '2.0:-60,0.6:-5,1.4:-37' }, -21],
])('%j with %o is %d dBm', async (line, options, powerDbm) => {
  const { meter } = await meterOn(line, options);
  expect(meter.latest.powerDbm).toBeCloseTo(powerDbm, 9);
  await meter.close();
});

test.each([
  ['88,-32.1', {}, /several numbers; set the option column/],
  ['-32,10', {}, /decimal=comma/],
  ['1.25 V', {}, /it is in V; set the options slope/],
  ['ADC=200', {}, /names no unit/],
  ['-46,93 dBm', {}, /decimal=comma/],
  ['CH1: -20 dBm\nCH2: -30 dBm', {}, /the option match picks/],
  ['512', {}, /no plausible level/],
  ['-31 dBm', { unit: 'mW' }, /it is in dBm, but the unit is set to mW/],
  ['2.5', { table: '0.6:-5,2.0:-60' }, /outside the calibration table/],
  ['\xf8\x80\x00\xfe\x78', {}, /baud rate is probably wrong: it is 9600/],
  ['', { unit: 'V' }, /need the detector's slope/],
  ['', { table: '1:-5,2:-9,3:-7' }, /rise or fall steadily/],
  ['', { colum: '2' }, /no option "colum"/],
])('%j with %o gives no number, and names the cause', async (line, options, message) => {
  await expect(meterOn(line, options)).rejects.toThrow(message);
});

test('a silent meter is called silent', async () => {
  const device = transcript();
  await expect(device.open(lineDriver, { timeout: '0.1' })).rejects.toThrow(/device on COM9 is silent/);
  await device.close();
});

test('garbled lines, messages and an unfinished tail are no readings', async () => {
  const stream = '-42.1 dBm\n-4\xff.2 dBm\n-42.3 d\nERR 5\n-42.4 dBm-42.5 dBm\n-42.6 dBm\n-4';
  const { readings, rejected } = await heard(await meterOn('-42.0 dBm'), [stream]);
  expect(readings).toEqual([-42.1, -42.6]);
  expect(rejected).toHaveLength(4);
});

test('a cut-off first line and a banner are no readings', async () => {
  const device = transcript();
  const opening = device.open(lineDriver);
  device.push('2.7\nMeter version 2\n-42.7\n-42.7\n-42.7\n');
  const meter = await opening;
  expect(meter.identity).toBe('prints "-42.7"');
  await meter.close();
});

test('of two alternating kinds of line neither is guessed, and the option match picks one', async () => {
  const lines = 'T=23.5\nP=-30.5';
  await expect(meterOn(lines)).rejects.toThrow(/unlike the other lines/);
  expect((await heard(await meterOn(lines, { match: 'P=' }), ['T=24\nP=-31\n'])).readings).toEqual([-31]);
});

test('however the bytes are chunked, the readings are the same', async () => {
  const text = '-1.5 dBm\r\n\r\n-22.25 dBm\rjunk\n-3 dBm\n';
  await fc.assert(
    fc.asyncProperty(fc.uniqueArray(fc.nat(text.length)), async (cuts) => {
      const ends = [0, ...cuts.sort((a, b) => a - b), text.length];
      const chunks = ends.slice(1).map((end, i) => text.slice(ends[i], end));
      expect((await heard(await meterOn('0 dBm'), chunks)).readings).toEqual([-1.5, -22.25, -3]);
    }),
  );
});

test('an endless line is dropped whole', () => {
  const splitter = new LineSplitter();
  const chunks = ['1'.repeat(MAX_LINE_BYTES), '2'.repeat(9999), '-4\n-5\n'];
  expect(chunks.flatMap((chunk) => splitter.push(Buffer.from(chunk)))).toEqual([null, '-5']);
});

test("a spec keeps its options' text", () => {
  expect(parseSpec('line:COM3?intercept=+19&match=P=')).toEqual({
    driver: 'line',
    address: 'COM3',
    options: { intercept: '+19', match: 'P=' },
  });
  fc.assert(
    fc.property(fc.stringMatching(/^[%&=?+:256a]+$/), (match) => {
      const spec = { driver: 'line', address: '[::1]:80', options: { match } };
      expect(parseSpec(formatSpec(spec))).toEqual(spec);
    }),
  );
});

test('a meter may take nearly its whole timeout for each line', async () => {
  const device = transcript();
  const timer = setInterval(() => device.push('-46.9 dBm\n'), 600);
  const meter = await device.open(lineDriver, { timeout: '1' }).finally(() => clearInterval(timer));
  expect(meter.latest.powerDbm).toBe(-46.9);
  await meter.close();
});
