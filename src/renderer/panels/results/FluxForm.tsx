import { useState } from 'react';
import type { Notice } from '../../../shared/base/notice.ts';
import type { FluxAdded } from '../../../shared/records/api.ts';
import { fluxAddedText } from '../../../shared/records/import.ts';
import { typedFluxText } from '../../../shared/sky/flux/typed.ts';
import { Confirmation, Form, Warnings } from '../../components/blocks.tsx';
import { NumberField } from '../../components/fields.tsx';
import { useAction } from '../../state/action.ts';
import { api, byId, ID, type Pending } from '../../state/api.ts';
import { useDraft } from '../../state/draft.ts';
import { useReply, write } from '../../state/queries.ts';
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
  const [warnings, setWarnings] = useState<Notice[]>([]);
  const stored = (useReply(api.sun.flux.typed, {}).value ?? []).filter((flux) => flux.day === day);
  const add = async (request: Pending<FluxAdded & { warnings?: Notice[] }>): Promise<void> => {
    setSaid('');
    const added = await write(request);
    setSaid(fluxAddedText(added));
    setWarnings(added.warnings ?? []);
    await onAdded?.();
  };
  const remove = async (id: number): Promise<void> => {
    setWarnings([]);
    setSaid((await write(api.sun.flux.typed[ID].$delete(byId(id)))).text);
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
        {stored.length > 0 && (
          <ul className="entries records">
            {stored.map((flux) => (
              <li key={flux.id}>
                <div>Typed: {typedFluxText(flux)}</div>
                <button
                  type="button"
                  aria-label={`Delete ${typedFluxText(flux)}`}
                  onClick={() => action.run(() => remove(flux.id))}
                >
                  Delete
                </button>
              </li>
            ))}
          </ul>
        )}
        <button type="button" disabled={action.busy} onClick={() => action.run(() => add(api.sun.flux.fetch.$post()))}>
          Fetch the last month from NOAA
        </button>
        <Confirmation>{said}</Confirmation>
        <Warnings list={warnings} />
      </Form>
      <FluxFileField onAdded={onAdded} />
    </>
  );
}
