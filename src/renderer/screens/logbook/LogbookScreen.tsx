import { useState } from 'react';
import type { Run } from '../../../shared/records/run.ts';
import { Card, Confirmation, Problem, RunBadges } from '../../components/blocks.tsx';
import { CheckField, TextField } from '../../components/fields.tsx';
import { ImportCard } from '../../panels/import/ImportCard.tsx';
import { useAction } from '../../state/action.ts';
import { call } from '../../state/api.ts';
import { useBench } from '../../state/bench.ts';
import { useResource } from '../../state/resource.ts';

function Entry({ run, onToggle }: { run: Run; onToggle(): void }) {
  const started = `${run.startedAt.slice(0, 16).replace('T', ' ')} UTC`;
  const facts = [
    started,
    run.kind,
    run.setup.frequencyMhz && `${run.setup.frequencyMhz} MHz`,
    `${run.sampleCount} samples`,
  ];
  const verb = run.deleted ? 'Restore' : 'Delete';
  return (
    <li>
      <div>
        <div className="buttons">
          <a href={`#analyze/${run.id}`}>
            Run {run.id}: {run.title}
          </a>
          <RunBadges run={run} />
        </div>
        <p className="muted">{facts.filter(Boolean).join(' · ')}</p>
        {run.notes && <p className="excerpt">{run.notes}</p>}
      </div>
      <button disabled={run.status === 'running'} aria-label={`${verb} run ${run.id}`} onClick={onToggle}>
        {verb}
      </button>
    </li>
  );
}

export function LogbookScreen() {
  const [search, setSearch] = useState('');
  const [deleted, setDeleted] = useState(false);
  const [undoId, setUndoId] = useState<number | null>(null);
  const recordingId = useBench((state) => state.run?.runId);
  const runs = useResource<Run[]>(`/runs?${new URLSearchParams({ search, deleted: String(deleted) })}`, recordingId);
  const action = useAction();
  const mark = (id: number, asDeleted: boolean): void =>
    action.run(async () => {
      await call('PATCH', `/runs/${id}`, { deleted: asDeleted });
      setUndoId(asDeleted ? id : null);
      await runs.reload();
    });
  const firstStep = (
    <>
      No runs yet. Sweep a feed on the <a href="#range">Range</a>, or import a file below.
    </>
  );
  return (
    <div className="stack narrow">
      <Card title="Runs">
        <div className="inline">
          <TextField label="Search titles, notes and set-up" type="search" value={search} onChange={setSearch} />
          <CheckField label="Deleted" value={deleted} onChange={setDeleted} />
        </div>
        {undoId !== null && (
          <Confirmation>
            Run {undoId} was deleted. <button onClick={() => mark(undoId, false)}>Undo</button>
          </Confirmation>
        )}
        <Problem text={action.error ?? runs.error} />
        {runs.value?.length === 0 && <p className="empty">{search || deleted ? 'No run matches.' : firstStep}</p>}
        <ul className="entries">
          {runs.value?.map((run) => (
            <Entry key={run.id} run={run} onToggle={() => mark(run.id, !run.deleted)} />
          ))}
        </ul>
      </Card>
      <ImportCard />
    </div>
  );
}
