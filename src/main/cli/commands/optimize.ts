import { InvalidArgumentError, Option, type Command } from 'commander';
import {
  findBestFeed,
  limitsOf,
  type BestFeedAnswer,
  type BestFeedQuestion,
} from '../../../shared/answers/best-feed.ts';
import { InputError } from '../../../shared/base/errors.ts';
import { GOALS, type Goal } from '../../../shared/feed/optimizer/search-space.ts';
import { rankingNotes, rankingTable } from '../../../shared/report/text/ranking-table.ts';
import { sensitivityTable, unequalTable } from '../../../shared/report/text/study-tables.ts';
import { MAX_WORKERS, startHornPool } from '../../workers/horn-pool.ts';
import { command, decimal, positive, squareSide } from '../arguments.ts';
import { GUIDE_LENGTH_HELP } from '../feed-flags.ts';
import { flagsOf, withDimensions } from '../feeds-as-flags.ts';
import {
  savedEquipment,
  surroundingsOf,
  withInstallationOptions,
  type InstallationOptions,
  type SavedEquipment,
} from '../installation-flags.ts';
import { paragraphs, printResult, progress, table } from '../output.ts';

interface Options extends InstallationOptions {
  freq?: number;
  guide?: number;
  all?: boolean;
  wires?: boolean;
  quick?: boolean;
  wall?: number;
  maxReflection?: number;
  guideLength?: number;
  goal: Goal;
  maxWidth?: number;
  maxFlareLength?: number;
  maxRingDepth?: number;
  maxAxialRatio?: number;
  tolerance?: number;
  workers?: number;
}

function workerCount(text: string): number {
  const count = positive(text);
  if (Number.isInteger(count) && count <= MAX_WORKERS) return count;
  throw new InvalidArgumentError(`Give a whole number from 1 to ${MAX_WORKERS}.`);
}

function questionOf(options: Options, saved: SavedEquipment): BestFeedQuestion {
  const frequencyMhz = options.freq ?? saved.feed?.frequencyMhz;
  if (frequencyMhz === undefined) throw new InputError('Give the frequency with --freq, or a saved --feed.');
  return {
    ...surroundingsOf(options, saved),
    frequencyMhz,
    polarization: options.polarization,
    present: saved.feed,
    allFamilies: options.all,
    wires: options.wires,
    guideMm: options.guide,
    guideLengthMm: options.guideLength,
    wallMm: options.wall,
    goal: options.goal,
    quick: options.quick,
    sensitivity: options.tolerance,
    limits: {
      maxWidthMm: options.maxWidth,
      maxFlareLengthMm: options.maxFlareLength,
      maxRingDepthMm: options.maxRingDepth,
      maxAxialRatioDb: options.maxAxialRatio,
      maxReflectionDb: options.maxReflection,
    },
  };
}

/** Shows the search's progress, and lets Ctrl-C end it. */
async function search(question: BestFeedQuestion, workerCount: number | undefined): Promise<BestFeedAnswer> {
  // Refuse before any worker starts.
  limitsOf(question);
  const pool = startHornPool(workerCount);
  const canceler = new AbortController();
  const cancel = (): void => canceler.abort();
  process.once('SIGINT', cancel);
  let shownTenths = -1;
  const onProgress = (fraction: number): void => {
    const tenths = Math.floor(10 * fraction);
    if (tenths > shownTenths && !canceler.signal.aborted) progress(`Searching: ${10 * tenths}%`);
    shownTenths = tenths;
  };
  try {
    return await findBestFeed(question, { onProgress, signal: canceler.signal }, pool.services);
  } finally {
    process.off('SIGINT', cancel);
    await pool.close();
  }
}

async function run(options: Options): Promise<void> {
  const answer = await search(questionOf(options, await savedEquipment(options)), options.workers);
  const { sensitivity, unequalApertures } = answer;
  const goal = answer.goal === 'gt' ? `G/T at ${options.elevation}° elevation` : 'net gain';
  printResult(options, answer, () =>
    paragraphs(
      `The best of each kind for ${goal}, with ${answer.candidates[0]!.polarization} polarization:`,
      withDimensions(rankingTable(answer), answer.candidates.map(flagsOf)),
      ...rankingNotes(answer),
      sensitivity && `For the first of these, by the quick model:\n${table(sensitivityTable(sensitivity))}`,
      unequalApertures && `For the square flare:\n${table(unequalTable(unequalApertures))}`,
    ),
  );
}

export default function optimize(): Command {
  const program = command(
    'optimize',
    'Find the best feed of each family for a dish, by G/T or gain. Ctrl-C ends it with the best so far.',
    'optimize --freq 1296 --fd 0.4 --diameter 5 --polarization circular --elevation 30',
  )
    .option('--freq <MHz>', "the frequency (default: the saved feed's)", positive)
    .option('--feed <name>', 'your present feed, by name or number, to compare with')
    .option('--guide <mm>', 'search only flares and rings on a square guide of this inside width', squareSide)
    .option('--all', 'search every family, even with --guide')
    .option('--wires', 'also search helices, loops, dipoles and patches (default: if your --feed is one)')
    .option('--quick', 'rank by the quick model, with feed and dish apart and exact sizes')
    .option('--wall <mm>', "the thickness of the round feeds' walls (default: none)", decimal)
    .option('--guide-length <mm>', GUIDE_LENGTH_HELP, positive)
    .addOption(new Option('--goal <goal>', 'G/T, or gain after blockage').choices(GOALS).default('gt'));
  return withInstallationOptions(program)
    .option('--max-width <mm>', 'of the whole feed (default: 2.5 wavelengths if square, else 5)', positive)
    .option(
      '--max-flare-length <mm>',
      'of all that is ahead of the guide (default: 2 wavelengths if square, else 6; at most a fifth of the dish)',
      decimal,
    )
    .option('--max-ring-depth <mm>', 'of its rim (default: 0.75 wavelengths)', decimal)
    .option('--max-axial-ratio <dB>', 'on the axis (default: 1)', decimal)
    .option('--max-reflection <dB>', "of a preset's mouth (default: -15)", decimal)
    .option('--tolerance <mm>', 'the building error to report on (default: 2, or 1% of a short wavelength)', positive)
    .option('--workers <count>', 'threads to solve in (default: one a core)', workerCount)
    .action(run);
}
