import { z } from 'zod';
import type { BestFeedQuestion } from '../answers/best-feed.ts';
import type { DrawingQuestion } from '../answers/drawing.ts';
import { polarizationOf, type Surroundings } from '../answers/equipment.ts';
import type { MeasuredStationQuestion, PatternTerms } from '../answers/measured-station.ts';
import type { PatternQuestion } from '../answers/pattern.ts';
import type { SeptumQuestion } from '../answers/septum.ts';
import type { DishQuestion, StationQuestion } from '../answers/station.ts';
import type { GOverTQuestion } from '../answers/sun-g-over-t.ts';
import type { SunHistoryQuestion } from '../answers/sun-history.ts';
import type { SunRunQuestion } from '../answers/sun-run.ts';
import { LENGTH_UNITS } from '../base/length-units.ts';
import { bounded, boundedText, frequencySchema, lengthSchema } from '../base/validate.ts';
import { geometrySchema } from '../feed/kinds.ts';
import { GOALS } from '../feed/optimizer/search-space.ts';
import { septumSchema } from '../feed/septum/shape/septum.ts';
import { CONSTRUCTIONS } from '../feed/septum/sheet/drawing.ts';
import { drawingOptionsSchema } from '../feed/sheet/options.ts';
import { PHASE_SIGNS, PLANES } from '../pattern/cut.ts';
import { POLARIZATIONS } from '../pattern/far-field.ts';
import { analysisSchema, gateSchema } from '../records/analysis.ts';
import { dishSchema, feedSchema, stationSchema } from '../records/equipment.ts';
import { readOptionsSchema } from '../records/import.ts';
import { runHeadSchema, samplesSchema } from '../records/run.ts';

// A caller's program may have no types, so each question is checked. An unknown key is refused, for it is a misspelled one.

/** A field that is added to a question must be added here too, and is then public for good. */
type Fields<Question> = Record<keyof Question, z.ZodType>;

const flag = z.boolean().optional();
const number = z.number().optional();
const size = z.number().positive().optional();
const flagOrSize = z
  .union([z.boolean(), z.number().positive()], 'Expected true, false or a number above zero')
  .optional();
const polarization = z.enum(POLARIZATIONS).optional();

const question = <Shape extends z.ZodRawShape>(shape: Shape) =>
  z.strictObject({ ...shape, units: z.enum(LENGTH_UNITS).optional() });

/** A saved record has its number. */
const id = z.number().optional();

const feedFields = z.strictObject({
  ...feedSchema.shape,
  name: feedSchema.shape.name.default('Feed'),
  polarization,
  id,
});
export const givenFeed = feedFields.transform((feed) => ({ ...feed, polarization: polarizationOf(feed) }));

export const givenDish = z
  .strictObject({ ...dishSchema.shape, name: dishSchema.shape.name.default('Dish'), id })
  .transform((dish): z.input<typeof dishSchema> => dish)
  .pipe(dishSchema);

const givenRun = z.object(
  { run: runHeadSchema.extend({ id, uuid: z.string() }), samples: samplesSchema },
  'Give runs as readRuns returns them.',
);
export const givenRuns = z.array(givenRun, 'Give the runs as a list, as readRuns returns them.');

export const givenFiles = z.array(
  z.object({
    name: boundedText("A file's name", 1000),
    content: z.union([z.string(), z.custom<Uint8Array>(ArrayBuffer.isView)], "A file's content must be text or bytes."),
  }),
  'Give the files as a list of { name, content }.',
);
export const givenReadOptions = z.strictObject({ ...readOptionsSchema.shape, sheet: z.string().optional() });

const surroundings = {
  dish: givenDish,
  station: z.strictObject(stationSchema.shape).nullish(),
  elevationDeg: bounded('The elevation', 0, 90, '°').optional(),
} satisfies Fields<Surroundings>;

const onDish = {
  ...surroundings,
  fluxSfu: size.nullable(),
  indexSfu: size.nullable(),
  timeS: number.nullable(),
  focusMm: number,
  quick: flag,
  curves: flag,
  misalignment: z
    .union([z.boolean(), z.strictObject({ sidewaysMm: number, upMm: number, tiltDeg: number })])
    .optional(),
} satisfies Fields<DishQuestion>;

export const stationQuestion = question({
  ...onDish,
  feed: givenFeed,
  fine: flag,
  cuts: flag,
  compare: flag,
  unequal: flag,
  sensitivity: flagOrSize,
  band: flagOrSize,
} satisfies Fields<StationQuestion>);

