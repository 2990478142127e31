import { Option, type Command } from 'commander';
import { InputError } from '../../../shared/base/errors.ts';
import type { Reflector } from '../../../shared/dish/reflector.ts';
import { dishKindOf, rimAngleDeg } from '../../../shared/dish/system/kinds.ts';
import { patternOf, shadowed } from '../../../shared/feed/model/figures.ts';
import { USUAL_ERROR_MM } from '../../../shared/feed/septum/design/cutting.ts';
import { STEP_COUNTS } from '../../../shared/feed/septum/design/steps.ts';
import { bandAround, createSeptumService, type SeptumService } from '../../../shared/feed/septum/service.ts';
import { usualAheadMm } from '../../../shared/feed/septum/shape/ok1dfc.ts';
import { stepsText, type Septum } from '../../../shared/feed/septum/shape/septum.ts';
import { openTube, tubeOf, type Housing } from '../../../shared/feed/septum/whole/housing.ts';
import { percent } from '../../../shared/report/text/cells.ts';
import * as tables from '../../../shared/report/text/septum-tables.ts';
import { XE1XA_DISH } from '../../../shared/records/presets.ts';
import { command, decimal, positive } from '../arguments.ts';
import { dishOf, withDishFlags, type DishFlags } from '../dish-flags.ts';
import { savedEquipment } from '../installation-flags.ts';
import { paragraphs, printResult } from '../output.ts';
import { unsizedPreset } from '../round-flags.ts';
import { housed, placeOf, withPlaceFlags, type PlaceFlags } from '../septum/place.ts';
import { assumptions, septumOf, withSeptumFlags, type SeptumFlags } from '../septum/flags.ts';
import { checkOutputs, saveFeed, withOutputFlags, writeDrawing, type OutputFlags } from '../septum/outputs.ts';

interface Flags extends PlaceFlags, SeptumFlags, DishFlags, OutputFlags {
  dish?: string;
  optimize?: boolean;
  stepCount?: number;
  probes?: number | true;
  tolerance?: number | true;
  band?: number;
  points?: number;
  fine?: boolean;
}

const DISH_SHAPE = ['fd', 'diameter', 'depth', 'offsetDish'] as const;

function onDish(
  service: SeptumService,
  septum: Septum,
  housing: Housing,
  frequencyMhz: number,
  dish: Reflector | null,
) {
  if (!('feed' in housing)) return null;
  const { solution, figures } = service.whole(septum, housing.feed, frequencyMhz, dish);
  if (!dish) return { ...figures, dish: null };
  dishKindOf(dish).check(dish, frequencyMhz);
  const efficiencies = dishKindOf(dish).efficiencies(patternOf(solution, 'circular'), shadowed(dish, housing.feed));
  return { ...figures, dish: efficiencies };
}

async function run(flags: Flags): Promise<void> {
  checkOutputs(flags);
  const saved = await savedEquipment(flags);
  const hasDish = saved.dish !== null || DISH_SHAPE.some((name) => name in flags);
  const dish = hasDish ? dishOf(flags, saved.dish) : null;
  const place = placeOf(flags, saved.feed, rimAngleDeg(dish ?? XE1XA_DISH));
  const { frequencyMhz } = place;
  const tube = tubeOf(place.housing);
  const frequenciesMhz = bandAround(frequencyMhz, flags.band, flags.points);
  if (flags.stepCount !== undefined && !flags.optimize) throw new InputError('--step-count goes with --optimize.');

  const service = createSeptumService();
  let septum = septumOf(flags, saved.feed?.septum ?? null, tube, frequencyMhz);
  if (flags.optimize) {
    septum = {
      ...septum,
      steps: service.optimize(place.housing, septum.thicknessMm, frequencyMhz, flags.stepCount).steps,
    };
  }
  if (flags.probes || (!septum.probe && (flags.optimize || flags.out !== undefined))) {
    septum = service.matchProbes(septum, tube, frequencyMhz, flags.probes === true ? undefined : flags.probes);
  }
  const { housing, warnings } = housed(place, septum, flags, hasDish);
  const response = service.respond(septum, housing, frequencyMhz, {
    frequenciesMhz,
    setting: flags.fine ? 'fine' : 'default',
  });
  const feed = onDish(service, septum, housing, frequencyMhz, dish);
  const errorMm = flags.tolerance === true ? undefined : flags.tolerance;
  const cutting =
    flags.optimize || flags.tolerance ? service.cuttingCost(septum, housing, frequencyMhz, errorMm) : null;
  warnings.push(
    ...unsizedPreset(flags, dish),
    ...assumptions(flags, saved.feed?.septum ?? null, septum),
    ...response.warnings,
    ...(flags.optimize ? tables.shortfalls(response) : []),
  );

  const geometry = 'feed' in housing ? housing.feed : openTube(tube, septum, usualAheadMm(frequencyMhz));
  const built = { septum, geometry, frequencyMhz };
  const drawn = await writeDrawing(
    service,
    built,
    flags,
    typeof flags.save === 'string' ? flags.save : saved.feed?.name,
  );
  const savedAs = await saveFeed(built, flags, saved.feed);
  const result = {
    ...response,
    ...septum,
    steps: stepsText(septum.steps),
    feed,
    cuttingError: cutting,
    file: flags.out ?? null,
    savedFeedId: savedAs?.id ?? null,
    warnings: [...new Set([...warnings, ...drawn])],
  };
  printResult(flags, result, () =>
    paragraphs(
      tables.septumHeading(septum, response),
      tables.responseTable(response),
      tables.stepsTable(septum),
      flags.optimize && `--steps ${result.steps}`,
      tables.probeTable(septum, response),
      feed && [
        ...tables.wholeFeedTable(feed, Boolean(dish?.offset)),
        ...(feed.dish ? [['Polarization efficiency on the dish', percent(feed.dish.polarizationEfficiency)]] : []),
      ],
      tables.portsSentence(response.moonbounce),
      tables.bandTable(response.points),
      cutting && tables.cuttingTable(cutting),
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
  withSeptumFlags(withPlaceFlags(program))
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
    .option('--dish <name>', 'a saved dish, by name or number, for the isolation on it');
  return withOutputFlags(withDishFlags(program)).action(run);
}
