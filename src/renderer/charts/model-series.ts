import { PLANE_NAMES, type Plane, type Prediction } from '../../shared/pattern/cut.ts';
import type { Series } from '../../shared/report/chart.ts';
import { cutPoints } from '../../shared/report/pattern-charts.ts';

const COLORS = ['trace2', 'trace3', 'trace4'] as const;

export function modelSeries(model: Prediction | undefined, planes: readonly Plane[]): Series[] {
  return planes.flatMap((plane, index) =>
    model
      ? [
          {
            label: `${model.label}, ${PLANE_NAMES[plane]}`,
            points: cutPoints(model.cuts[plane]),
            color: COLORS[index]!,
            style: 'dashed',
          },
        ]
      : [],
  );
}

export function ruleSeries(rule: Prediction | undefined, plane: Plane): Series[] {
  return rule ? [{ label: rule.label, points: cutPoints(rule.cuts[plane]), color: 'muted', style: 'dotted' }] : [];
}
