import type { Command } from 'commander';
import { InputError } from '../../../shared/base/errors.ts';
import { feedFromCuts } from '../../../shared/dish/measured-feed.ts';
import { dishCurves, feedOnDish } from '../../../shared/dish/system/figures.ts';
import { rimAngleDeg } from '../../../shared/dish/system/kinds.ts';
import { misalignedFeeds } from '../../../shared/dish/system/misalignment.ts';
import { describeGeometry, isRectangular, type FeedGeometry } from '../../../shared/feed/kinds.ts';
import type { HornGeometry } from '../../../shared/feed/rectangular/shape/geometry.ts';
import { createFeedService } from '../../../shared/feed/service/service.ts';
import { VARIANT_NAMES } from '../../../shared/feed/studies/compare.ts';
import { PLANES } from '../../../shared/pattern/cut.ts';
import { axialRatioCut, fieldCuts } from '../../../shared/pattern/far-field.ts';
import {
  curveTables,
  dishTable,
  meshTable,
  planesTable,
  waveTable,
} from '../../../shared/report/text/figure-tables.ts';
import { misalignmentTable, outlookTable } from '../../../shared/report/text/outlook-tables.ts';
import { comparisonTable, sensitivityTable, unequalTable } from '../../../shared/report/text/study-tables.ts';
import { writeOutputFile } from '../../files/files.ts';
import { command, positive } from '../arguments.ts';
import { dishOf } from '../dish-flags.ts';
import {
  hasPattern,
  patternOfFlags,
  savedFeedOption,
  SHAPE_FLAGS,
  shapeOf,
  withPatternFlags,
  withShapeFlags,
} from '../feed-flags.ts';
import type { PatternFlags, ShapeFlags } from '../feed-flags.ts';
import { installationOf, savedEquipment, withInstallationOptions } from '../installation-flags.ts';
import type { InstallationOptions, SavedEquipment } from '../installation-flags.ts';
import { misalignmentsOf, withOutlook, withOutlookFlags, type OutlookFlags } from '../outlook-flags.ts';
import { paragraphs, printResult } from '../output.ts';
import { withReadFlags } from '../read-flags.ts';

interface Options extends InstallationOptions, ShapeFlags, PatternFlags, OutlookFlags {
  out?: string;
  fine?: boolean;
  curves?: boolean;
  cuts?: boolean;
  compare?: boolean;
  unequal?: boolean;
  sensitivity?: number | true;
}

// Loaded only when asked for, so that a plain prediction starts sooner.
const loadCsv = () => import('../../../shared/formats/simulators/far-field-csv.ts');

/** A rectangular horn is in the words of reference/openems_horn.py, so that it can be run there too. */
function fileComment(horn: FeedGeometry, frequencyMhz: number, polarization: string): string {
  const head = `Feedbench full-wave far field, ${polarization} polarization; mhz=${frequencyMhz}`;
  if (!isRectangular(horn)) return `${head}; ${describeGeometry(horn)}`;
  return (
    `${head} guide=${horn.guideMm} ` +
    `guide_length=${horn.guideLengthMm} aperture_h=${horn.apertureHMm} aperture_e=${horn.apertureEMm} ` +
    `flare_length=${horn.flareLengthMm} ring=${horn.ring?.diameterMm ?? 0} ring_depth=${horn.ring?.depthMm ?? 0} ` +
    `ring_setback=${horn.ring?.setbackMm ?? 0}` +
    ((horn.guideEMm ?? horn.flareStepMm) ? ` guide_e=${horn.guideEMm ?? 0} step=${horn.flareStepMm ?? 0}` : '')
  );
}

function hornFor(geometry: FeedGeometry, flag: string): HornGeometry {
  if (isRectangular(geometry)) return geometry;
  throw new InputError(`${flag} is for a rectangular horn. To set this feed beside others, use optimize.`);
}

