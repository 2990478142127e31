import { OTHER_HORN } from '../../../shared/analysis/fit/mounting.ts';
import type { Mounting } from '../../../shared/analysis/fit/types.ts';
import type { RunFit } from '../../../shared/analysis/pattern-runs/fit-runs.ts';
import { sideOfMouth } from '../../../shared/analysis/sun/tape.ts';
import { phrase } from '../../../shared/base/notice.ts';
import { plusMinus } from '../../../shared/numerics/estimate-text.ts';
import type { Analysis } from '../../../shared/records/analysis.ts';
import { phaseChart } from '../../../shared/report/pattern-charts.ts';
import { fixed } from '../../../shared/report/text/cells.ts';
import { costRows, mountingRows, phaseNote, phaseRows } from '../../../shared/report/text/fit-rows.ts';
import { Legend } from '../../charts/chart.tsx';
import { LineChart } from '../../charts/LineChart.tsx';
import { Answer, Foldout, Tile } from '../../components/blocks.tsx';
import { choicesOf, NumberField, SelectField } from '../../components/fields.tsx';
import { Table } from '../../components/Table.tsx';
import { RunWarnings } from '../../panels/results/RunWarnings.tsx';

const SIGNS = choicesOf({ auto: 'Detect it', plus: 'exp(+jωt), as a VNA', minus: 'exp(−jωt)' });

const basisText = ({ basis }: Mounting): string =>
  basis.includes('model')
    ? 'predicted, not measured'
    : `measured ${basis.map((name) => (name === 'vna' ? 'with the VNA' : 'on the Sun')).join(' and ')}`;

/** Where the phase center is, and the distance to set with a tape. */
function MountingAnswer({ fit: { mounting, frequencyMhz, phase } }: { fit: RunFit }) {
  const { focusMm, place, intervalLossDb } = mounting;
  if (!focusMm) {
    const cure = phase ? 'Type how far the aperture is ahead of the rotation axis.' : 'Choose a dish, or measure it.';
    return <Answer sentence={`The phase center is not known yet. ${cure}`} />;
  }
  const digits = frequencyMhz > 5000 ? 1 : 0;
  const side = `${sideOfMouth(focusMm.value)} the mouth`;
  const depth = plusMinus({ ...focusMm, value: Math.abs(focusMm.value) }, ' mm', digits);
  const opening = mounting.basis.includes('model') ? 'The model puts the phase center' : 'The phase center is';
  const tapes = place?.tapes ?? [];
  const how = place ? 'Mount the feed by the tape, for the best G/T.' : "Put that point at the dish's focus.";
  return (
    <Answer sentence={phrase`${opening} ${depth} ${side}. ${how}`}>
      <Tile name="Phase center" value={depth}>
        {`${side}; ${basisText(mounting)}`}
      </Tile>
      {tapes.map(({ name, lengthMm }) => (
        <Tile key={name} name={`From ${name}`} value={fixed(lengthMm, digits, ' mm')}>
          to the center of the mouth
        </Tile>
      ))}
      {intervalLossDb !== null && (
        <Tile name="Gain at risk" value={intervalLossDb < 0.01 ? 'under 0.01 dB' : fixed(intervalLossDb, 2, ' dB')}>
          at the end of the 95% interval
        </Tile>
      )}
    </Answer>
  );
}

interface Props {
  fit: RunFit;
  analysis: Analysis;
  change(part: Partial<Analysis>): void;
}

export function PhaseTab({ fit, analysis, change }: Props) {
  const { phase, mounting, warnings, runWarnings } = fit;
  const costs = costRows(mounting);
  const chart = phase && phaseChart(phase);
  const sources = mounting.sources.filter(({ valueMm, note }) => valueMm !== null && note !== OTHER_HORN);
  return (
    <>
      <MountingAnswer fit={fit} />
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
          <div>
            <LineChart {...chart} />
            <Legend series={chart.series} />
          </div>
        </>
      ) : (
        !mounting.basis.includes('focus') && (
          <p className="muted">To measure it, sweep with a VNA, or take a focus run on the Sun and tick it above.</p>
        )
      )}
      <RunWarnings list={[...runWarnings, ...warnings]} />
      {(sources.length > 0 || phase) && (
        <Foldout title="Each source, and what an error costs">
          <div className="stack">
            {sources.length > 0 && (
              <Table label="The phase center from each source" rows={mountingRows({ ...mounting, sources })} wrap />
            )}
            {costs.length > 0 && <Table label="What a mounting error costs" rows={costs} />}
            {phase && <Table label="Phase center by plane" rows={phaseRows(phase)} />}
            {phase && <p className="muted">{phaseNote(phase)}</p>}
          </div>
        </Foldout>
      )}
    </>
  );
}
