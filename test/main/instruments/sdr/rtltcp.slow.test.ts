import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { rtlTcpDriver } from '../../../../src/main/instruments/sdr/rtltcp.ts';
import { BAND_DB, chunked, openMeter, watch } from '../../../support/radios/meters.ts';
import { LIGHT, rtlGreeting, startRtlTcp } from '../../../support/radios/rtl-tcp.ts';
import { encode, synthesizer } from '../../../support/radios/signals.ts';
import { transcript } from '../../../support/transcript.ts';
import { until } from '../../../support/wait.ts';

const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex').toString('latin1');
const setUp = (gain = '00 00 01 29', frequency = '4D 3F 64 00', ...own) =>
  [
    '09 00 00 00 00',
    '07 00 00 00 00',
    ...own,
    '02 00 1F 40 00',
    '03 00 00 00 01',
    '08 00 00 00 00',
    `04 ${gain}`,
    `01 ${frequency}`,
  ].map((command) => [hex(command), null]);
const TONE = { offsetHz: 200e3, dbfs: -20 };
// One of the server's buffers, which is discarded, and two readings.
const SAMPLES = encode(synthesizer(2_048_000, 1)(190_000, { noiseDbfs: -20, tones: [TONE] }), 'cu8');
const QUICK = { settle: '0', latency: '0', interval: '0.01' };

/** Opens the driver on a transcript, and feeds it the same samples until it has a reading. */
async function play(pairs, greeting, options = {}, sizes = [SAMPLES.length]) {
  const device = transcript(pairs);
  const opening = device.open(rtlTcpDriver, { ...QUICK, ...options });
  for (const chunk of greeting) device.push(chunk);
  await until(() => device.leftovers().length === 0);
  await sleep(120);
  for (const chunk of chunked(SAMPLES, sizes)) device.push(chunk);
  return { device, ...watch(await opening) };
}

describe('transcripts', () => {
  test('turns both AGCs off, then sets the nearest gain step, which the identity gives', async () => {
    const { meter, device } = await play(setUp(), chunked(rtlGreeting(), [1]));
    expect(meter.identity).toBe('rtl_tcp, R820T tuner, 2048000 S/s, gain 29.7 dB, AGC off; levels in dBFS');
    expect(meter.warnings[0]).toMatch(/relative .* not dBm/);
    expect(meter.latest.powerDbm).toBeCloseTo(-20 + BAND_DB, 0.7);
    await meter.close();
    expect(device.leftovers()).toEqual([]);
  });

  test.each([
    [1, 14, { gain: '-3' }, setUp('FF FF FF F6', undefined, '0A 00 00 00 00'), /E4000 .* gain -1 dB/],
    [5, 28, {}, setUp('00 00 01 2C'), /R820T-like .* gain near 30 dB/],
    [5, 29, { lo: '1152' }, setUp(undefined, '08 95 44 00'), /R820T/],
    [5, 29, { lo: '1440' }, setUp(undefined, '08 95 44 00'), /R820T/],
    [5, 29, { if: '28' }, setUp(undefined, '01 AB 3F 00'), /R820T/],
  ])('tuner %s with %s gains and %o', async (tuner, gainCount, options, pairs, identity) => {
    expect((await play(pairs, [rtlGreeting(tuner, gainCount)], options)).meter.identity).toMatch(identity);
  });

  test("refuses a frequency beyond the tuner's reach, which the server would ignore", async () => {
    const { meter, device } = await play(setUp(), [rtlGreeting()]);
    await expect(meter.tune(2320, 'noise')).rejects.toThrow(/24 MHz to 1766 MHz, not 2320 MHz.* if or lo/);
    expect(device.leftovers()).toEqual([]);
  });

  test("refuses a frequency in an E4000's gap", async () => {
    const { meter } = await play(setUp('00 00 01 22', undefined, '0A 00 00 00 00'), [rtlGreeting(1, 14)]);
    await expect(meter.tune(1240, 'noise')).rejects.toThrow(/cannot tune from about 1100 MHz to 1250 MHz/);
  });

  test.each([
    [{ rate: '500000' }, /no rate from 300001 to 900000/],
    [{ if: '28', lo: '1268' }, /not both/],
  ])('refuses %o before it connects', (options, message) => {
    expect(() => transcript().open(rtlTcpDriver, options)).toThrow(message);
  });

  test.each([
    ['nothing', '', [], 'silent', /one program at a time/],
    ['half a greeting', 'RTL0\0', [], 'garbled', /with "RTL0\\x00"/],
    ['another protocol', 'SSH-2.0', [], 'garbled', /does not greet as rtl_tcp does, but with "SSH-2.0"/],
    ['no samples', rtlGreeting(), setUp(), 'silent', /no data for 0.1 s/],
  ])('a server that sends %s is a fault', async (_, bytes, pairs, kind, message) => {
    const device = transcript(pairs);
    const opening = device.open(rtlTcpDriver, { timeout: '0.1' });
    device.push(bytes);
    await expect(opening).rejects.toMatchObject({ kind, message: expect.stringMatching(message) });
    expect(device.leftovers()).toEqual([]);
  });

  test('a late greeting is waited for, and an odd byte behind it does not swap I and Q', async () => {
    const device = transcript(setUp());
    const opening = device.open(rtlTcpDriver, QUICK);
    await sleep(50);
    device.push(Buffer.concat([rtlGreeting(), SAMPLES.subarray(0, 3)]));
    await sleep(150);
    device.push(SAMPLES.subarray(3));
    const { startHz, stepHz, levelsDb } = watch(await opening).meter.spectrum;
    expect(startHz + stepHz * levelsDb.indexOf(Math.max(...levelsDb))).toBe(1296e6 + TONE.offsetHz);
  });

  test('samples that outrun their rate have no known age, and give a fault and no reading', async () => {
    const device = transcript(setUp());
    const opening = device.open(rtlTcpDriver, { timeout: '0.5', interval: '0.01' });
    device.push(rtlGreeting());
    const startMs = performance.now();
    let count = 0;
    const timer = setInterval(() => {
      for (; 30 * count < performance.now() - startMs; count++) device.push(SAMPLES);
    }, 5);
    await expect(opening.finally(() => clearInterval(timer))).rejects.toThrow(/faster than their rate/);
  });

  test('however the samples are chunked, the first reading is the same', async () => {
    const firstDb = async (sizes) => {
      const { meter } = await play(setUp(), [rtlGreeting()], {}, sizes);
      const levelDb = meter.latest.powerDbm;
      await meter.close();
      return levelDb;
    };
    const wholeDb = await firstDb();
    const sizes = fc.array(fc.integer({ min: 101, max: 30_001 }), { minLength: 1 });
    await fc.assert(
      fc.asyncProperty(sizes, async (cuts) => (await firstDb(cuts)) === wholeDb),
      { numRuns: 5 },
    );
  });

  test('no bytes before the end of the link hang the opening', async () => {
    const property = async (start, bytes) => {
      const device = transcript();
      const opening = device.open(rtlTcpDriver);
      device.push(Buffer.concat([start, bytes]));
      setImmediate(device.close);
      await expect(opening).rejects.toMatchObject({ kind: expect.stringMatching(/garbled|disconnected/) });
    };
    const starts = fc.constantFrom(Buffer.from(''), Buffer.from('RTL0'));
    await fc.assert(fc.asyncProperty(starts, fc.uint8Array({ maxLength: 40, size: 'max' }), property), { numRuns: 25 });
  });
});

