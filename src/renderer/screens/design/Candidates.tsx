import { assembledFeedOf } from '../../../shared/drawing/body.ts';
import { wallLines } from '../../../shared/drawing/section.ts';
import { describeGeometry } from '../../../shared/feed/kinds.ts';
import type { RankedFeed, Ranking } from '../../../shared/feed/optimizer/rank.ts';
import { TIE_DB } from '../../../shared/feed/optimizer/tolerance.ts';
import { VARIANT_NAMES } from '../../../shared/feed/studies/compare.ts';
import { maximum } from '../../../shared/numerics/statistics.ts';
import { fixed, signed } from '../../../shared/report/text/cells.ts';
import { isTied, type ListedFeed } from '../../../shared/report/text/ranking-table.ts';
import { Words } from '../../components/blocks.tsx';

/** Among round feeds, "Flare" or "Ring" alone would not say what they are. */
export const nameOf = ({ kind, name }: RankedFeed): string =>
  kind === 'bare' ? 'Bare square guide' : kind in VARIANT_NAMES ? `Square guide with ${name.toLowerCase()}` : name;

/** The feeds that a search found, best first and then the present one, as outlines to one scale. */
export function Candidates({ ranking, onUse }: { ranking: Ranking; onUse(feed: RankedFeed): void }) {
  const { candidates, present, goal } = ranking;
  const bodies = [...candidates, ...(present ? [present] : [])].map(({ geometry }) => assembledFeedOf(geometry));
  const halfMm = 1.05 * maximum(bodies.map((body) => body?.halfMm ?? 0));
  const lengthMm = 1.05 * maximum(bodies.map((body) => (body ? body.frontMm - body.backMm : 0)));
  const outline = (index: number) => {
    const body = bodies[index];
    return (
      <svg viewBox={`${-lengthMm / 2} ${-halfMm} ${lengthMm} ${2 * halfMm}`} aria-hidden>
        {body &&
          wallLines(body, 'h').map((wall, i) => (
            <polyline
              key={i}
              points={wall.map(({ x, y }) => `${x - (body.frontMm + body.backMm) / 2},${y}`).join(' ')}
            />
          ))}
      </svg>
    );
  };
  const facts = ({ system, worstScore = null }: ListedFeed) => (
    <p className="muted">
      {goal === 'gt' ? `G/T ${fixed(system.gOverTDbK, 2, ' dB/K')}` : `gain ${fixed(system.gainDbi, 2, ' dBi')}`}
      {worstScore !== null && (
        <>
          <br />
          at worst {fixed(worstScore, 2)}
        </>
      )}
      {typeof system.isolationDb === 'number' ? (
        <>
          <br />
          isolation {fixed(system.isolationDb, 1, ' dB')}
        </>
      ) : (
        typeof system.returnDb === 'number' && (
          <>
            <br />
            returned {fixed(system.returnDb, 0, ' dB')}
          </>
        )
      )}
      <br />
      spillover {fixed(system.spilloverK, 1, ' K')}
    </p>
  );
  return (
    <ol className="candidates" aria-label="The best of each kind">
      {candidates.map((feed, i) => (
        <li key={feed.kind}>
          <span className="muted">
            {isTied(feed, ranking) ? 'Tied for place' : 'Place'} {feed.place}
          </span>
          {outline(i)}
          <h3>{nameOf(feed)}</h3>
          {feed.overPresentDb !== null && (
            <strong className={feed.overPresentDb >= TIE_DB ? 'better' : undefined}>
              {signed(feed.overPresentDb, 2, ' dB')}
            </strong>
          )}
          {facts(feed)}
          <details>
            <summary>Sizes</summary>
            <p className="muted">
              <Words>{describeGeometry(feed.geometry)}</Words>
            </p>
          </details>
          <button aria-label={`Use: ${nameOf(feed)}`} onClick={() => onUse(feed)}>
            Use
          </button>
        </li>
      ))}
      {present && (
        <li className="present">
          {outline(candidates.length)}
          <h3>Your feed before</h3>
          {facts(present)}
        </li>
      )}
    </ol>
  );
}
