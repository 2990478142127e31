import fc from 'fast-check';
import { expect, test } from 'vitest';
import { requireTimeS } from '../../../src/shared/base/time.ts';
import { resolvedFluxSchema } from '../../../src/shared/sky/flux/records.ts';
import { resolveFlux } from '../../../src/shared/sky/flux/resolve.ts';
import { typedFlux } from '../../../src/shared/sky/flux/typed.ts';
import { said } from '../../support/said.ts';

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
  expect(said(flux)).toMatchObject({
    fluxSfu: { value: 100, sigma: 5 },
    warnings: [expect.stringContaining("S2's 400 sfu")],
  });
});

test("another day's flux, or a far frequency's, is not used", () => {
  const late = resolveFlux(seen(1415, 80), 1415, timeS + 86_400);
  expect(said(late)).toMatchObject({ fluxSfu: null, warnings: [expect.stringContaining('another day, 2026-05-04')] });
  expect(resolveFlux([...seen(8800, 250), ...seen(15_400, 520)], 24_048, timeS).fluxSfu).toBeNull();
  expect(resolveFlux(seen(245, 20), 1296, timeS).fluxSfu).toBeNull();
  expect(said(resolveFlux(seen(1415, 80), 1296, timeS).warnings)).toEqual([expect.stringContaining('extrapolated')]);
});

test('typed flux says when it is rough or unlikely', () => {
  const typed = (fluxSfu, at) => typedFlux({ fluxSfu, at, frequencyMhz: 1296, timeS });
  expect(typed(120, '10.7cm').fluxSfu.value).toBe(resolveFlux(seen(2800, 120), 1296, timeS).fluxSfu.value);
  expect(said(typed(120, '10.7cm').warnings)).toEqual([expect.stringContaining('rough')]);
  expect(said(typed(8, 'working').warnings)).toEqual([expect.stringContaining('unusual')]);
  expect(() => typed(-1, 'working')).toThrow(/flux must be/);
});

const onDay = (day, values) =>
  values.map((fluxSfu, i) => ({ station: 'P', timeUtc: `2026-05-0${day}T1${i}:00:00Z`, frequencyMhz: 2800, fluxSfu }));

test.each([
  ['a dropout', [150, 151, 110], [], 150.5, /110 sfu.*dropout/],
  ['a burst', [600, 150, 151], [], 150.5, /600 sfu.*burst/],
  ['a shallow dropout', [150, 151, 128], [], 150, /128 sfu.*dropout/],
  ['a burst and a dropout', [90, 150, 400], [149], 150, /90 sfu.*dropout.*400 sfu.*burst/],
  ['a burst that lasts for two readings', [150, 400, 420], [149], 150, /400 sfu.*420 sfu/],
  ['two values, the lower wrong', [150, 110], [149], 150, /110 sfu.*dropout/],
  ['two values and no other day', [150, 300], [], 150, /No two of P's values agree/],
  ['a value that the Sun never has', [150, 12], [], 150, /12 sfu.*dropout/],
  ['a lone burst', [600], [149], 600, /far from its 149 sfu on the days around/],
  ['a steady rise', [140, 150, 160], [135], 150, /^$/],
])("a day's flux with %s is what its values agree on", (_, values, dayBefore, fluxSfu, told) => {
  const flux = resolveFlux([...onDay(3, dayBefore), ...onDay(4, values)], 2800, timeS);
  expect([flux.fluxSfu.value, said(flux.warnings).join()]).toEqual([fluxSfu, expect.stringMatching(told)]);
});
