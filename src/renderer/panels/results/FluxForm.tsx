import { useState } from 'react';
import type { FluxAdded } from '../../../shared/records/api.ts';
import { fluxAddedText } from '../../../shared/records/import.ts';
import { Confirmation, Form } from '../../components/blocks.tsx';
import { NumberField } from '../../components/fields.tsx';
import { useAction } from '../../state/action.ts';
import { api, type Pending } from '../../state/api.ts';
import { useDraft } from '../../state/draft.ts';
import { write } from '../../state/queries.ts';
import { FluxFileField } from '../import/FluxFileField.tsx';

/** The three ways to a day's flux. Only the fetch goes online, and only when it is pressed. */
export function FluxForm({
  day,
  frequencyMhz,
  onAdded,
}: {
  day: string;
  frequencyMhz: number;
  onAdded?(): Promise<unknown>;
}) {
  const [typed, change] = useDraft({ fluxSfu: null as number | null, at: '10.7cm' as 'working' | '10.7cm' });
  const [said, setSaid] = useState('');
  const action = useAction();
  const add = async (request: Pending<FluxAdded>): Promise<void> => {
    setSaid('');
    setSaid(fluxAddedText(await write(request)));
    await onAdded?.();
  };
  const field = (at: typeof typed.at, label: string) => (
    <NumberField
      label={label}
      unit="sfu"
      value={typed.at === at ? typed.fluxSfu : null}
      onChange={(fluxSfu) => change({ fluxSfu, at })}
    />
  );
  return (
    <>
      <Form
        action={action}
        onSubmit={() =>
          add(api.sun.flux.typed.$post({ json: { ...typed, fluxSfu: typed.fluxSfu ?? NaN, day, frequencyMhz } }))
        }
      >
        <div className="grid">
          {field('10.7cm', '10.7 cm index')}
          {field('working', 'Or flux on this band')}
          <button>Store</button>
        </div>
        <button type="button" disabled={action.busy} onClick={() => action.run(() => add(api.sun.flux.fetch.$post()))}>
          Fetch the last month from NOAA
        </button>
        <Confirmation>{said}</Confirmation>
      </Form>
      <FluxFileField onAdded={onAdded} />
    </>
  );
}
