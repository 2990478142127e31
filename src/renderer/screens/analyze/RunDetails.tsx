import { useEffect, useEffectEvent, useState, type ReactNode } from 'react';
import type { Notice } from '../../../shared/base/notice.ts';
import { toTheMinute } from '../../../shared/base/time.ts';
import type { ExportFormat } from '../../../shared/formats/exports.ts';
import { describeRun } from '../../../shared/records/describe.ts';
import type { Run } from '../../../shared/records/run.ts';
import { Card, Confirmation, Facts, Form, Problem, Warnings } from '../../components/blocks.tsx';
import { TextField } from '../../components/fields.tsx';
import { useAction } from '../../state/action.ts';
import { api, byId, ID, replyTo, saveFile } from '../../state/api.ts';
import { useDraft } from '../../state/draft.ts';
import { useUnits } from '../../state/station.ts';

const TYPING_PAUSE_MS = 500;
const EXPORT_NAMES: Record<ExportFormat, string> = {
  csv: 'Table CSV',
  samples: 'Raw samples CSV',
  json: 'Whole run JSON',
  phasepat: 'PHASEPAT',
};

interface Props {
  run: Run;
  formats: readonly ExportFormat[];
  onSaved(): void;
  /** Goes ahead of the export buttons. */
  children: ReactNode;
}

function Notes({ run, onSaved }: { run: Run; onSaved(): void }) {
  const [draft, change] = useDraft({ title: run.title, notes: run.notes });
  const [saved, setSaved] = useState<typeof draft | null>(null);
  const action = useAction();
  const save = async (): Promise<void> => {
    // Not `write`, which would have the run fetched and analyzed anew at each pause in typing.
    await api.runs[ID].$patch({ ...byId(run.id), json: draft });
    setSaved(draft);
    onSaved();
  };
  const { title, notes } = saved ?? run;
  const saveChanges = (): void => {
    if (draft.title !== title || draft.notes !== notes) action.run(save);
  };
  const savePending = useEffectEvent(saveChanges);
  // A pause in typing saves, and so does leaving a field, so that neither a reload nor another screen loses a note.
  useEffect(() => {
    const timer = setTimeout(savePending, TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [draft]);
  return (
    <div onBlur={saveChanges}>
      <Form action={action} onSubmit={save}>
        <TextField label="Title" value={draft.title} onChange={(text) => change({ title: text })} />
        <TextField label="Notes" rows={5} value={draft.notes} onChange={(text) => change({ notes: text })} />
        <div className="buttons">
          <button>Save notes</button>
          <Confirmation>{saved === draft && 'Saved.'}</Confirmation>
        </div>
      </Form>
    </div>
  );
}

function Exports({ run, formats, children }: Omit<Props, 'onSaved'>) {
  const [warnings, setWarnings] = useState<Notice[]>([]);
  const action = useAction();
  const download = async (format: ExportFormat): Promise<void> => {
    const file = await replyTo(api.runs[ID].export.$get({ ...byId(run.id), query: { format } }));
    setWarnings(file.warnings);
    saveFile(file.fileName, file.text);
  };
  return (
    <>
      <div className="buttons">
        {children}
        {formats.map((format) => (
          <button key={format} onClick={() => action.run(() => download(format))}>
            {EXPORT_NAMES[format]}
          </button>
        ))}
      </div>
      <Warnings list={warnings} />
      <Problem text={action.error} />
    </>
  );
}

function SetUp({ run }: { run: Run }) {
  const rows = describeRun(run, useUnits()).map(
    ([name, text]) => [name, name === 'Started' ? `${toTheMinute(text)} UTC` : text] as const,
  );
  return <Facts rows={run.sampleCount > 0 ? [...rows, ['Samples', String(run.sampleCount)]] : rows} />;
}

export function RunDetails({ run, formats, onSaved, children }: Props) {
  return (
    <div className="halves">
      <div className="stack">
        <Card title="Notes">
          <Notes run={run} onSaved={onSaved} />
        </Card>
        <Card title="Export">
          <Exports run={run} formats={formats}>
            {children}
          </Exports>
        </Card>
      </div>
      <Card title="Set-up">
        <SetUp run={run} />
      </Card>
    </div>
  );
}
