import { minimum, sum } from '../../numerics/statistics.ts';
import type { RunHead } from '../../records/run.ts';
import type { GroundTarget } from '../../records/sun.ts';
import { whyNoMap } from '../map/analyze.ts';
import type { SunCheck } from './checks.ts';
import { GROUPS, LEAST_LOSS_DB, type Fault, type Finding } from './finding.ts';
import type { Weighing } from './weigh.ts';

/** The one measurement that would tell most. */
export interface NextStep {
  task: 'sun' | 'ground' | 'map' | 'focus' | 'linearity';
  /** Of a ground reading, where it must be a certain one. */
  target?: GroundTarget;
  text: string;
}

interface Candidate extends NextStep {
  /** The faults that it finds or rules out. */
  sees: readonly Fault[];
  /** Roughly as the work that it takes. */
  effort: number;
  isDue(checks: readonly SunCheck[], run: RunHead): boolean;
}

/** A typed reading does not say how its dish is turned. */
const canMap = ({ setup: { sun, frequencyMhz, angleResolutionDeg } }: RunHead): boolean =>
  !sun?.beamwidthDeg || !whyNoMap(frequencyMhz!, sun.beamwidthDeg, angleResolutionDeg);

const lacks = (key: keyof SunCheck) => (checks: readonly SunCheck[]) => !checks.some((check) => check[key]);

const FOCUS_RUN: Candidate = {
  task: 'focus',
  text: 'Take a focus run. It shows whether the feed is in focus, and where to put it.',
  sees: ['focus', 'surface', 'warp'],
  effort: 5,
  isDue: lacks('focus'),
};

const CANDIDATES: Candidate[] = [
  {
    task: 'ground',
    text: 'Take a ground reading. It shows whether gain is missing, or there is too much noise. If the dish cannot point down, use an absorber over the feed, or trees.',
    sees: GROUPS.noise,
    effort: 0.2,
    isDue: lacks('reading'),
  },
  {
    task: 'map',
    text: "Take a Sun map. It shows the pointing, the dish's shape, and whether the feed is off to the side.",
    sees: ['pointing', 'sideways', 'warp'],
    effort: 1,
    isDue: (checks, run) => lacks('map')(checks) && canMap(run),
  },
  {
    task: 'linearity',
    text: 'Take an attenuator check. A receiver that compresses, or a meter with a wrong slope, misreads the Sun.',
    sees: ['compression', 'slope'],
    effort: 1,
    isDue: lacks('linearity'),
  },
  {
    task: 'ground',
    target: 'absorber',
    text: "Take a reading with an absorber over the feed. The ground's warmth is too uncertain to settle the noise.",
    sees: GROUPS.noise,
    effort: 1.5,
    isDue: (checks) =>
      !lacks('reading')(checks) && !checks.some(({ reading }) => reading?.ground?.target === 'absorber'),
  },
  FOCUS_RUN,
];

/** In dB: further runs are not worth their work if they can expect to find less than this. */
const LEAST_WORTH_DB = 0.04;
/** Two causes are rivals if they hold this share of what is unexplained, each has some chance, and one is surely there. */
const RIVALS = { share: 0.8, chance: 0.1, together: 0.9 };

/** What the open faults can be expected to cost, beyond what is not worth mending. */
const worthDb = (open: readonly Finding[]): number =>
  sum(open.map(({ chance, lossDb }) => chance * Math.max(0, Math.abs(lossDb.value) - LEAST_LOSS_DB)));

/** The two causes between which the runs cannot decide, if it has come down to two. The larger loss is first. */
export function rivalsAmong({ open, heldBack }: Weighing): Weighing['open'] {
  const pair = open.filter(({ kind }) => kind === heldBack || kind === 'focus');
  if (heldBack) return pair.length === 2 ? pair : [];
  const losses = open.filter(({ lossDb }) => lossDb.value > LEAST_LOSS_DB);
  const two = losses.toSorted((a, b) => worthDb([b]) - worthDb([a])).slice(0, 2);
  const chances = two.map(({ chance }) => chance);
  const areClose = two.length === 2 && minimum(chances) > RIVALS.chance && sum(chances) > RIVALS.together;
  return areClose && worthDb(two) > RIVALS.share * worthDb(open) ? open.filter((one) => two.includes(one)) : [];
}

const stepOf = ({ task, target, text }: Candidate): NextStep => ({ task, ...(target && { target }), text });

export function nextStep(run: RunHead, checks: readonly SunCheck[], weighing: Weighing): NextStep | null {
  const { causes, open, outdated = [], hasFailed } = weighing;
  if (hasFailed) return { task: 'sun', text: 'Take a new Sun reading, and then repeat the checks.' };
  const current = checks.filter((check) => !outdated.includes(check));
  const due = CANDIDATES.filter((candidate) => candidate.isDue(current, run));
  if (due.includes(FOCUS_RUN) && causes.some(({ kind }) => kind === 'focus')) return stepOf(FOCUS_RUN);
  const seenBy = (some: readonly Candidate[], faults = open) =>
    faults.filter(({ kind }) => some.some(({ sees }) => sees.includes(kind)));
  if (worthDb(seenBy(due)) < LEAST_WORTH_DB) {
    // Every loss that has been named was read on the meter.
    const unchecked =
      (causes.length > 0 || weighing.heldBack) &&
      lacks('linearity')(checks) &&
      due.find(({ task }) => task === 'linearity');
    if (unchecked) return stepOf(unchecked);
    const isUndecided = checks.some(({ focus }) => focus && !focus.bestOffsetMm);
    const text = 'Take the focus run again, with longer readings. The last one could not decide.';
    return isUndecided && worthDb(seenBy([FOCUS_RUN])) > LEAST_WORTH_DB ? { task: 'focus', text } : null;
  }
  // No run shows the surface: it is what remains when its rival has been ruled out.
  const rivals = rivalsAmong(weighing).filter(({ kind }) => kind !== 'surface');
  const deciding = due.filter((candidate) => seenBy([candidate], rivals).length > 0);
  const yieldOf = (candidate: Candidate): number => worthDb(seenBy([candidate])) / candidate.effort;
  const [best] = (deciding.length > 0 ? deciding : due).toSorted((a, b) => yieldOf(b) - yieldOf(a));
  return stepOf(best!);
}
