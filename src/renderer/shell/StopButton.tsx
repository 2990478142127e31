import { useEffect } from 'react';
import type { Action } from '../state/action.ts';
import { post } from '../state/api.ts';
import { useBench } from '../state/bench.ts';

/** Ends the run and stops the motor, by click or by Escape. It is never disabled. */
export function StopButton({ run }: Pick<Action, 'run'>) {
  const armed = useBench((state) => state.connection !== null);
  useEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      if (event.key === 'Escape') run(() => post('/bench/stop'));
    };
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  }, [run]);
  return (
    <button
      className={armed ? 'stop armed' : 'stop'}
      title="Stop the run and the motor (Escape)"
      onClick={() => run(() => post('/bench/stop'))}
    >
      Stop
    </button>
  );
}
