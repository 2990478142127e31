import { useState } from 'react';
import type { Compared, CutFit } from '../../../shared/analysis/fit/types.ts';
import type { RunFit } from '../../../shared/analysis/pattern-runs/fit-runs.ts';
import { inWords, isSaid, joined } from '../../../shared/base/notice.ts';
import { rounded } from '../../../shared/base/text.ts';
import { plusMinus } from '../../../shared/numerics/estimate-text.ts';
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
import { Facts, Foldout, pairsOf, predictedText, Tile, Words } from '../../components/blocks.tsx';
import { NumberField, SelectField } from '../../components/fields.tsx';
import { Table } from '../../components/Table.tsx';
import { RunWarnings } from '../../panels/results/RunWarnings.tsx';
import { useDraft } from '../../state/draft.ts';

function Masks({ masks, onChange }: { masks: Analysis['masks']; onChange(masks: Analysis['masks']): void }) {
  const [{ fromDeg, toDeg }, change] = useDraft({ fromDeg: null as number | null, toDeg: null as number | null });
  const endsDeg = [fromDeg ?? NaN, toDeg ?? fromDeg ?? NaN];
  const add = (): void => {
    onChange([...masks, { fromDeg: Math.min(...endsDeg), toDeg: Math.max(...endsDeg) }]);
    change({ fromDeg: null, toDeg: null });
  };
  return (
    <>
      <div className="grid">
        <NumberField label="Mask from" unit="°" value={fromDeg} onChange={(typed) => change({ fromDeg: typed })} />
        <NumberField label="Mask to" unit="°" value={toDeg} onChange={(typed) => change({ toDeg: typed })} />
        <button disabled={endsDeg.some(Number.isNaN)} onClick={add}>
          Mask
        </button>
      </div>
      <div className="buttons">
        {masks.map((mask, index) => (
          <button key={index} onClick={() => onChange(masks.filter((other) => other !== mask))}>
            Unmask {rounded(mask.fromDeg)}° to {rounded(mask.toDeg)}°
          </button>
        ))}
        <span className="muted">Or drag across the residuals. Masked points stay in the logbook.</span>
      </div>
    </>
  );
}

interface Masking {
  masks: Analysis['masks'];
  onChange(masks: Analysis['masks']): void;
}

function ComparedTile({ name, figure, unit }: { name: string; figure: Compared; unit: string }) {
  const judged = figure.lessFloor ?? figure.measured;
  const notes = [
    figure.lessFloor && 'without the floor',
    predictedText(figure.predicted?.value, unit),
    figure.agrees === false && 'differs',
  ];
  return (
    judged && (
      <Tile name={name} value={plusMinus(judged, unit, 1)}>
        {joined(notes.filter(isSaid), ', ')}
      </Tile>
    )
  );
}

function Residuals({ cut, rimDeg, masking }: { cut: CutFit; rimDeg: number; masking: Masking | undefined }) {
  // The chart counts from the fitted axis, and a mask in the cut's own angles.
  const axisDeg = cut.boresightDeg?.value ?? 0;
  const maskSpan =
    masking &&
    (([from, to]: [number, number]) =>
      masking.onChange([...masking.masks, { fromDeg: from + axisDeg, toDeg: to + axisDeg }]));
  return (
    <div className="stack">
      {!cut.undetermined && <LineChart {...residualChart(cut, rimDeg)} onZoom={maskSpan} />}
      {masking && <Masks {...masking} />}
    </div>
  );
}

/** The verdict on all cuts, and one cut at a time. `masking` is for the first, which is the run on this page. */
export function FitTab({ fit, masking }: { fit: RunFit; masking: Masking }) {
  const [chosen, choose] = useState(0);
  const index = chosen < fit.cuts.length ? chosen : 0;
  const cut = fit.cuts[index]!;
  const symmetry = symmetryRows(fit);
  return (
    <>
      <div className={`verdict ${fit.verdict.outcome}`} role="status" aria-label="Verdict">
        {OUTCOME_NAMES[fit.verdict.outcome]}
        {verdictLines(fit.verdict).map((line) => (
          <p key={inWords(line)}>
            <Words>{line}</Words>
          </p>
        ))}
      </div>
      <div className="tiles">
        {fit.cuts.length > 1 && (
          <SelectField<number>
            label="Cut to show"
            choices={fit.cuts.map((one, i) => [i, cutTitle(one)])}
            value={index}
            onChange={choose}
          />
        )}
        <ComparedTile name="−3 dB width" figure={cut.width3dbDeg} unit="°" />
        <ComparedTile name="−10 dB width" figure={cut.width10dbDeg} unit="°" />
        <ComparedTile name="Level at the rim" figure={cut.rimLevelDb} unit=" dB" />
        <ComparedTile name="E less H, at −10 dB" figure={fit.symmetryDeg} unit="°" />
      </div>
      {cut.undetermined && <p>The figures cannot be determined: {cut.undetermined}.</p>}
      <ChartPair charts={fitCharts(cut, fit.rimDeg)} />
      <RunWarnings list={[...fit.runWarnings, ...fit.warnings]} />
      <Foldout title="Residuals and masks">
        <Residuals cut={cut} rimDeg={fit.rimDeg} masking={index === 0 ? masking : undefined} />
      </Foldout>
      {!cut.undetermined && (
        <Foldout title="All figures">
          <div className="halves">
            <Table
              label={`${cutTitle(cut)}: measured against predicted`}
              rows={[...figureRows(cut), ...symmetry.slice(1)]}
            />
            <Facts numeric rows={pairsOf(parameterRows(cut))} />
          </div>
        </Foldout>
      )}
    </>
  );
}
