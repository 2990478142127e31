import { memo } from 'react';
import type { StationAnswer } from '../../../shared/answers/station.ts';
import { distinct } from '../../../shared/base/notice.ts';
import { isRectangular } from '../../../shared/feed/kinds.ts';
import { hasSquareGuide } from '../../../shared/feed/rectangular/shape/geometry.ts';
import { predictByRule } from '../../../shared/feed/xe1xa/rule.ts';
import { maximum, minimum } from '../../../shared/numerics/statistics.ts';
import { PLANES, type Prediction } from '../../../shared/pattern/cut.ts';
import { fieldCuts, predictionOf } from '../../../shared/pattern/far-field.ts';
import type { Series } from '../../../shared/report/chart.ts';
import { cutPoints } from '../../../shared/report/pattern-charts.ts';
import { fixed } from '../../../shared/report/text/cells.ts';
import { meshTable, planesTable, waveTable } from '../../../shared/report/text/figure-tables.ts';
import { modelSeries, ruleSeries } from '../../charts/model-series.ts';
import { PatternCharts } from '../../charts/PatternCharts.tsx';
import { Answer, Facts, Foldout, pairsOf, Warnings } from '../../components/blocks.tsx';
import { CheckField } from '../../components/fields.tsx';
import { Table } from '../../components/Table.tsx';

interface Props {
  figures: StationAnswer;
  /** Of a feed that is known from a file, as far as the file goes. */
  fileCuts: Prediction | null;
  rimDeg: number;
  fine: boolean;
  onFine(fine: boolean): void;
}

const WIDTHS_ARE_FOR = {
  circular:
    'These cuts and widths are for circular polarization. A range with a linear source and one linear wave in the guide measures other widths: choose Linear to see them.',
  linear: 'These cuts and widths are for linear polarization.',
};

const widthsAreFor = ({ polarization, port }: StationAnswer): string =>
  port && polarization === 'circular'
    ? `These cuts and widths are for the feed's ${port.hand} hand.`
    : WIDTHS_ARE_FOR[polarization];

/** Drawn again for a new result only, and not at each step of a slider. */
const Cuts = memo(({ figures, fileCuts, rimDeg }: Pick<Props, 'figures' | 'fileCuts' | 'rimDeg'>) => {
  const { geometry, frequencyMhz, polarization } = figures;
  const { field } = figures.solution;
  const isSolved = fileCuts === null;
  const cuts = fileCuts ?? predictionOf(field, polarization);
  const cross: Series = {
    label: 'Cross-polar, 45° plane',
    points: cutPoints(fieldCuts(field, polarization, 'diagonal').cross),
    color: 'trace1',
    style: 'dotted',
  };
  const series: Series[] = [
    ...modelSeries(cuts, PLANES).map((one, index): Series => ({ ...one, style: index === 0 ? 'solid' : 'dashed' })),
    ...(isSolved ? [cross] : []),
    ...(isRectangular(geometry) && hasSquareGuide(geometry)
      ? ruleSeries(predictByRule(geometry, frequencyMhz), 'diagonal')
      : []),
  ];
  return <PatternCharts series={series} rimDeg={rimDeg} spanDeg={[-180, 180]} floorDb={-40} />;
});

function widthSentence({ planes }: StationAnswer, rimDeg: number): string {
  const widthsDeg = PLANES.flatMap((plane) => planes[plane].width10dbDeg ?? []);
  const rim = `dish fills ${fixed(2 * rimDeg, 0, '°')}.`;
  if (widthsDeg.length === 0) return `This pattern gives no width at −10 dB. The ${rim}`;
  const span = new Set([minimum(widthsDeg), maximum(widthsDeg)].map((widthDeg) => fixed(widthDeg, 0, '°')));
  return `The beam is ${[...span].join(' to ')} wide at −10 dB, and the ${rim}`;
}

export function PatternTab({ figures, fileCuts, rimDeg, fine, onFine }: Props) {
  const { meshDifference } = figures;
  const isSolved = fileCuts === null;
  return (
    <>
      <Answer sentence={widthSentence(figures, rimDeg)} />
      <Cuts figures={figures} fileCuts={fileCuts} rimDeg={rimDeg} />
      <p className="muted">
        {fileCuts ? `These cuts and widths are those of ${fileCuts.label.toLowerCase()}.` : widthsAreFor(figures)}
      </p>
      <Table label="Figures by plane" rows={planesTable(figures)} />
      {fileCuts && <Warnings list={distinct(fileCuts.warnings, figures.warnings)} />}
      {isSolved && <Facts numeric rows={pairsOf(waveTable(figures))} />}
      {isSolved && (
        <Foldout title="The model and its mesh">
          <div className="stack">
            <p className="muted">
              The full-wave model has perfectly conducting walls, which are thin unless you give a thickness. It leaves
              out the struts and what is mounted behind the feed. Levels below −25 dB are rough. Positions count from
              the aperture, positive outward.
            </p>
            <CheckField
              label="Use the fine mesh, and show how far the default differs"
              value={fine}
              onChange={onFine}
            />
            {meshDifference && <Facts numeric rows={pairsOf(meshTable(meshDifference))} />}
          </div>
        </Foldout>
      )}
    </>
  );
}
