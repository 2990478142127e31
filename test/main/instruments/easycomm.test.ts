import '../../support/virtual-time.ts';
import { expect, test } from 'vitest';
import { easyCommDriver } from '../../../src/main/instruments/rotators/easycomm.ts';
import { transcript } from '../../support/transcript.ts';

test.each([
  'AZ123.4 EL45.0\n',
  'EL45.0\rAZ123.4\r',
  'ALstall AZ9.0\nVE002 AZ123.4\nUP1296000000 EL45.0 \n',
  'AZ123.4 EL45.0 ',
  'AZ123.4EL45.0',
  '+123.4 +45.0\n',
  '+45.0\n+123.4 +45.0\n',
])('a controller that answers %j is read, moved and stopped', async (reply) => {
  const commands = ['', '', 'AZ0.0 EL45.3\n', 'SA SE\n'];
  const device = transcript(commands.map((command) => [`${command}AZ EL\n`, reply]));
  const rotator = await device.open(easyCommDriver, { min: '-5' });
  expect(await rotator.position()).toEqual({ azimuthDeg: 123.4, elevationDeg: 45 });
  await rotator.moveTo(-0.04, 45.26);
  await rotator.stop();
  expect(device.leftovers()).toEqual([]);
});

test.each([
  [['+123.4 ?\r\n'], '+123.4\n'],
  [['AZ123.4\n', 'AZ123.4\n'], 'AZ123.4\n'],
  [['AZ123.4 ', 'AZ123.4 '], 'AZ123.4 '],
])('a controller that answers %j has no elevation, and its refusal is reported', async (greetings, reply) => {
  const script = [
    ...greetings.map((text) => ['AZ EL\n', text]),
    ...greetings.map(() => ['AZ\n', reply]),
    ['AZ-3.0\nAZ\n', `?\r\n${reply}`],
  ];
  const rotator = await transcript(script).open(easyCommDriver, { min: '-5' });
  expect(await rotator.position()).toEqual({ azimuthDeg: 123.4, elevationDeg: null });
  await expect(rotator.moveTo(10, 10)).rejects.toThrow(/no elevation axis/);
  await expect(rotator.moveTo(-3)).rejects.toThrow(/refused the command AZ-3.0/);
});

test.each(['AZ123 EL45\n', 'AZ=123.0 EL=45.0\n', 'AZ 123.0,EL 45.0\n'])(
  'the spelling %j is believed the second time',
  async (reply) => {
    const device = transcript(['AZ99.0 EL9.0\n', reply, reply].map((text) => ['AZ EL\n', text]));
    expect(await (await device.open(easyCommDriver)).position()).toEqual({ azimuthDeg: 123, elevationDeg: 45 });
    expect(device.leftovers()).toEqual([]);
  },
);
