import { doubtAboutTyped } from '../../../shared/analysis/sun-runs/wild.ts';
import type { Run } from '../../../shared/records/run.ts';
import { Form, Warnings } from '../../components/blocks.tsx';
import { NumberField } from '../../components/fields.tsx';
import { useAction } from '../../state/action.ts';
import { api, byId, ID } from '../../state/api.ts';
import { useDraft } from '../../state/draft.ts';
import { write } from '../../state/queries.ts';

/** For a typed reading only. */
export function CorrectReading({ run }: { run: Run }) {
  const { sun, frequencyMhz, dish } = run.setup;
  const task = sun?.task.kind === 'typed' ? sun.task : null;
  const [typed, change] = useDraft({ yDb: task?.yDb ?? null, sigmaDb: task?.sigmaDb ?? null });
  const action = useAction();
  if (!task || frequencyMhz === null) return null;
  const isNew = typed.yDb && typed.yDb !== task.yDb;
  const doubt = isNew ? doubtAboutTyped(typed.yDb!, task.source, frequencyMhz, dish?.diameterM ?? null) : null;
  const earlier = task.earlier?.map(({ yDb }) => `${yDb} dB`);
  const json = { ...typed, yDb: typed.yDb ?? NaN };
  return (
    <details>
      <summary>Correct this reading{earlier && ` (it was ${earlier.join(', then ')})`}</summary>
      <Form action={action} onSubmit={() => write(api.sun.readings[ID].correct.$post({ ...byId(run.id), json }))}>
        <div className="grid">
          <NumberField label="Right value" unit="dB" value={typed.yDb} onChange={(yDb) => change({ yDb })} />
          <NumberField
            label="Its error, 1σ"
            unit="dB"
            placeholder="unknown"
            value={typed.sigmaDb}
            onChange={(sigmaDb) => change({ sigmaDb })}
          />
          <button>{doubt ? 'Correct it anyway' : 'Correct it'}</button>
        </div>
        <Warnings list={doubt ? [doubt] : []} />
      </Form>
    </details>
  );
}
