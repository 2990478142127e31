import { useState } from 'react';
import { duration } from '../../../shared/base/text.ts';
import type { Prompt } from '../../../shared/records/api.ts';
import { Form, Problem } from '../../components/blocks.tsx';
import { NumberField } from '../../components/fields.tsx';
import { useAction } from '../../state/action.ts';
import { post } from '../../state/api.ts';
import { useBench } from '../../state/bench.ts';

function PromptForm({ prompt }: { prompt: Prompt }) {
  const [levelDb, setLevelDb] = useState<number | null>(null);
  const action = useAction();
  const answer = (): Promise<unknown> => post('/bench/answer', { promptId: prompt.id, levelDb: levelDb ?? undefined });
  return (
    // A key that is held down must not take one reading after another.
    <div className="prompt" onKeyDown={(event) => event.repeat && event.key === 'Enter' && event.preventDefault()}>
      <Form action={action} onSubmit={answer}>
        <strong role="status">{prompt.text}</strong>
        <div className="inline">
          {prompt.needsLevel && <NumberField label="Level" unit="dB" value={levelDb} onChange={setLevelDb} autoFocus />}
          <button className="primary" autoFocus={!prompt.needsLevel}>
            {prompt.button} ({prompt.needsLevel ? 'Enter' : 'Space or Enter'})
          </button>
        </div>
      </Form>
    </div>
  );
}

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
        <button onClick={() => action.run(() => post(run.paused ? '/bench/resume' : '/bench/pause'))}>
          {run.paused ? 'Resume' : 'Pause'}
        </button>
      </div>
      <Problem text={run.outage ?? action.error} />
      {run.prompt && <PromptForm key={run.prompt.id} prompt={run.prompt} />}
    </>
  );
}
