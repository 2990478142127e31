import type { ReactNode } from 'react';
import { Problem } from '../../components/blocks.tsx';
import { RequiredNumber } from '../../components/fields.tsx';
import { RecordPicker } from '../../components/pickers.tsx';
import { useAction } from '../../state/action.ts';
import { useBench } from '../../state/bench.ts';
import { useCatalog } from '../../state/catalog.ts';
import type { EquipmentChoice } from './use-equipment.ts';

/** For a measurement in which no dish has a part. Choosing a feed brings its frequency along. */
export function FeedAndFrequency({ equipment: { value, change } }: { equipment: EquipmentChoice }) {
  const { feeds } = useCatalog();
  const choose = (feedId: number | null): void =>
    change({ feedId, frequencyMhz: feeds.find(({ id }) => id === feedId)?.frequencyMhz ?? value.frequencyMhz });
  return (
    <>
      <RecordPicker kind="feeds" value={value.feedId} onChange={choose} />
      <RequiredNumber
        label="Frequency"
        unit="MHz"
        value={value.frequencyMhz}
        onChange={(frequencyMhz) => change({ frequencyMhz })}
      />
    </>
  );
}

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
