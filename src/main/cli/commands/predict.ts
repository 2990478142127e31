import { Option, type Command } from 'commander';
import { asAnalyzed } from '../../../shared/analysis/pattern-runs/as-analyzed.ts';
import { InputError } from '../../../shared/base/errors.ts';
import { feedFromCuts } from '../../../shared/dish/measured-feed.ts';
import { dishCurves, feedOnDish } from '../../../shared/dish/system/figures.ts';
import { defaultGuideLengthMm, type HornGeometry } from '../../../shared/feed/rectangular/shape/geometry.ts';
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
import { comparisonTable, sensitivityTable, unequalTable } from '../../../shared/report/text/study-tables.ts';
import { writeOutputFile } from '../../files/files.ts';
import { command, decimal, positive } from '../arguments.ts';
import {
  GUIDE_LENGTH_HELP,
  geometryOf,
  installationOf,
  withPartFlags,
  type PartFlags,
  withInstallationOptions,
  type InstallationOptions,
} from '../feed-flags.ts';
import { paragraphs, printResult } from '../output.ts';
import { withReadFlags, type ReadFlags } from '../read-flags.ts';

interface Options extends InstallationOptions, PartFlags, ReadFlags {
  guide?: number;
  guideLength?: number;
  runs?: number[];
  pattern?: string[];
  phaseReference?: number;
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

/** The horn in the words of reference/openems_horn.py, so that it can be run there too. */
function fileComment(horn: HornGeometry, frequencyMhz: number, polarization: string): string {
  return (
    `Feedbench full-wave far field, ${polarization} polarization; mhz=${frequencyMhz} guide=${horn.guideMm} ` +
    `guide_length=${horn.guideLengthMm} aperture_h=${horn.apertureHMm} aperture_e=${horn.apertureEMm} ` +
    `flare_length=${horn.flareLengthMm} ring=${horn.ring?.diameterMm ?? 0} ring_depth=${horn.ring?.depthMm ?? 0} ` +
    `ring_setback=${horn.ring?.setbackMm ?? 0}`
  );
}

async function fromModel(options: Options): Promise<void> {
  const { freq, guide, polarization } = options;
  if (freq === undefined || guide === undefined)
    throw new InputError('Give --freq and --guide, a --pattern file, or --runs.');
  if (options.phaseReference !== undefined) throw new InputError('--phase-reference goes with --pattern or --runs.');
  const horn = geometryOf(options, guide, options.guideLength ?? defaultGuideLengthMm(freq));
  const installation = installationOf(options, freq);
  const service = createFeedService();
  const { figures, field, meshDifference, curves } = service.predict(horn, installation, options);
  const comparison = options.compare && service.compare(horn, installation);
  const unequalApertures = options.unequal && service.unequal(horn, installation);
  const toleranceMm = options.sensitivity === true ? undefined : options.sensitivity;
  const sensitivity = options.sensitivity ? service.sensitivity(horn, installation, toleranceMm) : undefined;
  const cutsOf = (plane: (typeof PLANES)[number]) =>
    [plane, { ...fieldCuts(field, polarization, plane), axialRatio: axialRatioCut(field, plane) }] as const;
  const cuts = options.cuts && Object.fromEntries(PLANES.map(cutsOf));
  if (options.out !== undefined) {
    const { formatFarFieldCsv } = await loadCsv();
    writeOutputFile(options.out, formatFarFieldCsv(field, polarization, fileComment(horn, freq, polarization)));
  }
  const refusals = (comparison || []).flatMap(({ kind, refusal }) =>
    refusal ? `${VARIANT_NAMES[kind]}: ${refusal}` : [],
  );
  const warnings = [...figures.warnings, ...refusals, ...(sensitivity?.warnings ?? [])];
  const result = { ...figures, meshDifference, curves, cuts, comparison, unequalApertures, sensitivity, warnings };
  printResult(options, result, () =>
    paragraphs(
      `Full-wave model, ${polarization} polarization, ${figures.mesh.setting} mesh. Positions are from the aperture, positive outward.`,
      planesTable(figures),
      waveTable(figures),
      dishTable(figures),
      meshDifference && meshTable(meshDifference),
      ...(curves ? curveTables(curves) : []),
      comparison && comparisonTable(comparison),
      unequalApertures && unequalTable(unequalApertures),
      sensitivity && sensitivityTable(sensitivity),
    ),
  );
}

async function readCuts(options: Options) {
  const [{ withLogbook }, { readPatternFiles }, { planesOfRuns }] = await Promise.all([
    import('../logbook.ts'),
    import('../pattern-input.ts'),
    import('../../../shared/analysis/pattern-runs/run-planes.ts'),
  ]);
  const { pattern: paths, runs = [] } = options;
  if (!paths)
    return withLogbook(options, (logbook) => planesOfRuns(runs.map((id) => asAnalyzed(logbook.runs.data(id)))));
  const imported = await readPatternFiles(paths, options);
  const { sphere, cuts, warnings } = imported[0]!.pattern ?? {};
  if (imported.length > 1 || !sphere) {
    const found = imported.flatMap((source) => source.runs);
    if (found.length === 1 || found.every(({ run }) => run.setup.plane)) return planesOfRuns(found);
    throw new InputError(
      'The pattern has several cuts, and does not say which is the E- or H-plane. Take one (--phi, --theta or --level-column), or import them and give --runs.',
    );
  }
  return {
    planes: sphere.planes,
    frequencyMhz: cuts![0]!.frequencyMhz ?? null,
    warnings: [...warnings!, ...sphere.warnings],
  };
}

async function fromCuts(options: Options): Promise<void> {
  const file = await readCuts(options);
  const frequencyMhz = options.freq ?? file.frequencyMhz;
  if (frequencyMhz === null) throw new InputError('The pattern does not state its frequency. Give --freq.');
  const feed = feedFromCuts(file.planes, frequencyMhz, options.phaseReference);
  const { dish, system } = installationOf(options, frequencyMhz);
  const figures = feedOnDish(feed, dish, system);
  figures.warnings.unshift(...file.warnings);
  if (file.frequencyMhz !== null && file.frequencyMhz !== frequencyMhz) {
    figures.warnings.push(
      `The pattern is for ${file.frequencyMhz} MHz; it is taken as a feed scaled to ${frequencyMhz} MHz.`,
    );
  }
  if (!dish.blockageMm)
    figures.warnings.push("A pattern does not tell the feed's size. Give --blockage to count its shadow.");
  const curves = options.curves && dishCurves(feed, dish, system);
  const result = { frequencyMhz, coveredToDeg: feed.coveredToDeg, ...figures, curves };
  printResult(options, result, () => paragraphs(dishTable(figures), ...(curves ? curveTables(curves) : [])));
}

const MODEL_ONLY = 'guide guideLength aperture flareLength ring polarization out fine cuts compare unequal sensitivity';

export default function predict(): Command {
  const program = command(
    'predict',
    "Solve a feed's pattern from Maxwell's equations, and say what it does on a dish.",
    'predict --freq 1296 --guide 150 --aperture 194x194 --flare-length 125 --fd 0.4 --diameter 5',
  )
    .option('--freq <MHz>', 'the frequency', positive)
    .option('--guide <mm>', "the square guide's inside width", positive)
    .option('--guide-length <mm>', GUIDE_LENGTH_HELP, positive);
  const pattern = new Option(
    '--pattern <file...>',
    'use a pattern from files in any format that `analyze` reads, not the model',
  );
  const runs = new Option('--runs <numbers>', 'use measured cuts from the logbook, one for each plane, as in 3,4');
  return withReadFlags(withInstallationOptions(withPartFlags(program)))
    .option('--fine', 'use the fine mesh, and report how far the default one differs')
    .option('--curves', "add efficiency against f/D, loss against focus, noise against elevation, and the dish's beam")
    .option('--cuts', 'add the co-polar, cross-polar and axial-ratio cuts to the JSON')
    .option('--compare', 'add the bare guide, flare, ring, and both, side by side')
    .option('--unequal', 'add what an unequal aperture gains, and costs in axial ratio')
    .option('--sensitivity [mm]', 'add what a building error does (default: ±2 mm)', positive)
    .option('--out <file>', 'write the far field as CSV')
    .addOption(pattern.conflicts(MODEL_ONLY.split(' ')))
    .addOption(runs.argParser((text) => text.split(',').map(positive)).conflicts(['pattern', ...MODEL_ONLY.split(' ')]))
    .option('--phase-reference <mm>', "where the pattern's phase refers to, ahead of the aperture", decimal)
    .action((options: Options) =>
      (options.pattern ?? options.runs) === undefined ? fromModel(options) : fromCuts(options),
    );
}
