import { expect, test } from 'vitest';
import { lostIsolation } from '../../../src/shared/answers/septum-isolation.ts';
import { solveSeptum } from '../../../src/shared/answers/septum.ts';
import { predictStation } from '../../../src/shared/answers/station.ts';
import { judgeIsolation } from '../../../src/shared/antenna/isolation.ts';
import { XE1XA_DISH as dish, XE1XA_HORN } from '../../../src/shared/records/presets.ts';
import { said } from '../../support/said.ts';

test('isolation is judged in watts at the receiver, and a loss of it is said', () => {
  const [before, after] = [16.5, 15.1].map((isolationDb) => judgeIsolation(isolationDb, 500));
  expect(after.verdict).toMatch(/is poor, at 15.1 dB. Of your 500 W, the receiver's port gets 15 W.* 32 dB or more/);
  expect(judgeIsolation(45).verdict).toMatch(/is good.*Of each 100 W, the receiver's port gets 3.2 mW/);
  expect(said(lostIsolation(before, after, true))).toEqual([expect.stringMatching(/15 W at the receiver for 11 W/)]);
  expect(lostIsolation(after, before, true)).toEqual([]);
});

test("the best steps for XE1XA's horn isolate better in his dish, as predict confirms", () => {
  const station = { powerW: 500 };
  const asked = { frequencyMhz: 1296, geometry: XE1XA_HORN.geometry, dish, station, pointCount: 1 };
  const found = solveSeptum({
    ...asked,
    septum: { steps: 'ok1dfc', thicknessMm: 1.5 },
    optimize: true,
    ahead: 'usual',
  });
  const { isolation, isolationBefore, geometry, septum } = found;
  expect(isolation.isolationDb).toBeGreaterThan(isolationBefore.isolationDb + 2);
  expect(isolation.axialRatioDb).toBeLessThan(0.4);
  const { system } = predictStation({ feed: { geometry, septum, frequencyMhz: 1296 }, dish, station });
  expect(system.leakW).toBeCloseTo(isolation.leakW, 6);
  expect(said(found.warnings).join()).not.toMatch(/worse|not good/);
});
