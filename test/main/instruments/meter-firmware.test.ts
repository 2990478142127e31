import { until } from '../../support/virtual-time.ts';
import { describe, expect, test } from 'vitest';
import { serveAr488 } from '../../support/devices/ar488.ts';
import { connectMeter } from '../../support/devices/connect.ts';
import { serveGpib } from '../../support/devices/gpib.ts';
import { hp436a, hp437b } from '../../support/devices/hp.ts';
import { serveNanoVna } from '../../support/devices/nanovna.ts';
import { serveNanoVnaV2 } from '../../support/devices/nanovna-v2.ts';
import { serveRfPowerV5 } from '../../support/devices/rf-power-v5.ts';
import { leftSettings, scpiMeter } from '../../support/devices/scpi.ts';
import { serveTinySa } from '../../support/devices/tinysa.ts';

const level = () => -12.5;
const nanoVna = (stream) => serveNanoVna(stream, () => ({ re: 0.1, im: 0 }));

describe.each(['0.51.09', '0.53.04'])('through an AR488 %s', (version) => {
  test.for([
    ['hp436a:@', hp436a, { assertsEoi: false, unread: 'PKD-0100E-02\r\n' }],
    ['hp437b:@?averages=32&calfactor=98.5', hp437b, {}],
    ['hp438a:@?averages=32&calfactor=98.5', hp437b, { unread: '-1.0\r\n' }],
  ])('%s is read with no byte lost and no read left to time out', async ([spec, model, habits], { onTestFinished }) => {
    const serve = (stream) => serveAr488(stream, model(level), { version, ...habits });
    const [meter, adapter] = await connectMeter(spec, serve, onTestFinished);
    expect((await meter.nextReading()).powerDbm).toBe(-12.5);
    await meter.close();
    await until(() => !adapter.held);
    expect(adapter).toMatchObject({ lostBytes: 0, waitedReads: 0 });
  });

  test.for([
    [4000, true],
    [4000, false],
    [27_000, true],
  ])('readings of %i ms go on though each LF comes late (polls: %s)', async ([settleMs, answersPoll], context) => {
    const serve = (stream) => serveAr488(stream, hp437b(level), { version, settleMs, answersPoll, lastByteMs: 30 });
    const [meter] = await connectMeter('hp437b:@', serve, context.onTestFinished);
    const startMs = performance.now();
    for (let i = 0; i < 3; i++) expect((await meter.nextReading()).powerDbm).toBe(-12.5);
    expect(performance.now() - startMs).toBeLessThan(3 * (settleMs + 500));
  });

  test.for(['hp436a', 'hp437b', 'hp438a', 'scpi'])('%s at a wrong address is told in 8 s', async (name, context) => {
    const serve = (stream) => serveAr488(stream, hp437b(level), { version });
    const startMs = performance.now();
    const opening = connectMeter(`${name}:@?gpib=5`, serve, context.onTestFinished);
    await expect(opening).rejects.toThrow('The adapter answers, but nothing at address 5 does');
    expect(performance.now() - startMs).toBeLessThan(8000);
  });

  test('a SCPI meter is set up in full, and handed back with every setting as it was', async ({ onTestFinished }) => {
    const settings = leftSettings();
    const serve = (stream) => serveAr488(stream, scpiMeter(level, settings), { version });
    const [meter, adapter] = await connectMeter('scpi:@?gpib=13&averages=16', serve, onTestFinished);
    expect(meter).toMatchObject({ latest: { powerDbm: -12.5 }, warnings: [] });
    await meter.close();
    await until(() => !adapter.held);
    expect([settings, adapter.lostBytes]).toEqual([leftSettings(), 0]);
  });
});

describe('through a Prologix', () => {
  test('a reading that outlasts the wait of the adapter is still fetched', async ({ onTestFinished }) => {
    const serve = (stream) => serveGpib(stream, hp437b(level), { unread: '0\r\n', settleMs: 3100 });
    const [meter] = await connectMeter('hp437b:@', serve, onTestFinished);
    expect(meter.latest.powerDbm).toBe(-12.5);
  });

  test('a wrong GPIB address is named', async ({ onTestFinished }) => {
    const opening = connectMeter('scpi:@?gpib=12', (stream) => serveGpib(stream, scpiMeter(level)), onTestFinished);
    await expect(opening).rejects.toThrow(/option gpib \(now 12\)/);
  });
});

