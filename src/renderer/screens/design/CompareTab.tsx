import type { ReactNode } from 'react';
import type { Installation } from '../../../shared/feed/model/figures.ts';
import type { HornGeometry } from '../../../shared/feed/rectangular/shape/geometry.ts';
import { comparedName } from '../../../shared/feed/studies/compare.ts';
import { sensitivityTable, unequalTable } from '../../../shared/report/text/study-tables.ts';
import { Warnings } from '../../components/blocks.tsx';
import { Table } from '../../components/Table.tsx';
import { useSolved, type Solved } from '../../workers/use-solved.ts';
import { FeedsTable } from './FeedsTable.tsx';

function Study<T>({
  title,
  note,
  solved,
  children,
}: {
  title: string;
  note: string;
  solved: Solved<T>;
  children(value: T): ReactNode;
}) {
  return (
    <div className="stack" aria-busy={solved.stale}>
      <h3>{title}</h3>
      <p className="muted">{solved.error ?? (solved.value ? note : 'Solving…')}</p>
      {solved.value && children(solved.value)}
    </div>
  );
}

export function CompareTab({
  horn,
  installation,
  onUse,
}: {
  horn: HornGeometry;
  installation: Installation;
  onUse(geometry: HornGeometry): void;
}) {
  const input = [horn, installation] as const;
  const comparison = useSolved(input, (service, given) => service.compare(...given), 'study');
  const unequal = useSolved(input, (service, given) => service.unequal(...given), 'study');
  const sensitivity = useSolved(input, (service, given) => service.sensitivity(...given), 'study');
  return (
    <>
      <Study
        title="Four ways to finish this guide"
        note="Parts marked typical have usual dimensions, not the best ones. Net gain counts the feed's shadow."
        solved={comparison}
      >
        {(feeds) => (
          <>
            <FeedsTable
              label="Feeds compared"
              feeds={feeds.map((feed) => ({ ...feed, name: comparedName(feed) }))}
              onUse={onUse}
            />
            <Warnings list={feeds.flatMap((feed) => (feed.refusal ? `${comparedName(feed)}: ${feed.refusal}` : []))} />
          </>
        )}
      </Study>
      <Study
        title="An unequal aperture"
        note="Changes from the square aperture of the same area. Sun noise cannot reveal a poor axial ratio."
        solved={unequal}
      >
        {(rows) => <Table label="Unequal apertures" rows={unequalTable(rows)} />}
      </Study>
      <Study title="A building error of ±2 mm" note="Each dimension off by itself." solved={sensitivity}>
        {(result) => (
          <>
            <Table label="Building errors" rows={sensitivityTable(result)} />
            <Warnings list={result.warnings} />
          </>
        )}
      </Study>
    </>
  );
}
