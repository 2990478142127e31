import { groupBy } from '../../base/collections.ts';
import { about, distinct, inWords, notice, type Notice } from '../../base/notice.ts';
import type { FeedGeometry } from '../kinds.ts';
import type { FeedFigures } from '../model/figures.ts';
import { VARIANT_NAMES } from '../studies/compare.ts';
import { scoreOf, type Found } from './optimize.ts';
import type { Goal } from './search-space.ts';

export interface Candidate extends FeedFigures {
  /** A variant of the square guide, or a preset's id. */
  kind: string;
  name: string;
  /** `system.gOverTDbK` or `system.gainDbi`, as the goal is. Both count the feed's shadow. */
  score: number;
  /** The sizes that the search would have taken further. */
  atLimits: string[];
}

/** The bare square guide is always listed, and has nothing to search. */
export type Entrant = Found | { family: null; geometry: FeedGeometry };

export function candidateOf<Figures extends FeedFigures>(
  { family, geometry }: Entrant,
  figures: Figures,
  goal: Goal,
): Figures & Candidate {
  return {
    kind: family?.kind ?? 'bare',
    name: family?.name ?? VARIANT_NAMES.bare,
    score: scoreOf(goal, figures.system),
    ...figures,
    geometry,
    atLimits: family?.atLimits(geometry) ?? [],
  };
}

/** A feed past a limit is not listed, nor is an unequal flare that ended up square. */
export function isListed({ family, geometry }: Entrant, figures: FeedFigures): boolean {
  const isSquare = 'apertureHMm' in geometry && geometry.apertureHMm === geometry.apertureEMm;
  return !family || !((family.kind === 'unequalFlare' && isSquare) || family.excessDb(figures) > 0);
}

/** What holds for the bare guide is said once, and every other doubt once with the feeds that it is about. */
export function doubtsAbout(candidates: readonly Candidate[]): Notice[] {
  const common = candidates.find(({ kind }) => kind === 'bare')?.warnings ?? [];
  const doubts = candidates.flatMap(({ name, warnings, atLimits }) =>
    [
      ...distinct(warnings, common),
      ...atLimits.map((size) =>
        notice('at-search-limit', `its ${size} is at the search's limit, and going beyond may do better.`),
      ),
    ].map((text) => ({ name, text })),
  );
  return [
    ...common,
    ...[...groupBy(doubts, ({ text }) => inWords(text))].map(([, feeds]) =>
      about(feeds.map(({ name }) => name).join('; '), feeds[0]!.text),
    ),
  ];
}
