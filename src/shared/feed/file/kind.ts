import { z } from 'zod';
import { groupBy } from '../../base/collections.ts';
import { InputError } from '../../base/errors.ts';
import { notice, type Notice } from '../../base/notice.ts';
import { rounded } from '../../base/text.ts';
import { bounded, boundedText, frequencySchema, lengthSchema } from '../../base/validate.ts';
import { foldedPhiDeg } from '../../dish/feed-pattern.ts';
import { feedFromCuts, planeOf, type MeasuredPlane } from '../../dish/measured-feed.ts';
import { argumentRad, plus, squaredSize, type Complex } from '../../numerics/complex.ts';
import { mean, minimum } from '../../numerics/statistics.ts';
import { powerToDb, toDegrees } from '../../numerics/units.ts';
import { STEP_DEG } from '../../pattern/far-field.ts';
import type { FeedKind } from '../kind/kind.ts';

const PHI_STEP_DEG = 15;
const FLOOR = 1e-10;

type FileFacts = Pick<FileGeometry, 'fileName' | 'frequencyMhz' | 'phaseReferenceMm' | 'widthMm'>;

/** A pattern made small enough to go with every run: folded into one quadrant, in at most seven planes. */
export function fileGeometry(measured: readonly MeasuredPlane[], facts: FileFacts): FileGeometry {
  const { hasPhase, hasCrossPolar, coveredToDeg, coPower } = feedFromCuts(measured, facts.frequencyMhz);
  const halfWidthDeg = STEP_DEG * coPower.findIndex((power) => power < 0.1);
  const stepDeg = halfWidthDeg < 0 || halfWidthDeg > 40 ? 2 : halfWidthDeg > 15 ? 1 : STEP_DEG;
  const places = Array.from({ length: Math.floor(coveredToDeg / stepDeg) + 1 }, (_, i) => (i * stepDeg) / STEP_DEG);
  const groups = groupBy(measured, ({ phiDeg }) => PHI_STEP_DEG * Math.round(foldedPhiDeg(phiDeg) / PHI_STEP_DEG));
  const planes = [...groups].map(([wantedDeg, group]) => {
    const offDeg = ({ phiDeg }: MeasuredPlane): number => Math.abs(foldedPhiDeg(phiDeg) - wantedDeg);
    const nearest = group.filter((plane) => offDeg(plane) <= minimum(group.map(offDeg)) + 1e-6);
    const halves = nearest.map((plane) => planeOf(plane, 0, hasPhase));
    const series = (part: 'co' | 'cross', value: (fields: Complex[]) => number): number[] =>
      places.map((i) => Number(value(halves.map((half) => half[part][i]!)).toFixed(2)));
    const levelDb = (fields: Complex[]): number => powerToDb(Math.max(FLOOR, mean(fields.map(squaredSize))));
    return {
      phiDeg: foldedPhiDeg(nearest[0]!.phiDeg),
      coDb: series('co', levelDb),
      phaseDeg: hasPhase ? series('co', (fields) => toDegrees(argumentRad(fields.reduce(plus)))) : null,
      crossDb: hasCrossPolar ? series('cross', levelDb) : null,
    };
  });
  return { kind: 'file', ...facts, stepDeg, planes };
}

const series = () => z.array(z.number()).max(361);

const schema = z.lazy(() =>
  z.object({
    kind: z.literal('file'),
    fileName: boundedText("The file's name", 500),
    frequencyMhz: frequencySchema,
    /** The point that the phase refers to, from the aperture plane, positive outward. */
    phaseReferenceMm: lengthSchema('The phase reference', -100_000).default(0),
    /** Across the feed, if the user has said. */
    widthMm: lengthSchema("The feed's width").nullable().default(null),
    /** Each plane runs from the axis outward in steps of this size. */
    stepDeg: bounded("The pattern's step", 0.5, 20, '°'),
    planes: z
      .array(
        z.object({ phiDeg: z.number(), coDb: series(), phaseDeg: series().nullable(), crossDb: series().nullable() }),
      )
      .min(1)
      .max(13),
  }),
);
type FileGeometry = z.infer<typeof schema>;

/** A pattern changes little over this part of its frequency. */
const BAND = 0.03;

function check(file: FileGeometry, frequencyMhz: number): Notice[] {
  const stated = `This feed's pattern is known only at ${rounded(file.frequencyMhz, 3)} MHz`;
  const apart = Math.abs(frequencyMhz / file.frequencyMhz - 1);
  if (!(apart <= BAND))
    throw new InputError(`${stated}, so nothing can be predicted at ${rounded(frequencyMhz, 3)} MHz.`);
  return [
    ...(apart > 0.005
      ? [notice('pattern-scaled', `${stated}, and is taken to be the same at ${rounded(frequencyMhz, 3)} MHz.`)]
      : []),
    ...(file.widthMm === null
      ? [notice('no-blockage', "The feed's width is not given, so its shadow on the dish is not counted.")]
      : []),
  ];
}

const planesOf = ({ planes, stepDeg }: FileGeometry): MeasuredPlane[] =>
  planes.map(({ phiDeg, coDb, phaseDeg, crossDb }) => ({
    phiDeg,
    co: coDb.map((levelDb, i) => ({ angleDeg: i * stepDeg, levelDb, phaseDeg: phaseDeg?.[i] })),
    cross: crossDb?.map((levelDb, i) => ({ angleDeg: i * stepDeg, levelDb })),
  }));

/** A feed that is known by its pattern alone, as another simulator computed it or a range measured it. */
export const FROM_FILE = {
  schema,
  presets: [],
  describe: ({ fileName }) => `pattern from ${fileName}`,
  check,
  createSolver: () => ({
    solve(geometry, frequencyMhz, setting = 'default') {
      const warnings = check(geometry, frequencyMhz);
      const pattern = feedFromCuts(planesOf(geometry), frequencyMhz, geometry.phaseReferenceMm);
      const known = { pattern, planesDeg: geometry.planes.map(({ phiDeg }) => phiDeg) };
      const mesh = { setting, unknowns: 0, reusedUnknowns: 0 };
      return { geometry, field: pattern.field, known, reflection: null, reflectionDb: null, mesh, warnings };
    },
  }),
  size: ({ widthMm }) => (widthMm === null ? null : { shadowMm: widthMm, spanMm: widthMm, widthMm }),
  guide: () => null,
  outline: () => [],
  dimensions: () => [],
  withDimension: (geometry) => geometry,
  scaled: (file, factor) => ({
    ...file,
    frequencyMhz: file.frequencyMhz / factor,
    phaseReferenceMm: file.phaseReferenceMm * factor,
    widthMm: file.widthMm && file.widthMm * factor,
  }),
  drawing() {
    throw new InputError('This feed is known only by its pattern, so it cannot be drawn.');
  },
} satisfies FeedKind<FileGeometry>;
