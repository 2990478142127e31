import { InvalidArgumentError, type Command } from 'commander';
import type { Mask } from '../../shared/analysis/cut/types.ts';
import { isFittable, type RunFit } from '../../shared/analysis/pattern-runs/fit-runs.ts';
import type { PatternQuestion } from '../../shared/answers/pattern.ts';
import { InputError } from '../../shared/base/errors.ts';
import { joined } from '../../shared/base/notice.ts';
import { PLANES, type Plane, type PhaseSign } from '../../shared/pattern/cut.ts';
import { isPattern, type RunData } from '../../shared/records/run.ts';
import * as words from '../../shared/report/text/fit-rows.ts';
import { decimal, positive, type CommonOptions } from './arguments.ts';
import { phaseSignOption } from './feed-flags.ts';
import { gateOf, type GateFlags } from './gate-flags.ts';
import { equipmentFrom, withLogbookToRead } from './logbook.ts';
import { paragraphs } from './output.ts';

export interface FitFlags extends CommonOptions, GateFlags {
  feed?: string;
  dish?: string;
  plane?: Plane[];
  apertureOffset?: number;
  phaseSign?: PhaseSign;
  mask?: Mask[];
  range?: number;
  /** These three are the command's own. `curves` adds points, residuals and fitted curves to the JSON. */
  curves?: boolean;
  freq?: number;
  span?: number;
}

function planes(text: string): Plane[] {
  return text.split(',').map((word) => {
    const name = word.trim().toLowerCase();
    const plane = PLANES.find((known) => known === (name === '45' ? 'diagonal' : name));
    if (!plane) throw new InvalidArgumentError('Give e, h or 45 for each cut, like e,h,45.');
    return plane;
  });
}

function masks(text: string, earlier: Mask[] = []): Mask[] {
  const added = text.split(',').map((range) => {
    const [fromDeg = NaN, toDeg = NaN, ...rest] = range.split(':').map(decimal);
    if (rest.length > 0 || !(fromDeg <= toDeg)) throw new InvalidArgumentError('Write it like -20:-10, low to high.');
    return { fromDeg, toDeg };
  });
  return [...earlier, ...added];
}

export function withFitFlags(command: Command): Command {
  return command
    .option('--feed <name>', "fit against this saved feed's model, by name or number (default: the run's)")
    .option('--dish <name>', "a saved dish, for the rim and the best focus (default: the run's)")
    .option('--plane <planes>', 'e, h or 45 for each cut, like e,h', planes)
    .option('--aperture-offset <mm>', 'from the rotation axis to the aperture, positive if that is ahead', decimal)
    .option('--range <m>', "from the rotation axis to the source (default: the run's)", positive)
    .addOption(phaseSignOption())
    .option('--mask <from:to>', 'angles to leave out of the figures; may be repeated', masks);
}

const hasFeed = (runs: readonly RunData[], { feed }: FitFlags): boolean =>
  feed !== undefined || runs.some((data) => isFittable(data) && data.run.setup.feed);

/** Opens the logbook only to look up a feed or dish by name. */
export async function patternQuestionOf(runs: readonly RunData[], flags: FitFlags): Promise<PatternQuestion> {
  const cuts = runs.filter(({ run }) => isPattern(run));
  if (flags.plane && flags.plane.length !== cuts.length) {
    throw new InputError(`--plane needs one plane for each cut: ${cuts.length}, not ${flags.plane.length}.`);
  }
  const { dish, apertureOffset, phaseSign, mask, range } = flags;
  // Without a fit, the aperture's offset serves only to correct for a stated range.
  const isOffsetIdle = apertureOffset !== undefined && !range && !runs.some(({ run }) => run.setup.rangeM);
  if (!hasFeed(runs, flags) && (flags.plane || isOffsetIdle)) {
    throw new InputError('These flags belong to a fit, which needs a feed. Name one with --feed.');
  }
  const equipment =
    (flags.feed ?? dish) !== undefined &&
    (await withLogbookToRead(flags, (logbook) => {
      const { feedId, dishId } = equipmentFrom(flags, logbook);
      return {
        feed: logbook.feeds.list().find(({ id }) => id === feedId),
        dish: logbook.dishes.list().find(({ id }) => id === dishId),
      };
    }));
  return {
    runs,
    gate: gateOf(flags),
    ...equipment,
    frequencyMhz: flags.freq,
    spanDeg: flags.span,
    rangeM: range,
    planes: runs.map((data) => flags.plane?.[cuts.indexOf(data)]),
    masks: mask,
    apertureOffsetMm: apertureOffset,
    sign: phaseSign,
  };
}

export function fitText(fit: RunFit): string {
  const { phase, mounting } = fit;
  return paragraphs(
    `Fit against the model of ${fit.feed.name} at ${fit.frequencyMhz} MHz${fit.simulated ? ' (simulated)' : ''}`,
    ...fit.cuts.flatMap((cut) =>
      cut.undetermined
        ? `${cut.name} cannot be determined: ${cut.undetermined}.`
        : [words.cutTitle(cut), words.figureRows(cut), words.parameterRows(cut)],
    ),
    words.symmetryRows(fit),
    ...(phase ? [words.phaseRows(phase), words.phaseNote(phase)] : []),
    ...(mounting.focusMm ? [words.mountingRows(mounting), mounting.advice, words.costRows(mounting)] : []),
    joined(words.verdictLines(fit.verdict), '\n'),
  );
}

export function fitJson(
  { warnings: _warnings, runWarnings: _runWarnings, ...fit }: RunFit,
  withCurves = false,
): object {
  if (withCurves) return fit;
  const planes = fit.phase?.planes.map(({ residuals: _residuals, ...plane }) => plane);
  return {
    ...fit,
    cuts: fit.cuts.map(({ points: _points, fitted: _fitted, lobe: _lobe, ...cut }) => cut),
    phase: fit.phase && { ...fit.phase, planes },
  };
}
