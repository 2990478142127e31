import { useMemo, useRef, useState } from 'react';
import { asAnalyzed, takenTogether } from '../../../shared/analysis/pattern-runs/as-analyzed.ts';
import { PLANE_NAMES } from '../../../shared/pattern/cut.ts';
import { analysisSchema, type Analysis } from '../../../shared/records/analysis.ts';
import type { RunUpdate } from '../../../shared/records/api.ts';
import type { Saved } from '../../../shared/records/equipment.ts';
import type { Run } from '../../../shared/records/run.ts';
import { RawTrace } from '../../charts/RawTrace.tsx';
import { Problem } from '../../components/blocks.tsx';
import { CheckField, SelectField } from '../../components/fields.tsx';
import { PlanePicker } from '../../components/pickers.tsx';
import { Tabs } from '../../components/Tabs.tsx';
import { Overlay } from '../../panels/results/Overlay.tsx';
import { useAction } from '../../state/action.ts';
import { call } from '../../state/api.ts';
import { useCatalog } from '../../state/catalog.ts';
import { useDraft } from '../../state/draft.ts';
import { useRuns } from '../../state/runs.ts';
import { useSolved } from '../../workers/use-solved.ts';
import { CompareTab } from './CompareTab.tsx';
import { FitTab } from './FitTab.tsx';
import { MeasuredOnDish } from './MeasuredOnDish.tsx';
import { Partners } from './Partners.tsx';
import { PhaseTab } from './PhaseTab.tsx';

const TABS = ['Pattern', 'Fit', 'Phase center', 'On the dish', 'Compare', 'Raw level'] as const;
const KEPT = -1;

/** Chooses a saved record, of which the run then keeps a copy. */
function CopyPicker<T extends { name: string }>(props: {
  label: string;
  own: T | null;
  value: T | null;
  saved: Saved<T>[];
  onChange(value: T | null): void;
}) {
  const { label, own, value, saved, onChange } = props;
  const choices = [
    [null, own ? `${own.name} (the run's)` : 'None'] as const,
    ...(value ? [[KEPT, `${value.name} (chosen)`] as const] : []),
    ...saved.map(({ id, name }) => [id, name] as const),
  ];
  return (
    <SelectField<number | null>
      label={label}
      choices={choices}
      value={value && KEPT}
      onChange={(id) => onChange(saved.find((one) => one.id === id) ?? null)}
    />
  );
}

interface Props {
  data: RunUpdate;
  all: Run[];
  /** Other planes of the same feed, and a focus run. */
  withIds: number[];
  onWith(ids: number[]): void;
}

export function PatternAnalysis({ data: stored, all, withIds, onWith }: Props) {
  const { feeds, dishes } = useCatalog();
  const { id, setup, kind } = stored.run;
  const [analysis, setAnalysis] = useState(() => analysisSchema.parse(stored.run.analysis ?? {}));
  // A file's angles may count from anywhere; a sweep's count from the boresight.
  const [{ tab, centered }, changeView] = useDraft({
    tab: TABS[0] as (typeof TABS)[number],
    centered: kind === 'import',
  });
  const saving = useAction();
  const saves = useRef<Promise<unknown>>(Promise.resolve());
  const change = (part: Partial<Analysis>): void => {
    const next = { ...analysis, ...part };
    setAnalysis(next);
    if (Number.isNaN(next.apertureOffsetMm)) return;
    // In order, so that the last thing typed is what stays.
    saving.run(
      () =>
        (saves.current = saves.current.catch(() => {}).then(() => call('PATCH', `/runs/${id}`, { analysis: next }))),
    );
  };
  const data = useMemo(
    () =>
      asAnalyzed({
        ...stored,
        run: {
          ...stored.run,
          analysis: Number.isNaN(analysis.apertureOffsetMm) ? { ...analysis, apertureOffsetMm: null } : analysis,
        },
      }),
    [stored, analysis],
  );
  const { runs: others, error } = useRuns(withIds);
  const together = useMemo(() => others && takenTogether([data, ...others]), [data, others]);
  const fitting = (tab === 'Fit' || tab === 'Phase center') && together && data.run.setup.feed;
  const fit = useSolved(
    fitting ? [withIds, analysis, data.run.sampleCount] : null,
    (analyst) => analyst.fit(together!),
    'study',
  );
  const joined = tab === 'Fit' || tab === 'Phase center' || tab === 'On the dish';

  return (
    <>
      <div className="grid roomy">
        <CopyPicker
          label="Feed"
          own={setup.feed}
          value={analysis.feed}
          saved={feeds}
          onChange={(feed) => change({ feed })}
        />
        <PlanePicker
          none={setup.plane ? `${PLANE_NAMES[setup.plane]} (the run's)` : 'Not stated'}
          value={analysis.plane}
          onChange={(plane) => change({ plane })}
        />
        <CopyPicker
          label="Dish"
          own={setup.dish}
          value={analysis.dish}
          saved={dishes}
          onChange={(dish) => change({ dish })}
        />
        {tab === 'Pattern' && (
          <CheckField
            label="Put the beam axis at 0°"
            value={centered}
            onChange={(on) => changeView({ centered: on })}
          />
        )}
      </div>
      <Tabs
        label="Views of the run"
        names={kind === 'sweep' ? TABS : TABS.slice(0, -1)}
        current={tab}
        onChange={(name) => changeView({ tab: name })}
      />
      {joined && <Partners run={data.run} all={all} value={withIds} onChange={onWith} />}
      <Problem text={saving.error ?? error ?? fit.error} />
      {tab === 'Pattern' && <Overlay data={data} centered={centered} />}
      {(tab === 'Fit' || tab === 'Phase center') && (
        <div className="stack" aria-busy={fit.stale}>
          {!data.run.setup.feed && <p className="empty">Choose a feed above, to fit its model to this pattern.</p>}
          {fit.value && tab === 'Fit' && (
            <FitTab fit={fit.value} masking={{ masks: analysis.masks, onChange: (masks) => change({ masks }) }} />
          )}
          {fit.value && tab === 'Phase center' && <PhaseTab fit={fit.value} analysis={analysis} change={change} />}
        </div>
      )}
      {tab === 'On the dish' && together && <MeasuredOnDish runs={together} />}
      {tab === 'Compare' && <CompareTab data={data} all={all} />}
      {tab === 'Raw level' && <RawTrace data={data} />}
    </>
  );
}
