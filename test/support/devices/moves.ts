import { expect } from 'vitest';
import { MotorAxis } from '../../../src/main/simulator/axis.ts';

export const axisAt = (startDeg) => new MotorAxis({ startDeg, speedDegPerS: 400, backlashDeg: 0 });
export const mount = (azimuthDeg = 100, elevationDeg = 20) => ({
  azimuth: axisAt(azimuthDeg),
  elevation: axisAt(elevationDeg),
});

/** In real time or virtual. */
async function eventually(probe) {
  for (let left = 2000; !(await probe()); left--) {
    if (left === 0) throw new Error(`Gave up waiting for ${probe}`);
    await new Promise((resolve) => setTimeout(resolve, 10));
  }
}

export const arrival = (rotator, wanted) =>
  eventually(async () => Object.values(await rotator.position()).join() === wanted.join());

export async function expectToStop(rotator, ...axes) {
  for (const axis of axes) axis.jammed = true;
  await rotator.moveTo(300, axes.length > 1 ? 80 : undefined);
  await eventually(() => axes.every((axis) => axis.driven));
  await rotator.stop();
  expect(axes.filter((axis) => axis.driven)).toEqual([]);
}
