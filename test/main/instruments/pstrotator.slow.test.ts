import { describe, expect, test } from 'vitest';
import { WireLog } from '../../../src/main/instruments/core/wire-log.ts';
import { rotatorOpener } from '../../../src/main/instruments/instruments.ts';
import { arrival, axisAt, expectToStop, mount } from '../../support/devices/moves.ts';
import { startPstRotator } from '../../support/devices/pstrotator.ts';

describe.concurrent('pstrotator', () => {
  async function start(habits, onTestFinished) {
    const program = await startPstRotator(habits);
    onTestFinished(program.close);
    const open = async () => {
      const rotator = await rotatorOpener(`pstrotator:${program.address}?timeout=0.3`, new WireLog())();
      onTestFinished(() => rotator.close());
      return rotator;
    };
    return { program, open };
  }

  test('its tracking ends at the first move, and a lost datagram does not lose a stop', async ({ onTestFinished }) => {
    const axes = mount();
    const { program, open } = await start(axes, onTestFinished);
    await program.releaseReplyPort();
    const rotator = await open();
    expect([program.tracking, await rotator.position()]).toEqual([true, { azimuthDeg: 100, elevationDeg: 20 }]);
    await rotator.moveTo(123.4, 45.6);
    await arrival(rotator, [123.4, 45.6]);
    let toLose = 1;
    program.loses = (body) => body.includes('STOP') && toLose-- > 0;
    await expectToStop(rotator, axes.azimuth, axes.elevation);
    await rotator.close();
    expect((await (await open()).position()).azimuthDeg).toBe(123.4);
  });

  test('it is read with a decimal comma, no line ending and no elevation', async ({ onTestFinished }) => {
    const { program, open } = await start(
      { azimuth: axisAt(7.5), spell: (deg) => String(deg).replace('.', ',') },
      onTestFinished,
    );
    await program.releaseReplyPort();
    expect(await (await open()).position()).toEqual({ azimuthDeg: 7.5, elevationDeg: null });
  });

  test('a reply port that is taken, and UDP control that is off, are named', async ({ onTestFinished }) => {
    const { program, open } = await start(mount(), onTestFinished);
    await expect(open()).rejects.toMatchObject({
      kind: 'busy',
      message: expect.stringMatching(/where the replies arrive/),
    });
    await program.releaseReplyPort();
    program.listening = false;
    await expect(open()).rejects.toThrow(/is silent.*Switch on UDP Control/);
  });

  test('an address without a port is refused before anything opens', () =>
    expect(() => rotatorOpener('pstrotator:COM3', new WireLog())).toThrow(/needs a computer and a UDP port/));
});
