import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { mean, standardDeviation } from '../../../src/shared/numerics/statistics.ts';
import { Radiometer } from '../../../src/shared/radiometer/radiometer.ts';
import { SAMPLE_FORMATS, sampleFormat } from '../../../src/shared/radiometer/sample-format.ts';
import { judge } from '../../../src/shared/radiometer/verdict.ts';
import { tempPath } from '../../support/cli.ts';
import { BAND_DB } from '../../support/radios/meters.ts';
import { encode, synthesizer } from '../../support/radios/signals.ts';

const RATE_HZ = 2_048_000;
const RADAR = { perS: 397, widthS: 2e-6, dbfs: 3 };
const CARRIER = { offsetHz: 311_700, dbfs: -20 };
const db = (ratio) => 10 * Math.log10(ratio);

function bench({ format = 'cu8', seed = 1, ...settings } = {}) {
  const all = { rateHz: RATE_HZ, intervalS: 0.1, bandShare: 0.9, carrier: null, ...settings };
  const radiometer = new Radiometer({ ...all, format: sampleFormat(format) });
  const next = synthesizer(all.rateHz, seed);
  const block = (scene) => encode(next(radiometer.plan.sampleCount, scene), format);
  const read = (scene) => radiometer.measure(block(scene));
  const levelDb = (scene, count = 1) => db(mean(Array.from({ length: count }, () => read(scene).power)));
  return { radiometer, block, read, levelDb, exposureS: radiometer.plan.sampleCount / all.rateHz };
}
const topics = (measurement) => judge(measurement).warnings.map(({ topic }) => topic);

