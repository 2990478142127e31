import type { ReactNode } from 'react';
import { Problem } from '../../components/blocks.tsx';
import { useAction } from '../../state/action.ts';
import { useBench } from '../../state/bench.ts';

interface Props {
  onStart(): Promise<unknown>;
  button: string;
  children: ReactNode;
  /** Folded options, which go under the button. */
  more?: ReactNode;
}

/** A form that starts a run. Its button, and the reason for a refusal, stay in view however long the form is. */
export function StartForm({ onStart, button, children, more }: Props) {
  const recording = useBench((state) => state.run !== null);
  const action = useAction();
  return (
    <form
      className="stack"
      onSubmit={(event) => {
        event.preventDefault();
        if (!action.busy) action.run(() => onStart().then(() => scrollTo({ top: 0 })));
      }}
    >
      {children}
      <div className="stack range-start">
        <Problem text={action.error} />
        <button className="primary" disabled={recording}>
          {button}
        </button>
      </div>
      {more}
    </form>
  );
}

/** Takes the rotator's present azimuth into a field. */
export function UseAzimuth({ onPick }: { onPick(azimuthDeg: number): void }) {
  const azimuthDeg = useBench((state) => state.connection?.rotator.position?.azimuthDeg);
  return (
    <button type="button" disabled={azimuthDeg === undefined} onClick={() => onPick(azimuthDeg!)}>
      Use this azimuth
    </button>
  );
}
