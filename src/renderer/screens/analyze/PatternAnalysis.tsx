import { useMemo, useState } from 'react';
import { partnersOf, takenTogether } from '../../../shared/analysis/pattern-runs/as-analyzed.ts';
import type { RunUpdate } from '../../../shared/records/api.ts';
import { runLabel } from '../../../shared/records/describe.ts';
import type { Run, RunData } from '../../../shared/records/run.ts';
import { DishCharts } from '../../charts/DishCharts.tsx';
import { RawTrace } from '../../charts/RawTrace.tsx';
import { Problem, Tabs, Warnings } from '../../components/blocks.tsx';
import { CheckField, CheckList } from '../../components/fields.tsx';
import { EchoesView, hasEchoView } from '../../panels/echoes/EchoesView.tsx';
import { Overlay } from '../../panels/results/Overlay.tsx';
import { TypedLevels } from '../../panels/results/TypedLevels.tsx';
import { useCatalog } from '../../state/catalog.ts';
import { useTab } from '../../state/route.ts';
import { useRuns } from '../../state/run.ts';
import { useSolved } from '../../workers/use-solved.ts';
import { CompareRunsTab } from './CompareRunsTab.tsx';
import { FitTab } from './FitTab.tsx';
import { PhaseTab } from './PhaseTab.tsx';
import { RunEquipment } from './RunEquipment.tsx';
import { useAnalysis } from './use-analysis.ts';

/** The first run names the dish. */
function MeasuredOnDish({ runs }: { runs: readonly RunData[] }) {
  const { station: saved } = useCatalog();
  const { dish, station, feed, frequencyMhz } = runs[0]!.run.setup;
  const where = dish && (frequencyMhz || feed) ? { dish, station: station ?? saved } : null;
  const { value, error, stale } = useSolved(
    where && { where, runs: runs.map(({ run, samples }) => [run, samples.power.length]) },
    (service, given) => service.predictFromPattern({ ...given.where, runs, curves: true }),
    'study',
  );
  return (
    <div className="stack" aria-busy={stale}>
      <Problem text={where ? error : 'Choose a dish above, and a feed if the run states no frequency.'} />
      <Warnings list={value?.warnings ?? []} />
      {value?.curves && <DishCharts figures={value} curves={value.curves} />}
    </div>
  );
}

interface PartnersProps {
  run: Run;
  all: Run[];
  value: number[];
  onChange(ids: number[]): void;
}

/** Chooses the other planes of a run's feed, and a focus run. What is ticked stays listed, so that it can be unticked. */
function Partners({ run, all, value, onChange }: PartnersProps) {
  const [withUnnamed, setWithUnnamed] = useState(false);
  const { sameFeed, unnamed } = partnersOf(run, all);
  const offered = new Set([...sameFeed, ...(withUnnamed ? unnamed : [])]);
  if (sameFeed.length + unnamed.length + value.length === 0) return null;
  return (
    <details>
      <summary>
        {value.length > 0 ? `Together with run ${value.join(', ')}` : 'Add other planes, or a focus run'}
      </summary>
      <CheckList
        label="Other planes of this feed, or a focus run"
        choices={all.filter((one) => offered.has(one) || value.includes(one.id)).map((one) => [one.id, runLabel(one)])}
        value={value}
        onChange={onChange}
      />
      {unnamed.length > 0 && (
        <CheckField
          label={`Look for other planes among the runs that name no feed (${unnamed.length})`}
          value={withUnnamed}
          onChange={setWithUnnamed}
        />
      )}
    </details>
  );
}

const TABS = ['Pattern', 'Echoes', 'Fit', 'Phase center', 'On the dish', 'Compare', 'Raw level'] as const;

interface Props {
  data: RunUpdate;
  all: Run[];
  /** Other planes of the same feed, and a focus run. */
  withIds: number[];
  onWith(ids: number[]): void;
}

export function PatternAnalysis({ data: stored, all, withIds, onWith }: Props) {
  const { data, analysis, change, error: unsaved } = useAnalysis(stored);
  const { kind, setup, sampleCount } = data.run;
  const tabs = TABS.filter((name) =>
    name === 'Echoes' ? hasEchoView(data) : name !== 'Raw level' || kind === 'sweep',
  );
  const [tab, setTab] = useTab(tabs);
  // A file's angles may count from anywhere; a sweep's count from the boresight.
  const [centered, setCentered] = useState(kind === 'import');
  const { runs: others, error } = useRuns(withIds);
  const together = useMemo(() => others && takenTogether([data, ...others]), [data, others]);
  const needsFit = tab === 'Fit' || tab === 'Phase center';
  const hasModel = setup.feed !== null && setup.feed.geometry.kind !== 'named';
  const fit = useSolved(
    needsFit && together && hasModel ? [withIds, analysis, sampleCount] : null,
    (service) => service.fit(together!),
    'study',
  );
  return (
    <>
      <Tabs label="Views of the run" names={tabs} current={tab} onChange={setTab} />
      <div className="run-choices">
        <RunEquipment run={stored.run} analysis={analysis} change={change} />
        {(needsFit || tab === 'On the dish') && <Partners run={data.run} all={all} value={withIds} onChange={onWith} />}
      </div>
      <Problem text={unsaved ?? error ?? fit.error} />
      {tab === 'Pattern' && (
        <>
          <Overlay data={data} centered={centered} />
          <CheckField label="Put the beam axis at 0°" value={centered} onChange={setCentered} />
        </>
      )}
      {tab === 'Echoes' && <EchoesView data={data} analysis={analysis} change={change} />}
      {needsFit && (
        <div className="stack" aria-busy={fit.stale}>
          {!hasModel && (
            <p className="empty">
              {setup.feed
                ? 'This feed has only a name, so there is no model to fit. Its measured figures are on the Pattern tab.'
                : 'Choose a feed above, to fit its model to this pattern.'}
            </p>
          )}
          {hasModel && !fit.value && !fit.error && <p className="empty">Fitting the model…</p>}
          {fit.value && tab === 'Fit' && (
            <FitTab fit={fit.value} masking={{ masks: analysis.masks, onChange: (masks) => change({ masks }) }} />
          )}
          {fit.value && tab === 'Phase center' && <PhaseTab fit={fit.value} analysis={analysis} change={change} />}
        </div>
      )}
      {tab === 'On the dish' && together && <MeasuredOnDish runs={together} />}
      {tab === 'Compare' && <CompareRunsTab data={data} all={all} />}
      {tab === 'Raw level' && <RawTrace data={data} />}
      <TypedLevels data={data} onChange={async ({ corrections }) => change({ corrections })} />
    </>
  );
}