describe('noise', () => {
  test.each([
    ['alone', { dc: 0.01 }],
    ['with a carrier and radar', { dc: 0.01, tones: [CARRIER], pulses: RADAR }],
  ])('the scatter %s is within 15 percent of 1/√(Bτ)', (_, scene) => {
    const { read, exposureS } = bench({ intervalS: 0.005 });
    const readings = Array.from({ length: 1000 }, () => read({ noiseDbfs: -20, ...scene }));
    const powers = readings.map(({ power }) => power);
    // B is the whole band that was asked for, and τ the whole time: what is excised counts against the result.
    const ratio = (standardDeviation(powers) / mean(powers)) * Math.sqrt(0.9 * RATE_HZ * exposureS);
    expect(Math.abs(ratio - 1)).toBeLessThan(0.15);
  });

  test('a 15 dB Y-factor is read within 0.05 dB from 8 bits, with a carrier and radar pulses', () => {
    const { levelDb, block } = bench();
    const scene = (noiseDbfs) => ({ noiseDbfs, slope: 0.3, dc: 0.01, tones: [CARRIER], pulses: RADAR });
    const yDb = levelDb(scene(-12), 5) - levelDb(scene(-27), 5);
    expect(Math.abs(yDb - 15)).toBeLessThan(0.05);
    const plainDb = (noiseDbfs) => db(mean([...block(scene(noiseDbfs))].map((value) => (value - 127.5) ** 2)));
    expect(plainDb(-12) - plainDb(-27)).toBeLessThan(9);
  });

  test.each([2e-6, 20e-6, 100e-6])('pulses of %s s bias Y by less than 0.05 dB, however weak', (widthS) => {
    // The same noise each time, so that only the pulses' effect is left.
    const levelDb = (noiseDbfs, pulses) => bench({ format: 'ci16_le', intervalS: 0.05 }).levelDb({ noiseDbfs, pulses });
    const errorsDb = [-50, -47, -44, -41, -38, -35, -32, -29, -26, -20, -10].map((dbfs) => {
      const pulses = { ...RADAR, widthS, dbfs };
      return levelDb(-25, pulses) - levelDb(-40, pulses) - 15;
    });
    expect(Math.max(...errorsDb.map(Math.abs))).toBeLessThan(0.05);
  });

  test('spurs that show on cold sky and drown on the Sun leave Y alone, on a passband that is not flat', () => {
    const tones = [380e3, 512e3, 640e3].map((offsetHz) => ({ offsetHz, dbfs: -62 }));
    const [cold, sun] = [-40, -15].map((noiseDbfs) => {
      const { read, levelDb } = bench({ format: 'ci16_le' });
      const scene = { noiseDbfs, slope: 0.5, tones };
      return { excisedShare: read(scene).excisedShare, levelDb: levelDb(scene, 8) };
    });
    expect(cold.excisedShare - sun.excisedShare).toBeGreaterThan(0.06);
    expect(Math.abs(sun.levelDb - cold.levelDb - 25)).toBeLessThan(0.01);
  });

  test.each([
    ['cu8', RATE_HZ],
    ['ci16_le', 10e6],
    ['ci16_le', 37_793],
  ])('numpy finds the same levels in %s at %s S/s', (format, rateHz) => {
    const { radiometer, block } = bench({ format, rateHz, intervalS: rateHz > 1e6 ? 0.02 : 0.5 });
    const scene = { noiseDbfs: -25, slope: 0.3, dc: 0.02, tones: [{ offsetHz: 0.21 * rateHz, dbfs: -22 }] };
    const pulses = [null, { perS: 50, widthS: 2e-6, dbfs: 3 }, { perS: 50, widthS: 300 / rateHz, dbfs: -25 }];
    const blocks = pulses.map((kind) => block({ ...scene, pulses: kind }));
    const path = tempPath('samples');
    writeFileSync(path, Buffer.concat(blocks));
    const { binCount, frameCount } = radiometer.plan;
    const script = resolve(import.meta.dirname, '../../../bench/radiometer.py');
    const { levelsDb } = JSON.parse(execFileSync('/usr/bin/python3', [script, path, format, binCount, frameCount]));
    expect(blocks.map((bytes) => db(radiometer.measure(bytes).power))).toEqual(
      levelsDb.map((one) => expect.closeTo(one, 4)),
    );
  });

  test.each(SAMPLE_FORMATS.map(({ name }) => name))('%s gives the level and the side of the spectrum', (format) => {
    const { power, spectrum } = bench({ format, intervalS: 0.03 }).read({ noiseDbfs: -20, tones: [CARRIER] });
    expect(db(power)).toBeCloseTo(-20 + BAND_DB, 1);
    const peak = spectrum.levelsDb.indexOf(Math.max(...spectrum.levelsDb));
    expect(Math.abs(spectrum.startHz + peak * spectrum.stepHz - CARRIER.offsetHz)).toBeLessThan(spectrum.stepHz / 2);
    expect(spectrum.excluded).toContain(peak);
  });
});

