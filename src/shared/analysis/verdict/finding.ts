import { joined, mm, phrase, type Phrase } from '../../base/notice.ts';
import { estimate, type Estimate } from '../../numerics/estimate.ts';
import type { FeedShift } from '../map/analyze.ts';
import type { SunCheck } from './checks.ts';

export const CAUSES = {
  compression: 'the receiver compresses on the Sun',
  pointing: 'the dish was not on the Sun',
  sideways: 'the feed is off to the side',
  focus: 'the feed is out of focus',
  lna: 'a noisy LNA, or loss ahead of it',
  mesh: 'ground noise leaks through the dish',
  noise: 'too much noise, from the LNA or through the dish',
  surface: "the dish's surface or struts, or a feed that differs from its model",
};

/** A loss counts from this many standard uncertainties, and from this size. */
export const CLEAR_SIGMAS = 2.3;
const LEAST_LOSS_DB = 0.35;

export const isClearLoss = ({ value, sigma }: Estimate): boolean =>
  value > Math.max(LEAST_LOSS_DB, CLEAR_SIGMAS * sigma);

/** What one check says that one fault costs in G/T. It may be nothing. */
export interface Finding {
  kind: keyof typeof CAUSES;
  lossDb: Estimate;
  runId: number | null;
  /** What to do if the loss is real. */
  advice: Phrase;
}

export const finding = (
  kind: Finding['kind'],
  { runId }: Pick<SunCheck, 'runId'>,
  { value, sigma }: { value: number; sigma: number },
  advice: Phrase,
): Finding => ({ kind, runId, lossDb: estimate(value, sigma), advice });

/** How to move the feed, for someone who stands at it. Facing the dish, greater azimuth is on the left. */
export function moveAdvice({ rightMm, upMm }: FeedShift): Phrase {
  const moves = [
    { by: rightMm, way: rightMm.value > 0 ? 'to your right' : 'to your left' },
    { by: upMm, way: upMm.value > 0 ? 'down, toward the bottom of the rim' : 'up, toward the top of the rim' },
  ]
    .filter(({ by }) => Math.abs(by.value) > by.sigma)
    .map(({ by, way }) => phrase`${mm(Math.abs(by.value), by.sigma < 2 ? 1 : 0)} ${way}`);
  return phrase`Stand in front of the dish and face it. Move the feed ${joined(moves, ', and ')}. Keep its aim and its distance from the dish, and then peak the dish again.`;
}

export const focusAdvice = (bestOffsetMm: number): Phrase =>
  phrase`Set the feed's mouth ${mm(Math.abs(bestOffsetMm), 1)} from the focus, ${bestOffsetMm > 0 ? 'toward' : 'away from'} the dish.`;
