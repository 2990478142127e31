import { useEffect, useRef, useState } from 'react';
import { findBestFeed, limitsOf, type BestFeedQuestion } from '../../../shared/answers/best-feed.ts';
import { notice } from '../../../shared/base/notice.ts';
import type { FeedGeometry } from '../../../shared/feed/kinds.ts';
import type { SearchControl } from '../../../shared/feed/optimizer/optimize.ts';
import type { RankingLimits } from '../../../shared/feed/optimizer/presets.ts';
import type { Ranking } from '../../../shared/feed/optimizer/rank.ts';
import type { Goal } from '../../../shared/feed/optimizer/search-space.ts';
import { TIE_DB } from '../../../shared/feed/optimizer/tolerance.ts';
import { fixed } from '../../../shared/report/text/cells.ts';
import { rankingNotes } from '../../../shared/report/text/ranking-table.ts';
import { Answer, Foldout, Form, Warnings } from '../../components/blocks.tsx';
import { CheckField, choicesOf, NumberField, refuseBlank, SelectField } from '../../components/fields.tsx';
import { attempt, useAction } from '../../state/action.ts';
import { useDraft } from '../../state/draft.ts';
import { startWorker } from '../../workers/workers.ts';
import { Candidates, nameOf } from './Candidates.tsx';
import type { Study } from './Study.tsx';

const MAX_WORKERS = 4;
const FAMILIES = { all: 'Every kind of feed', square: 'Square guide only' };
const LIMITS: [keyof RankingLimits, string, string][] = [
  ['maxWidthMm', 'Widest part', 'mm'],
  ['maxFlareLengthMm', 'Longest flare', 'mm'],
  ['maxRingDepthMm', 'Deepest ring', 'mm'],
  ['maxAxialRatioDb', 'Worst axial ratio', 'dB'],
  ['maxReflectionDb', 'Worst reflection', 'dB'],
];

async function search(question: BestFeedQuestion, control: SearchControl): Promise<Ranking> {
  const workers = Array.from({ length: Math.min(MAX_WORKERS, navigator.hardwareConcurrency || 2) }, startWorker);
  try {
    const services = workers.map(({ service }) => service);
    return await Promise.race([findBestFeed(question, control, services), ...workers.map(({ failed }) => failed)]);
  } finally {
    for (const worker of workers) worker.close();
  }
}

function verdictOf({ candidates, goal, canceled }: Ranking): string {
  const [best, ...equals] = candidates.filter(({ place }) => place === 1);
  if (!best) return 'No feed was found within the limits.';
  const first = `${canceled ? 'Best so far' : 'Best for this dish'}: ${nameOf(best)}`;
  const tie = equals.length > 0 ? ` Just as good: ${equals.map(nameOf).join('; ')}.` : '';
  if (best.overPresentDb === null) return `${first}.${tie}`;
  if (best.overPresentDb < TIE_DB)
    return `No feed ${canceled ? 'so far ' : ''}is clearly better on this dish than the one you had.`;
  return `${first}, with ${fixed(best.overPresentDb, 1, ' dB')} more ${goal === 'gt' ? 'G/T' : 'gain'} than you had.${tie}`;
}

export function OptimizeTab({
  feed: present,
  onUse,
  ...where
}: Study & { onUse(geometry: FeedGeometry, name: string): void }) {
  const [{ found, ...asked }, change] = useDraft(
    {
      goal: 'gt' as Goal,
      families: 'all' as keyof typeof FAMILIES,
      wires: null as boolean | null,
      limits: {} as Partial<RankingLimits>,
      wallMm: null as number | null,
      found: null as { ranking: Ranking; terms: string } | null,
    },
    'ranking in the dish',
  );
  const { goal, families, limits, wallMm } = asked;
  const [percent, setPercent] = useState(0);
  const canceler = useRef<AbortController>(null);
  const action = useAction();
  useEffect(() => () => canceler.current?.abort(), []);
  const terms = {
    ...where,
    frequencyMhz: present.frequencyMhz,
    polarization: present.polarization,
    goal,
    limits,
    wallMm: wallMm ?? undefined,
    allFamilies: families === 'all',
    wires: asked.wires ?? present.geometry.kind === 'wire',
  };
  const question: BestFeedQuestion = { ...terms, present, sensitivity: false };
  const usual = attempt(() => limitsOf({ ...question, limits: {} })).value;
  const start = async (): Promise<void> => {
    refuseBlank(question);
    const { signal } = (canceler.current = new AbortController());
    setPercent(0);
    const ranking = await search(question, {
      signal,
      onProgress: (fraction) => setPercent(Math.floor(100 * fraction)),
    });
    change({ found: { ranking, terms: JSON.stringify(terms) } });
  };
  const isOutdated = found && found.terms !== JSON.stringify(terms);
  return (
    <>
      <Answer sentence={found && !isOutdated ? verdictOf(found.ranking) : 'Which feed suits my dish?'} />
      <Form action={action} onSubmit={start}>
        <div className="grid roomy">
          <SelectField
            label="Goal"
            choices={choicesOf({ gt: `G/T at ${where.elevationDeg || 0}°`, gain: 'Gain' })}
            value={goal}
            onChange={(next) => change({ goal: next })}
          />
          <SelectField
            label="Search among"
            choices={choicesOf(FAMILIES)}
            value={families}
            onChange={(next) => change({ families: next })}
          />
          {!action.busy && <button className="primary">Search</button>}
        </div>
        <CheckField
          label="Include wire and patch feeds, which have one port"
          value={terms.wires}
          onChange={(wires) => change({ wires })}
        />
        {action.busy && (
          <div className="run-progress">
            <div>
              <span>Searching, {percent}%</span>
              <progress value={percent} max={100} aria-label="Progress of the search" />
            </div>
            <button type="button" onClick={() => canceler.current?.abort()}>
              Cancel
            </button>
          </div>
        )}
        <Foldout title="Limits on size, and the metal">
          <div className="grid">
            {LIMITS.map(([key, label, unit]) => (
              <NumberField
                key={key}
                label={label}
                unit={unit}
                placeholder={usual && Number(usual[key].toPrecision(3))}
                value={limits[key] ?? null}
                onChange={(value) => change({ limits: { ...limits, [key]: value ?? undefined } })}
              />
            ))}
            <NumberField
              label="Round walls"
              unit="mm"
              placeholder="(thin)"
              value={wallMm}
              onChange={(typed) => change({ wallMm: typed })}
            />
          </div>
        </Foldout>
      </Form>
      {!found && (
        <p className="muted">
          The search sizes each kind of feed for this dish and receiver, and shows the best of each kind beside yours.
        </p>
      )}
      {found && (
        <>
          {isOutdated && (
            <Warnings
              list={[
                notice(
                  'search-outdated',
                  'The band, dish, receiver or limits have changed since this search. Search again.',
                ),
              ]}
            />
          )}
          {!isOutdated && (
            <Candidates ranking={found.ranking} onUse={(feed) => onUse(feed.geometry, `${nameOf(feed)}, optimized`)} />
          )}
          {!isOutdated && <p className="muted">{rankingNotes(found.ranking).join(' ')}</p>}
          {!isOutdated && <Warnings list={found.ranking.warnings} />}
        </>
      )}
    </>
  );
}
