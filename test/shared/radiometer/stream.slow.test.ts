import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../../src/shared/numerics/random.ts';
import { BlockCutter } from '../../../src/shared/radiometer/blocks.ts';
import { SampleClock } from '../../../src/shared/radiometer/sample-clock.ts';
import { chunked } from '../../support/radios/meters.ts';

test('however the bytes are chunked, the blocks are the same, and begin on a whole sample after a skip', () => {
  const bytes = Uint8Array.from({ length: 1000 }, (_, i) => (i * 7) % 251);
  const sizes = fc.array(fc.integer({ min: 1, max: 300 }), { minLength: 1 });
  const property = (cuts, skipped) => {
    const cutter = new BlockCutter(4, 20, (size) => new Uint8Array(size).fill(255));
    cutter.skip(skipped);
    const blocks = chunked(bytes.subarray(skipped), cuts).flatMap((chunk) => cutter.push(chunk));
    const first = Math.ceil(skipped / 4);
    const starts = Array.from({ length: Math.floor((250 - first) / 20) }, (_, i) => first + 20 * i);
    expect(blocks).toEqual(starts.map((at) => ({ firstSample: at, bytes: bytes.slice(4 * at, 4 * at + 80) })));
  };
  fc.assert(fc.property(sizes, fc.nat(200), property));
});

describe('the sample clock', () => {
  /** Sends 64 ms buffers. `delayMs(sentMs)` is null for one that is lost. Errors are the stamp less the truth. */
  function stream(seconds, delayMs, ppm = 0) {
    const clock = new SampleClock(1e6);
    const { uniform } = seededRandom(2);
    const result = { errorsMs: [], gapsMs: [], clock };
    for (let k = 1, count = 0, nowMs = 0; k * 0.064 < seconds; k++) {
      const sentMs = 64 * k * (1 + ppm / 1e6);
      const delay = delayMs(sentMs);
      if (delay === null) continue;
      nowMs = Math.max(nowMs, sentMs + delay + 20 * uniform() ** 3);
      const gapMs = clock.arrived((count += 64_000), nowMs);
      if (gapMs > 0) result.gapsMs.push(gapMs);
      if (sentMs > 1000) result.errorsMs.push(clock.timeMs(count) - sentMs);
    }
    return { ...result, worstMs: result.errorsMs.reduce((worst, error) => Math.max(worst, Math.abs(error)), 0) };
  }

  test.each([-150, 0, 150])('follows a crystal %s ppm off for an hour, through jitter', (ppm) => {
    const { worstMs, gapsMs, clock } = stream(3600, () => 0, ppm);
    expect(clock.rushedMs).toBeLessThan(1000);
    expect(worstMs).toBeLessThan(3);
    expect(gapsMs).toEqual([]);
  });

  test.each([
    ['a stall', (ms) => (ms > 5000 && ms < 10_000 ? 10_000 - ms : 0)],
    ['a link that is too slow for a while', (ms) => Math.max(0, 1000 - Math.abs(ms - 15_000) / 10)],
  ])('dates samples by their reception through %s', (_, delayMs) => {
    const { worstMs, gapsMs } = stream(30, delayMs);
    expect(worstMs).toBeLessThan(6);
    expect(gapsMs).toEqual([]);
  });

  test('finds one lost buffer, never dates late meanwhile, and is right again after it', () => {
    const { errorsMs, gapsMs } = stream(12, (ms) => (ms === 64 * 80 ? null : 0));
    expect(gapsMs).toEqual([expect.closeTo(64, -0.6)]);
    expect(Math.max(...errorsMs)).toBeLessThan(3);
    expect(Math.abs(errorsMs.at(-1))).toBeLessThan(3);
  });

  test('tells until when a queue from before its start was draining', () => {
    const { clock } = stream(10, (ms) => Math.max(0, 2000 - ms / 2));
    expect(Math.abs(clock.rushedMs - 4000)).toBeLessThan(100);
  });

  test('tells how far behind a growing queue is', () => {
    expect(stream(20, (ms) => ms / 10).clock.lagMs).toBeGreaterThan(1700);
  });
});
