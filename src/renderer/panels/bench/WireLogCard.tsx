import { useState } from 'react';
import { Foldout } from '../../components/blocks.tsx';
import { CheckField } from '../../components/fields.tsx';
import { api } from '../../state/api.ts';
import { useReply } from '../../state/queries.ts';

const REFRESH_MS = 500;

function Entries() {
  const [frozen, setFrozen] = useState(false);
  const { value: entries = [] } = useReply(api.bench.wire, {}, { enabled: !frozen, refetchInterval: REFRESH_MS });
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
