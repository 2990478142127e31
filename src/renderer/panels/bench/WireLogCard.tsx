import { useEffect, useState } from 'react';
import type { WireEntry } from '../../../shared/records/api.ts';
import { CheckField } from '../../components/fields.tsx';
import { Foldout } from '../../components/Foldout.tsx';
import { useResource } from '../../state/resource.ts';

const REFRESH_MS = 500;

function Entries() {
  const { value: entries = [], reload } = useResource<WireEntry[]>('/bench/wire');
  const [frozen, setFrozen] = useState(false);
  useEffect(() => {
    const timer = frozen ? undefined : setInterval(reload, REFRESH_MS);
    return () => clearInterval(timer);
  }, [frozen, reload]);
  const linesOf = (device: string): string[] =>
    entries
      .filter((entry) => entry.device === device)
      .map((entry) => `${entry.timeS.toFixed(3)} s ${entry.direction === 'sent' ? '→' : '←'} ${entry.text}`)
      .reverse();
  return (
    <div className="stack">
      <div className="halves">
        {['meter', 'rotator'].map((device) => (
          <pre key={device} className="wire" tabIndex={0}>
            {[`${device} (newest first; → sent, ← received)`, ...linesOf(device)].join('\n')}
          </pre>
        ))}
      </div>
      <CheckField label="Freeze" value={frozen} onChange={setFrozen} />
    </div>
  );
}

export function WireLogCard() {
  return (
    <Foldout title="Wire log" card>
      <Entries />
    </Foldout>
  );
}
