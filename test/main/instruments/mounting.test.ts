import '../../support/virtual-time.ts';
import { expect, test } from 'vitest';
import { offeredStepsDeg } from '../../../src/shared/numerics/turns.ts';
import { transcript } from '../../support/transcript.ts';
import { driverNamed, TURNING, wholePosition } from './scripts.ts';

const gs232 = driverNamed('gs232');
const { greeting, position } = TURNING.gs232;

test.each(Object.entries(TURNING))('%s heeds an offset, limits and a dead band', async (name, script) => {
  const device = transcript([
    ...script.greeting,
    ...wholePosition(script, script.position(100)),
    ...(script.lead ?? []),
    [script.move, null],
  ]);
  const options = { ...script.options, offset: '-30.5', min: '90', max: '130', tolerance: '0.7', timeout: '0.1' };
  const rotator = await device.open(driverNamed(name), options);
  expect(rotator).toMatchObject({ limits: { minDeg: 59.5, maxDeg: 99.5 }, toleranceDeg: 0.7 });
  expect((await rotator.position()).azimuthDeg).toBe(69.5);
  for (const azimuthDeg of [59, 100, NaN])
    await expect(rotator.moveTo(azimuthDeg)).rejects.toThrow(/outside the rotator's limits/);
  await rotator.moveTo(89.5);
  expect(device.leftovers()).toEqual([]);
});

test('elevation has its own offset and limits', async () => {
  const device = transcript([...greeting, position(100), ['W100 120\rC2\r', position(100)[1]]]);
  const rotator = await device.open(gs232, { pause: '0', eloffset: '2', elmin: '-10', elmax: '150' });
  expect(rotator.elevationLimits).toEqual({ minDeg: 2, maxDeg: 152 });
  expect((await rotator.position()).elevationDeg).toBe(12);
  await expect(rotator.moveTo(100, 1)).rejects.toThrow(/Elevation 1° is outside/);
  await rotator.moveTo(100, 122);
  expect(device.leftovers()).toEqual([]);
});

test('an overlap widens the limits, and is followed where the controller wraps', async () => {
  const reported = ['300', '359', '020', '080', '410', '355', '200', '030'];
  const rotator = await transcript([...greeting, ...reported.map(position)]).open(gs232, { overlap: '90' });
  expect(rotator.limits).toEqual({ minDeg: 0, maxDeg: 450 });
  for (const azimuthDeg of [300, 359, 380, 440, 410, 355, 200, 30])
    expect((await rotator.position()).azimuthDeg).toBe(azimuthDeg);
});

test.each([
  [{ max: '400', overlap: '90' }, /either the option max or overlap/],
  [{ min: '200', max: '100' }, /lowest azimuth \(200°\) must be below/],
  [{ min: '180', max: '180' }, /give 180 and 540/],
  [{ min: '-1000' }, /option min/],
])('%o is refused before the port is used', (options, message) => {
  expect(() => transcript().open(gs232, options)).toThrow(message);
});

test('a controller that refuses a number past 360° is given the bearing, then and afterward', async () => {
  const reply = position(100)[1];
  const script = [...greeting, ['M400\rC2\r', `?>\r\n${reply}`], ['M040\rC2\r', reply], ['M050\rC2\r', reply]];
  const device = transcript(script);
  const rotator = await device.open(gs232, { pause: '0', min: '90', max: '450' });
  await rotator.moveTo(400);
  await rotator.moveTo(410);
  expect(device.leftovers()).toEqual([]);
});

test.each([
  [1, [1, 5]],
  [0.5, [0.5, 1, 5]],
  [0.225, [0.225, 0.45, 0.9, 5]],
  [0.01, [0.02, 0.2, 0.5, 1, 5]],
])('a rotator with steps of %d° is offered %j', (resolutionDeg, stepsDeg) =>
  expect(offeredStepsDeg([0.02, 0.2, 0.5, 1, 5], resolutionDeg)).toEqual(stepsDeg),
);
