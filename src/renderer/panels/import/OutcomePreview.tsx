import { memo } from 'react';
import { maximum, minimum } from '../../../shared/numerics/statistics.ts';
import { PatternCharts } from '../../charts/PatternCharts.tsx';
import { Facts, Warnings } from '../../components/blocks.tsx';
import { Table } from '../../components/Table.tsx';
import type { CutsSummary } from '../../workers/cuts-summary.ts';
import type { ImportOutcome } from '../../workers/preview.ts';
import { ScanView } from '../scan/ScanView.tsx';

function Cuts({ count, series, rows, warnings }: CutsSummary) {
  const anglesDeg = series.flatMap(({ points }) => points.map(({ x }) => x));
  const unlisted = count - (rows.length - 1);
  return (
    <>
      {anglesDeg.length > 1 && (
        <PatternCharts series={series} rimDeg={null} spanDeg={[minimum(anglesDeg), maximum(anglesDeg)]} floorDb={-40} />
      )}
      <Table label="Cuts" rows={rows} />
      {unlisted > 0 && <p className="muted">{unlisted} more cuts follow.</p>}
      <Warnings list={warnings} />
    </>
  );
}

/** What an import would store, before anything is. */
export const OutcomePreview = memo(function OutcomePreview({ outcome }: { outcome: ImportOutcome }) {
  const { cuts, scans, others, warnings } = outcome;
  return (
    <div className="stack cuts-preview">
      <h3>What will be imported</h3>
      {cuts && <Cuts {...cuts} />}
      {scans.length > 0 && <ScanView scans={scans} />}
      {others.length > 0 && <Facts rows={others} />}
      <Warnings list={warnings} />
    </div>
  );
});
