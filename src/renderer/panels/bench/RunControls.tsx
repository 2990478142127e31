import { duration } from '../../../shared/base/text.ts';
import { Problem } from '../../components/blocks.tsx';
import { useAction } from '../../state/action.ts';
import { api } from '../../state/api.ts';
import { useBench } from '../../state/bench.ts';
import { PromptForm } from './PromptForm.tsx';

/** Progress, pause and the operator's prompts, while a run is recorded. */
export function RunControls() {
  const run = useBench((state) => state.run);
  const action = useAction();
  if (!run) return null;
  return (
    <>
      <div className="run-progress">
        <div>
          <span>{run.activity}</span>
          <span className="muted">
            {run.counts.power} samples kept{run.secondsLeft !== null && `, ${duration(run.secondsLeft)} left`}
          </span>
          <progress value={run.fraction} aria-label="Progress of the run" />
        </div>
        <button onClick={() => action.run(() => api.bench[run.paused ? 'resume' : 'pause'].$post())}>
          {run.paused ? 'Resume' : 'Pause'}
        </button>
      </div>
      <Problem text={run.outage ?? action.error} />
      {run.prompt && <PromptForm key={run.prompt.id} prompt={run.prompt} />}
    </>
  );
}
