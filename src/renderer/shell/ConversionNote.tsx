import { useState } from 'react';
import { Confirmation } from '../components/blocks.tsx';
import { api } from '../state/api.ts';
import { useReply } from '../state/queries.ts';

/** Says, until it is dismissed, that this start of the service converted an old logbook, and where the copy is. */
export function ConversionNote() {
  const [isDismissed, setDismissed] = useState(false);
  const text = useReply(api.conversion, {}).value?.text;
  if (!text || isDismissed) return null;
  return (
    <Confirmation>
      {text} <button onClick={() => setDismissed(true)}>OK</button>
    </Confirmation>
  );
}
