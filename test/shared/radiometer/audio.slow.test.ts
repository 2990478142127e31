import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { mean, standardDeviation } from '../../../src/shared/numerics/statistics.ts';
import { BlockCutter } from '../../../src/shared/radiometer/blocks.ts';
import { hum, receiverAudio } from '../../support/audio.ts';
import { hear, listen, RISE, riseDb } from './audio-bench.ts';

const STEADY = { seconds: 2, noiseDbfs: -30 };
const textOf = ({ readings }) => readings.flatMap(({ warnings }) => warnings.map(({ text }) => text)).join();

describe('noise', () => {
  test.each([
    ['hum and a birdie', [...hum(50, 12, (n) => -22 - 20 * Math.log10(n)), { hz: 1234, dbfs: -30 }]],
    ['a buzz over the whole band', hum(60.04, 45, (n) => -20 - 20 * Math.log10(n))],
    ['harmonics that are each too weak to see', hum(49.95, 54, () => -65)],
    [
      'birdies that drift and waver',
      [(t) => 600 + 50 * t, (t) => 2200 + 40 * Math.sin(3 * t)].map((hz) => ({ hz, dbfs: -35 })),
    ],
    ['a loud birdie, and one on each edge', [1000, 290, 2705].map((hz) => ({ hz, dbfs: hz === 1000 ? -6 : -20 }))],
  ])('a 12 dB rise is read within 0.1 dB under %s', (_, tones) => {
    const heard = hear({ ...RISE, tones });
    expect(Math.abs(riseDb(heard) - 12)).toBeLessThan(0.1);
    expect(heard.topics).toEqual([]);
  });

  test('the scatter is within 15 percent of 1/√(Bτ), and a minute of noise raises no warning', () => {
    const { readings, topics } = hear({ seconds: 60, noiseDbfs: -30, band: null }, { highHz: 2700 });
    const powers = readings.map(({ power }) => power);
    expect(Math.abs((standardDeviation(powers) / mean(powers)) * Math.sqrt(2400 * 0.5) - 1)).toBeLessThan(0.15);
    expect(topics).toEqual([]);
  });

  test.each([8000, 11_025, 44_100, 96_000])('at %s S/s the level is that of the band', (rateHz) => {
    const levelDb = hear({ ...STEADY, rateHz, band: null }, { highHz: 2700 }).levelDb();
    expect(Math.abs(levelDb + 30 - 10 * Math.log10(2400 / (rateHz / 2)))).toBeLessThan(0.25);
  });

  test.each([
    [[300, 2700], 2700],
    [[100, 10_000], 9000],
    [null, 20_000],
  ])('noise in %j Hz is measured up to %s Hz', (band, highHz) => {
    const { readings } = hear({ ...STEADY, seconds: 1.2, rateHz: 48_000, band, floorDbfs: -60 });
    expect(readings.map(({ audio }) => audio.choice.highHz)).toEqual([highHz, highHz]);
  });

  test('a receiver that is switched on later narrows the band, with a warning', () => {
    const scene = { seconds: 3, rateHz: 16_000, noiseDbfs: (t) => (t < 1.2 ? -200 : -30), floorDbfs: -70 };
    expect(textOf(hear(scene))).toMatch(/narrowed, so 300 to 2700 Hz/);
  });

  test('the channel with the receiver is found, though the other hums more loudly', () => {
    const receiver = receiverAudio(STEADY);
    const open = receiverAudio({ ...STEADY, seed: 2, noiseDbfs: -70, tones: hum(50, 9, () => -25) });
    const alone = listen([receiver]).levelDb();
    for (const channels of [
      [open, receiver],
      [receiver, receiver.map((value) => -0.7 * value)],
    ]) {
      const heard = listen(channels);
      expect([heard.levelDb(), heard.topics]).toEqual([alone, []]);
    }
    const second = receiverAudio({ ...STEADY, seed: 3, noiseDbfs: -25 });
    expect(textOf(listen([receiver, second]))).toMatch(/different sounds, and the left one/);
    expect(listen([receiver, second], { channel: 1 }).levelDb() - alone).toBeCloseTo(5, 0);
  });
});

