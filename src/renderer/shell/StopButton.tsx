import { useCallback, useEffect, useRef, useState } from 'react';
import { messageOf } from '../../shared/base/errors.ts';
import { api, httpApi } from '../state/api.ts';
import { useBench } from '../state/bench.ts';

const CONFIRM_MS = 1000;
const CURE = 'If the antenna is turning, switch its controller off.';

/** Ends the run and stops the motor, by click or by Escape. It is never disabled, and says when it was not obeyed. */
export function StopButton() {
  const look = useBench(({ connection, run }) => (run ? 'stop armed' : connection ? 'stop ready' : 'stop'));
  const [alarm, setAlarm] = useState<string | null>(null);
  const presses = useRef(0);
  const stop = useCallback(() => {
    const press = ++presses.current;
    const settle = (text: string | null): void => {
      clearTimeout(overdue);
      if (press === presses.current) setAlarm(text);
    };
    const overdue = setTimeout(() => {
      setAlarm(`No answer came within a second. ${CURE}`);
      httpApi.bench.stop.$post().then(
        () => settle(null),
        () => {},
      );
    }, CONFIRM_MS);
    api.bench.halt.$post().then(
      () => settle(null),
      (error: unknown) => settle(`${messageOf(error)} ${CURE}`),
    );
  }, []);
  useEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      if (event.key === 'Escape') stop();
    };
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  }, [stop]);
  return (
    <>
      <button className={look} title="Stop the run and the motor (Escape)" onClick={stop}>
        Stop
      </button>
      {alarm && (
        <div className="stop-alarm" role="alert">
          <p>
            <strong>The stop was not confirmed.</strong> {alarm}
          </p>
          <button onClick={() => setAlarm(null)}>Close</button>
        </div>
      )}
    </>
  );
}
