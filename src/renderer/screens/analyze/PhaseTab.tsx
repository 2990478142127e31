import type { RunFit } from '../../../shared/analysis/pattern-runs/fit-runs.ts';
import type { Analysis } from '../../../shared/records/analysis.ts';
import { phaseChart } from '../../../shared/report/pattern-charts.ts';
import { costRows, mountingRows, phaseNote, phaseRows } from '../../../shared/report/text/fit-rows.ts';
import { Legend } from '../../charts/chart.tsx';
import { LineChart } from '../../charts/LineChart.tsx';
import { choicesOf, NumberField, SelectField } from '../../components/fields.tsx';
import { Table } from '../../components/Table.tsx';
import { RunWarnings } from '../../panels/results/RunWarnings.tsx';

const SIGNS = choicesOf({ auto: 'Detect it', plus: 'exp(+jωt), as a VNA', minus: 'exp(−jωt)' });

export function PhaseTab({
  fit: { phase, mounting, warnings, runWarnings },
  analysis,
  change,
}: {
  fit: RunFit;
  analysis: Analysis;
  change(part: Partial<Analysis>): void;
}) {
  const costs = costRows(mounting);
  const chart = phase && phaseChart(phase);
  return (
    <>
      <output className="verdict">{mounting.advice}</output>
      <RunWarnings list={[...runWarnings, ...warnings]} />
      <Table label="The phase center from each source" rows={mountingRows(mounting)} wrap />
      {costs.length > 0 && <Table label="What a mounting error costs" rows={costs} />}
      <h3>From phase against angle</h3>
      {phase && chart ? (
        <>
          <div className="grid roomy">
            <NumberField
              label="Aperture ahead of the axis"
              unit="mm"
              value={analysis.apertureOffsetMm}
              onChange={(apertureOffsetMm) => change({ apertureOffsetMm })}
            />
            <SelectField
              label="Sign of the phase"
              choices={SIGNS}
              value={analysis.sign}
              onChange={(sign) => change({ sign })}
            />
          </div>
          <Table label="Phase center by plane" rows={phaseRows(phase)} />
          <p className="muted">{phaseNote(phase)}</p>
          <LineChart {...chart} />
          <Legend series={chart.series} />
        </>
      ) : (
        <p className="muted">
          These cuts give no phase center. Sweep with a VNA, or take a focus run on the Sun and tick it above.
        </p>
      )}
    </>
  );
}
