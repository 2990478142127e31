import { describe, expect, test } from 'vitest';
import { analyzeFocus } from '../../../src/shared/analysis/sun/focus.ts';
import { dishGain, systemTemperature } from '../../../src/shared/analysis/sun/system-noise.ts';
import { estimate } from '../../../src/shared/numerics/estimate.ts';
import { standardDeviation } from '../../../src/shared/numerics/statistics.ts';
import { moonFlux } from '../../../src/shared/sky/flux/moon.ts';
import { typedFlux } from '../../../src/shared/sky/flux/typed.ts';
import { readingGOverT } from '../../../src/shared/sky/g-over-t.ts';
import {
  defocusTable,
  focusPoints,
  MOON_UP_S,
  MORNING_S,
  readingOn,
  site,
  takeReading,
  takeScan,
} from './sky-station.ts';
import { TextbookSky } from './textbook-sky.ts';

function expectBelow(name, error, limit) {
  if (process.env.FEEDBENCH_FIGURES) console.log(`${name}: off by ${error.toPrecision(2)}`);
  expect(Math.abs(error)).toBeLessThan(limit);
}

describe('the virtual sky', () => {
  test("has Airy's pattern when evenly lit", () => {
    const { aperture: beam } = new TextbookSky({ firstSidelobeDb: -17.57 });
    const unitDeg = (0.23132 / 5) * (180 / Math.PI);
    expect(beam.widthDeg / unitDeg).toBeCloseTo(1.029, 2);
    expect(beam.gain(1.2197 * unitDeg)).toBeLessThan(1e-4);
    expect(10 * Math.log10(beam.gain(2.679 * unitDeg))).toBeCloseTo(-23.8, 0);
  });

  test('loses about as much out of focus as the full-wave model', () => {
    const { lossDb } = defocusTable.find((row) => row.offsetMm === 100);
    // The two light the dish differently.
    expect(Math.abs((-10 * Math.log10(new TextbookSky().aperture.gain(0, 100))) / lossDb - 1)).toBeLessThan(0.15);
  });

  test('repeats for a seed, and scatters as a radiometer', () => {
    expect(readingOn({ seed: 7 })).toEqual(readingOn({ seed: 7 }));
    expect(readingOn({ seed: 8 })).not.toEqual(readingOn({ seed: 7 }));
    const sky = new TextbookSky({ gainWanderDb: 0 });
    const levels = Array.from({ length: 2000 }, () =>
      sky.powerDbm({ timeS: MORNING_S, azimuthDeg: 0, elevationDeg: 45 }, 0.1),
    );
    expect(standardDeviation(levels) / 4.343).toBeCloseTo(0.01, 3);
  });
});

describe('from its powers alone, the analysis finds', () => {
  function measure(sky) {
    const { frequencyMhz, fluxSfu } = sky.truth;
    const reading = takeReading(sky);
    const { beamwidthDeg } = takeScan(sky, 'azimuth', { reachDeg: Math.ceil(4.5 * sky.beam.widthDeg) });
    const flux = typedFlux({ fluxSfu, at: 'working', frequencyMhz, timeS: reading.timeS });
    return { ...reading, ...readingGOverT(reading, flux, { frequencyMhz, beamwidthDeg: beamwidthDeg.value }) };
  }

  test.each([
    ['the default', {}],
    ['a poor station', { gOverTDbK: 4, systemTempK: 200, fluxSfu: 45, beamwidthDeg: 6 }],
    ['a narrow beam', { frequencyMhz: 3400, gOverTDbK: 24, fluxSfu: 120, sunDiameterDeg: 0.6 }],
  ])('G/T within 0.1 dB for %s', (name, truth) => {
    const sky = new TextbookSky(truth);
    const { gOverTDbK, elevationDeg } = measure(sky);
    expectBelow(`G/T, ${name}`, gOverTDbK.value - sky.gOverTDbK(elevationDeg), 0.1);
  });

  test('G/T from the Moon', () => {
    const sky = new TextbookSky();
    const reading = takeReading(sky, { source: 'moon', startS: MOON_UP_S, count: 600 });
    const { gOverTDbK } = readingGOverT(reading, moonFlux(site, 1296, reading.timeS), {
      frequencyMhz: 1296,
      beamwidthDeg: 3,
    });
    expectBelow('G/T, Moon', gOverTDbK.value - sky.gOverTDbK(reading.elevationDeg), 0.15);
  });

  test('the system temperature, gain and efficiency', () => {
    const sky = new TextbookSky();
    const { systemTempK } = systemTemperature(
      takeReading(sky, { source: 'ground' }).yDb,
      estimate(20, 3),
      estimate(290, 15),
    );
    expectBelow('T_sys', systemTempK.value - 50, 0.5);
    const { gainDbi, apertureEfficiency } = dishGain(measure(sky).gOverTDbK, systemTempK, 5, 1296);
    expectBelow('gain', gainDbi.value - 34.39, 0.1);
    expect(apertureEfficiency.value).toBeCloseTo(0.596, 1);
  });

  test.each(['drift', 'azimuth', 'elevation'].flatMap((kind) => [-16, -20, -25].map((levelDb) => [kind, levelDb])))(
    'in a %s scan, the beamwidth within 2%% and a %d dB sidelobe within 1 dB',
    (kind, firstSidelobeDb) => {
      const sky = new TextbookSky({ firstSidelobeDb });
      const { beamwidthDeg, sidelobes } = takeScan(sky, kind);
      expectBelow(`width %, ${kind}`, 100 * (beamwidthDeg.value / sky.beam.widthDeg - 1), 2);
      expect(sidelobes.map((lobe) => lobe.upperLimit)).toEqual([false, false]);
      for (const lobe of sidelobes)
        expectBelow(`${firstSidelobeDb} dB lobe, ${kind}`, lobe.levelDb - firstSidelobeDb, 1);
    },
  );

  test.each([35, 0, -50])('a phase center at %d mm within 5 mm', (phaseCenterMm) => {
    const sky = new TextbookSky({ phaseCenterMm, fluxDriftDbPerHour: 0.5, gainDriftDbPerHour: 1 });
    const points = focusPoints(sky, [0, -115, 100, 45, -45, -85, 70, 15]);
    const model = {
      phaseCenterMm: 0,
      depth: 1,
      slopeDbPerMm: 0,
      rippleDb: [],
      firstOffsetMm: 0,
      stepMm: 1,
      roughDb: 0,
    };
    const station = { frequencyMhz: 1296, dish: null, defocus: defocusTable, model };
    expectBelow('phase center', analyzeFocus(points, station).phaseCenterMm.value - phaseCenterMm, 5);
  });
});
