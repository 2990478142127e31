import { keepPreviousData } from '@tanstack/react-query';
import { useEffect, useState } from 'react';
import { PAGE_ROWS, type EntryFilter, type EntryPage } from '../../../shared/records/entries.ts';
import { Card, Confirmation, Problem } from '../../components/blocks.tsx';
import { CheckField } from '../../components/fields.tsx';
import { ImportCard } from '../../panels/import/ImportCard.tsx';
import { useAction } from '../../state/action.ts';
import { api, byId, ID } from '../../state/api.ts';
import { useDraft } from '../../state/draft.ts';
import { useReply, write } from '../../state/queries.ts';
import { Entry } from './Entry.tsx';
import { Filters } from './Filters.tsx';
import './logbook.css';

const withoutBlanks = (filter: EntryFilter): EntryFilter =>
  Object.fromEntries(Object.entries(filter).filter(([, value]) => value));

const TYPING_PAUSE_MS = 250;

/** The text once typing pauses, since each search goes through every run. */
function useTyped(text: string | undefined): string | undefined {
  const [typed, setTyped] = useState(text);
  useEffect(() => {
    const timer = setTimeout(() => setTyped(text), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [text]);
  return typed;
}

function Pages({ listed: { page, count }, onPage }: { listed: EntryPage; onPage(page: number): void }) {
  if (count <= PAGE_ROWS) return null;
  const last = Math.min(count, (page + 1) * PAGE_ROWS);
  return (
    <div className="buttons">
      <button disabled={page === 0} onClick={() => onPage(page - 1)}>
        Newer
      </button>
      <button disabled={last === count} onClick={() => onPage(page + 1)}>
        Older
      </button>
      <output className="muted">
        {page * PAGE_ROWS + 1} to {last} of {count} runs
      </output>
    </div>
  );
}

function RunsCard() {
  const [filter, change] = useDraft<EntryFilter>({}, 'Logbook filter');
  const [undoId, setUndoId] = useState<number | null>(null);
  const search = useTyped(filter.search);
  const query = withoutBlanks({ ...filter, search });
  const { value: listed, error } = useReply(api.entries, { query }, { placeholderData: keepPreviousData });
  const ids = listed?.runs.map(({ id }) => id).join();
  const figures = useReply(api.entries.figures, { query: { ids } }, { placeholderData: keepPreviousData });
  const action = useAction();
  const mark = (id: number, deleted: boolean): void =>
    action.run(async () => {
      await write(api.runs[ID].$patch({ ...byId(id), json: { deleted } }));
      setUndoId(deleted ? id : null);
    });
  const refilter = (part: EntryFilter): void => change({ ...part, page: 0 });
  const isFiltered = Object.keys(withoutBlanks({ ...filter, page: 0 })).length > 0;
  const showAll = (): void => change(Object.fromEntries(Object.keys(filter).map((key) => [key, undefined])));
  const pages = listed && <Pages listed={listed} onPage={(page) => change({ page })} />;
  return (
    <Card
      title="Runs"
      aside={
        <>
          {isFiltered && <button onClick={showAll}>Show all</button>}
          <CheckField label="Deleted" value={filter.deleted ?? false} onChange={(deleted) => refilter({ deleted })} />
        </>
      }
    >
      <Filters filter={filter} listed={listed} onChange={refilter} />
      {undoId !== null && (
        <Confirmation>
          Run {undoId} was deleted. <button onClick={() => mark(undoId, false)}>Undo</button>
        </Confirmation>
      )}
      <Problem text={action.error ?? error ?? figures.error} />
      {listed?.count === 0 && (
        <p className="empty">
          {isFiltered ? (
            'No run matches.'
          ) : (
            <>
              No runs yet. Sweep a feed on the <a href="#range">Range</a>, or import a file above.
            </>
          )}
        </p>
      )}
      {pages}
      <ul className="entries logbook-entries">
        {listed?.runs.map((run) => (
          <Entry key={run.id} run={run} figures={figures.value?.[run.id]} onToggle={() => mark(run.id, !run.deleted)} />
        ))}
      </ul>
      {pages}
    </Card>
  );
}

export function LogbookScreen() {
  return (
    <div className="stack logbook">
      <ImportCard />
      <RunsCard />
    </div>
  );
}
