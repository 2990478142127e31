import { InvalidArgumentError, Option, type Command } from 'commander';
import { optimizeFeed } from '../../../shared/feed/optimizer/optimize.ts';
import { GOALS, searchLimits, type Goal, type SearchRequest } from '../../../shared/feed/optimizer/search-space.ts';
import { defaultGuideLengthMm } from '../../../shared/feed/rectangular/shape/geometry.ts';
import type { RemoteFeedService } from '../../../shared/feed/service/service.ts';
import { VARIANT_NAMES } from '../../../shared/feed/studies/compare.ts';
import { feedsTable, sensitivityTable, unequalTable } from '../../../shared/report/text/study-tables.ts';
import { MAX_WORKERS, startHornPool } from '../../workers/horn-pool.ts';
import { command, decimal, positive } from '../arguments.ts';
import { GUIDE_LENGTH_HELP } from '../feed-flags.ts';
import {
  installationOf,
  savedEquipment,
  withInstallationOptions,
  type InstallationOptions,
} from '../installation-flags.ts';
import { paragraphs, printResult, progress, table } from '../output.ts';

interface Options extends InstallationOptions {
  freq: number;
  guide: number;
  guideLength?: number;
  goal: Goal;
  maxWidth?: number;
  maxFlareLength?: number;
  maxRingDepth?: number;
  maxAxialRatio?: number;
  tolerance: number;
  workers?: number;
}

function workerCount(text: string): number {
  const count = positive(text);
  if (Number.isInteger(count) && count <= MAX_WORKERS) return count;
  throw new InvalidArgumentError(`Give a whole number from 1 to ${MAX_WORKERS}.`);
}

async function searchAndPrint(request: SearchRequest, services: RemoteFeedService[], options: Options): Promise<void> {
  const canceler = new AbortController();
  const cancel = (): void => canceler.abort();
  process.once('SIGINT', cancel);
  let shownTenths = -1;
  const onProgress = (fraction: number): void => {
    const tenths = Math.floor(10 * fraction);
    if (tenths > shownTenths && !canceler.signal.aborted) progress(`Searching: ${10 * tenths}%`);
    shownTenths = tenths;
  };
  const search = await optimizeFeed(request, services, { onProgress, signal: canceler.signal });
  process.off('SIGINT', cancel);

  const { installation } = request;
  const best = search.candidates[0]!;
  const flare = search.candidates.find(({ kind }) => kind === 'flare');
  const [sensitivity, unequalApertures] = search.canceled
    ? [null, null]
    : await Promise.all([
        services[0]!.sensitivity(best.geometry, installation, options.tolerance),
        flare ? services.at(-1)!.unequal(flare.geometry, installation) : null,
      ]);
  const warnings = [...search.warnings, ...(sensitivity?.warnings ?? [])];
  const goal = search.goal === 'gt' ? `G/T at ${options.elevation}° elevation` : 'net gain';
  printResult(options, { ...search, sensitivity, unequalApertures, warnings }, () =>
    paragraphs(
      `The best of each kind for ${goal}, with ${installation.polarization} polarization and a ${request.guideLengthMm} mm long guide:`,
      feedsTable(search.candidates.map((figures) => ({ name: VARIANT_NAMES[figures.kind], figures }))),
      sensitivity && `For the first of these:\n${table(sensitivityTable(sensitivity))}`,
      unequalApertures && `For the square flare:\n${table(unequalTable(unequalApertures))}`,
    ),
  );
}

async function run(options: Options): Promise<void> {
  const request: SearchRequest = {
    guideMm: options.guide,
    guideLengthMm: options.guideLength ?? defaultGuideLengthMm(options.freq),
    installation: installationOf(options, options.freq, await savedEquipment(options)),
    goal: options.goal,
    limits: {
      maxWidthMm: options.maxWidth,
      maxFlareLengthMm: options.maxFlareLength,
      maxRingDepthMm: options.maxRingDepth,
      maxAxialRatioDb: options.maxAxialRatio,
    },
  };
  // Refuse before any worker starts.
  searchLimits(request);
  const pool = startHornPool(options.workers);
  try {
    await searchAndPrint(request, pool.services, options);
  } finally {
    await pool.close();
  }
}

export default function optimize(): Command {
  const program = command(
    'optimize',
    'Search flares and rings for the best G/T or gain on a dish. Ctrl-C ends it with the best so far.',
    'optimize --freq 1296 --guide 150 --fd 0.4 --diameter 5 --polarization circular --elevation 30',
  )
    .requiredOption('--freq <MHz>', 'the frequency', positive)
    .requiredOption('--guide <mm>', "the square guide's inside width", positive)
    .option('--guide-length <mm>', GUIDE_LENGTH_HELP, positive)
    .addOption(new Option('--goal <goal>', 'G/T, or gain after blockage').choices(GOALS).default('gt'));
  return withInstallationOptions(program)
    .option('--max-width <mm>', 'of aperture and ring (default: 2.5 wavelengths)', positive)
    .option('--max-flare-length <mm>', 'along the axis (default: 2 wavelengths)', decimal)
    .option('--max-ring-depth <mm>', 'of its rim (default: 0.75 wavelengths)', decimal)
    .option('--max-axial-ratio <dB>', 'on the axis (default: 1)', decimal)
    .option('--tolerance <mm>', 'the building error to report on', positive, 2)
    .option('--workers <count>', 'threads to solve in (default: one a core)', workerCount)
    .action(run);
}