async function fromModel(options: Options, saved: SavedEquipment): Promise<void> {
  const shape = shapeOf(options, saved.feed, rimAngleDeg(dishOf(options, saved.dish)));
  if (!shape)
    throw new InputError(
      'Give --freq and --guide, a --profile, a --preset, a saved --feed, a --pattern file, or --runs.',
    );
  const { geometry, frequencyMhz } = shape;
  if (geometry.kind === 'file' && (options.out !== undefined || options.cuts || options.fine)) {
    throw new InputError(
      'This feed is known only by its pattern, so --out, --cuts and --fine have nothing to compute.',
    );
  }
  const installation = installationOf(options, frequencyMhz, saved);
  const { polarization } = installation;
  const service = createFeedService();
  const { field, meshDifference, curves, ...model } = service.predict(geometry, installation, options);
  const figures = withOutlook(model.figures, frequencyMhz, options, saved.station);
  const comparison = options.compare && service.compare(hornFor(geometry, '--compare'), installation);
  const unequalApertures = options.unequal && service.unequal(hornFor(geometry, '--unequal'), installation);
  const toleranceMm = options.sensitivity === true ? undefined : options.sensitivity;
  const sensitivity = options.sensitivity ? service.sensitivity(geometry, installation, toleranceMm) : undefined;
  const errors = misalignmentsOf(options);
  const misalignment = errors === null ? undefined : service.misalignment(geometry, installation, errors);
  const cutsOf = (plane: (typeof PLANES)[number]) =>
    [
      plane,
      {
        ...fieldCuts(field, polarization, plane),
        axialRatio: figures.axialRatioDb === null ? null : axialRatioCut(field, plane),
      },
    ] as const;
  const cuts = options.cuts && Object.fromEntries(PLANES.map(cutsOf));
  if (options.out !== undefined) {
    const { formatFarFieldCsv } = await loadCsv();
    writeOutputFile(
      options.out,
      formatFarFieldCsv(field, polarization, fileComment(geometry, frequencyMhz, polarization)),
    );
  }
  const refusals = (comparison || []).flatMap(({ kind, refusal }) =>
    refusal ? `${VARIANT_NAMES[kind]}: ${refusal}` : [],
  );
  const warnings = [...figures.warnings, ...refusals, ...(sensitivity?.warnings ?? [])];
  if (figures.septum && (comparison || unequalApertures || sensitivity)) {
    warnings.push('The studies of other sizes leave the septum out, and take the polarizer as perfect.');
  }
  const result = {
    ...figures,
    meshDifference,
    curves,
    cuts,
    comparison,
    unequalApertures,
    sensitivity,
    misalignment,
    warnings,
  };
  const method = geometry.kind === 'file' ? "The feed's file" : `Full-wave model, ${figures.mesh.setting} mesh`;
  printResult(options, result, () =>
    paragraphs(
      `${describeGeometry(geometry)}\n${method}, ${polarization} polarization. Positions are from the aperture, positive outward.`,
      outlookTable(figures.system),
      planesTable(figures),
      waveTable(figures),
      dishTable(figures),
      meshDifference && meshTable(meshDifference),
      ...(curves ? curveTables(curves) : []),
      comparison && comparisonTable(comparison),
      unequalApertures && unequalTable(unequalApertures),
      sensitivity && sensitivityTable(sensitivity),
      misalignment && misalignmentTable(misalignment),
    ),
  );
}

async function fromCuts(options: Options, saved: SavedEquipment): Promise<void> {
  const { planes, frequencyMhz, warnings } = await patternOfFlags(options);
  const { dish, system, polarization, skyByElevationK } = installationOf(options, frequencyMhz, saved);
  const feed = feedFromCuts(planes, frequencyMhz, options.phaseReference, polarization);
  const figures = withOutlook(feedOnDish(feed, dish, system), frequencyMhz, options, saved.station);
  figures.warnings.unshift(...warnings);
  if (!dish.blockageMm)
    figures.warnings.push("A pattern does not tell the feed's size. Give --blockage to count its shadow.");
  const curves = options.curves && dishCurves(feed, dish, system, skyByElevationK);
  const errors = misalignmentsOf(options);
  const misalignment = errors === null ? undefined : misalignedFeeds(feed, dish, system.elevationDeg, errors);
  const result = { frequencyMhz, coveredToDeg: feed.coveredToDeg, ...figures, curves, misalignment };
  printResult(options, result, () =>
    paragraphs(
      outlookTable(figures.system),
      dishTable(figures),
      ...(curves ? curveTables(curves) : []),
      misalignment && misalignmentTable(misalignment),
    ),
  );
}

const MODEL_ONLY = [...SHAPE_FLAGS, ...'feed size out fine cuts compare unequal sensitivity'.split(' ')];

export default function predict(): Command {
  const program = command(
    'predict',
    "Solve a feed's pattern from Maxwell's equations, and say what it does on a dish and what it should read.",
    'predict --freq 1296 --guide 150 --aperture 194x194 --flare-length 125 --fd 0.4 --diameter 5 --index 150',
  )
    .option('--freq <MHz>', 'the frequency', positive)
    .addOption(savedFeedOption());
  withOutlookFlags(withInstallationOptions(withPatternFlags(withShapeFlags(program), MODEL_ONLY)))
    .option('--fine', 'use the fine mesh, and report how far the default one differs')
    .option('--curves', "add efficiency against f/D, loss against focus, noise against elevation, and the dish's beam")
    .option('--cuts', 'add the co-polar, cross-polar and axial-ratio cuts to the JSON')
    .option('--compare', 'add the bare guide, flare, ring, and both, side by side')
    .option('--unequal', 'add what an unequal aperture gains, and costs in axial ratio')
    .option('--sensitivity [mm]', 'add what a building error does (default: ±2 mm)', positive)
    .option('--out <file>', 'write the far field as CSV');
  return withReadFlags(program).action(async (options: Options) =>
    (hasPattern(options) ? fromCuts : fromModel)(options, await savedEquipment(options)),
  );
}
