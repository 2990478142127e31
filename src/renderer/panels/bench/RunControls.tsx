import { useEffect, useRef, useState } from 'react';
import type { Prompt } from '../../../shared/records/api.ts';
import { doubtAboutLevel } from '../../../shared/records/typed-levels.ts';
import { Form, Problem, Words } from '../../components/blocks.tsx';
import { NumberField } from '../../components/fields.tsx';
import { useAction } from '../../state/action.ts';
import { api } from '../../state/api.ts';
import './prompt.css';
import { duration } from '../../../shared/base/text.ts';
import { useBench } from '../../state/bench.ts';

/** What the operator is to do, with the button that answers. A wild level needs a second press. */
function PromptForm({ prompt }: { prompt: Prompt }) {
  const [levelDb, setLevelDb] = useState<number | null>(null);
  const [doubt, setDoubt] = useState<string | null>(null);
  const action = useAction();
  const box = useRef<HTMLDivElement>(null);
  // The focus brings only the button or the field into view, and the instruction must come with it.
  useEffect(() => void box.current?.scrollIntoView({ block: 'nearest' }), [doubt]);
  const answer = async (): Promise<void> => {
    const question = doubt === null && levelDb !== null && doubtAboutLevel(levelDb, prompt.series?.earlierDb ?? []);
    if (question) setDoubt(question);
    else await api.bench.answer.$post({ json: { promptId: prompt.id, levelDb: levelDb ?? undefined } });
  };
  const type = (typed: number | null): void => {
    setLevelDb(typed);
    setDoubt(null);
  };
  const backTo = prompt.series?.backTo;
  return (
    <div
      ref={box}
      className="prompt"
      // A key that is held down must not take one reading after another.
      onKeyDown={(event) => event.repeat && event.key === 'Enter' && event.preventDefault()}
    >
      <Form action={action} onSubmit={answer}>
        <strong role="status">
          <Words>{prompt.phrase}</Words>
        </strong>
        {doubt && (
          <p className="notice warning" role="alert">
            {doubt}
          </p>
        )}
        <div className="inline">
          {prompt.needsLevel && <NumberField label="Level" unit="dB" value={levelDb} onChange={type} autoFocus />}
          <button className="primary" autoFocus={!prompt.needsLevel}>
            {doubt ? 'It is right, keep it' : prompt.button} ({prompt.needsLevel ? 'Enter' : 'Space or Enter'})
          </button>
          {backTo && (
            <button
              type="button"
              onClick={() => action.run(() => api.bench.back.$post({ json: { promptId: prompt.id } }))}
            >
              Take {backTo} again
            </button>
          )}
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
        <button onClick={() => action.run(() => api.bench[run.paused ? 'resume' : 'pause'].$post())}>
          {run.paused ? 'Resume' : 'Pause'}
        </button>
      </div>
      <Problem text={run.outage ?? action.error} />
      {run.prompt && <PromptForm key={run.prompt.id} prompt={run.prompt} />}
    </>
  );
}
