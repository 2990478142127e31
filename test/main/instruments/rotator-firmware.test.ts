import { until } from '../../support/virtual-time.ts';
import { describe, expect, test } from 'vitest';
import { WireLog } from '../../../src/main/instruments/core/wire-log.ts';
import { rotatorOpener } from '../../../src/main/instruments/instruments.ts';
import { serveGs232 } from '../../../src/main/simulator/gs232.ts';
import { listenOnLoopback } from '../../../src/main/simulator/loopback.ts';
import { connectRotator } from '../../support/devices/connect.ts';
import { serveDcu1 } from '../../support/devices/dcu1.ts';
import { serveGrbl } from '../../support/devices/grbl.ts';
import { arrival, expectToStop, mount } from '../../support/devices/moves.ts';
import { serveOe5jfl } from '../../support/devices/oe5jfl.ts';

test.for([
  ['K3NG', -1],
  ['WRC', 20],
])('a %s at %d° of elevation is read, moved and stopped', async ([dialect, elevationDeg], { onTestFinished }) => {
  const axes = mount(269, elevationDeg);
  const serve = (stream) => serveGs232(stream, { ...axes, dialect, bootS: 0 });
  const [rotator] = await connectRotator('gs232:@', serve, onTestFinished);
  expect(await rotator.position()).toEqual({ azimuthDeg: 269, elevationDeg });
  await rotator.moveTo(200, 45);
  await arrival(rotator, [200, 45]);
  await expectToStop(rotator, axes.azimuth, axes.elevation);
});

describe('grbl at a limit switch', () => {
  test('names the switch, and counts as stopped', async ({ onTestFinished }) => {
    const [rotator, board] = await connectRotator('grbl:@', (stream) => serveGrbl(stream, mount()), onTestFinished);
    board.hitLimit();
    const fault = { kind: 'rejected', message: expect.stringMatching(/hit a limit switch \(ALARM:1\)/) };
    await expect(rotator.position()).rejects.toMatchObject(fault);
    await rotator.stop();
    await expect(rotator.moveTo(10)).rejects.toMatchObject(fault);
  });

  test('a board that is still silent from one is woken only when asked', async ({ onTestFinished }) => {
    const serve = (stream) => serveGrbl(stream, { ...mount(), alarmed: true });
    await expect(connectRotator('grbl:@?timeout=0.05', serve, onTestFinished)).rejects.toThrow(
      /limit switch.*option unlock/,
    );
    const [rotator] = await connectRotator('grbl:@?timeout=0.3&unlock=yes', serve, onTestFinished);
    expect((await rotator.position()).azimuthDeg).toBe(0);
  });
});

describe('dcu1', () => {
  test.for([
    ['RT-21', '', 'RT-21', 5.3, 359.9],
    ['DCU-3', '', 'DCU-1', 5, 359],
    ['Rotor-EZ', '', 'DCU-1', 5, 359],
    ['Rotor-EZ', '&dialect=rotor-ez', 'Rotor-EZ', 5, 359],
  ])('a %s%s turns, keeps 360° at the clockwise end, and stops', async (row, { onTestFinished }) => {
    const [model, query, identity, lowDeg, highDeg] = row;
    const { azimuth } = mount();
    const serve = (stream) => serveDcu1(stream, { azimuth, model });
    const [rotator] = await connectRotator(`dcu1:@?timeout=0.4${query}`, serve, onTestFinished);
    expect(rotator).toMatchObject({ identity, elevationLimits: null });
    await rotator.moveTo(5.3);
    await arrival(rotator, [lowDeg, null]);
    await rotator.moveTo(360);
    await arrival(rotator, [highDeg, null]);
    await expectToStop(rotator, azimuth);
  });

  test('a second controller lifts, and azimuth stops even when that one is gone', async ({ onTestFinished }) => {
    const { azimuth, elevation } = mount();
    const lift = await listenOnLoopback((stream) => serveDcu1(stream, { azimuth: elevation }));
    onTestFinished(lift.close);
    const serve = (stream) => serveDcu1(stream, { azimuth });
    const [rotator] = await connectRotator(`dcu1:@?elport=${lift.address}`, serve, onTestFinished);
    await rotator.moveTo(120.5, 33.3);
    await arrival(rotator, [120.5, 33.3]);
    await expectToStop(rotator, azimuth, elevation);
    await rotator.moveTo(200);
    lift.close();
    await expect(rotator.stop()).rejects.toThrow(/elevation rotator on .* was disconnected/);
    expect(azimuth.driven).toBe(false);
  });

  test('one that never answers is explained', ({ onTestFinished }) =>
    expect(connectRotator('dcu1:@?timeout=0.05', () => {}, onTestFinished)).rejects.toThrow(/original DCU-1/));
});

