import { useId, useState } from 'react';
import type { DriverInfo, PortList } from '../../../shared/records/api.ts';
import { formatSpec, type InstrumentSpec } from '../../../shared/records/instrument-spec.ts';
import { Confirmation, Problem } from '../../components/blocks.tsx';
import { SelectField, TextField } from '../../components/fields.tsx';
import { useAction } from '../../state/action.ts';
import { api, replyTo } from '../../state/api.ts';
import { useReply } from '../../state/queries.ts';
import { EndStopField } from './EndStopField.tsx';

/** The sound inputs of the computer that the service runs on. */
function SoundInputField({ value, onChange }: { value: string; onChange(address: string): void }) {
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

interface Props {
  device: 'meter' | 'rotator';
  drivers: DriverInfo[];
  ports: PortList['ports'];
  spec: InstrumentSpec;
  onChange(spec: InstrumentSpec): void;
}

export function InstrumentForm({ device, drivers, ports, spec, onChange }: Props) {
  const listId = useId();
  const test = useAction();
  const [passed, setPassed] = useState<string | null>(null);
  const [tested, setTested] = useState<InstrumentSpec | null>(null);
  const { exampleAddress, options } = drivers.find(({ name }) => name === spec.driver) ?? drivers[0]!;
  const runTest = async (): Promise<void> => {
    setPassed(null);
    setTested(spec);
    setPassed((await replyTo(api.bench.test.$post({ json: { role: device, spec: formatSpec(spec) } }))).text);
  };
  const optionProps = (name: string, label: string) => ({
    label,
    value: spec.options[name] ?? '',
    onChange: (value: string) => onChange({ ...spec, options: { ...spec.options, [name]: value } }),
  });
  return (
    <fieldset className="stack">
      <legend>{device === 'meter' ? 'Power meter' : 'Rotator'}</legend>
      <SelectField
        label="Kind"
        value={spec.driver}
        choices={drivers.map(({ name, label }) => [name, label])}
        onChange={(driver) => onChange({ driver, address: driver === 'audio' ? 'default' : '', options: {} })}
      />
      {exampleAddress !== null && (
        <>
          {spec.driver === 'audio' ? (
            <SoundInputField value={spec.address} onChange={(address) => onChange({ ...spec, address })} />
          ) : (
            <TextField
              label="Serial port, or host:port"
              placeholder={exampleAddress}
              list={listId}
              value={spec.address}
              onChange={(address) => onChange({ ...spec, address })}
            />
          )}
          <datalist id={listId}>
            {ports.map(({ path, description }) => (
              <option key={path} value={path}>
                {description}
              </option>
            ))}
          </datalist>
          {device === 'rotator' && (
            <EndStopField
              key={spec.driver}
              options={spec.options}
              onChange={(given) => onChange({ ...spec, options: given })}
            />
          )}
          <details>
            <summary>Options</summary>
            <div className="grid">
              {options.map(({ name, label, fallback, choices }) =>
                choices ? (
                  <SelectField
                    key={name}
                    {...optionProps(name, label)}
                    choices={[
                      ['', fallback ?? 'default'],
                      ...choices.filter((c) => c !== fallback).map((c) => [c, c] as const),
                    ]}
                  />
                ) : (
                  <TextField key={name} {...optionProps(name, label)} placeholder={fallback} />
                ),
              )}
            </div>
          </details>
          <div className="buttons">
            <button type="button" disabled={test.busy} onClick={() => test.run(runTest)}>
              {test.busy ? 'Testing…' : `Test the ${device}`}
            </button>
          </div>
          <Confirmation>{tested === spec && passed}</Confirmation>
          <Problem text={tested === spec ? test.error : null} />
        </>
      )}
    </fieldset>
  );
}
