import { expect, test } from 'vitest';
import { scpiDriver } from '../../../src/main/instruments/meters/scpi.ts';
import { transcript } from '../../support/transcript.ts';

const CLEAR = ['SYST:ERR?\n', '+0,"No error"\n'];
const accepted = (command) => [[`${command}\n`, null], CLEAR];
const GREETING = [
  ['*IDN?\n', ['*IDN?\r\nHEWLETT-PACKARD,EPM', '-441A,GB123,A1.02.01\n']],
  ['*CLS\n', null],
];
const TRIGGERING = [...accepted('INIT:CONT OFF'), ...accepted('TRIG:SOUR IMM')];
const SET_UP = [...GREETING, ...accepted('UNIT:POW DBM'), ...TRIGGERING];

test('it sets the meter up, and reads through echoes, split replies and invalid codes', async () => {
  const device = transcript([
    ...SET_UP,
    ['READ?\n', ['-6.98970004E', '-001\n']],
    ['READ?\n', '+9.91000000E+037\n'],
    ['READ?\n', '-3.1#0E+001\n'],
    ['READ?\n', 'READ?\r\n-3.20000000E+001\n'],
  ]);
  const meter = await device.open(scpiDriver);
  const rejected = [];
  meter.on('rejected', (text) => rejected.push(text));
  expect(meter.latest.powerDbm).toBe(-0.698970004);
  expect((await meter.nextReading()).powerDbm).toBe(-32);
  await meter.close();
  expect(rejected).toEqual([expect.stringMatching(/no valid reading/), expect.stringMatching(/garbled/)]);
  expect(device.leftovers()).toEqual([]);
});

test('a meter that stays in watts is converted', async () => {
  const refused = [['UNIT:POW DBM\n', null], ['SYST:ERR?\n', '-113,"Undefined header"\n'], CLEAR];
  const device = transcript([
    ...GREETING,
    ...refused,
    ['UNIT:POW?\n', 'W\n'],
    ...TRIGGERING,
    ['READ?\n', '+1.0E-005\n'],
  ]);
  const meter = await device.open(scpiDriver);
  expect(meter.latest.powerDbm).toBeCloseTo(-20, 9);
  await meter.close();
});

test('a missing reply is explained from the error queue, and a late one is dropped', async () => {
  const late = ['SYST:ERR?\n', '-1.0E+001\n-231,"Data questionable;Input Overload"\n'];
  const device = transcript([...SET_UP, ['READ?\n', null], late, CLEAR]);
  await expect(device.open(scpiDriver, { timeout: '0.1' })).rejects.toThrow(/reports -231.*Overload/);
  await device.close();
});

test('a rotator on that port is never sent READ?, which would start its motor', async () => {
  const device = transcript([
    ['*IDN?\n', '?>\r\n'],
    ['*IDN?\n', '?>\r\n'],
  ]);
  await expect(device.open(scpiDriver)).rejects.toThrow(/right driver and port/);
  expect(device.leftovers()).toEqual([]);
});
