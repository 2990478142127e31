import type { MountedSystem } from '../../antenna/mounted.ts';
import { TOUCHY_DB } from '../../antenna/ranking.ts';
import type { Phrase } from '../../base/notice.ts';
import type { FeedFigures } from '../../feed/model/figures.ts';
import type { RankedFeed, Ranking } from '../../feed/optimizer/rank.ts';
import { TIE_DB } from '../../feed/optimizer/tolerance.ts';
import { fixed, signed, type Rows } from './cells.ts';
import { feedsTable } from './study-tables.ts';

/** A feed of a ranking, which has the whole antenna's figures unless the quick model ranked it. */
export type ListedFeed = FeedFigures & { system: Partial<MountedSystem> } & Partial<RankedFeed>;

export const isTied = (feed: RankedFeed, { candidates }: Ranking): boolean =>
  candidates.some((other) => other !== feed && other.place === feed.place);

function wholeTable(ranking: Ranking): Rows {
  const { candidates, present, goal } = ranking;
  const isCircular = candidates[0]!.polarization === 'circular';
  const cells = ({ system, worstScore = null }: ListedFeed): Phrase[] => [
    worstScore === null ? '' : fixed(worstScore, 2, goal === 'gt' ? ' dB/K' : ' dBi'),
    fixed(system.gOverTDbK, 2, ' dB/K'),
    fixed(system.gainDbi, 2, ' dBi'),
    fixed(system.spilloverK, 1, ' K'),
    fixed((isCircular ? system.isolationDb : system.returnDb) ?? null, 1, ' dB'),
    fixed(system.firstSidelobeDb ?? null, 1, ' dB'),
    fixed(system.focusMm ?? null, 1, ' mm'),
  ];
  const returned = isCircular ? 'Isolation' : 'From the dish';
  return [
    ['Feed', 'At worst', 'G/T', 'Net gain', 'Spillover', returned, 'Sidelobe', 'Focus'],
    ...candidates.map((feed) => [`${feed.place}${isTied(feed, ranking) ? '=' : '.'} ${feed.name}`, ...cells(feed)]),
    ...(present ? [['Your feed', ...cells(present)]] : []),
  ];
}

/** The feeds side by side, with the present one last and what each of the others gains over it. */
export function rankingTable(ranking: Ranking): Rows {
  const { candidates, present } = ranking;
  const rows =
    ranking.method === 'whole'
      ? wholeTable(ranking)
      : feedsTable([
          ...candidates.map((figures) => ({ name: figures.name, figures })),
          ...(present ? [{ name: 'Your feed', figures: present }] : []),
        ]);
  const gains = [
    'Over yours',
    ...candidates.map(({ overPresentDb }) => (overPresentDb === null ? '' : signed(overPresentDb, 2, ' dB'))),
  ];
  return present ? rows.map((row, i) => row.toSpliced(1, 0, gains[i] ?? '')) : rows;
}

/** How to read a ranking by the whole antenna, and what it leaves out. */
export function rankingNotes(ranking: Ranking): string[] {
  if (ranking.method === 'quick') return [];
  const notes = [
    'Each feed is focused in the dish, and ranked at its worst when it is up to 2% too large or too small.',
  ];
  const touchy = ranking.candidates.filter(({ bandLossDb }) => (bandLossDb ?? 0) >= TOUCHY_DB);
  if (touchy.length > 0) {
    const names = touchy.map(({ name }) => name).join('; ');
    notes.push(
      `These lose ${TOUCHY_DB} dB or more at 2% off the frequency, and are set back by ${TOUCHY_DB} dB: ${names}.`,
    );
  }
  if (ranking.candidates.some((feed) => isTied(feed, ranking))) {
    notes.push(`Feeds that share a place differ by less than ${TIE_DB} dB, so take the one that is easiest to build.`);
  }
  const twins = ranking.twins.map(({ name, noBetterThan }) => `"${name}" is no better than "${noBetterThan}"`);
  return twins.length > 0 ? [...notes, `Left out: ${twins.join('; ')}.`] : notes;
}
