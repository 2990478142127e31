import { RUN_KINDS } from '../../../shared/analysis/entries/run-kinds.ts';
import type { Phrase } from '../../../shared/base/notice.ts';
import { toTheMinute } from '../../../shared/base/time.ts';
import type { Run } from '../../../shared/records/run.ts';
import { Card, Confirmation, Problem, RunBadges, Words } from '../../components/blocks.tsx';
import { PAGE_ROWS, type EntryFilter, type EntryPage } from '../../../shared/records/entries.ts';
import { CheckField, SelectField, TextField } from '../../components/fields.tsx';
import { keepPreviousData } from '@tanstack/react-query';
import { useEffect, useState } from 'react';
import { ImportCard } from '../../panels/import/ImportCard.tsx';
import { useAction } from '../../state/action.ts';
import { api, byId, ID } from '../../state/api.ts';
import { useDraft } from '../../state/draft.ts';
import { useReply, write } from '../../state/queries.ts';
import './logbook.css';

/** A run's row. Its figures come a moment after the list. */
function Entry({ run, figures, onToggle }: { run: Run; figures: Phrase[] | undefined; onToggle(): void }) {
  const { feed, dish, frequencyMhz } = run.setup;
  const facts = [
    `${toTheMinute(run.startedAt)} UTC`,
    RUN_KINDS[run.kind].name,
    frequencyMhz && `${Number(frequencyMhz.toFixed(3))} MHz`,
    feed?.name,
    dish?.name,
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
      <p className="entry-figures">
        {figures?.map((text, i) => (
          <span key={i}>
            <Words>{text}</Words>
          </span>
        ))}
        {figures?.length === 0 && run.status !== 'running' && <span className="muted">No result</span>}
      </p>
      <button disabled={run.status === 'running'} aria-label={`${verb} run ${run.id}`} onClick={onToggle}>
        {verb}
      </button>
    </li>
  );
}

interface Props {
  filter: EntryFilter;
  listed: EntryPage | undefined;
  onChange(change: EntryFilter): void;
}

/** A chosen value stays on offer even while no listed run has it. */
const withChosen = <Value,>(values: Value[] = [], chosen: Value | undefined): Value[] => [
  ...new Set(chosen === undefined ? values : [...values, chosen]),
];

function Filters({ filter, listed, onChange }: Props) {
  const text = (key: 'search' | 'from' | 'to', label: string, type: string) => (
    <TextField
      label={label}
      type={type}
      value={filter[key] ?? ''}
      onChange={(typed) => onChange({ [key]: typed || undefined })}
    />
  );
  return (
    <search className="grid entry-filters">
      {text('search', 'Search titles, notes and set-up', 'search')}
      <SelectField
        label="Of feed"
        choices={[[null, 'Any'], ...withChosen(listed?.feeds, filter.feed).map((name) => [name, name] as const)]}
        value={filter.feed ?? null}
        onChange={(feed) => onChange({ feed: feed ?? undefined })}
      />
      <SelectField
        label="Kind of run"
        choices={[
          [null, 'Any'],
          ...withChosen(listed?.kinds, filter.kind).map((kind) => [kind, RUN_KINDS[kind].name] as const),
        ]}
        value={filter.kind ?? null}
        onChange={(kind) => onChange({ kind: kind ?? undefined })}
      />
      {text('from', 'From day', 'date')}
      {text('to', 'To day', 'date')}
    </search>
  );
}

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