describe.concurrent('over a socket', () => {
  async function connect(sceneAt, finished, options = '') {
    const server = await startRtlTcp(sceneAt, LIGHT.bufferSamples);
    finished(server.close);
    const heard = watch(await openMeter(`rtltcp:${server.address}?${LIGHT.options}${options}`), finished);
    // No client can date the samples of a server that has been late from the start.
    await until(() => server.punctualCount >= 3);
    await until(() => heard.beyondCount + heard.readings.length > 0);
    return { server, heard };
  }

  test('reads noise, then a carrier, and nothing from before the retune', async (context) => {
    const carriers = [{ frequencyHz: 1420.03e6, dbfs: -15 }];
    const { heard, server } = await connect(() => ({ noiseDbfs: -20, carriers }), context.onTestFinished);
    expect(heard.meter.latest.powerDbm).toBeCloseTo(-20 + BAND_DB, 0.5);
    const tuning = heard.meter.tune(1420, 'carrier');
    heard.readings.length = 0;
    await tuning;
    await heard.fresh();
    for (const { powerDbm } of heard.readings) expect(Math.abs(powerDbm + 15)).toBeLessThan(0.1);
    expect(server.radio.centerHz).toBe(1420e6 - 54e3);
    expect(heard.meter.spectrum.levelsDb.length).toBeLessThanOrEqual(256);
  });

  test('queued buffers keep their own times, and never count for a later angle', async (context) => {
    let turnedMs = Infinity;
    const { heard, server } = await connect(
      (ms) => ({ noiseDbfs: ms < turnedMs ? -25 : -15 }),
      context.onTestFinished,
      '&latency=0.15',
    );
    server.holding = true;
    await sleep(1200);
    turnedMs = performance.now();
    server.holding = false;
    // The simulator changes its scene between buffers, up to half a buffer late.
    expect((await heard.fresh(turnedMs + 70)).powerDbm).toBeCloseTo(-15 + BAND_DB, 0.5);
    const stale = heard.readings.filter(({ deliveredMs, powerDbm }) => deliveredMs > turnedMs && powerDbm < -25);
    expect(stale.length).toBeGreaterThan(7);
    expect(stale[0].arrivedMs).toBeLessThan(turnedMs - 700);
    for (const { notBeforeMs } of stale) expect(notBeforeMs).toBeLessThan(turnedMs);
  });

  test('warns of dropped buffers', async (context) => {
    const { heard, server } = await connect(() => ({ noiseDbfs: -20 }), context.onTestFinished);
    server.dropCount = 8;
    const text = await until(() => heard.warnings.get('dropped samples'));
    expect(Math.abs(/About (\d+) ms/.exec(text)[1] - 546)).toBeLessThan(100);
  });

  test('gives up on a link that stays behind', async (context) => {
    const { heard, server } = await connect(() => ({ noiseDbfs: -20 }), context.onTestFinished, '&timeout=2');
    const losing = setInterval(() => (server.dropCount = 6), 600);
    await until(() => heard.faults[0]).finally(() => clearInterval(losing));
    expect(heard.faults[0]).toMatchObject({ kind: 'disconnected', message: expect.stringMatching(/behind.*Lower/) });
    expect(heard.warnings.has('late samples')).toBe(true);
  });

  test('clipping gives warnings and no readings, and a lost server a fault', async (context) => {
    const scene = { noiseDbfs: -3 };
    const { heard, server } = await connect(() => scene, context.onTestFinished);
    await until(() => heard.beyondCount > 2);
    expect(heard.warnings.get('clipping')).toMatch(/Lower the gain/);
    expect([heard.readings, heard.meter.latest]).toEqual([[], null]);
    scene.noiseDbfs = -20;
    await heard.fresh();
    server.close();
    expect((await until(() => heard.faults[0])).kind).toBe('disconnected');
    await expect(heard.meter.tune(1296, 'noise')).rejects.toMatchObject({ kind: 'disconnected' });
  });
});
