import { useState } from 'react';
import type { ImportResult } from '../../shared/records/api.ts';
import type { LevelUnit } from '../../shared/records/import.ts';
import type { Plane } from '../../shared/pattern/cut.ts';
import { post } from '../api.ts';
import { Card, Form } from '../components/blocks.tsx';
import { CheckField, NumberField, SelectField, TextField, type Choices } from '../components/fields.tsx';
import { FileField, textOf } from '../components/FileField.tsx';
import { PlanePicker, RecordPicker } from '../components/pickers.tsx';
import { useAction } from '../state/action.ts';
import { useDraft } from '../state/draft.ts';

const UNITS: Choices<LevelUnit | null> = [
  [null, 'As the file says'],
  ['db', 'dB'],
  ['power', 'Linear power'],
  ['amplitude', 'Linear amplitude'],
];

/** The importer's messages name command-line flags; here those are fields. */
const inFormWords = (message: string): string =>
  message
    .replace(/with --(angle|level)-column/, 'in the field “$1 column”')
    .replace(/with --unit .*/, 'in the field “unit of the levels”.');

export function ImportCard() {
  const [file, setFile] = useState<File | undefined>();
  const action = useAction();
  const [draft, change] = useDraft({
    angleColumn: '',
    levelColumn: '',
    unit: null as LevelUnit | null,
    mirror: false,
    plane: null as Plane | null,
    feedId: null as number | null,
    dishId: null as number | null,
    frequencyMhz: null as number | null,
  });
  const send = async (): Promise<void> => {
    const { runId } = await post<ImportResult>('/runs', {
      ...draft,
      angleColumn: draft.angleColumn || undefined,
      levelColumn: draft.levelColumn || undefined,
      unit: draft.unit ?? undefined,
      fileName: file!.name,
      text: await textOf(file!),
    });
    location.hash = `analyze/${runId}`;
  };
  return (
    <Card title="Import">
      <Form action={{ ...action, error: action.error && inFormWords(action.error) }} onSubmit={send}>
        <FileField label="A text table of angle and level, or a run exported as JSON" required onChange={setFile} />
        {file && (
          <div className="grid roomy">
            <TextField
              label="Angle column"
              placeholder="automatic"
              value={draft.angleColumn}
              onChange={(angleColumn) => change({ angleColumn })}
            />
            <TextField
              label="Level column"
              placeholder="automatic"
              value={draft.levelColumn}
              onChange={(levelColumn) => change({ levelColumn })}
            />
            <SelectField
              label="Unit of the levels"
              choices={UNITS}
              value={draft.unit}
              onChange={(unit) => change({ unit })}
            />
            <CheckField
              label="One side only: mirror it"
              value={draft.mirror}
              onChange={(mirror) => change({ mirror })}
            />
            <RecordPicker kind="feeds" value={draft.feedId} onChange={(feedId) => change({ feedId })} />
            <RecordPicker kind="dishes" value={draft.dishId} onChange={(dishId) => change({ dishId })} />
            <PlanePicker value={draft.plane} onChange={(plane) => change({ plane })} />
            <NumberField
              label="Frequency"
              unit="MHz"
              value={draft.frequencyMhz}
              onChange={(frequencyMhz) => change({ frequencyMhz })}
            />
          </div>
        )}
        <div className="buttons">
          <button disabled={action.busy}>Import</button>
        </div>
      </Form>
    </Card>
  );
}
