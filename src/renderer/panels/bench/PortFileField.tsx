import { Problem } from '../../components/blocks.tsx';
import { FileField, textOf } from '../../components/fields.tsx';
import { useAction } from '../../state/action.ts';
import { api } from '../../state/api.ts';
import { write } from '../../state/queries.ts';

interface Props {
  feedId: number | null;
  frequencyMhz: number;
  onStored(runId: number): void;
}

/** Stores a network analyzer's file of a feed's ports, as soon as it is chosen. */
export function PortFileField({ feedId, frequencyMhz, onStored }: Props) {
  const action = useAction();
  const store = async (chosen: File): Promise<void> => {
    if (Number.isNaN(frequencyMhz)) throw new Error('Type the frequency first.');
    const file = { name: chosen.name, text: await textOf(chosen) };
    onStored((await write(api.ports.$post({ json: { file, feedId, frequencyMhz } }))).runId);
  };
  return (
    <>
      <FileField label="Touchstone file of the ports" onChange={(file) => file && action.run(() => store(file))} />
      <Problem text={action.error} />
    </>
  );
}
