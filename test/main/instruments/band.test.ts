import '../../support/virtual-time.ts';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { frequenciesOf, bandPartsOf } from '../../../src/main/instruments/meters/band.ts';
import { polar } from '../../../src/shared/numerics/complex.ts';
import { connectMeter } from '../../support/devices/connect.ts';
import { serveNanoVnaV2 } from '../../support/devices/nanovna-v2.ts';
import { serveNanoVna } from '../../support/devices/nanovna.ts';
import { serveTinySa } from '../../support/devices/tinysa.ts';
import { transcript } from '../../support/transcript.ts';
import { driverNamed, POLLED, shell } from './scripts.ts';

/** A path of 17 ns, and a reflection 3 ns away. Both change in size across the band. */
const s21 = (hz) => polar(1e8 / hz, -2 * Math.PI * hz * 17e-9);
const s11 = (hz) => polar(hz / 4e9, -2 * Math.PI * hz * 3e-9);
const near = ({ re, im }) => ({ re: expect.closeTo(re, 7), im: expect.closeTo(im, 7) });
const BAND = { startMhz: 1100, stopMhz: 1500, pointCount: 251 };

describe.each([
  ['NanoVNA-D', 'nanovna:@', (stream) => serveNanoVna(stream, s21, { s11 }), true],
  ['a NanoVNA without masks', 'nanovna:@', (stream) => serveNanoVna(stream, s21, { s11, hasMasks: false }), true],
  ['a NanoVNA V2', 'nanovna2:@', (stream) => serveNanoVnaV2(stream, s21, { s11 }), false],
])('%s', (_, spec, serve, isCalibrated) => {
  test('gives S11 and S21 at each frequency, and then reads at its own again', async ({ onTestFinished }) => {
    const [meter] = await connectMeter(spec, serve, onTestFinished);
    const levelsDb = new Set();
    meter.on('reading', ({ powerDbm }) => levelsDb.add(powerDbm.toFixed(3)));
    const askedMs = performance.now();
    const sweep = await meter.sweepBand(BAND);
    const frequenciesHz = Array.from({ length: 251 }, (_point, i) => 1100e6 + 1.6e6 * i);
    expect(sweep).toMatchObject({ isCalibrated, warnings: [] });
    expect(sweep.points).toEqual(
      frequenciesHz.map((hz) => ({ frequencyHz: hz, s11: near(s11(hz)), s21: near(s21(hz)) })),
    );
    expect(sweep.notBeforeMs).toBeGreaterThanOrEqual(askedMs);
    await meter.nextReading();
    expect([...levelsDb]).toEqual([(20 * Math.log10(1e8 / 1296e6)).toFixed(3)]);
  });

  test('refuses a band beyond its reach, ends at a signal, and still reads', async ({ onTestFinished }) => {
    const [meter] = await connectMeter(spec, serve, onTestFinished);
    await expect(meter.sweepBand({ ...BAND, stopMhz: 5000 })).rejects.toThrow(/stops at \d+ MHz, short of 5000 MHz/);
    await expect(meter.sweepBand(BAND, AbortSignal.abort('stopped'))).rejects.toBe('stopped');
    expect((await meter.nextReading()).raw).toBeCloseTo(1e8 / 1296e6, 6);
  });
});

test('a damaged scan is measured again, and a second one is a fault that quotes it', async () => {
  const { options, greeting, reading, resync } = POLLED.nanovna;
  const scan = (last) => shell('scan 1000000000 1001000000 2 7', '1000000000 0.1 0.2 0.3 0.4 ', `1001000000 ${last} `);
  const cal = shell('cal');
  const bad = scan('0.5 0.6 0.7');
  const good = scan('0.5 0.6 0.7 0.8');
  const device = transcript([...greeting, reading(-11), cal, bad, ...resync, good, cal, bad, ...resync, bad]);
  const meter = await device.open(driverNamed('nanovna'), options);
  const band = { startMhz: 1000, stopMhz: 1001, pointCount: 2 };
  const [first, second] = await Promise.allSettled([meter.sweepBand(band), meter.sweepBand(band)]);
  expect(first.value).toMatchObject({ isCalibrated: false, points: [{}, { s21: { re: 0.7, im: 0.8 } }] });
  expect(second.reason.message).toMatch(/no usable sweep: "1001000000 0.5 0.6 0.7" is garbled/);
  await device.close();
});

test('only a network analyzer sweeps, and not behind a converter', async ({ onTestFinished }) => {
  const [tinySa] = await connectMeter('tinysa:@', (stream) => serveTinySa(stream, () => -30), onTestFinished);
  expect(tinySa.sweepBand).toBeUndefined();
  const [converted] = await connectMeter('nanovna:@?if=144', (stream) => serveNanoVna(stream, s21), onTestFinished);
  await expect(converted.sweepBand(BAND)).rejects.toThrow(/behind a converter/);
});

test('any band is cut into scans of 2 to 101 points that join evenly', () =>
  fc.assert(
    fc.property(
      fc.double({ min: 0.05, max: 4000, noNaN: true }),
      fc.integer({ min: 1, max: 900 }),
      fc.integer({ min: 2, max: 4001 }),
      (startMhz, spanMhz, pointCount) => {
        const segments = bandPartsOf({ startMhz, stopMhz: startMhz + spanMhz, pointCount });
        const frequenciesHz = segments.flatMap(frequenciesOf);
        expect(segments.every(({ count }) => count >= 2 && count <= 101)).toBe(true);
        expect(frequenciesHz).toHaveLength(pointCount);
        expect(new Set(frequenciesHz.slice(1).map((hz, i) => hz - frequenciesHz[i])).size).toBe(1);
        expect(Math.abs(frequenciesHz.at(-1) - 1e6 * (startMhz + spanMhz))).toBeLessThan(pointCount);
      },
    ),
  ));

test.each([
  [{ pointCount: 1 }, /from 2 to 4001/],
  [{ pointCount: 2.5 }, /whole number/],
  [{ startMhz: NaN }, /cannot start below/],
  [{ stopMhz: 1100 }, /must end above its start/],
])('a band with %o is refused', (change, message) =>
  expect(() => bandPartsOf({ ...BAND, ...change })).toThrow(message),
);
