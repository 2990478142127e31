import { bodyOf } from '../../../shared/drawing/body.ts';
import { wallLines } from '../../../shared/drawing/section.ts';
import { describeGeometry } from '../../../shared/feed/kinds.ts';
import type { FeedFigures } from '../../../shared/feed/model/figures.ts';
import type { RankedFeed, Ranking } from '../../../shared/feed/optimizer/rank.ts';
import { maximum } from '../../../shared/numerics/statistics.ts';
import { fixed, percent, signed } from '../../../shared/report/text/cells.ts';
import { Words } from '../../components/blocks.tsx';

/** The feeds that a search found, best first and then the present one, as outlines to one scale. */
export function Candidates({ ranking, onUse }: { ranking: Ranking; onUse(feed: RankedFeed): void }) {
  const { candidates, present, goal } = ranking;
  const bodies = [...candidates, ...(present ? [present] : [])].map(({ geometry }) => bodyOf(geometry));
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
  const score = ({ system }: FeedFigures): string =>
    goal === 'gt' ? fixed(system.gOverTDbK, 2, ' dB/K') : fixed(system.gainDbi, 2, ' dBi');
  const facts = ({ dish, system }: FeedFigures): string =>
    `${percent(dish.apertureEfficiency)}, spillover ${fixed(system.spilloverK, 1, ' K')}`;
  return (
    <ol className="candidates" aria-label="The best of each kind">
      {candidates.map((feed, i) => (
        <li key={feed.kind}>
          {outline(i)}
          <h4>{feed.name}</h4>
          <p>
            {feed.overPresentDb !== null && (
              <strong className={feed.overPresentDb >= 0.005 ? 'better' : undefined}>
                {signed(feed.overPresentDb, 2, ' dB')}{' '}
              </strong>
            )}
            <span>{score(feed)}</span>
          </p>
          <p className="muted">{facts(feed)}</p>
          <details>
            <summary>Sizes</summary>
            <p className="muted">
              <Words>{describeGeometry(feed.geometry)}</Words>
            </p>
          </details>
          <button aria-label={`Use: ${feed.name}`} onClick={() => onUse(feed)}>
            Use
          </button>
        </li>
      ))}
      {present && (
        <li className="present">
          {outline(candidates.length)}
          <h4>Your feed, at the search</h4>
          <p>{score(present)}</p>
          <p className="muted">{facts(present)}</p>
        </li>
      )}
    </ol>
  );
}
