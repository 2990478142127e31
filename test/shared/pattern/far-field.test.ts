import { expect, test } from 'vitest';
import { feedFromField } from '../../../src/shared/dish/feed-pattern.ts';
import { HornSolver } from '../../../src/shared/feed/rectangular/solver/solver.ts';
import { formatFarFieldCsv, parseFarFieldCsv } from '../../../src/shared/formats/simulators/far-field-csv.ts';
import { complex, minus, over, plus, polar, squaredSize, times } from '../../../src/shared/numerics/complex.ts';
import { powerToDb, toRadians } from '../../../src/shared/numerics/units.ts';
import { axialRatioCut, fieldCuts, fieldPlane, predictionOf } from '../../../src/shared/pattern/far-field.ts';
import { BARE, expectWithin, RING, XE1XA, XE1XA_RUN } from '../../support/horns.ts';

const solver = new HornSolver();
const { field } = solver.solve(XE1XA, 1296);

test('a prediction runs all around with its peak at 0 dB, even where that is off the axis', () => {
  const { cuts } = predictionOf(solver.solve({ ...BARE, ring: RING }, 1296).field, 'linear');
  for (const cut of Object.values(cuts)) {
    expect([cut[0].angleDeg, cut[360].angleDeg, cut.at(-1).angleDeg]).toEqual([-180, 0, 180]);
    expectWithin(Math.max(...cut.map((point) => point.levelDb)), 0, 1e-9);
    expect(cut[360].levelDb).toBeLessThan(-1);
  }
});

test("circular polarization matches the ellipse traced by openEMS's field and its quarter turn", () => {
  const at = (cut, thetaDeg) => polar(10 ** (cut[thetaDeg / 2].levelDb / 20), toRadians(cut[thetaDeg / 2].phaseDeg));
  const h = XE1XA_RUN.planes[0].co;
  const e = XE1XA_RUN.planes[6].co;
  for (const thetaDeg of [30, 50, 64]) {
    const sizes = Array.from({ length: 180 }, (_, deg) => {
      const turn = polar(1, toRadians(deg));
      return Math.hypot(times(at(h, thetaDeg), turn).re, times(at(e, thetaDeg), turn).im);
    });
    const expectedDb = 20 * Math.log10(Math.max(...sizes) / Math.min(...sizes));
    expectWithin(axialRatioCut(field, 'h')[2 * thetaDeg].axialRatioDb, expectedDb, 0.25);
    const coDb = powerToDb(squaredSize(plus(at(h, thetaDeg), at(e, thetaDeg))) / 4);
    expectWithin(fieldCuts(field, 'circular', 'e').co[360 + 2 * thetaDeg].levelDb, coDb, 0.2);
  }
});

test('the two senses are the projections of the two linear waves, in any plane', () => {
  const unequal = solver.solve({ ...XE1XA, apertureHMm: 230 }, 1296).field;
  const y = unequal.alongY[2];
  const x = unequal.alongX[2];
  const j = complex(0, 1);
  const onY = (i) => plus(y.co[i], times(j, x.cross[i]));
  const onX = (i) => plus(y.cross[i], times(j, x.co[i]));
  const plane = fieldPlane(unequal, 'circular', 30);
  const axis = minus(onY(0), times(j, onX(0)));
  expectWithin(squaredSize(minus(plane.co[100], over(minus(onY(25), times(j, onX(25))), axis))), 0, 1e-20);
  expectWithin(squaredSize(minus(plane.cross[100], over(plus(onY(25), times(j, onX(25))), axis))), 0, 1e-20);
});

test('a square horn spreads its power alike in either polarization', () => {
  const linear = feedFromField(field, 'linear');
  const circular = feedFromField(field, 'circular');
  linear.power.forEach((power, i) => expectWithin(circular.power[i], power, 1e-9));
});

test('a far field survives its file', () => {
  const { planes, frequencyMhz } = parseFarFieldCsv(formatFarFieldCsv(field, 'linear', 'mhz=1296'));
  expect([frequencyMhz, planes.length, planes[6].co.length]).toEqual([1296, 7, 181]);
  expectWithin(planes[6].co[60].levelDb, fieldCuts(field, 'linear', 'e').co[480].levelDb, 0.001);
});

test.each([
  ['angle,level\n0,0', /needs the columns/],
  ['phi_deg,theta_deg,co_db\n0,0,0\n0,2,', /Row 2 has "" for co_db/],
])('a bad table is refused: %j', (text, message) => {
  expect(() => parseFarFieldCsv(text)).toThrow(message);
});
