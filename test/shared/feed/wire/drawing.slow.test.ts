import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { drawFeed } from '../../../../src/shared/answers/drawing.ts';
import { printFormer } from '../../../../src/shared/answers/former.ts';
import { PRESETS } from '../../../../src/shared/feed/kinds.ts';
import { metalOf } from '../../../../src/shared/feed/wire/geometry.ts';
import { along, cross, difference, dot3, sizeOf, unit } from '../../../../src/shared/numerics/space.ts';
import { cli, cliJson, tempPath } from '../../../support/cli.ts';

function feed(id, hand = 'right', mhz = 2400, sizes = {}) {
  const made = PRESETS.find((preset) => preset.id === id).make(mhz, 50);
  return { ...made, hand, sizes: { ...made.sizes, ...sizes } };
}
const drawn = (geometry, units = 'metric') => drawFeed({ feed: { geometry }, units });
const words = ({ notes }) => notes.flatMap(({ lines }) => lines).join(' ');
const shapesOf = ({ sheet }, name) => sheet.parts.find((part) => part.name === name).shapes;

function trianglesOf(stl) {
  const bytes = Buffer.from(stl);
  expect(bytes.length).toBe(84 + 50 * bytes.readUInt32LE(80));
  return Array.from({ length: bytes.readUInt32LE(80) }, (_, i) =>
    [1, 2, 3].map((corner) => [0, 1, 2].map((axis) => bytes.readFloatLE(84 + 50 * i + 12 * corner + 4 * axis))),
  );
}

/** The modeled wire as a round helix over its sheet. A backfire helix is turned over, which keeps its hand. */
function modeledHelix(geometry) {
  const { wires, sheets } = metalOf(geometry);
  const flip = geometry.family === 'backfire-helix' ? -1 : 1;
  const turns = wires.slice(flip < 0 ? 2 : 1);
  const [from, to] = [turns[0].fromMm, turns[0].toMm].map(([x, y, z]) => [x, flip * y, flip * (z - sheets[0].zMm)]);
  const stepRad = Math.atan2(to[1], to[0]);
  const radiusMm = Math.hypot(to[0] - from[0], to[1]) / Math.abs(stepRad);
  return { radiusMm, startMm: from[2], mmPerRad: (to[2] - from[2]) / stepRad, endRad: stepRad * turns.length };
}

const HELICES = ['right', 'left'].flatMap((hand) => [
  ['helix', hand, 2400, {}],
  ['helix', hand, 10368, {}],
  ['helix', hand, 2400, { wireMm: 4, gapMm: 2.6, pitchMm: 15, turns: 0.5 }],
  ['helix-cup', hand, 1296, { turns: 7.9 }],
  ['backfire-helix', hand, 1700, {}],
  ['backfire-helix', hand, 2400, { wireMm: 3, pitchMm: 20 }],
]);

