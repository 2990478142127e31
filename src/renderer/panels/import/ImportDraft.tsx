import { memo } from 'react';
import { maximum, minimum } from '../../../shared/numerics/statistics.ts';
import type { Plane } from '../../../shared/pattern/cut.ts';
import type { ImportResult } from '../../../shared/records/api.ts';
import type { ReadOptions, SourceFile } from '../../../shared/records/import.ts';
import { PatternCharts } from '../../charts/PatternCharts.tsx';
import { Facts, Form, Problem, Warnings } from '../../components/blocks.tsx';
import { CheckField, TextField } from '../../components/fields.tsx';
import { PlanePicker, RecordPicker } from '../../components/pickers.tsx';
import { Table } from '../../components/Table.tsx';
import { useAction } from '../../state/action.ts';
import { api } from '../../state/api.ts';
import { useDraft } from '../../state/draft.ts';
import { write } from '../../state/queries.ts';
import { FIELD_NAMES } from '../../state/words.ts';
import type { CutsSummary, ImportOutcome } from '../../workers/preview.ts';
import { useSolved } from '../../workers/use-solved.ts';
import { ScanView } from '../scan/ScanView.tsx';
import { MoreOptions } from './MoreOptions.tsx';
import { NumberOption, type Choosing } from './OptionFields.tsx';
import { QuestionBox } from './QuestionBox.tsx';
import { SourcePreview } from './SourcePreview.tsx';

function Cuts({ count, series, rows, warnings }: CutsSummary) {
  const anglesDeg = series.flatMap(({ points }) => points.map(({ x }) => x));
  const unlisted = count - (rows.length - 1);
  return (
    <>
      {anglesDeg.length > 1 && (
        <PatternCharts series={series} rimDeg={null} spanDeg={[minimum(anglesDeg), maximum(anglesDeg)]} floorDb={-40} />
      )}
      <Table label="Cuts" rows={rows} />
      {unlisted > 0 && <p className="muted">{unlisted} more cuts follow.</p>}
      <Warnings list={warnings} />
    </>
  );
}

/** What an import would store, before anything is. */
const OutcomePreview = memo(function OutcomePreview({ outcome }: { outcome: ImportOutcome }) {
  const { cuts, scans, others, warnings } = outcome;
  return (
    <div className="stack cuts-preview">
      <h3>What will be imported</h3>
      {cuts && <Cuts {...cuts} />}
      {scans.length > 0 && <ScanView scans={scans} />}
      {others.length > 0 && <Facts rows={others} />}
      <Warnings list={warnings} />
    </div>
  );
});

/** What a file of Sun scans may leave unsaid. */
function ScanFields(choosing: Choosing) {
  const { options, onChange } = choosing;
  return (
    <>
      <TextField
        label={FIELD_NAMES.date}
        type="date"
        value={options.date ?? ''}
        onChange={(date) => onChange({ date: date || undefined })}
      />
      <NumberOption {...choosing} name="rateDegPerS" label={FIELD_NAMES.rateDegPerS} unit="°/s" placeholder="parked" />
      <NumberOption
        {...choosing}
        name="elevationDeg"
        label={FIELD_NAMES.elevationDeg}
        unit="°"
        placeholder="for a scan in azimuth"
      />
    </>
  );
}

interface Props {
  files: SourceFile[];
  onReset(): void;
  onStored(result: ImportResult): void;
}

/** From the chosen files to stored runs: what they hold, what is still open, and what will be kept with them. */
export function ImportDraft({ files, onReset, onStored }: Props) {
  const [options, change] = useDraft<ReadOptions>({});
  const [setup, changeSetup] = useDraft({
    plane: null as Plane | null,
    feedId: null as number | null,
    dishId: null as number | null,
  });
  // Other files make another draft, so only the options can change.
  const preview = useSolved(options, (service, chosen) => service.preview(files, chosen), 'import');
  const { source, kinds = [], outcome, question, error = preview.error } = preview.value ?? {};
  const action = useAction();
  const send = async (): Promise<void> =>
    onStored(await write(api.runs.$post({ json: { ...options, ...setup, files } })));
  const choosing = { options, onChange: change };
  const runCount = outcome?.runCount ?? 0;
  const makesRuns = kinds.includes('pattern') || kinds.includes('scan') || (kinds.length === 0 && !outcome);
  const asked = question && <QuestionBox key={question.question} question={question} onAnswer={change} />;
  if (!preview.value && !error) return <output className="muted">Reading…</output>;
  return (
    <>
      {source ? (
        <SourcePreview source={source} options={options} onChange={change}>
          {asked}
        </SourcePreview>
      ) : (
        asked
      )}
      <Problem text={error} />
      {outcome && <OutcomePreview outcome={outcome} />}
      <Form action={action} onSubmit={send}>
        {makesRuns && (
          <div className="grid import-fields">
            <RecordPicker kind="feeds" value={setup.feedId} onChange={(feedId) => changeSetup({ feedId })} />
            <RecordPicker kind="dishes" value={setup.dishId} onChange={(dishId) => changeSetup({ dishId })} />
            <NumberOption
              {...choosing}
              name="frequencyMhz"
              label={FIELD_NAMES.frequencyMhz}
              unit="MHz"
              placeholder="as the file says"
            />
            {kinds.includes('pattern') && (
              <PlanePicker none="As the file says" value={setup.plane} onChange={(plane) => changeSetup({ plane })} />
            )}
            {kinds.includes('pattern') && (
              <CheckField
                wide
                label="Also save it as a feed, to try it on a dish"
                value={options.asFeed ?? false}
                onChange={(on) => change({ asFeed: on || undefined })}
              />
            )}
            {kinds.includes('scan') && <ScanFields {...choosing} />}
          </div>
        )}
        {(makesRuns || kinds.length > 0) && <MoreOptions kinds={kinds} {...choosing} />}
        <div className="buttons">
          <button className="primary" disabled={action.busy || !outcome}>
            {runCount > 1 ? `Import ${runCount} runs` : 'Import'}
          </button>
          {Object.keys(options).length > 0 && (
            <button type="button" onClick={onReset}>
              Undo my choices
            </button>
          )}
          {preview.stale && <output className="muted">Reading…</output>}
        </div>
      </Form>
    </>
  );
}
