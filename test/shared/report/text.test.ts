import { expect, test } from 'vitest';
import { XE1XA_GEOMETRY } from '../../../src/shared/feed/rectangular/shape/geometry.ts';
import { estimate } from '../../../src/shared/numerics/estimate.ts';
import { hornFlags } from '../../../src/main/cli/feeds-as-flags.ts';
import { widthSentence } from '../../../src/shared/report/text/sun-rows.ts';
import { said } from '../../support/said.ts';

const NO_WIDTH = { beamwidthDeg: null, width3dbDeg: null, width3dbS: null };
const scan = (key, value) => ({ ...NO_WIDTH, [key]: estimate(value, 0.02) });

test('the headline of scans gives the span of their widths, and mixes no kinds of width', () => {
  const narrow = scan('beamwidthDeg', 3);
  const wide = scan('beamwidthDeg', 3.99);
  const blurred = scan('width3dbDeg', 0.6);
  expect(said(widthSentence([wide, narrow]))).toBe(
    'The beam is 3.00° to 3.99° wide at half power, depending on the scan.',
  );
  expect(said(widthSentence([blurred, narrow, scan('width3dbS', 700)]))).toBe('The beam is 3.00° wide at half power.');
  expect(said(widthSentence([blurred]))).toBe("The Sun's peak is 0.60° wide at half power.");
  expect(said(widthSentence([NO_WIDTH]))).toBe('No beam could be measured.');
});

test("a horn's flags hold both sides of its guide, and its step", () => {
  expect(hornFlags(XE1XA_GEOMETRY)).toBe('--guide 150 --guide-length 400 --aperture 194x194 --flare-length 125');
  expect(hornFlags({ ...XE1XA_GEOMETRY, guideEMm: 80, flareStepMm: 1.5 })).toBe(
    '--guide 150x80 --guide-length 400 --aperture 194x194 --flare-length 125 --flare-step 1.5',
  );
});
