import { expect, test } from 'vitest';
import { extentOf, WAVE, Waves } from '../../../src/shared/antenna/coupled/waves.ts';
import { Workspace } from '../../../src/shared/antenna/coupled/workspace.ts';
import { evenOrders } from '../../../src/shared/feed/rectangular/solver/solver.ts';
import { addClosedEnd, extendBand, sequence } from '../../../src/shared/feed/rectangular/solver/surface.ts';
import { RingSystem } from '../../../src/shared/feed/round/solver/moments.ts';
import { partOf } from '../../../src/shared/feed/round/solver/points.ts';
import { complex, minus, over, scaled, squaredSize } from '../../../src/shared/numerics/complex.ts';

const RADIUS = 3.5;
const DEGREE = 4;
const SEGMENTS = 40;

function sphereMesh() {
  const at = (i) => [RADIUS * Math.sin((Math.PI * i) / SEGMENTS), RADIUS * Math.cos((Math.PI * i) / SEGMENTS)];
  const segments = Array.from({ length: SEGMENTS }, (_, i) => ({
    from: at(i),
    to: at(i + 1),
    resistance: 0,
    terms: [2 * i - 1, 2 * i + 1, 2 * i]
      .map((unknown, shape) => ({ unknown, shape, weight: 1 }))
      .filter(({ unknown }) => unknown >= 0 && unknown < 2 * SEGMENTS - 1),
  }));
  return { segments, unknowns: 2 * SEGMENTS - 1 };
}

/** Mie's outgoing wave for a regular one: −jₙ/hₙ for TE, and −(r·jₙ)′/(r·hₙ)′ for TM. */
function mie(type) {
  let before = complex(Math.cos(RADIUS) / RADIUS, -Math.sin(RADIUS) / RADIUS);
  let hankel = complex(-before.im, before.re);
  for (let n = 0; n < DEGREE; n++) [before, hankel] = [hankel, minus(scaled(hankel, (2 * n + 1) / RADIUS), before)];
  const radial = type === 'TE' ? hankel : minus(before, scaled(hankel, DEGREE / RADIUS));
  return over(complex(-radial.re), radial);
}

/** A quarter of the sphere in the horn solver's cells, with a pinhole at one pole. */
function sphereCells() {
  const across = [6, 6];
  const surface = { cells: [], unknowns: [] };
  let band = addClosedEnd(surface, [0.05, 0.05, -RADIUS], 0.01 - RADIUS, across);
  for (let i = 1; i <= 28; i++) {
    const thetaRad = (3.12 * i) / 28;
    const radius = RADIUS * Math.sin(thetaRad);
    const loop = sequence(13, (j) => [
      radius * Math.sin((Math.PI * (12 - j)) / 24),
      radius * Math.sin((Math.PI * j) / 24),
      -RADIUS * Math.cos(thetaRad),
    ]);
    band = extendBand(surface, band, loop, across);
  }
  return { ...surface, apertureZ: 0 };
}

function errorFromMie(part, family, type) {
  const workspace = new Workspace();
  const waves = new Waves(workspace, extentOf(part.places), [family]);
  const cloud = { places: workspace.keep(part.places), vectors: workspace.reserve(2 * part.places.length) };
  const index = 4 * (DEGREE - family.order) + (type === 'TE' ? 2 : 0);
  const incident = new Float64Array(waves.length).with(index, 1);
  waves.light(cloud, incident, WAVE.regular);
  workspace.view(cloud.vectors).set(part.induced(workspace.view(cloud.vectors)));
  const scattered = waves.project(cloud, WAVE.regular, 4);
  const error = minus(complex(scattered[index], scattered[index + 1]), mie(type));
  return Math.sqrt(squaredSize(error) / squaredSize(mie(type)));
}
test.each([
  [0, false, 'TM'],
  [0, true, 'TE'],
  [1, true, 'TM'],
  [2, false, 'TE'],
  [2, true, 'TM'],
  [3, true, 'TE'],
  [4, false, 'TM'],
])('a sphere of rings scatters order %i (sine: %s, %s) as Mie says', (order, isSine, type) => {
  const mesh = sphereMesh();
  const system = new RingSystem(order);
  const part = partOf(mesh, { order, isSine }, (reactions) => system.induced(mesh, reactions, complex(1)));
  expect(errorFromMie(part, { order, isSine }, type)).toBeLessThan(0.02);
});

test.each([
  ['y', 'TM'],
  ['x', 'TE'],
])('a sphere of cells scatters the even orders of a dish offset along %s as Mie says', (axis, type) => {
  const [part] = evenOrders(sphereCells(), axis, DEGREE);
  expect(part.families).toHaveLength(3);
  for (const family of part.families) expect(errorFromMie(part, family, type)).toBeLessThan(0.06);
});
