import fc from 'fast-check';
import { expect, test } from 'vitest';
import { requireTimeS } from '../../../src/shared/base/time.ts';
import { resolvedFluxSchema } from '../../../src/shared/sky/flux/records.ts';
import { resolveFlux } from '../../../src/shared/sky/flux/resolve.ts';
import { typedFlux } from '../../../src/shared/sky/flux/typed.ts';

const timeS = requireTimeS('2026-05-04 09:00');
const seen = (frequencyMhz, ...fluxes) =>
  fluxes.map((fluxSfu, i) => ({ station: `S${i}`, timeUtc: '2026-05-04T12:00:00Z', frequencyMhz, fluxSfu }));

test('a power law is followed exactly, through the two neighbors only', () => {
  fc.assert(
    fc.property(
      fc.double({ min: -1, max: 2, noNaN: true }),
      fc.integer({ min: 611, max: 1414 }),
      (index, frequencyMhz) => {
        const law = (at) => 50 * (at / 1000) ** index;
        const flux = resolveFlux(
          [...seen(245, 999), ...seen(610, law(610)), ...seen(1415, law(1415))],
          frequencyMhz,
          timeS,
        );
        expect(flux.fluxSfu.value).toBeCloseTo(law(frequencyMhz), 8);
        expect(resolvedFluxSchema.parse(flux).observations).toHaveLength(2);
      },
    ),
  );
});

test("the stations' spread is the uncertainty, and a wild one is outvoted", () => {
  expect(resolveFlux(seen(1415, 80, 100, 120), 1415, timeS).fluxSfu).toMatchObject({ value: 100, sigma: 20 });
  const flux = resolveFlux(seen(1415, 100, 100, 400), 1415, timeS);
  expect(flux).toMatchObject({
    fluxSfu: { value: 100, sigma: 5 },
    warnings: [expect.stringContaining("S2's 400 sfu")],
  });
});

test("another day's flux, or a far frequency's, is not used", () => {
  const late = resolveFlux(seen(1415, 80), 1415, timeS + 86_400);
  expect(late).toMatchObject({ fluxSfu: null, warnings: [expect.stringContaining('another day, 2026-05-04')] });
  expect(resolveFlux([...seen(8800, 250), ...seen(15_400, 520)], 24_048, timeS).fluxSfu).toBeNull();
  expect(resolveFlux(seen(245, 20), 1296, timeS).fluxSfu).toBeNull();
  expect(resolveFlux(seen(1415, 80), 1296, timeS).warnings).toEqual([expect.stringContaining('extrapolated')]);
});

test('typed flux says when it is rough or unlikely', () => {
  const typed = (fluxSfu, at) => typedFlux({ fluxSfu, at, frequencyMhz: 1296, timeS });
  expect(typed(120, '10.7cm').fluxSfu.value).toBe(resolveFlux(seen(2800, 120), 1296, timeS).fluxSfu.value);
  expect(typed(120, '10.7cm').warnings).toEqual([expect.stringContaining('rough')]);
  expect(typed(8, 'working').warnings).toEqual([expect.stringContaining('unusual')]);
  expect(() => typed(-1, 'working')).toThrow(/flux must be/);
});