describe('a meter that keeps its state', () => {
  test('a NanoVNA gets its sweep and bandwidth back', async ({ onTestFinished }) => {
    const [meter, state] = await connectMeter('nanovna:@?bandwidth=100', nanoVna, onTestFinished);
    expect(state).toMatchObject({ sweep: [144e6, 146e6, 5], divider: 39 });
    await meter.close();
    await until(() => !state.held);
    expect(state).toMatchObject({ sweep: [144e6, 146e6, 201], divider: 3 });
  });

  test('a LiteVNA that was left on one channel measures both', async ({ onTestFinished }) => {
    const serve = (stream) => serveNanoVnaV2(stream, () => ({ re: 0.1, im: 0 }), { isLite: true });
    const [meter] = await connectMeter('nanovna2:@', serve, onTestFinished);
    expect(meter.latest.powerDbm).toBeCloseTo(-20, 5);
  });

  test('a NanoVNA-F V2 gives readings and short bands, though it takes 11 points at least', async (context) => {
    const serve = (stream) => serveNanoVna(stream, (hz) => ({ re: hz / 12.96e9, im: 0 }), { leastPoints: 11 });
    const [meter] = await connectMeter('nanovna:@', serve, context.onTestFinished);
    expect(meter.latest.powerDbm).toBeCloseTo(-20, 5);
    const { points } = await meter.sweepBand({ startMhz: 648, stopMhz: 1296, pointCount: 3 });
    expect(points.map(({ s21 }) => s21.re)).toEqual([0.05, 0.075, 0.1]);
  });

  test('a NanoVNA warns while it is on its weak harmonics, and refuses to go beyond', async ({ onTestFinished }) => {
    const [meter] = await connectMeter('nanovna:@', nanoVna, onTestFinished);
    await meter.tune(2320, 'carrier');
    await expect(meter.tune(3400, 'carrier')).rejects.toThrow(/stops at 2700 MHz/);
    expect(meter.warnings).toEqual([expect.stringMatching(/up to 1500 MHz. At 2320 MHz/)]);
    await meter.tune(1296, 'carrier');
    expect(meter.warnings).toEqual([]);
  });

  test('a tinySA leaves automatic attenuation, and gets it back with its unit and sweep', async ({
    onTestFinished,
  }) => {
    const [meter, state] = await connectMeter('tinysa:@', (stream) => serveTinySa(stream, level), onTestFinished);
    expect([meter.latest.powerDbm, state.attenuation]).toEqual([expect.closeTo(-12.5, 6), 0]);
    await meter.close();
    await until(() => !state.held);
    expect(state).toMatchObject({ attenuation: 'auto', unitDb: 107, sweep: [0, 800e6, 450] });
  });

  test("a V5's stored samples keep their own times, and its offset is put back", async ({ onTestFinished }) => {
    // The level is a clock: it falls 0.1 dB every 100 ms.
    const startMs = performance.now();
    const levelDbm = (_, atMs) => -(atMs - startMs) / 1000;
    const serve = (stream) => serveRfPowerV5(stream, levelDbm, { captureMs: 8192 });
    const [meter, state] = await connectMeter('rfpowerv5:@?rate=18', serve, onTestFinished);
    const readings = [];
    meter.on('reading', (reading) => readings.push({ ...reading, takenMs: startMs - 1000 * reading.powerDbm }));
    await until(() => readings.length >= 1500);
    await meter.close();
    expect(readings.filter(({ notBeforeMs, takenMs }) => notBeforeMs > takenMs + 50)).toEqual([]);
    // Dated by their arrival, they would be up to 8.2 s late. The level's steps of 0.1 dB hide 100 ms.
    expect(readings.filter(({ arrivedMs, takenMs }) => Math.abs(arrivedMs - takenMs) > 120)).toEqual([]);
    await until(() => state.setting === '0100+10.0');
  });
});