describe('verdicts', () => {
  const verdictOn = (scene, format = 'cu8') => judge(bench({ format, intervalS: 0.02 }).read(scene));

  test.each(['cu8', 'ci8', 'ci16_le', 'cf32_le'])(
    'clipped %s gives no level, but clipped pulses do no harm',
    (format) => {
      expect(verdictOn({ noiseDbfs: -5 }, format)).toMatchObject({
        levelDbfs: null,
        warnings: [{ topic: 'clipping' }],
      });
      const pulsed = verdictOn({ noiseDbfs: -20, pulses: { ...RADAR, widthS: 20e-6 } }, format);
      expect(pulsed).toEqual({ levelDbfs: expect.closeTo(-20 + BAND_DB, 0.8), warnings: [] });
    },
  );

  test('too little gain, silence and heavy interference are named', () => {
    expect(verdictOn({ noiseDbfs: -40 }).warnings[0].text).toMatch(/rounding is 9\.\d% .* Raise the gain/);
    expect(verdictOn({}, 'ci16_le')).toMatchObject({ levelDbfs: null, warnings: [{ topic: 'no signal' }] });
    const radar = { ...RADAR, perS: 3000 };
    expect(verdictOn({ noiseDbfs: -20, pulses: radar }).warnings).toMatchObject([{ topic: 'interference' }]);
  });

  test('a step in the level is no interference', () => {
    const { radiometer, block } = bench();
    const stepped = block({ noiseDbfs: -25 });
    block({ noiseDbfs: -12 }).copy(stepped, 0, 0, 160_000);
    expect(judge(radiometer.measure(stepped))).toEqual({ levelDbfs: expect.closeTo(-25 + BAND_DB, 1), warnings: [] });
  });

  test('any bytes give a finite level or none, and a chart of finite numbers', () => {
    const carrier = fc.constantFrom(null, { offsetHz: 0, spanHz: 1e6 });
    const pattern = fc.uint8Array({ minLength: 1, maxLength: 300 });
    const property = (format, mode, bytes) => {
      const { radiometer } = bench({ format: format.name, rateHz: 8138, bandShare: 1, carrier: mode });
      const measurement = radiometer.measure(Buffer.alloc(radiometer.plan.sampleCount * format.sampleBytes, bytes));
      return [judge(measurement).levelDbfs ?? 0, ...measurement.spectrum.levelsDb].every(Number.isFinite);
    };
    fc.assert(fc.property(fc.constantFrom(...SAMPLE_FORMATS), carrier, pattern, property));
  });
});

describe('carrier', () => {
  const tracker = () => bench({ format: 'ci16_le', intervalS: 0.02, carrier: { offsetHz: 400e3, spanHz: 100e3 } });
  const SPUR = { offsetHz: 350e3, dbfs: -50 };
  const scene = (offsetHz, dbfs, ...others) => ({ noiseDbfs: -45, dc: 0.1, tones: [{ offsetHz, dbfs }, ...others] });

  test('its level holds to 0.01 dB as it drifts across bins, beside a louder signal outside the span', () => {
    const { read } = tracker();
    for (let offsetHz = 430e3; offsetHz < 440e3; offsetHz += 630) {
      const measurement = read(scene(offsetHz, -10, { offsetHz: 100e3, dbfs: -8 }));
      expect(Math.abs(db(measurement.power) + 10)).toBeLessThan(0.01);
      expect(Math.abs(measurement.carrier.offsetHz - offsetHz)).toBeLessThan(300);
      expect(topics(measurement)).toEqual([]);
    }
  });

  test('it is read well below the noise of the whole band', () => {
    expect(Math.abs(tracker().levelDb(scene(430e3, -55), 10) + 55)).toBeLessThan(0.4);
  });

  test('a spur does not capture it in a null, and it is found again where it has drifted to', () => {
    const { read } = tracker();
    read(scene(430e3, -20, SPUR));
    expect(db(read(scene(430e3, -56, SPUR)).power)).toBeLessThan(-54);
    const inNull = read(scene(430e3, -120, SPUR));
    expect(db(inNull.power)).toBeLessThan(-70);
    expect(topics(inNull)).toEqual(['carrier lost']);
    expect(db(read(scene(445e3, -20, SPUR)).power)).toBeCloseTo(-20, 1);
  });

  test('a source that slowly outgrows a spur takes over, with a warning', () => {
    const { read } = tracker();
    const readings = Array.from({ length: 30 }, (_, i) => read(scene(430e3, -65 + i, SPUR)));
    expect(readings.flatMap(topics)).toEqual(['carrier jumped']);
    expect(db(readings.at(-1).power)).toBeCloseTo(-36, 0);
  });

  test('the DC spike never passes for a carrier', () => {
    const measurement = bench({ carrier: { offsetHz: 0, spanHz: 100e3 } }).read({ noiseDbfs: -30, dc: 0.2 });
    expect(db(measurement.power)).toBeLessThan(-55);
    expect(topics(measurement)).toEqual(['carrier lost']);
  });
});
