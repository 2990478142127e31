import { expect, test } from 'vitest';
import { offsetReflector } from '../../../src/shared/dish/offset/shape.ts';
import { PRESETS } from '../../../src/shared/feed/kinds.ts';
import { bareGuide } from '../../../src/shared/feed/rectangular/shape/geometry.ts';
import { createFeedService } from '../../../src/shared/feed/service/service.ts';
import { dishTable, planesTable, waveTable } from '../../../src/shared/report/text/figure-tables.ts';
import { wholeFeedTable } from '../../../src/shared/report/text/septum-tables.ts';
import { STATION } from '../../support/horns.ts';
import { said } from '../../support/said.ts';

const service = createFeedService();
const dish = offsetReflector({ widthMm: 460, heightMm: 500, depthMm: 43 });
const figuresOf = (geometry) =>
  service.predict(geometry, { ...STATION, frequencyMhz: 10_368, polarization: 'linear', dish }).figures;

test('the tapes reach the mouth, and a high front-to-back ratio is doubted where it is shown', () => {
  const figures = figuresOf(PRESETS.find(({ id }) => id === 'w2imu').make(10_368, 50));
  const { tapes, nearStringMm, nearRimDeg, feedAimDeg, bestFocusMm } = figures.dish;
  const alongMm = bestFocusMm * Math.cos(((feedAimDeg - nearRimDeg) * Math.PI) / 180);
  expect(tapes[0].lengthMm).toBeCloseTo(nearStringMm + alongMm, 1);
  const rows = Object.fromEntries(said(dishTable(figures)));
  expect(rows['Tape from the bottom of the rim to the mouth']).toBe(`${tapes[0].lengthMm.toFixed(1)} mm`);
  expect(rows['Feed front-to-back']).toMatch(/uncertain/);
  expect(said(figures.warnings).join()).not.toMatch(/front-to-back/);
  expect(dishTable({ ...figures, frontToBackDb: 20 })[1]).toEqual(['Feed front-to-back', '20.0 dB']);
});

test('a guide that carries one polarization has no axial ratio, known or unknown', () => {
  const figures = figuresOf(bareGuide({ guideMm: 22.86, guideEMm: 10.16, guideLengthMm: 30 }));
  expect(waveTable(figures)[0][1]).toMatch(/^linear only/);
  expect([...planesTable(figures), ...waveTable(figures)].join()).not.toMatch(/axial ratio/i);
});

test('an offset dish says why it has no isolation', () => {
  const whole = { polarizationEfficiency: 1, isolationDb: 25, onDish: null };
  expect(wholeFeedTable(whole, true).at(-1)[1]).toMatch(/offset dish/);
  expect(wholeFeedTable(whole, false).join()).not.toMatch(/dish/);
});