describe('warnings', () => {
  const levels = ({ readings }) => readings.map(({ levelDbfs }) => levelDbfs);

  test('clipping gives no level, at full scale or below it', () => {
    const flattened = receiverAudio({ ...STEADY, rateHz: 24_000 }).map((value) =>
      Math.max(-0.04, Math.min(0.04, value)),
    );
    for (const heard of [hear({ ...STEADY, noiseDbfs: -3 }), listen([flattened], { rateHz: 24_000 })])
      expect([levels(heard), heard.topics]).toEqual([[null, null, null], ['clipping']]);
  });

  test('digital silence costs only the readings that it touches', () => {
    const heard = listen([receiverAudio(STEADY).fill(0, 2000, 2200)]);
    expect(levels(heard)).toEqual([null, expect.closeTo(-30, 0), expect.closeTo(-30, 0)]);
    expect(heard.topics).toEqual(['silence']);
    expect(listen([new Float64Array(8000).fill(0.01)]).topics).toEqual(['silence']);
  });

  test("too little volume shows as rounding, or as the card's own hiss", () => {
    expect(hear({ ...STEADY, noiseDbfs: -35 }, { bits: 8 }).topics).toEqual(['low level']);
    expect(hear({ seconds: 0.7, rateHz: 32_000, noiseDbfs: -60, floorDbfs: -62 }).topics).toEqual(['noise floor']);
  });

  const stepAt3 = (fromDb, toDb) => ({ seconds: 7, noiseDbfs: (t) => (t < 3 ? fromDb : toDb) });
  test.each([
    ['steadier than noise', { seconds: 10, noiseDbfs: -30, agcS: 0.01 }],
    ['crept back', { ...stepAt3(-40, -28), agcS: 0.5 }],
    ['crept back', { ...stepAt3(-28, -40), agcS: 1 }],
    ['opposite directions', { ...stepAt3(-40, -28), agcS: 0.02, tones: [{ hz: 1234, dbfs: -36 }] }],
  ])('an AGC is named: %s', (sign, scene) => {
    expect(textOf(hear(scene))).toMatch(new RegExp(`An AGC seems to be on: [^.]*${sign}`));
  });

  test.each([
    ['a pass through the Sun', (t) => -40 + 10 * Math.log10(1 + 15 * Math.exp(-(((t - 3) / 0.6) ** 2)))],
    ['a burst', (t) => (t > 2 && t < 3 ? -30 : -40)],
    ['a click', (t) => (t > 2 && t < 2.02 ? -15 : -40)],
  ])('%s is no AGC', (_, noiseDbfs) => {
    expect(hear({ seconds: 7, noiseDbfs }).topics).toEqual([]);
  });

  test('any samples give a finite level or none, and a chart of finite numbers', () => {
    const pattern = fc.array(fc.double({ min: -1.2, max: 1.2, noNaN: true }), { minLength: 1, maxLength: 200 });
    const property = (values, isCarrier, rateHz) => {
      const channel = Float64Array.from({ length: 0.7 * rateHz }, (_, i) => values[i % values.length] / 2);
      return listen([channel], { isCarrier, rateHz }).readings.every(
        ({ levelDbfs, spectrum, warnings }) =>
          [levelDbfs ?? 0, ...spectrum.levelsDb].every(Number.isFinite) && !/NaN/.test(JSON.stringify(warnings)),
      );
    };
    fc.assert(fc.property(pattern, fc.boolean(), fc.constantFrom(4000, 6000), property), { numRuns: 40, seed: 1 });
  });
});

describe('carrier', () => {
  const others = [...hum(50, 4, () => -15), { hz: 2000, dbfs: -45 }];

  test.each([8000, 44_100])('at %s S/s its level holds to 0.02 dB as it drifts, beside louder hum', (rateHz) => {
    const tones = [{ hz: (t) => 800 + 37 * t, dbfs: -20 }, ...others];
    const { readings, topics } = hear({ rateHz, seconds: 2, noiseDbfs: -65, tones }, { isCarrier: true });
    expect(Math.max(...readings.map(({ levelDbfs }) => Math.abs(levelDbfs + 20)))).toBeLessThan(0.02);
    expect(topics).toEqual([]);
  });

  test('a birdie does not capture it in a null, and an AGC shows in the noise', () => {
    const dbfs = (t) => -20 - 40 * Math.min(1, Math.max(0, t - 1.5));
    const scene = { seconds: 4, noiseDbfs: -60, tones: [{ hz: 800, dbfs }] };
    const heard = hear({ ...scene, tones: [...scene.tones, ...others] }, { isCarrier: true });
    expect([heard.levelDb(2.7), heard.topics]).toEqual([expect.closeTo(-60, 0), []]);
    expect(hear({ ...scene, agcS: 0.05 }, { isCarrier: true }).topics).toContain('agc');
  });
});

test('blocks that overlap are the same wherever the chunks end', () => {
  const bytes = Uint8Array.from({ length: 200 }, (_, i) => i);
  const property = (cuts) => {
    const cutter = new BlockCutter(2, 10, (count) => new Uint8Array(count), 2);
    const ends = [0, ...cuts.toSorted((a, b) => a - b), 200];
    const blocks = ends.slice(1).flatMap((end, i) => cutter.push(bytes.subarray(ends[i], end)));
    expect(blocks).toEqual(
      Array.from({ length: 12 }, (_, i) => ({ firstSample: 8 * i, bytes: bytes.slice(16 * i, 16 * i + 20) })),
    );
  };
  fc.assert(fc.property(fc.array(fc.nat(200)), property), { numRuns: 50, seed: 1 });
});
