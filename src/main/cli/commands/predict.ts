import type { Command } from 'commander';
import { predictStation } from '../../../shared/answers/station.ts';
import { InputError } from '../../../shared/base/errors.ts';
import { inWords, joined, phrase, type Phrase } from '../../../shared/base/notice.ts';
import { rimAngleDeg } from '../../../shared/dish/system/kinds.ts';
import { describeGeometry, isPatternOnly, isRectangular, type FeedGeometry } from '../../../shared/feed/kinds.ts';
import { patternSource } from '../../../shared/feed/model/known.ts';
import {
  curveTables,
  dishTable,
  meshTable,
  planesTable,
  waveTable,
} from '../../../shared/report/text/figure-tables.ts';
import { impedanceTable } from '../../../shared/report/text/feed-point-tables.ts';
import { focusCurveTable, mountTable } from '../../../shared/report/text/mount-tables.ts';
import { misalignmentTable, outlookTable } from '../../../shared/report/text/outlook-tables.ts';
import { QUICK_STUDY, sensitivityTable, unequalTable } from '../../../shared/report/text/study-tables.ts';
import { writeOutputFile } from '../../files/files.ts';
import { command, positive } from '../arguments.ts';
import { dishOf } from '../dish-flags.ts';
import {
  hasPattern,
  patternOfFlags,
  savedFeedOption,
  SHAPE_FLAGS,
  deckOption,
  deckShapeOf,
  feedShapeFrom,
  withPatternFlags,
  withShapeFlags,
} from '../feed-flags.ts';
import type { PatternFlags, ShapeFlags } from '../feed-flags.ts';
import { comparisonTable } from '../feeds-as-flags.ts';
import { savedEquipment, withInstallationOptions } from '../installation-flags.ts';
import type { InstallationOptions, SavedEquipment } from '../installation-flags.ts';
import { dishQuestionOf, withOutlookFlags, type OutlookFlags } from '../outlook-flags.ts';
import { paragraphs, printResult } from '../output.ts';
import { withReadFlags } from '../read-flags.ts';

interface Options extends InstallationOptions, ShapeFlags, PatternFlags, OutlookFlags {
  out?: string;
  fine?: boolean;
  cuts?: boolean;
  compare?: boolean;
  unequal?: boolean;
  sensitivity?: number | true;
  band?: number | true;
  necOut?: string;
}

// Loaded only when asked for, so that a plain prediction starts sooner.
const loadCsv = () => import('../../../shared/formats/simulators/far-field-csv.ts');

/** A rectangular horn is in the words of reference/openems_horn.py, so that it can be run there too. */
function fileComment(horn: FeedGeometry, frequencyMhz: number, polarization: string): Phrase {
  const head = `Feedbench full-wave far field, ${polarization} polarization; mhz=${frequencyMhz}`;
  if (!isRectangular(horn)) return phrase`${head}; ${describeGeometry(horn)}`;
  return (
    `${head} guide=${horn.guideMm} ` +
    `guide_length=${horn.guideLengthMm} aperture_h=${horn.apertureHMm} aperture_e=${horn.apertureEMm} ` +
    `flare_length=${horn.flareLengthMm} ring=${horn.ring?.diameterMm ?? 0} ring_depth=${horn.ring?.depthMm ?? 0} ` +
    `ring_setback=${horn.ring?.setbackMm ?? 0}` +
    ((horn.guideEMm ?? horn.flareStepMm) ? ` guide_e=${horn.guideEMm ?? 0} step=${horn.flareStepMm ?? 0}` : '')
  );
}

