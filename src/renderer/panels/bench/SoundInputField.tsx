import { Problem } from '../../components/blocks.tsx';
import { SelectField } from '../../components/fields.tsx';
import { api } from '../../state/api.ts';
import { useReply } from '../../state/queries.ts';

/** The sound inputs of the computer that the service runs on. */
export function SoundInputField({ value, onChange }: { value: string; onChange(address: string): void }) {
  const list = useReply(api.bench['sound-inputs'], {});
  const choices = new Map([['default', "The system's default input"]]);
  for (const { path, description } of list.value?.ports ?? [])
    if (path !== 'default') choices.set(path, path === description ? path : `${description} (${path})`);
  if (!choices.has(value)) choices.set(value, list.value ? `${value} (not found)` : value);
  const none = list.value?.ports.length === 0 ? 'No sound input was found. Plug one in, and look again.' : null;
  return (
    <>
      <div className="inline">
        <SelectField label="Sound input" value={value} choices={[...choices]} onChange={onChange} />
        <button type="button" onClick={list.reload}>
          Look again
        </button>
      </div>
      <p className="muted">Turn off the receiver's AGC, and the computer's automatic gain and noise suppression.</p>
      <Problem text={list.error ?? list.value?.warnings[0] ?? none} />
    </>
  );
}
