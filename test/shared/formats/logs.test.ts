import fc from 'fast-check';
import { expect, test } from 'vitest';
import { spikes } from '../../../src/shared/formats/table/positioner.ts';
import { said } from '../../support/said.ts';
import { damaged, unlessRefused } from './damage.ts';
import { cutsIn } from './cuts-in.ts';
import { levelDb, steps } from './written.ts';

// The feed turns at 1°/s from −90.25°, across midnight.
const START_S = Date.UTC(2026, 0, 1, 23, 59) / 1000;
const angleAt = (timeS) => timeS - 90.25;
const iso = (timeS) => new Date((START_S + timeS) * 1000).toISOString();
const log = (heading, timesS, row) => `${[heading, ...timesS.map(row)].join('\n')}\n`;
const angles = (stamp = iso, stepS = 1) =>
  log('time,azimuth', steps(0, 180, stepS), (s) => `${stamp(s)},${angleAt(s)}`);
const power = (stamp = iso) =>
  log('time,power dBm', steps(0.5, 179, 0.5), (s) => `${stamp(s)},${levelDb(angleAt(s)).toFixed(3)}`);
const BEAM = { width10dbDeg: expect.closeTo(120, 1), centerAngleDeg: expect.closeTo(0, 1) };

test.each([
  ['ISO times', iso],
  ['another zone', (s) => iso(s + 7200).replace('Z', '+02:00')],
  ['times of day', (s) => iso(s).slice(11, -1)],
  ['dates with the day first', (s) => iso(s).replace(/(\d+)-(\d+)-(\d+)T(.*)Z/, '$3/$2/$1 $4')],
  ['month names', (s) => iso(s).replace(/(\d+)-\d+-(\d+)T(.*)Z/, '$2 Jan $1 $3')],
  ["a spreadsheet's days", (s) => 25_569 + (START_S + s) / 86_400],
  ['seconds since 1970', (s) => START_S + s],
  ['milliseconds since 1970', (s) => 1000 * (START_S + s)],
])('a power log with %s joins an angle log, in either order', (_, stamp) => {
  expect(cutsIn({ a: angles(), p: power(stamp) })).toMatchObject([BEAM]);
  expect(cutsIn({ p: power(), a: angles(stamp) })).toMatchObject([BEAM]);
});

test('lost digits in the angle log are left out and counted', () => {
  const [cut] = cutsIn({ a: angles().replace(',-71.25', ',-7').replace(',48.75', ',4'), p: power() });
  expect(cut).toMatchObject(BEAM);
  expect(said(cut.warnings)[0]).toMatch(/lost digits.*: 2, such as -7 \(lines 21, 141\)/);
});

test('no steady motion, reversal or wrap is taken for lost digits', () => {
  const motion = fc.tuple(fc.integer({ min: 1, max: 20 }), fc.integer({ min: 0, max: 359 }), fc.nat(30));
  fc.assert(
    fc.property(motion, ([stepDeg, fromDeg, turn]) =>
      spikes(steps(0, 30, 1).map((i) => (fromDeg + stepDeg * Math.abs(i - turn)) % 360)).every((isSpike) => !isSpike),
    ),
  );
});

test('what two logs leave open is asked, and the answer is used', () => {
  const late = { a: angles(), p: power((s) => iso(s + 3600)) };
  expect(() => cutsIn(late)).toThrow(/do not overlap.*the option timeOffsetS/);
  expect(cutsIn(late, { timeOffsetS: -3600 })).toMatchObject([BEAM]);

  const bare = { a: angles().replace(/.*\n/, ''), p: power().replace(/.*\n/, '') };
  expect(() => cutsIn(bare)).toThrow(/the option angleLog from: a, p/);
  expect(cutsIn(bare, { angleLog: 'a' })).toMatchObject([BEAM]);

  const coarse = { a: angles(iso, 10), p: power() };
  expect(() => cutsIn(coarse)).toThrow(/the option motion/);
  expect(cutsIn(coarse, { motion: 'smooth' })).toMatchObject([BEAM]);
  expect(cutsIn(coarse, { motion: 'steps' })[0].pointCount).toBe(18);
});

test('a damaged angle is refused by its line, also where it could pass for a title', () => {
  expect(() => cutsIn({ a: angles().replace('-90.25', '90.25-'), p: power() })).toThrow(/Line 2 of the angle log/);
});

test('a log by itself names the one that is missing', () => {
  expect(() => cutsIn({ a: angles() })).toThrow(/with the log of levels/);
  expect(() => cutsIn({ p: power() })).toThrow(/with the log of angles/);
});

/** Two hops of four bins, stamped at the end of each second. The carrier is in one bin, at 1296 MHz. */
const rtl = steps(1, 180, 1)
  .flatMap((s) =>
    [1295, 1296].map((mhz) => {
      const first = mhz === 1296 ? levelDb(angleAt(s - 0.5)).toFixed(2) : '-15.00';
      return `${iso(s).slice(0, 19).replace('T', ', ')}, ${mhz}000000, ${mhz + 1}000000, 250000.00, 64, ${first}, -60.00, -60.00, -60.00, -60.00\n`;
    }),
  )
  .join('');

test("rtl_power's sweeps are joined at their middles, in the band that is asked for", () => {
  expect(cutsIn({ a: angles(), rtl }, { frequencyMhz: 1296, bandwidthKhz: 100 })).toMatchObject([BEAM]);
  const resaved = rtl.replace(/(\d+)-(\d+)-(\d+)/g, '$3/$2/$1');
  expect(cutsIn({ a: angles(), resaved }, { frequencyMhz: 1296, bandwidthKhz: 100 })).toMatchObject([BEAM]);
  expect(cutsIn({ a: angles(), rtl })[0].width10dbDeg).toBeGreaterThan(125);
  expect(said(cutsIn({ a: angles(), rtl: rtl.slice(0, -40) })[0].warnings)[0]).toMatch(/cut short/);
});

test('a damaged log gives finite points or an input error', () => {
  const isSound = (files) =>
    (unlessRefused(() => cutsIn(files)) ?? []).every(({ points }) =>
      points.every((p) => Number.isFinite(p.angleDeg + p.levelDb)),
    );
  const a = angles().slice(0, 600);
  const p = fc.oneof(damaged(power().slice(0, 600)), damaged(rtl.slice(0, 600)));
  fc.assert(fc.property(fc.record({ a: damaged(a), p }), isSound), { numRuns: 300 });
});