describe('oe5jfl', () => {
  const connect = async (habits, onTestFinished) => {
    const axes = mount();
    const serve = (stream) => serveOe5jfl(stream, { ...axes, ...habits });
    const [rotator, state] = await connectRotator('oe5jfl:@?timeout=0.4', serve, onTestFinished);
    return { rotator, state, ...axes };
  };

  test.for([false, true])(
    'with automatic motion %s, it moves, stops twice and is handed back',
    async (automatic, { onTestFinished }) => {
      const { rotator, state, azimuth, elevation } = await connect({ automatic }, onTestFinished);
      expect(state.commands.filter((command) => command.startsWith('!'))).toEqual([]);
      await rotator.moveTo(123.4, 45.6);
      await arrival(rotator, [123.4, 45.6]);
      await rotator.moveTo(130);
      await arrival(rotator, [130, 45.6]);
      await expectToStop(rotator, azimuth, elevation);
      await rotator.stop();
      expect(state.automatic).toBe(false);
      await rotator.moveTo(140);
      await rotator.close();
      await until(() => state.stored.d === 0);
      expect(state).toMatchObject({ automatic: false, stored: { d: 0, e: 1800, f: 850 } });
    },
  );

  test('a toggle that was lost is sent again, and one that never works is a fault', async ({ onTestFinished }) => {
    let toLose = 1;
    const { rotator, state } = await connect(
      { automatic: true, loses: (command) => command === '!t' && toLose-- > 0 },
      onTestFinished,
    );
    await rotator.stop();
    expect(state.automatic).toBe(false);
    state.automatic = true;
    toLose = 3;
    await expect(rotator.stop()).rejects.toThrow(/does not switch to manual/);
  });

  test('a stop calls off a move that is being set up', async ({ onTestFinished }) => {
    const { rotator, state } = await connect({}, onTestFinished);
    const moving = rotator.moveTo(200);
    await until(() => state.commands.includes('!e2000'));
    await Promise.all([moving, rotator.stop()]);
    expect(state.automatic).toBe(false);
  });

  test('nothing moves toward a target that it did not take as meant', async ({ onTestFinished }) => {
    const deaf = await connect({ loses: (command) => command === '!d0010' }, onTestFinished);
    await expect(deaf.rotator.moveTo(120, 30)).rejects.toThrow(/did not take its target/);
    const biased = await connect({ storedBias: 900 }, onTestFinished);
    await expect(biased.rotator.moveTo(120, 30)).rejects.toThrow(/stored elevation in another way/);
    for (const { state } of [deaf, biased]) expect(state.commands).not.toContain('!t');
  });

  test('a firmware that counts its targets from 1 goes where it is sent, and never toward Az2/El2', async ({
    onTestFinished,
  }) => {
    const { rotator, state } = await connect({ firstTarget: 1 }, onTestFinished);
    await rotator.moveTo(135, 10);
    await arrival(rotator, [135, 10]);
    expect(state.commands.indexOf('!t')).toBeGreaterThan(state.commands.indexOf('!d0011'));
    const unknown = await connect({ firstTarget: 5 }, onTestFinished);
    await expect(unknown.rotator.moveTo(135, 10)).rejects.toThrow(/reads back another target/);
    expect(unknown.state.commands).not.toContain('!t');
  });

  test('a later target that arrives damaged does not start the motors either', async ({ onTestFinished }) => {
    const garbles = (command) => command.replace('!e1300', '!e3300');
    const { rotator, azimuth } = await connect({ garbles }, onTestFinished);
    await rotator.moveTo(120, 30);
    await arrival(rotator, [120, 30]);
    await expect(rotator.moveTo(130, 30)).rejects.toThrow(/did not take its target/);
    expect([azimuth.shaftDeg, azimuth.driven]).toEqual([120, false]);
  });

  test('commands are at least 20 ms apart', async ({ onTestFinished }) => {
    const log = new WireLog();
    const device = await listenOnLoopback((stream) => serveOe5jfl(stream, mount()));
    onTestFinished(device.close);
    const rotator = await rotatorOpener(`oe5jfl:${device.address}`, log)();
    await Promise.all([rotator.moveTo(120), rotator.position()]);
    await rotator.close();
    const timesS = log.entries().flatMap(({ direction, timeS }) => (direction === 'sent' ? timeS : []));
    expect(Math.min(...timesS.slice(1).map((timeS, i) => timeS - timesS[i]))).toBeGreaterThan(0.02);
  });
});
