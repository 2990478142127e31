import '../../support/virtual-time.ts';
import { expect, test } from 'vitest';
import { played, transcript } from '../../support/transcript.ts';
import { adapterSetUp, AR488, driverNamed, hpGreeting, POLLED } from './scripts.ts';

test("only the 436A's status P in dBm is a reading, and only with digits that show their scale", async () => {
  const { greeting, reading, resync } = POLLED.hp436a;
  const answer = (reply) => [reading(0)[0], `${reply}\r\n`];
  const heard = await played(driverNamed('hp436a'), {}, [
    ...greeting,
    ...['PKD-1234E-02', 'QID-3000E-02', 'RMD 2100E-02', 'SID-3000E-02', 'PMD 0512E-02', 'PKD-00012.34'].map(answer),
    ...['TID-1234E-02', 'PKA 1234E-08', 'PKD-00001234', 'PKD-123E-02'].flatMap((reply) => [answer(reply), ...resync]),
  ]);
  expect(heard).toMatchObject({ levelsDbm: [-12.34, 5.12, -12.34], beyondRange: 3, leftovers: [] });
});

test.each([
  ['hp437b', { averages: '32', freq: '10368' }, ['LG', 'RA', 'RL0', 'FM32EN', 'FR010.3680GZ']],
  ['hp437b', { calfactor: '98.5' }, ['LG', 'RA', 'RL0', 'KB98.5EN']],
  ['hp438a', { averages: '32', sensor: 'b' }, ['BP', 'BE', 'LG', 'RA', 'RL0', 'FM5EN']],
])('%s with %o is sent %j, and its huge number is no reading', async (name, options, codes) => {
  const replies = ['-1.2340E+01\r\n', '+9.0200E+40\r\n'].map((reply) => ['TR2\n++read eoi\n', reply]);
  const heard = await played(driverNamed(name), options, [...hpGreeting('read eoi', ...codes), ...replies]);
  expect(heard).toMatchObject({ levelsDbm: [-12.34], beyondRange: 1, leftovers: [] });
});

test('a Prologix is told to spare its EEPROM, and reads a 436A up to the line feed', async () => {
  const name = ['++ver\n', 'Prologix GPIB-USB Controller version 6.107\r\n'];
  const greeting = [name, ['++savecfg 0\n', null], ...adapterSetUp('read 10', name), ['++read 10\n', '0\r\n'], name];
  const heard = await played(driverNamed('hp436a'), {}, [...greeting, ['9D\x1b+T\n++read 10\n', 'PKD-1100E-02\r\n']]);
  expect(heard).toMatchObject({ levelsDbm: [-11], leftovers: [] });
});

test('an AR488 that is still booting is asked again, and its complaint is passed on', async () => {
  const setUp = adapterSetUp('read eoi').map(([sent, reply]) => [sent.replace('3000', '250'), reply]);
  const device = transcript([['++ver\n', null], AR488, ...setUp, ['++read eoi\n', 'Unrecognized command\r\n']]);
  await expect(device.open(driverNamed('hp437b'), { timeout: '0.5' })).rejects.toThrow(
    /adapter.*"Unrecognized command"/,
  );
});
