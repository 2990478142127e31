import '../../support/virtual-time.ts';
import { expect, test } from 'vitest';
import { scpiDriver } from '../../../src/main/instruments/meters/scpi.ts';
import { played, transcript } from '../../support/transcript.ts';
import { accepted, NO_ERROR, POLLED, SCPI_HELLO, SCPI_TRIGGERING } from './scripts.ts';

const { greeting } = POLLED.scpi;

test('it reads through echoes, three-digit exponents and invalid codes', async () => {
  const replies = ['-6.98970004E-001\n', '+9.91000000E+037\n', '-9.9E+037\n', 'READ?\r\n-3.20000000E+001\n'];
  const heard = await played(scpiDriver, {}, [...greeting, ...replies.map((reply) => ['READ?\n', reply])]);
  expect(heard).toMatchObject({ levelsDbm: [-0.699, -32], beyondRange: 2, leftovers: [] });
});

test('a meter that stays in watts is converted, and a refused setting is a warning', async () => {
  const refused = (command) => [[`${command}\n`, null], ['SYST:ERR?\n', '-113,"Undefined header"\n'], NO_ERROR];
  const { levelsDbm, meter } = await played(scpiDriver, { averages: '16', if: '144' }, [
    ...SCPI_HELLO,
    ...refused('UNIT:POW DBM'),
    ['UNIT:POW?\n', 'W\n'],
    ...SCPI_TRIGGERING.slice(0, 4),
    ...refused('SENS:AVER:COUN 16'),
    ...accepted('SENS:FREQ 144MHZ'),
    ['READ?\n', '+1.0E-005\n'],
  ]);
  expect(levelsDbm).toEqual([-20]);
  expect(meter.warnings).toEqual([expect.stringMatching(/refused "SENS:AVER:COUN 16": -113/)]);
});

test('a missing reply is explained from the error queue, and a late one is dropped', async () => {
  const late = ['SYST:ERR?\n', '-1.0E+001\n-231,"Data questionable;Input Overload"\n'];
  const device = transcript([...greeting, ['READ?\n', null], late, NO_ERROR]);
  await expect(device.open(scpiDriver, { timeout: '0.1' })).rejects.toThrow(/reports -231.*Overload/);
});

test('a meter with no error queue is read with a warning, and its name brings it back in step', async () => {
  const commands = ['UNIT:POW DBM', 'SYST:ERR?', 'INIT:CONT OFF', 'TRIG:SOUR IMM', 'SENS:FREQ 1296MHZ'];
  const [identify, identity] = SCPI_HELLO[0];
  const heard = await played(scpiDriver, { timeout: '0.1' }, [
    ...SCPI_HELLO,
    ...commands.map((command) => [`${command}\n`, null]),
    ['READ?\n', null],
    [identify, `-11.0\n${identity}`],
    ['READ?\n', '-22.0\n'],
  ]);
  expect(heard).toMatchObject({ levelsDbm: [-22], leftovers: [] });
  expect(heard.meter.warnings).toEqual([expect.stringMatching(/settings are unconfirmed/)]);
});

test('a meter in the 437B language is sent to its own driver', async () => {
  const device = transcript([['*IDN?\n', 'HEWLETT-PACKARD,437B,,2.0\n']]);
  await expect(device.open(scpiDriver)).rejects.toThrow(/use the driver hp437b/);
});

test('a rotator on that port is never sent READ?, which would start its motor', async () => {
  const device = transcript(Array(2).fill(['*IDN?\n', '?>\r\n']));
  await expect(device.open(scpiDriver, { timeout: '0.1' })).rejects.toThrow(/right driver and port/);
  expect(device.leftovers()).toEqual([]);
});
