import { RUN_KINDS } from '../../../shared/analysis/entries/run-kinds.ts';
import type { Phrase } from '../../../shared/base/notice.ts';
import { toTheMinute } from '../../../shared/base/time.ts';
import type { Run } from '../../../shared/records/run.ts';
import { RunBadges, Words } from '../../components/blocks.tsx';

/** A run's row. Its figures come a moment after the list. */
export function Entry({ run, figures, onToggle }: { run: Run; figures: Phrase[] | undefined; onToggle(): void }) {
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
