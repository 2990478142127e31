import { useState } from 'react';
import { SOURCES } from '../../../shared/records/sun.ts';
import { Card, Confirmation, Form } from '../../components/blocks.tsx';
import { choicesOf, NumberField, SelectField, TextField } from '../../components/fields.tsx';
import { EquipmentFields } from '../../components/pickers.tsx';
import { useAction } from '../../state/action.ts';
import { post } from '../../state/api.ts';
import { useDraft } from '../../state/draft.ts';
import type { TaskDraft } from './task-draft.ts';

export function OldReadingCard({
  initial: { feedId, dishId, frequencyMhz },
  onAdded,
}: {
  initial: TaskDraft;
  onAdded(): Promise<unknown>;
}) {
  const [draft, change] = useDraft({
    feedId,
    dishId,
    frequencyMhz,
    source: 'sun' as keyof typeof SOURCES,
    time: '',
    yDb: null as number | null,
    sigmaDb: null as number | null,
  });
  const [runId, setRunId] = useState<number | null>(null);
  const action = useAction();
  const add = async (): Promise<void> => {
    setRunId(null);
    setRunId((await post<{ runId: number }>('/sun/readings', { ...draft, task: { ...draft, kind: 'typed' } })).runId);
    await onAdded();
  };
  return (
    <Card title="Type in an old reading">
      <Form action={action} onSubmit={add}>
        <div className="grid">
          <TextField
            label="UTC day, and time if known"
            wide
            placeholder="2020-06-15 16:00"
            value={draft.time}
            onChange={(time) => change({ time })}
          />
          <NumberField label="Y" unit="dB" value={draft.yDb} onChange={(yDb) => change({ yDb })} />
          <NumberField
            label="Its error, 1σ"
            unit="dB"
            placeholder="unknown"
            value={draft.sigmaDb}
            onChange={(sigmaDb) => change({ sigmaDb })}
          />
          <EquipmentFields value={draft} onChange={change} />
          <SelectField
            label="Source"
            choices={choicesOf(SOURCES)}
            value={draft.source}
            onChange={(source) => change({ source })}
          />
        </div>
        <button>Add the reading</button>
        <Confirmation>
          {runId !== null && (
            <>
              Stored as <a href={`#analyze/${runId}`}>run {runId}</a>.
            </>
          )}
        </Confirmation>
      </Form>
    </Card>
  );
}
