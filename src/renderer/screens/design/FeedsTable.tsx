import type { FeedFigures } from '../../../shared/feed/model/figures.ts';
import { describeParts, type HornGeometry } from '../../../shared/feed/rectangular/shape/geometry.ts';
import { feedsTable } from '../../../shared/report/text/study-tables.ts';
import { Words } from '../../components/blocks.tsx';
import { Table } from '../../components/Table.tsx';

interface Props {
  label: string;
  feeds: { name: string; figures: FeedFigures<HornGeometry> | null }[];
  onUse(geometry: HornGeometry): void;
}

/** Feeds side by side, each of which can be put on the drawing board. */
export function FeedsTable({ label, feeds, onUse }: Props) {
  const [heading = [], ...rows] = feedsTable(feeds);
  const withUse = rows.map(([name, ...cells], index) => {
    const geometry = feeds[index]?.figures?.geometry;
    if (!geometry) return [name, ...cells];
    const title = (
      <div className="feed-name">
        <Words>{name}</Words>
        <span className="muted">
          <Words>{describeParts(geometry)}</Words>
        </span>
      </div>
    );
    const use = (
      <button aria-label={`Use: ${feeds[index]!.name}`} onClick={() => onUse(geometry)}>
        Use
      </button>
    );
    return [title, ...cells, use];
  });
  return <Table label={label} rows={[[...heading, ''], ...withUse]} />;
}
