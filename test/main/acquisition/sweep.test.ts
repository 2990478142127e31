import { said } from '../../support/said.ts';
import { until, wait } from '../../support/virtual-time.ts';
import Database from 'better-sqlite3';
import { describe, expect, test } from 'vitest';
import { referenceFigures } from '../../support/rig.ts';
import { setUp } from './bench-setup.ts';

const { planes } = referenceFigures['xe1xa-horn.csv'];

describe('a sweep', () => {
  test.for([
    ['stepped', 'e', { fromDeg: -72, toDeg: 72, stepDeg: 6 }, { dialect: 'A' }],
    ['continuous', 'diagonal', { fromDeg: 76, toDeg: -76, stepDeg: 4 }, { speedDegPerS: 10, startDeg: 256 }],
  ])('%s, in plane %s, finds the widths of figures.json', async ([mode, plane, plan, rigOptions], context) => {
    const { rig, start, analyze } = await setUp(context, rigOptions);
    rig.range.plane = plane;
    const session = await start({ mode, ...plan });
    expect(await session.done).toEqual({ status: 'complete', message: null });
    const { figures } = analyze(session);
    expect(Math.abs(figures.width10dbDeg - planes[plane].width10dbDeg)).toBeLessThan(1.5);
    expect(Math.abs(figures.width3dbDeg - planes[plane].width3dbDeg)).toBeLessThan(1.5);
  });

  test('that would cross an end stop is refused before anything moves, unless the overlap holds it', async (context) => {
    const { rig, logbook, start, analyze } = await setUp(context, { rotator: '?max=400', startDeg: 340 });
    await expect(start({ boresightDeg: 0 })).rejects.toThrow(
      /azimuth -90° to 90°, outside the rotator's limits of 0° to 400°/,
    );
    await expect(start({ stepDeg: 0.5 })).rejects.toThrow(/cannot step by less than 1°/);
    expect([rig.commands, logbook.runs.list()]).toEqual([['C2'], []]);
    const session = await start({ boresightDeg: 0, fromDeg: -10, toDeg: 10, stepDeg: 10 });
    await session.done;
    expect(rig.commands.filter((command) => command.startsWith('M'))).toEqual(['M350', 'M360', 'M370']);
    expect(analyze(session).points.map((point) => point.angleDeg)).toEqual([-10, 0, 10]);
  });

  test("outlasts a K3NG's deaf start, and logs where its dead band left the feed", async (context) => {
    const { start, analyze } = await setUp(context, { dialect: 'K3NG', bootS: 1.5 });
    const session = await start({ fromDeg: -10, toDeg: -4, stepDeg: 2 });
    await session.done;
    const { points, figures } = analyze(session);
    expect(points.map((point) => point.angleDeg)).toEqual([-10, -10, -6, -6]);
    expect(said(figures.warnings).join()).toMatch(/came to rest 2° from a target/);
  });

  test.for(['stepped', 'continuous'])('%s can be paused, with the motor still, and resumed', async (mode, context) => {
    const { rig, start, analyze } = await setUp(context, { speedDegPerS: 15 });
    const session = await start({ mode, fromDeg: 0, toDeg: 60, stepDeg: 20 });
    await until(() => rig.azimuth.shaftDeg > 185);
    session.pause();
    await until(() => !rig.azimuth.driven);
    const pausedDeg = rig.azimuth.shaftDeg;
    await wait(500);
    expect(rig.azimuth.shaftDeg).toBe(pausedDeg);
    session.resume();
    await until(() => session.progress().secondsLeft > 0);
    expect((await session.done).status).toBe('complete');
    expect(analyze(session).points.map((point) => Math.abs(Math.round(point.angleDeg / 20)))).toEqual([0, 1, 2, 3]);
  });

  test('leaves out a garbled line, keeps its text, and goes on', async (context) => {
    const { rig, start, analyze } = await setUp(context);
    const session = await start({ fromDeg: 0, toDeg: 20, stepDeg: 10 });
    rig.streams.meter.write('1.0250 V\t-2\r\n');
    expect((await session.done).status).toBe('complete');
    expect(said(analyze(session).figures.warnings).join()).toMatch(/Unusable readings.*1\. The first: "1.0250 V -2"/);
  });

  test.for([
    ['Stop', 'stopped', /^null$/, ({ session }) => session.stop()],
    [
      'a stall',
      'failed',
      /stalled at azimuth \d+° on its way to azimuth 270°/,
      ({ rig }) => (rig.azimuth.jammed = true),
    ],
    ['a silent meter', 'failed', /meter on .* is silent/, ({ rig }) => rig.streams.meter.cork()],
    ['an unplugged meter', 'failed', /meter on .* was disconnected/, ({ rig }) => rig.meterDevice.close()],
  ])('ended by %s stops the motor, says why, and keeps what was shown', async ([, status, message, act], context) => {
    const { rig, logbook, start } = await setUp(context, { speedDegPerS: 5, meter: '?timeout=2', rotator: '?stall=2' });
    const session = await start({ mode: 'continuous', fromDeg: 0, toDeg: 90 });
    await until(() => rig.azimuth.shaftDeg > 183);
    const shown = session.progress().counts.power;
    act({ rig, session });
    await session.done;
    const run = logbook.runs.get(session.id);
    expect([run.status, rig.azimuth.driven, shown > 0, run.sampleCount >= shown]).toEqual([status, false, true, true]);
    expect(String(run.message)).toMatch(message);
  });

  test('whose rotator is unplugged warns that the motor may still turn', async (context) => {
    const { rig, start } = await setUp(context, { speedDegPerS: 5 });
    const session = await start({});
    await until(() => rig.azimuth.driven);
    rig.rotatorDevice.close();
    expect((await session.done).message).toMatch(/rotator on .* was disconnected.*may still be turning/);
  });

  test('keeps the feed as it was, whatever is edited later', async (context) => {
    const { logbook, start } = await setUp(context);
    const session = await start({ fromDeg: 0, toDeg: 2 }, { feedId: 1 });
    await session.done;
    logbook.feeds.remove(1);
    expect(logbook.runs.get(session.id).setup.feed.geometry.apertureEMm).toBe(194);
  });

  test('skips the angles at which the level is beyond the calibration table', async (context) => {
    const { start, analyze } = await setUp(context, { meter: '?column=1&table=1.0:-21,1.4:-37' });
    const session = await start({ fromDeg: 0, toDeg: 150, stepDeg: 50 });
    expect((await session.done).status).toBe('complete');
    expect(analyze(session).points.map((point) => point.angleDeg)).toEqual([0, 50]);
  });

  test('fails if the rotator turns back', async (context) => {
    const { rig, start } = await setUp(context, { speedDegPerS: 20 });
    const session = await start({ mode: 'continuous', fromDeg: 0, toDeg: 90 });
    await until(() => rig.azimuth.shaftDeg > 210);
    rig.azimuth.moveTo(185);
    expect((await session.done).message).toMatch(/turns the wrong way/);
  });
});

test('a logbook that is locked for a moment loses nothing; one that stays locked stops the run and the motor', async (context) => {
  const { rig, logbook, start } = await setUp(context, { speedDegPerS: 2 });
  const session = await start({});
  await until(() => rig.azimuth.driven);
  const other = new Database(logbook.path).exec('BEGIN IMMEDIATE');
  const before = session.progress().counts.power;
  await wait(1500);
  expect([session.progress().counts.power, rig.azimuth.driven]).toEqual([before, true]);
  other.exec('COMMIT');
  await wait(100);
  expect(session.progress().counts.power).toBeGreaterThan(before + 20);
  other.exec('BEGIN IMMEDIATE');
  rig.streams.rotator.on('data', () => rig.commands.includes('S') && other.close());
  expect([(await session.done).message, rig.azimuth.driven]).toEqual([
    expect.stringMatching(/another program has locked it/),
    false,
  ]);
});
