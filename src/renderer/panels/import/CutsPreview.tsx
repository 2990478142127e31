import { memo } from 'react';
import { maximum, minimum } from '../../../shared/numerics/statistics.ts';
import { PatternCharts } from '../../charts/PatternCharts.tsx';
import { Warnings } from '../../components/blocks.tsx';
import { Table } from '../../components/Table.tsx';
import type { CutsSummary } from '../../workers/cuts-summary.ts';
import { inFormWords } from './field-names.ts';

/** The runs that an import would make, before any is stored. */
export const CutsPreview = memo(function CutsPreview({ cuts }: { cuts: CutsSummary }) {
  const { count, series, rows, warnings } = cuts;
  const anglesDeg = series.flatMap(({ points }) => points.map(({ x }) => x));
  const unlisted = count - (rows.length - 1);
  return (
    <div className="stack cuts-preview">
      <h3>What will be imported</h3>
      {anglesDeg.length > 1 && (
        <PatternCharts series={series} rimDeg={null} spanDeg={[minimum(anglesDeg), maximum(anglesDeg)]} floorDb={-40} />
      )}
      <Table label="Cuts" rows={rows} />
      {unlisted > 0 && <p className="muted">{unlisted} more cuts follow.</p>}
      <Warnings list={warnings.map(inFormWords)} />
    </div>
  );
});
