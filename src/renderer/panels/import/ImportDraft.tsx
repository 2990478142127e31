import type { Plane } from '../../../shared/pattern/cut.ts';
import type { ImportResult } from '../../../shared/records/api.ts';
import type { ImportRequest, ReadOptions, SourceFile } from '../../../shared/records/import.ts';
import { Form, Problem } from '../../components/blocks.tsx';
import { NumberField } from '../../components/fields.tsx';
import { PlanePicker, RecordPicker } from '../../components/pickers.tsx';
import { useAction } from '../../state/action.ts';
import { post } from '../../state/api.ts';
import { useDraft } from '../../state/draft.ts';
import { useSolved } from '../../workers/use-solved.ts';
import { CutsPreview } from './CutsPreview.tsx';
import { FIELD_NAMES, inFormWords } from './field-names.ts';
import { MoreOptions } from './MoreOptions.tsx';
import { QuestionBox } from './QuestionBox.tsx';
import { SourcePreview } from './SourcePreview.tsx';

/** From the chosen files to stored runs: what they hold, what is still open, and what will be kept with them. */
export function ImportDraft({ files, onReset }: { files: SourceFile[]; onReset(): void }) {
  const [options, change] = useDraft<ReadOptions>({});
  const [setup, changeSetup] = useDraft({
    plane: null as Plane | null,
    feedId: null as number | null,
    dishId: null as number | null,
  });
  // Other files make another draft, so only the options can change.
  const preview = useSolved(options, (service, chosen) => service.preview(files, chosen), 'import');
  const { source, cuts, onlyExports, question, error = preview.error } = preview.value ?? {};
  const action = useAction();
  const send = async (): Promise<void> => {
    const { runId } = await post<ImportResult>('/runs', { ...options, ...setup, files } satisfies ImportRequest);
    location.hash = `analyze/${runId}`;
  };
  const runCount = cuts?.count ?? 0;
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
      <Problem text={error && inFormWords(error)} />
      {cuts && <CutsPreview cuts={cuts} />}
      <Form action={action} onSubmit={send}>
        {!onlyExports && (
          <>
            <div className="grid import-fields">
              <RecordPicker kind="feeds" value={setup.feedId} onChange={(feedId) => changeSetup({ feedId })} />
              <RecordPicker kind="dishes" value={setup.dishId} onChange={(dishId) => changeSetup({ dishId })} />
              <PlanePicker none="As the file says" value={setup.plane} onChange={(plane) => changeSetup({ plane })} />
              <NumberField
                label={FIELD_NAMES.freq}
                unit="MHz"
                placeholder="as the file says"
                value={options.frequencyMhz ?? null}
                onChange={(frequencyMhz) => change({ frequencyMhz })}
              />
            </div>
            <MoreOptions options={options} onChange={change} />
          </>
        )}
        <div className="buttons">
          <button className="primary" disabled={action.busy || runCount === 0}>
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