async function fromModel(options: Options, saved: SavedEquipment): Promise<void> {
  const rimDeg = rimAngleDeg(dishOf(options, saved.dish));
  const deck = options.nec === undefined ? null : await deckShapeOf(options.nec, options.freq);
  const shape = deck ?? feedShapeFrom(options, saved.feed, rimDeg);
  if (!shape)
    throw new InputError(
      'Give --freq and --guide, a --profile, a --preset, a --nec deck, a saved --feed, a --pattern file, or --runs.',
    );
  const { geometry, frequencyMhz } = shape;
  if (isPatternOnly(geometry) && options.out !== undefined) {
    throw new InputError('This feed is known only by its pattern, so --out has nothing to compute.');
  }
  const { fine, cuts, compare, unequal } = options;
  const { solution, ...answer } = predictStation({
    ...dishQuestionOf(options, saved),
    feed: { ...saved.feed, geometry, frequencyMhz, polarization: options.polarization ?? saved.feed?.polarization },
    fine,
    cuts,
    compare,
    unequal,
    sensitivity: options.sensitivity,
    band: options.band,
  });
  answer.warnings.unshift(...(deck?.warnings ?? []));
  if (options.necOut !== undefined) {
    const { deckOfShape, doubtsAboutExport } = await import('../../../shared/formats/nec-deck/deck-feed.ts');
    writeOutputFile(options.necOut, deckOfShape(geometry, frequencyMhz));
    answer.warnings.push(...doubtsAboutExport(geometry));
  }
  const { polarization, meshDifference, curves, comparison, unequalApertures, sensitivity, misalignment } = answer;
  if (options.out !== undefined) {
    const { formatFarFieldCsv } = await loadCsv();
    const comment = fileComment(geometry, frequencyMhz, polarization);
    writeOutputFile(options.out, formatFarFieldCsv(solution.field, polarization, inWords(comment)));
  }
  const method = isPatternOnly(geometry) ? patternSource(geometry) : `Full-wave model, ${answer.mesh.setting} mesh`;
  const hasQuickStudy = answer.system.method !== 'quick' && Boolean(unequalApertures ?? sensitivity ?? misalignment);
  printResult(options, answer, () =>
    paragraphs(
      phrase`${describeGeometry(geometry)}\n${method}, ${polarization} polarization. Positions are from the aperture, positive outward.`,
      outlookTable(answer.system),
      mountTable(answer),
      planesTable(answer),
      waveTable(answer),
      answer.advice && joined(answer.advice, '\n'),
      answer.band && impedanceTable(answer.band),
      dishTable(answer),
      curves && answer.focusCurve && focusCurveTable(answer.focusCurve, frequencyMhz),
      meshDifference && meshTable(meshDifference),
      ...(curves ? curveTables(curves) : []),
      comparison && comparisonTable(comparison),
      hasQuickStudy ? `${QUICK_STUDY}:` : undefined,
      unequalApertures && unequalTable(unequalApertures),
      sensitivity && sensitivityTable(sensitivity),
      misalignment && misalignmentTable(misalignment),
    ),
  );
}

async function fromCuts(options: Options, saved: SavedEquipment): Promise<void> {
  const { predictFromPattern } = await import('../../../shared/answers/measured-station.ts');
  const answer = await predictFromPattern({
    ...dishQuestionOf(options, saved),
    ...(await patternOfFlags(options)),
    polarization: options.polarization,
  });
  const { curves, misalignment } = answer;
  printResult(options, answer, () =>
    paragraphs(
      outlookTable(answer.system),
      dishTable(answer),
      ...(curves ? curveTables(curves) : []),
      misalignment && misalignmentTable(misalignment),
    ),
  );
}

const MODEL_ONLY = [
  ...SHAPE_FLAGS,
  ...'feed size hand band necOut out fine cuts compare unequal sensitivity'.split(' '),
];

export default function predict(): Command {
  const program = command(
    'predict',
    "Solve a feed's pattern from Maxwell's equations, and say what it does on a dish and what it should read.",
    'predict --freq 1296 --guide 150 --aperture 194x194 --flare-length 125 --fd 0.4 --diameter 5 --index 150',
  )
    .option('--freq <MHz>', 'the frequency', positive)
    .addOption(savedFeedOption())
    .addOption(deckOption());
  withOutlookFlags(withInstallationOptions(withPatternFlags(withShapeFlags(program), MODEL_ONLY)))
    .option('--fine', 'use the fine mesh, and report how far the default one differs')
    .option('--curves', "add efficiency against f/D, loss against focus, noise against elevation, and the dish's beam")
    .option('--cuts', 'add the co-polar, cross-polar and axial-ratio cuts to the JSON')
    .option('--compare', 'add the bare guide, flare, ring, and both, side by side')
    .option('--unequal', 'add what an unequal aperture gains, and costs in axial ratio')
    .option(
      '--sensitivity [mm]',
      'add what a building error does (default: ±2 mm, or 1% of a short wavelength)',
      positive,
    )
    .option('--band [percent]', "add a wire feed's impedance over a band (default: 10% to each side)", positive)
    .option('--nec-out <file>', 'write a wire feed as a NEC-2 deck')
    .option('--out <file>', 'write the far field as CSV');
  return withReadFlags(program).action(async (options: Options) =>
    (hasPattern(options) ? fromCuts : fromModel)(options, await savedEquipment(options)),
  );
}