export const measuredStationQuestion = question({
  ...({
    ...onDish,
    polarization,
    frequencyMhz: frequencySchema.optional(),
    phaseReferenceMm: lengthSchema('The phase reference', -100_000).optional(),
    sign: z.enum(PHASE_SIGNS).optional(),
  } satisfies Fields<MeasuredStationQuestion & PatternTerms>),
  runs: givenRuns.optional(),
  files: givenFiles.optional(),
  read: givenReadOptions.optional(),
}).refine(({ runs, files }) => Boolean(runs) !== Boolean(files), 'Give either runs or files.');

export const bestFeedQuestion = question({
  ...surroundings,
  frequencyMhz: frequencySchema,
  polarization,
  goal: z.enum(GOALS).optional(),
  present: givenFeed.nullish(),
  allFamilies: flag,
  wires: flag,
  quick: flag,
  guideMm: size,
  guideLengthMm: size,
  wallMm: number,
  sensitivity: flagOrSize,
  limits: z
    .strictObject({
      maxWidthMm: size,
      maxFlareLengthMm: number,
      maxRingDepthMm: number,
      maxAxialRatioDb: number,
      maxReflectionDb: number,
    })
    .optional(),
} satisfies Fields<BestFeedQuestion>);

const septum = septumSchema.unwrap().shape;

export const septumQuestion = question({
  ...surroundings,
  frequencyMhz: frequencySchema,
  geometry: geometrySchema.optional(),
  tube: z.strictObject({ shape: z.enum(['square', 'round']).optional(), sizeMm: size }).optional(),
  septum: z
    .strictObject({ ...septum, steps: z.union([z.literal('ok1dfc'), septum.steps]) })
    .partial()
    .nullish(),
  optimize: flagOrSize,
  probes: flagOrSize,
  cuttingError: flagOrSize,
  ahead: z.union([z.number(), z.enum(['given', 'usual'])]).optional(),
  dish: givenDish.nullish(),
  bandPercent: size,
  pointCount: size,
  fine: flag,
} satisfies Fields<SeptumQuestion>).refine(
  ({ geometry, tube }) => !(geometry && tube),
  'Give either a geometry or a tube.',
);

const workshop = drawingOptionsSchema.unwrap().shape;

export const drawingQuestion = z.strictObject({
  ...workshop,
  // Left out, it may follow from the feed's own shape.
  guideWallMm: workshop.guideWallMm.unwrap().optional(),
  feed: feedFields.partial({ frequencyMhz: true }),
  title: z.string().optional(),
  units: z.enum(LENGTH_UNITS).optional(),
  construction: z.enum(CONSTRUCTIONS).optional(),
} satisfies Fields<DrawingQuestion>);

const pattern = {
  runs: givenRuns,
  feed: givenFeed.nullish(),
  dish: givenDish.nullish(),
  frequencyMhz: frequencySchema.nullish(),
  rangeM: size.nullable(),
  planes: z.array(z.enum(PLANES).nullish()).optional(),
  masks: analysisSchema.shape.masks,
  apertureOffsetMm: analysisSchema.shape.apertureOffsetMm,
  apertureOffsetSigmaMm: z.number().nonnegative().optional(),
  spanDeg: bounded("The phase center's span", 1, 180, '°').optional(),
  sign: z.enum(PHASE_SIGNS).optional(),
  gate: z.union([z.boolean(), gateSchema]).optional(),
} satisfies Fields<PatternQuestion>;

export const patternQuestion = question(pattern);
export const polarizerQuestion = question({ run: givenRun });
export const reportQuestion = question({
  ...pattern,
  others: givenRuns.optional(),
  title: boundedText('The title', 200).optional(),
});

export const sunRunQuestion = question({
  run: givenRun,
  others: givenRuns.optional(),
} satisfies Fields<SunRunQuestion>);

const history = { runs: givenRuns, feeds: z.array(givenFeed).optional() } satisfies Fields<SunHistoryQuestion>;

export const historyQuestion = question(history);
export const comparisonQuestion = question({ ...history, a: z.string(), b: z.string() });

export const gOverTQuestion = question({
  frequencyMhz: frequencySchema,
  sunNoiseDb: z.number(),
  sunNoiseSigmaDb: number,
  fluxSfu: z.number().positive(),
  fluxSigmaSfu: number,
  beamwidthDeg: size,
  elevationDeg: number,
  zenithLossDb: number,
  sunDiameterDeg: size,
} satisfies Fields<GOverTQuestion>);
