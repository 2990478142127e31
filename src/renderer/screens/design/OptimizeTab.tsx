import { useEffect, useRef, useState } from 'react';
import { rounded } from '../../../shared/base/text.ts';
import type { Installation } from '../../../shared/feed/model/figures.ts';
import { optimizeFeed, type SearchResult } from '../../../shared/feed/optimizer/optimize.ts';
import {
  searchLimits,
  type Goal,
  type SearchLimits,
  type SearchRequest,
} from '../../../shared/feed/optimizer/search-space.ts';
import type { HornGeometry } from '../../../shared/feed/rectangular/shape/geometry.ts';
import { VARIANT_NAMES } from '../../../shared/feed/studies/compare.ts';
import { attempt } from '../../components/attempt.ts';
import { Form, Warnings } from '../../components/blocks.tsx';
import { choicesOf, NumberField, SelectField } from '../../components/fields.tsx';
import { useAction } from '../../state/action.ts';
import { useDraft } from '../../state/draft.ts';
import { startWorker } from '../../workers/workers.ts';
import { FeedsTable } from './FeedsTable.tsx';

const MAX_WORKERS = 4;
const LIMITS: [keyof SearchLimits, string, string][] = [
  ['maxWidthMm', 'Widest part', 'mm'],
  ['maxFlareLengthMm', 'Longest flare', 'mm'],
  ['maxRingDepthMm', 'Deepest ring', 'mm'],
  ['maxAxialRatioDb', 'Worst axial ratio', 'dB'],
];

async function search(
  request: SearchRequest,
  signal: AbortSignal,
  onProgress: (fraction: number) => void,
): Promise<SearchResult> {
  const workers = Array.from({ length: Math.min(MAX_WORKERS, navigator.hardwareConcurrency || 2) }, startWorker);
  try {
    const services = workers.map(({ service }) => service);
    return await Promise.race([
      optimizeFeed(request, services, { signal, onProgress }),
      ...workers.map(({ failed }) => failed),
    ]);
  } finally {
    for (const worker of workers) worker.close();
  }
}

export function OptimizeTab({
  horn,
  installation,
  onUse,
}: {
  horn: HornGeometry;
  installation: Installation;
  onUse(geometry: HornGeometry): void;
}) {
  const [{ goal, limits, found }, change] = useDraft(
    {
      goal: 'gt' as Goal,
      limits: {} as Partial<SearchLimits>,
      found: null as (SearchResult & { asked: string }) | null,
    },
    'optimizer',
  );
  const [percent, setPercent] = useState(0);
  const canceler = useRef<AbortController>(null);
  const action = useAction();
  useEffect(() => () => canceler.current?.abort(), []);
  const request = { guideMm: horn.guideMm, guideLengthMm: horn.guideLengthMm, installation, goal, limits };
  const usual = attempt(() => searchLimits({ ...request, limits: {} })).value;
  const start = async (): Promise<void> => {
    const { signal } = (canceler.current = new AbortController());
    setPercent(0);
    const result = await search(request, signal, (fraction) => setPercent(Math.floor(100 * fraction)));
    change({ found: { ...result, asked: JSON.stringify(request) } });
  };
  const outdated =
    found && found.asked !== JSON.stringify(request)
      ? ['The guide, dish, receiver or limits have changed since this search.']
      : [];
  return (
    <>
      <Form action={action} onSubmit={start}>
        <div className="grid">
          <SelectField
            label="Goal"
            choices={choicesOf({ gt: `G/T at ${installation.system.elevationDeg}°`, gain: 'Gain' })}
            value={goal}
            onChange={(next) => change({ goal: next })}
          />
          {LIMITS.map(([key, label, unit]) => (
            <NumberField
              key={key}
              label={label}
              unit={unit}
              placeholder={usual && rounded(usual[key], 0)}
              value={limits[key] ?? null}
              onChange={(value) => change({ limits: { ...limits, [key]: value ?? undefined } })}
            />
          ))}
        </div>
        {action.busy ? (
          <div className="run-progress">
            <div>
              <span>Searching, {percent}%</span>
              <progress value={percent} max={100} aria-label="Progress of the search" />
            </div>
            <button type="button" onClick={() => canceler.current?.abort()}>
              Cancel
            </button>
          </div>
        ) : (
          <div className="buttons">
            <button className="primary">Search</button>
            <span className="muted">
              It tries flares, unequal flares and rings on this guide, and gives the best of each kind, best first.
            </span>
          </div>
        )}
      </Form>
      {found && (
        <>
          <FeedsTable
            label="The best of each kind"
            feeds={found.candidates.map((figures) => ({ name: VARIANT_NAMES[figures.kind], figures }))}
            onUse={onUse}
          />
          <Warnings list={[...outdated, ...found.warnings]} />
        </>
      )}
    </>
  );
}
