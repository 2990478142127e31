import { PLANE_NAMES, type Plane, type Prediction } from '../../shared/pattern/cut.ts';
import type { Series } from './chart.tsx';
import { pointsOf } from './PatternCharts.tsx';

const COLORS = ['trace2', 'trace3', 'trace4'] as const;

export function modelSeries(model: Prediction | undefined, planes: readonly Plane[]): Series[] {
  return planes.flatMap((plane, index) =>
    model
      ? [
          {
            label: `${model.label}, ${PLANE_NAMES[plane]}`,
            points: pointsOf(model.cuts[plane]),
            color: COLORS[index]!,
            style: 'dashed',
          },
        ]
      : [],
  );
}

export function ruleSeries(rule: Prediction | undefined, plane: Plane): Series[] {
  return rule ? [{ label: rule.label, points: pointsOf(rule.cuts[plane]), color: 'muted', style: 'dotted' }] : [];
}
