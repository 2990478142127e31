import { useMemo } from 'react';
import { analyzeAxialRatio } from '../../../../shared/analysis/polarizer/axial-ratio.ts';
import { analyzePorts } from '../../../../shared/analysis/polarizer/ports.ts';
import type { FeedGeometry } from '../../../../shared/feed/kinds.ts';
import { isSameRecord } from '../../../../shared/records/equipment.ts';
import type { Run } from '../../../../shared/records/run.ts';
import type { Series } from '../../../../shared/report/chart.ts';
import { measuredPortSeries } from '../../../../shared/report/polarizer-views.ts';
import { api } from '../../../state/api.ts';
import { useReply } from '../../../state/queries.ts';
import { useRuns } from '../../../state/run.ts';

/** The latest port sweep and axial ratio that were measured on a feed of this shape. They stay while its steps are changed. */
export function useMeasured(geometry: FeedGeometry): { ports: Series[]; ratio: Series[] } {
  const own = (useReply(api.runs, {}).value ?? []).filter(({ setup, analysis, simulated, status }) => {
    const feed = analysis?.feed ?? setup.feed;
    return !simulated && status === 'complete' && feed && isSameRecord(feed.geometry, geometry);
  });
  const { runs } = useRuns(['ports', 'axial-ratio'].flatMap((kind) => own.find((run) => run.kind === kind)?.id ?? []));
  return useMemo(() => {
    const ofKind = (kind: Run['kind']) => (runs ?? []).filter(({ run }) => run.kind === kind);
    return {
      ports: ofKind('ports').flatMap((data) => measuredPortSeries(analyzePorts(data).ports, `run ${data.run.id}`)),
      ratio: ofKind('axial-ratio').flatMap((data): Series[] => {
        const { ratio } = analyzeAxialRatio(data);
        const x = data.run.setup.frequencyMhz;
        if (!ratio?.highDb || !x) return [];
        const point = { x, y: ratio.valueDb, reach: ratio.highDb - ratio.valueDb };
        return [{ label: `Measured, run ${data.run.id}`, color: 'trace1', style: 'points', points: [point] }];
      }),
    };
  }, [runs]);
}
