import '../../support/virtual-time.ts';
import { expect, test } from 'vitest';
import { spidDriver } from '../../../src/main/instruments/rotators/spid.ts';
import { spidReply } from '../../support/devices/spid.ts';
import { transcript } from '../../support/transcript.ts';
import { hex, spidStatus } from './scripts.ts';

const [STATUS] = spidStatus(0, 0);
const twice = (pair) => [pair, pair];

test.each([
  ['Rot2Prog', null],
  ['MD-01', spidReply(12.5, 34)],
])("a %s is sent Hamlib's bytes, and its reply to a move is no later position", async (_, moveReply) => {
  const device = transcript([
    ...twice([STATUS, hex('57 03 07 02 05 02 03 09 04 00 02 20')]),
    [hex('57 30 39 36 37 02 30 38 37 34 02 2F 20'), moveReply],
    [STATUS, `1234: W 4 pulses, Wait \r\n${spidReply(-7.5, 35)}`],
    [hex('57 00 00 00 00 00 00 00 00 00 00 0F 20'), spidReply(-6, 35)],
  ]);
  const rotator = await device.open(spidDriver, { pause: '0' });
  expect(rotator).toMatchObject({ resolutionDeg: 0.5, positionAgeS: 0.2 });
  await rotator.moveTo(123.5, 77);
  expect(await rotator.position()).toEqual({ azimuthDeg: -7.5, elevationDeg: 35 });
  await rotator.stop();
  expect(device.leftovers()).toEqual([]);
});

test.each([
  [1, {}, 'W0460\x010370\x01/ '],
  [4, {}, 'W1840\x041480\x04/ '],
  [0, { pulses: '10' }, 'W4600\n3700\n/ '],
])('with %d pulses reported and %o, a move keeps the elevation', async (pulses, options, command) => {
  const device = transcript([...twice(spidStatus(0, 10, pulses)), [command, spidReply(0, 10)]]);
  await (await device.open(spidDriver, { ...options, pause: '0' })).moveTo(100);
  expect(device.leftovers()).toEqual([]);
});

test.each([
  [[0, 0], /set the option pulses/],
  [[2, 4, 2], /replies .* disagree/],
  [[2, 2, 4, 4], /resolution .* has changed/],
])('reported pulses of %j are not trusted', async (counts, message) => {
  const device = transcript(counts.map((pulses) => spidStatus(0, 0, pulses)));
  await expect(device.open(spidDriver, { pause: '0' }).then((rotator) => rotator.position())).rejects.toThrow(message);
});

test.each([
  ['bytes', hex('58 03 07 02 05 00 03 09 04 00 00 20')],
  ['text', 'X3725039400 '],
])("an MD-01's X frame, with its digits as %s, confirms a stop at once", async (_, reply) => {
  const device = transcript([...twice(spidStatus(0, 10)), [hex('57 00000000 00 00000000 00 0F 20'), reply]]);
  await (await device.open(spidDriver, { pause: '0' })).stop();
  expect(device.leftovers()).toEqual([]);
});

test('commands are 300 ms apart, but a stop goes at once and calls off the move that waits', async () => {
  const device = transcript([...twice(spidStatus(0, 10)), [hex('57 00000000 00 00000000 00 0F 20'), spidReply(0, 10)]]);
  const startMs = performance.now();
  const rotator = await device.open(spidDriver);
  expect(performance.now() - startMs).toBeGreaterThan(299);
  await Promise.all([rotator.moveTo(100), rotator.stop()]);
  expect(device.leftovers()).toEqual([]);
});
