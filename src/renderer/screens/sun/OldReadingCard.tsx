import { useState } from 'react';
import { doubtAboutTyped } from '../../../shared/analysis/sun-runs/wild.ts';
import { GROUND_TARGETS, noiseName, SOURCES, type GroundTarget, type Source } from '../../../shared/records/sun.ts';
import { Card, Confirmation, Form, Warnings } from '../../components/blocks.tsx';
import { choicesOf, NumberField, SelectField, TextField } from '../../components/fields.tsx';
import { EquipmentFields } from '../../components/pickers.tsx';
import { attempt, useAction } from '../../state/action.ts';
import { api } from '../../state/api.ts';
import { useCatalog, withExistingRecords } from '../../state/catalog.ts';
import { useDraft } from '../../state/draft.ts';
import { write } from '../../state/queries.ts';
import type { StationEquipment } from './task-draft.ts';

export function OldReadingCard({ initial }: { initial: StationEquipment }) {
  const catalog = useCatalog();
  const [stored, change] = useDraft(
    {
      ...initial,
      source: 'sun' as Source,
      target: 'ground' as GroundTarget,
      time: '',
      yDb: null as number | null,
      sigmaDb: null as number | null,
    },
    `old reading ${initial.feedId} ${initial.dishId}`,
  );
  const draft = withExistingRecords(stored, catalog);
  const diameterM = catalog.dishes.find(({ id }) => id === draft.dishId)?.diameterM ?? null;
  const doubt = draft.yDb
    ? attempt(() => doubtAboutTyped(draft.yDb!, draft.source, draft.frequencyMhz, diameterM)).value
    : null;
  const [runId, setRunId] = useState<number | null>(null);
  const action = useAction();
  const add = async (): Promise<void> => {
    setRunId(null);
    const target = draft.source === 'ground' ? draft.target : undefined;
    const task = { ...draft, target, kind: 'typed' as const, yDb: draft.yDb ?? NaN };
    setRunId((await write(api.sun.readings.$post({ json: { ...draft, task } }))).runId);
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
          <NumberField
            label={noiseName(draft.source)}
            unit="dB"
            value={draft.yDb}
            onChange={(yDb) => change({ yDb })}
          />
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
          {draft.source === 'ground' && (
            <SelectField
              label="Warm target"
              choices={choicesOf(GROUND_TARGETS)}
              value={draft.target}
              onChange={(target) => change({ target })}
            />
          )}
        </div>
        <Warnings list={doubt ? [doubt] : []} />
        <button>{doubt ? 'Add it anyway' : 'Add the reading'}</button>
        <Confirmation>
          {runId !== null && (
            <>
              Stored as <a href={`#analyze/${runId}`}>run {runId}</a>. Open it for its verdict, or to correct it.
            </>
          )}
        </Confirmation>
      </Form>
    </Card>
  );
}
