import { useMemo } from 'react';
import type { RunData } from '../../../shared/records/run.ts';
import { polarizerView } from '../../../shared/report/polarizer-views.ts';
import { Legend } from '../../charts/chart.tsx';
import { ChartView } from '../../charts/ChartView.tsx';
import { Answer, Facts, Foldout, Problem, Tile, Words } from '../../components/blocks.tsx';
import { useSolved } from '../../workers/use-solved.ts';
import { RunWarnings } from './RunWarnings.tsx';

/** An axial ratio or a sweep of the ports, beside the prediction for the run's own septum. */
export function PolarizerResult({ data }: { data: RunData }) {
  const { uuid, setup } = data.run;
  const input = [uuid, setup.feed, data.samples.bands?.length];
  const { value, error, stale } = useSolved(input, (service) => service.predictSeptum(data), 'study');
  const predicted = stale ? undefined : value;
  const { sentence, figures, budget, chart, warnings } = useMemo(
    () => polarizerView(data, predicted),
    [data, predicted],
  );
  return (
    <>
      <Answer sentence={sentence}>
        {figures.length > 0 &&
          figures.map(({ name, value: text, note }) => (
            <Tile key={name} name={name} value={text}>
              {note}
            </Tile>
          ))}
      </Answer>
      <div>
        <ChartView chart={chart} />
        <Legend series={chart.series} />
      </div>
      {stale && setup.feed?.septum && (
        <p className="muted" aria-busy>
          Solving the feed&rsquo;s septum, to draw its prediction…
        </p>
      )}
      <Problem text={error} />
      <RunWarnings list={[...warnings, ...(predicted?.center ? predicted.notes : [])]} />
      {predicted && !predicted.center && (
        <p className="muted">
          <Words>{predicted.notes}</Words>
        </p>
      )}
      {budget.length > 0 && (
        <Foldout title="What the 95% interval holds">
          <Facts numeric rows={budget} />
        </Foldout>
      )}
    </>
  );
}