describe.each(HELICES)('a %s for a %s-hand beam at %d MHz, %j', (id, hand, mhz, sizes) => {
  const geometry = feed(id, hand, mhz, sizes);
  const { wireMm, turns } = geometry.sizes;
  const { radiusMm, startMm, mmPerRad, endRad } = modeledHelix(geometry);
  const triangles = trianglesOf(printFormer(geometry).stl);

  it('has a closed former that faces outward and overhangs by 45° at most', () => {
    const edges = triangles.flatMap((corners) => corners.map((from, i) => [from, corners[(i + 1) % 3]]));
    const directed = new Set(edges.map((edge) => edge.join(' ')));
    expect(directed.size).toBe(edges.length);
    expect(edges.filter((edge) => !directed.has(edge.toReversed().join(' ')))).toEqual([]);
    expect(triangles.reduce((sum, [a, b, c]) => sum + dot3(a, cross(b, c)), 0)).toBeGreaterThan(0);
    const downward = ([a, b, c]) => -unit(cross(difference(b, a), difference(c, a)))[2];
    const isOnBed = (corners) => corners.every(([, , z]) => z === 0);
    expect(Math.min(...triangles.flat().map(([, , z]) => z))).toBe(0);
    expect(Math.min(...triangles.filter(isOnBed).map(downward))).toBeCloseTo(1);
    expect(Math.max(...triangles.filter((each) => !isOnBed(each)).map(downward))).toBeLessThan(Math.SQRT1_2);
  });

  it('seats the modeled wire on both flanks of a notch in every rib', () => {
    const footMm = id === 'backfire-helix' ? startMm + wireMm / 2 : 0;
    const wireAt = (rad) => [radiusMm * Math.cos(rad), radiusMm * Math.sin(rad), startMm - footMm + rad * mmPerRad];
    const flanks = triangles.flatMap(([a, b, c]) => {
      const normal = unit(cross(difference(b, a), difference(c, a)));
      if (Math.abs(normal[2]) < 0.1 || Math.abs(normal[2]) > 0.9) return [];
      const [x, y, z] = along(along(a, b, 1), c, 1).map((sum) => sum / 3);
      const bearingRad = Math.atan2(y, x);
      const turn = Math.round(((z - startMm + footMm) / mmPerRad - bearingRad) / (2 * Math.PI));
      const center = wireAt(bearingRad + 2 * Math.PI * turn);
      return { playMm: dot3(difference(center, a), normal) - wireMm / 2, asideMm: Math.abs(center[2] - z) };
    });
    expect(flanks.length).toBeGreaterThanOrEqual(4 * Math.floor(6 * turns));
    expect(Math.max(...flanks.map(({ playMm }) => Math.abs(playMm)))).toBeLessThan(0.03);
    expect(Math.max(...flanks.map(({ asideMm }) => asideMm))).toBeLessThan(wireMm);
  });

  it('has a template that wraps into the modeled wire, and a length to match', () => {
    const drawing = drawn(geometry);
    const lines = shapesOf(drawing, 'Winding template').filter(({ kind }) => kind === 'line');
    const aroundMm = lines.find(({ layer }) => layer === 'MARK').from.x;
    expect(aroundMm / (2 * Math.PI) + wireMm / 2).toBeCloseTo(radiusMm, 3);
    // With the print outside and its top up, the paper's x runs counterclockwise about z.
    const path = lines.filter(({ layer }) => layer === 'NOTES');
    const sweptRad = path.reduce((sum, { from, to }) => sum + (2 * Math.PI * (to.x - from.x)) / aroundMm, 0);
    expect(sweptRad).toBeCloseTo(endRad, 6);
    expect(path[0].from.y).toBeCloseTo(startMm, 6);
    expect(path.at(-1).to.y).toBeCloseTo(startMm + endRad * mmPerRad, 6);
    const modeledMm = metalOf(geometry).wires.reduce((sum, w) => sum + sizeOf(difference(w.toMm, w.fromMm)), 0);
    expect(Math.abs(Number(/Helix: ([\d.]+) mm/.exec(words(drawing))[1]) - modeledMm)).toBeLessThan(0.2);
    const wound = (hand === 'right') === (id === 'backfire-helix') ? 'right' : 'left';
    expect(words(drawing)).toContain(`turns ${wound}-handed`);
  });
});

it.each(['helix', 'helix-cup', 'backfire-helix', 'loop', 'dipole', 'patch', 'circular-patch'])(
  'draws a %s in inches, with a hole under the feed point',
  (id) => {
    const geometry = feed(id, 'left');
    const drawing = drawn(geometry, 'inch');
    expect(words(drawing)).not.toMatch(/\bmm\b|NaN|object|undefined/);
    expect(drawing.warnings.map(({ code }) => code)).toEqual(id.includes('helix') ? ['plastic'] : []);
    const { wires, sheets } = metalOf(geometry);
    const holes = drawing.sheet.parts.flatMap(({ shapes }) => shapes.filter(({ layer }) => layer === 'DRILL'));
    expect(holes).toHaveLength(sheets.length);
    for (const { center } of holes) {
      expect(2 * center.x).toBeCloseTo(wires[0].fromMm[0] + wires[0].toMm[0]);
      expect(2 * center.y).toBeCloseTo(wires[0].fromMm[1] + wires[0].toMm[1]);
    }
  },
);

it("promises no hand where a patch's sizes reverse it", () => {
  expect(words(drawn(feed('circular-patch')))).toContain('is then right-hand');
  expect(words(drawn(feed('circular-patch', 'right', 2400, { widthMm: 60 })))).toContain('will not be right-hand');
});

it('refuses what cannot be built', () => {
  expect(() => drawn(feed('helix', 'right', 2400, { turns: 1e9 }))).toThrow(/turns/);
  expect(() => drawn(feed('loop', 'right', 2400, { loopMm: -3 }))).toThrow(/Length of the loop/);
  expect(() => printFormer(feed('helix', 'right', 47000))).toThrow(/too small/);
  expect(() => printFormer(feed('patch'))).toThrow(/helix/);
});

it('writes a former, and lists the wires of a deck', async () => {
  const helix = ['drawing', '--preset', 'helix', '--freq', 2400];
  const out = tempPath('former.STL');
  const { format, warnings } = await cliJson(...helix, '--out', out);
  expect(format).toBe('stl');
  expect(warnings.join()).toContain('Plastic');
  expect(trianglesOf(readFileSync(out)).length).toBeGreaterThan(100);
  expect((await cli(...helix, '--out', out, '--format', 'pdf')).stderr).toContain('does not match');
  const deck = await cliJson('drawing', '--nec', 'reference/wires/yagi.nec', '--out', tempPath('yagi.pdf'));
  expect(deck.parts).toEqual([]);
  expect(words(deck)).toMatch(/1 × [\d.]+ mm of Ø [\d.]+ mm wire \(line \d+\)/);
});
