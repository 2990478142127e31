import type { CutFit } from '../../../shared/analysis/fit/types.ts';
import type { RunFit } from '../../../shared/analysis/pattern-runs/fit-runs.ts';
import type { Analysis } from '../../../shared/records/analysis.ts';
import { fitCharts, residualChart } from '../../../shared/report/pattern-charts.ts';
import {
  cutTitle,
  figureRows,
  OUTCOME_NAMES,
  parameterRows,
  symmetryRows,
  verdictLines,
} from '../../../shared/report/text/fit-rows.ts';
import { LineChart } from '../../charts/LineChart.tsx';
import { ChartPair } from '../../charts/PatternCharts.tsx';
import { Facts, pairsOf } from '../../components/blocks.tsx';
import { Table } from '../../components/Table.tsx';
import { RunWarnings } from '../../panels/results/RunWarnings.tsx';
import { Masks } from './Masks.tsx';

interface Masking {
  masks: Analysis['masks'];
  onChange(masks: Analysis['masks']): void;
}

function CutView({ cut, rimDeg, masking }: { cut: CutFit; rimDeg: number; masking?: Masking }) {
  // The chart counts from the fitted axis, and a mask in the cut's own angles.
  const axisDeg = cut.boresightDeg?.value ?? 0;
  const maskSpan =
    masking &&
    (([from, to]: [number, number]) =>
      masking.onChange([...masking.masks, { fromDeg: from + axisDeg, toDeg: to + axisDeg }]));
  return (
    <>
      <h3>{cutTitle(cut)}</h3>
      <ChartPair charts={fitCharts(cut, rimDeg)} />
      {cut.undetermined ? (
        <p>The figures cannot be determined: {cut.undetermined}.</p>
      ) : (
        <LineChart {...residualChart(cut, rimDeg)} onZoom={maskSpan} />
      )}
      {masking && <Masks {...masking} />}
      {!cut.undetermined && (
        <div className="halves">
          <Table label={`${cutTitle(cut)}: measured against predicted`} rows={figureRows(cut)} />
          <Facts numeric rows={pairsOf(parameterRows(cut))} />
        </div>
      )}
    </>
  );
}

/** `masking` is for the first cut, which is the run on this page. */
export function FitTab({ fit, masking }: { fit: RunFit; masking: Masking }) {
  const [text, ...causes] = verdictLines(fit.verdict);
  const symmetry = symmetryRows(fit);
  return (
    <>
      <div className={`verdict ${fit.verdict.outcome}`} role="status" aria-label="Verdict">
        {OUTCOME_NAMES[fit.verdict.outcome]}
        {[text, ...causes].map((line) => (
          <p key={line}>{line}</p>
        ))}
      </div>
      <RunWarnings list={[...fit.runWarnings, ...fit.warnings]} />
      {fit.cuts.map((cut, index) => (
        <CutView key={index} cut={cut} rimDeg={fit.rimDeg} masking={index === 0 ? masking : undefined} />
      ))}
      {symmetry.length > 0 && <Table label="E against H" rows={symmetry} />}
    </>
  );
}
