import { joined, mm, phrase, type Phrase } from '../../base/notice.ts';
import type { Estimate } from '../../numerics/estimate.ts';
import type { DishWarp, FeedShift } from '../map/faults.ts';

const FAULT_NAMES = {
  compression: 'the receiver compresses on the Sun',
  slope: "the meter's dB are not true dB",
  pointing: 'the dish was not on the Sun',
  sideways: 'the feed is off to the side',
  focus: 'the feed is out of focus',
  warp: 'the dish is warped',
  surface: "the dish's surface or struts, or a feed that differs from its model",
  lna: 'a noisy LNA, or loss ahead of it',
  mesh: 'ground noise leaks through the dish',
  horizon: 'trees or buildings near the beam add noise',
};

export type Fault = keyof typeof FAULT_NAMES;
export const FAULTS = Object.keys(FAULT_NAMES) as Fault[];

/** Where the runs show that one of several faults is there, but not which, their group is named. */
export const GROUPS = {
  gain: ['compression', 'slope', 'pointing', 'sideways', 'focus', 'warp', 'surface'],
  noise: ['lna', 'mesh', 'horizon'],
} satisfies Record<string, Fault[]>;

export const CAUSES = {
  ...FAULT_NAMES,
  gain: 'missing gain, for a reason that the runs do not show yet',
  noise: 'too much noise, from the LNA, through the dish or from its surroundings',
};

/** A smaller loss is worth no one's climb. */
export const LEAST_LOSS_DB = 0.35;
const CLEAR_SIGMAS = 2.3;

export const isClearLoss = (lossDb: Estimate | null): boolean =>
  lossDb !== null && lossDb.value > Math.max(LEAST_LOSS_DB, CLEAR_SIGMAS * lossDb.sigma);

/** What one cause costs in G/T, if it is there. */
export interface Finding {
  kind: keyof typeof CAUSES;
  /** That it is there, from 0 to 1. */
  chance: number;
  lossDb: Estimate;
  /** The check that looked for it. */
  runId: number | null;
  /** What to do if the loss is real. */
  advice: Phrase;
}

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

const SHAPE_WORDS = {
  saddle: 'like a saddle',
  'three waves': 'in three waves around the rim',
  'four waves': 'in four waves around the rim',
};

export const warpAdvice = ({ shape, rimMm }: NonNullable<DishWarp['found']>): Phrase =>
  phrase`The dish is bent mostly ${SHAPE_WORDS[shape]}, by about ±${mm(Number(rimMm.toPrecision(2)))} at the rim. A map cannot tell a shape from its reverse, with high and low exchanged, so stretch strings across the rim before you bend anything.`;
