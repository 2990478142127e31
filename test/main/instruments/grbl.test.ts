import '../../support/virtual-time.ts';
import { describe, expect, test } from 'vitest';
import { grblDriver } from '../../../src/main/instruments/rotators/grbl.ts';
import { GRBL_BANNER } from '../../support/devices/grbl.ts';
import { transcript } from '../../support/transcript.ts';
import { grblSettings, grblStatus, TURNING } from './scripts.ts';

const { greeting } = TURNING.grbl;
const CANCEL = ['\x85', null];
const jog = (x, reply = 'ok\r\n') => [`$J=G21 G90 G53 X${x}.0000 F600\n`, reply];

describe('grbl', () => {
  test('a board that reboots on opening is waited for; work coordinates, inches and the scale are heeded', async () => {
    const device = transcript([
      ['?', GRBL_BANNER],
      grblStatus(0, 'Idle', 'WPos'),
      ['$$\n', 'error:1\r\n'],
      grblSettings('$1=25', '$13=1', '$100=20.000'),
      ['$J=G21 G90 X-5.0000 F60\n', 'ok\r\n'],
      ['?', '<Jog|WPos:-0.1000,0.0000,0.0000|FS:60,0|WCO:3.000,0.000,0.000>\r\n'],
    ]);
    const rotator = await device.open(grblDriver, { timeout: '0.1', scale: '-9', speed: '9' });
    expect(rotator).toMatchObject({
      positionIsCounted: true,
      resolutionDeg: 0.45,
      warnings: [expect.stringContaining('$1=255')],
    });
    await rotator.moveTo(45);
    expect((await rotator.position()).azimuthDeg).toBe(22.86);
    expect(device.leftovers()).toEqual([]);
  });

  test('a jog in the same direction is queued, a reversal cancels first, and a stop overtakes it', async () => {
    const halt = (x) => [CANCEL, grblStatus(x, 'Jog'), CANCEL, grblStatus(x)];
    const both = [CANCEL, CANCEL, grblStatus(104), grblStatus(104)];
    const device = transcript([...greeting, jog(120), jog(140), ...halt(105), jog(90), ...both]);
    const rotator = await device.open(grblDriver);
    for (const azimuthDeg of [120, 140, 90]) await rotator.moveTo(azimuthDeg);
    await Promise.all([rotator.moveTo(170), rotator.stop()]);
    expect(device.leftovers()).toEqual([]);
  });

  test.each([
    ['its banner', GRBL_BANNER + grblStatus(3)[1]],
    ['half of its banner', `\xf8\x00'$' for help]\r\n${grblStatus(3, 'Alarm')[1]}`],
    ['a jump to zero', grblStatus(0)[1]],
  ])('a reset that shows by %s is a lasting fault, though the board can still be stopped', async (_, reply) => {
    const device = transcript([...greeting, jog(120), ['?', reply], CANCEL, grblStatus(0)]);
    const rotator = await device.open(grblDriver);
    await rotator.moveTo(120);
    const fault = { kind: 'reset', message: expect.stringMatching(/lost its zero/) };
    await expect(rotator.position()).rejects.toMatchObject(fault);
    await rotator.stop();
    await expect(rotator.moveTo(120)).rejects.toMatchObject(fault);
    await expect(rotator.position()).rejects.toMatchObject(fault);
    expect(device.leftovers()).toEqual([]);
  });

  test('a move to zero is no reset, but a soft limit and an alarm are faults', async () => {
    const script = [
      ...greeting,
      jog(0),
      grblStatus(0),
      jog(170, 'error:15\r\n'),
      ['?', `ALARM:3\r\n${grblStatus(2, 'Alarm')[1]}`],
    ];
    const rotator = await transcript(script).open(grblDriver);
    await rotator.moveTo(0);
    expect((await rotator.position()).azimuthDeg).toBe(0);
    await expect(rotator.moveTo(170)).rejects.toThrow(/error 15: the target is beyond its soft limits/);
    await expect(rotator.position()).rejects.toThrow(/state Alarm. Check its limit switches/);
  });

  test('a board that waits to be homed is unlocked only when asked', async () => {
    const locked = [grblStatus(0, 'Alarm'), grblSettings()];
    await expect(transcript(locked).open(grblDriver)).rejects.toThrow(/unlock=yes/);
    const device = transcript([...locked, ['$X\n', '[MSG:Caution: Unlocked]\r\nok\r\n'], grblStatus(0)]);
    await device.open(grblDriver, { unlock: 'yes' });
    expect(device.leftovers()).toEqual([]);
  });

  test('GRBL 0.9 is named', async () => {
    const device = transcript([['?', '<Idle,MPos:0.000,0.000,0.000,WPos:0.000,0.000,0.000>\r\n']]);
    await expect(device.open(grblDriver)).rejects.toThrow(/0.9 or older/);
  });
});
