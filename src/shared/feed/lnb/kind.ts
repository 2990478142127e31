import { z } from 'zod';
import { checkRange } from '../../base/checks.ts';
import { InputError } from '../../base/errors.ts';
import { mm, notice, phrase, type Notice } from '../../base/notice.ts';
import { rounded } from '../../base/text.ts';
import { feedFromCuts } from '../../dish/measured-feed.ts';
import { powerToDb, toRadians, wavelengthMm } from '../../numerics/units.ts';
import { PLANE_PHI_DEG } from '../../pattern/far-field.ts';
import type { FeedKind } from '../kind/kind.ts';

const schema = z.lazy(() =>
  z.object({
    kind: z.literal('lnb'),
    /** The full width at −10 dB. */
    beamwidthDeg: z.number(),
    widthMm: z.number(),
  }),
);
type LnbGeometry = z.infer<typeof schema>;

/** Stands for a corrugated horn's far lobes. */
const FLOOR = 10 ** -3.5;

function check({ beamwidthDeg, widthMm }: LnbGeometry): Notice[] {
  checkRange('The beamwidth', beamwidthDeg, 30, 180, '°');
  checkRange("The LNB's width", widthMm, 1, 2000, ' mm');
  const typical =
    "This is a typical LNB, not yours: a smooth beam of the given width, with its phase center at the horn's mouth. Find the focus by trial.";
  return [notice('typical-feed', typical)];
}

/** A Gaussian beam, exp(b·cos θ)·(1 + cos θ). */
function levelDb(angleDeg: number, beamwidthDeg: number): number {
  const dropAt = (deg: number): number => 1 - Math.cos(toRadians(deg));
  const edge = dropAt(beamwidthDeg / 2);
  const b = (Math.LN10 / 2 + Math.log(1 - edge / 2)) / edge;
  const drop = dropAt(angleDeg);
  return powerToDb(Math.max(FLOOR, (Math.exp(-b * drop) * (1 - drop / 2)) ** 2));
}

/** A satellite receiver's horn, whose shape is not known, by its beamwidth alone. */
export const LNB = {
  schema,
  presets: [
    {
      id: 'lnb',
      name: 'Typical LNB',
      // They are made for offset dishes of f/D 0.6, whatever dish they are put on.
      make: (frequencyMhz) => ({
        kind: 'lnb',
        beamwidthDeg: 80,
        widthMm: Number((2.1 * wavelengthMm(frequencyMhz)).toPrecision(2)),
      }),
    },
  ],
  describe: ({ beamwidthDeg, widthMm }) =>
    phrase`Typical LNB: ${rounded(beamwidthDeg)}° at −10 dB, ${mm(widthMm)} across`,
  check,
  createSolver: () => ({
    solve(geometry, frequencyMhz, setting = 'default') {
      const warnings = check(geometry);
      const co = Array.from({ length: 181 }, (_, angleDeg) => ({
        angleDeg,
        levelDb: levelDb(angleDeg, geometry.beamwidthDeg),
        phaseDeg: 0,
      }));
      const planesDeg = Object.values(PLANE_PHI_DEG);
      const pattern = feedFromCuts(
        planesDeg.map((phiDeg) => ({ phiDeg, co })),
        frequencyMhz,
        0,
      );
      // Its one warning says more than those about a measured pattern would.
      const known = { pattern: { ...pattern, warnings: [] }, planesDeg };
      const mesh = { setting, unknowns: 0, reusedUnknowns: 0 };
      return { geometry, mesh, warnings, known, field: pattern.field, reflection: null, reflectionDb: null };
    },
  }),
  size: ({ widthMm }) => ({ shadowMm: widthMm, spanMm: widthMm, widthMm }),
  guide: () => null,
  outline: () => [],
  dimensions: ({ beamwidthDeg, widthMm }, frequencyMhz) => [
    { key: 'beamwidthDeg', label: 'Beamwidth at −10 dB', unit: '°', value: beamwidthDeg, range: [50, 150] },
    {
      key: 'widthMm',
      label: 'Width',
      unit: 'mm',
      value: widthMm,
      range: [0, 4 * wavelengthMm(frequencyMhz)],
      fixed: true,
    },
  ],
  withDimension: (geometry, key, value) => ({ ...geometry, [key]: value }),
  scaled: (geometry, factor) => ({ ...geometry, widthMm: geometry.widthMm * factor }),
  drawing() {
    throw new InputError('An LNB is known only by its beamwidth, so it cannot be drawn.');
  },
} satisfies FeedKind<LnbGeometry>;
