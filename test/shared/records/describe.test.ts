import { expect, test } from 'vitest';
import { describeRun } from '../../../src/shared/records/describe.ts';
import { BARE_GUIDE, XE1XA_DISH } from '../../../src/shared/records/presets.ts';
import { setupSchema } from '../../../src/shared/records/run.ts';

test("a set-up in inches converts every length, a ring's too, and leaves the user's names alone", () => {
  const ring = { diameterMm: 508, depthMm: 127, setbackMm: 25.4 };
  const feed = { ...BARE_GUIDE, geometry: { ...BARE_GUIDE.geometry, ring } };
  const setup = setupSchema.parse({ feed, dish: XE1XA_DISH, rangeM: 3.048 });
  expect(Object.fromEntries(describeRun({ status: 'complete', setup }, 'inch'))).toMatchObject({
    Feed: 'Bare 150 mm guide (5.91 in guide, no flare, 20.00 in ring, 5.00 in deep, set back 1.000 in)',
    Dish: "XE1XA's 5 m dish (16.4 ft, f/D 0.4)",
    'Range length': '10.000 ft',
  });
});
