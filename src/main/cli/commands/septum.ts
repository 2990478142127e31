import { Option, type Command } from 'commander';
import { solveSeptum } from '../../../shared/answers/septum.ts';
import { InputError } from '../../../shared/base/errors.ts';
import { distinct } from '../../../shared/base/notice.ts';
import { rimAngleDeg } from '../../../shared/dish/system/kinds.ts';
import { USUAL_ERROR_MM } from '../../../shared/feed/septum/design/cutting.ts';
import { STEP_COUNTS } from '../../../shared/feed/septum/design/steps.ts';
import { stepsText } from '../../../shared/feed/septum/shape/septum.ts';
import { percent } from '../../../shared/report/text/cells.ts';
import * as tables from '../../../shared/report/text/septum-tables.ts';
import { XE1XA_DISH } from '../../../shared/records/presets.ts';
import { command, decimal, positive } from '../arguments.ts';
import { dishOf, withDishFlags, type DishFlags } from '../dish-flags.ts';
import { writeSheet } from '../drawing-format.ts';
import { savedEquipment } from '../installation-flags.ts';
import { paragraphs, printResult } from '../output.ts';
import { unsizedPreset } from '../round-flags.ts';
import { septumPlaceFrom, septumOf, withSeptumFlags, type SeptumFlags } from '../septum/flags.ts';
import { checkOutputs, saveFeed, withOutputFlags, type OutputFlags } from '../septum/outputs.ts';

interface Flags extends SeptumFlags, DishFlags, OutputFlags {
  dish?: string;
  power?: number;
  optimize?: boolean;
  stepCount?: number;
  probes?: number | true;
  tolerance?: number | true;
  band?: number;
  points?: number;
  fine?: boolean;
}

const DISH_SHAPE = ['fd', 'diameter', 'depth', 'offsetDish'] as const;

async function run(flags: Flags): Promise<void> {
  checkOutputs(flags);
  const saved = await savedEquipment(flags);
  const hasDish = saved.dish !== null || DISH_SHAPE.some((name) => name in flags);
  const dish = hasDish ? dishOf(flags, saved.dish) : null;
  const place = septumPlaceFrom(flags, saved.feed, rimAngleDeg(dish ?? XE1XA_DISH));
  if (flags.stepCount !== undefined && !flags.optimize) throw new InputError('--step-count goes with --optimize.');
  const given = septumOf(flags, saved.feed?.septum);
  const isDrawn = flags.out !== undefined;
  const { septum, geometry, ...answer } = solveSeptum({
    ...place,
    septum: given,
    optimize: flags.stepCount ?? flags.optimize,
    probes: flags.probes ?? (isDrawn && !given?.probe),
    cuttingError: flags.tolerance ?? flags.optimize,
    dish,
    station: { ...saved.station, powerW: flags.power ?? saved.station?.powerW },
    bandPercent: flags.band,
    pointCount: flags.points,
    fine: flags.fine,
  });
  const built = { septum, geometry, frequencyMhz: place.frequencyMhz };
  const warnings = [...unsizedPreset(flags, dish), ...answer.warnings];
  if (isDrawn) {
    const { drawFeed } = await import('../../../shared/answers/drawing.ts');
    const drawing = drawFeed({
      feed: built,
      title: typeof flags.save === 'string' ? flags.save : saved.feed?.name,
      units: flags.units ?? saved.station?.units,
      guideWallMm: flags.wall,
      construction: flags.construction,
    });
    warnings.push(...drawing.warnings, ...(await writeSheet(drawing.sheet, flags)));
  }
  const savedAs = await saveFeed(built, flags, saved.feed);
  const { feed, cuttingError, isolation, isolationBefore } = answer;
  const result = {
    ...answer,
    ...septum,
    steps: stepsText(septum.steps),
    file: flags.out ?? null,
    savedFeedId: savedAs?.id ?? null,
    warnings: distinct(warnings),
  };
  printResult(flags, result, () =>
    paragraphs(
      tables.septumHeading(septum, answer),
      tables.responseTable(answer),
      tables.stepsTable(septum),
      flags.optimize && `--steps ${result.steps}`,
      tables.probeTable(septum, answer),
      feed && [
        ...tables.wholeFeedTable(feed, Boolean(dish?.offset), typeof isolation?.focusMm === 'number'),
        ...(feed.dish ? [['Polarization efficiency on the dish', percent(feed.dish.polarizationEfficiency)]] : []),
      ],
      isolation && isolationBefore && tables.changeTable(isolationBefore, isolation),
      isolation?.verdict ?? null,
      tables.portsSentence(answer.moonbounce),
      tables.bandTable(answer.points),
      cuttingError && tables.cuttingTable(cuttingError),
      flags.out !== undefined && `Wrote ${flags.out}`,
      savedAs && `Saved as feed ${savedAs.id}, ${savedAs.name}.`,
    ),
  );
}

export default function septumCommand(): Command {
  const program = command(
    'septum',
    "solve a septum polarizer from Maxwell's equations, or find the steps for your own tube",
    'septum --optimize --freq 1296 --guide 150 --thickness 1.5',
  );
  const { least, usual, most } = STEP_COUNTS;
  withSeptumFlags(program)
    .addOption(
      new Option('--optimize', 'find the best steps, their probes, and what a cutting error costs').conflicts('steps'),
    )
    .option('--step-count <n>', `how many steps to find, ${least} to ${most} (default: ${usual})`, positive)
    .addOption(
      new Option('--probes [diameter]', 'find probes that match 50 Ω (default: 0.026 wavelengths across)')
        .argParser(positive)
        .conflicts('probe'),
    )
    .option('--tolerance [mm]', `add what a cutting error costs (default: ±${USUAL_ERROR_MM} mm)`, positive)
    .option('--band <percent>', 'how far the band reaches to either side (default: 4)', positive)
    .option('--points <n>', 'frequencies in the band (default: 9)', decimal)
    .option('--fine', 'use three times as many modes')
    .option(
      '--power <W>',
      "the transmitter's, for what reaches the receiver (default: your station's, or 100)",
      positive,
    )
    .option('--dish <name>', 'a saved dish, by name or number, for the isolation on it');
  return withOutputFlags(withDishFlags(program)).action(run);
}
