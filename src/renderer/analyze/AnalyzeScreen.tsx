import { EXPORT_FORMATS } from '../../shared/formats/exports.ts';
import type { RunUpdate } from '../../shared/records/api.ts';
import type { Run } from '../../shared/records/run.ts';
import { ContinueButton } from '../bench/ContinueButton.tsx';
import { RawTrace } from '../charts/RawTrace.tsx';
import { Card, Problem, RunBadges } from '../components/blocks.tsx';
import { CheckField } from '../components/fields.tsx';
import { Foldout } from '../components/Foldout.tsx';
import { PlanePicker, RecordPicker } from '../components/pickers.tsx';
import { useCatalog } from '../state/catalog.ts';
import { useDraft } from '../state/draft.ts';
import { useResource } from '../state/resource.ts';
import { useRun } from '../state/run.ts';
import { SunRunView } from '../sun/SunRunView.tsx';
import { MeasuredOnDish } from './MeasuredOnDish.tsx';
import { Overlay } from './Overlay.tsx';
import { RunDetails } from './RunDetails.tsx';

function PatternAnalysis({ data }: { data: RunUpdate }) {
  const { feeds, dishes } = useCatalog();
  const { setup, kind } = data.run;
  const [view, change] = useDraft({
    feedId: null as number | null,
    dishId: null as number | null,
    plane: setup.plane,
    // A file's angles may count from anywhere; a sweep's count from the boresight.
    centered: kind === 'import',
  });
  const feed = feeds.find(({ id }) => id === view.feedId) ?? setup.feed;
  const dish = dishes.find(({ id }) => id === view.dishId) ?? setup.dish;
  const own = (record: { name: string } | null): string => (record ? `${record.name}, as in the run` : 'None');
  return (
    <>
      <Overlay data={data} comparison={{ ...view, feed, dish }} />
      <div className="grid roomy">
        <RecordPicker
          kind="feeds"
          label="Predicted feed"
          none={own(setup.feed)}
          value={view.feedId}
          onChange={(feedId) => change({ feedId })}
        />
        <PlanePicker
          label="Predicted plane"
          none="E and H"
          value={view.plane}
          onChange={(plane) => change({ plane })}
        />
        <RecordPicker
          kind="dishes"
          label="Rim of the dish"
          none={own(setup.dish)}
          value={view.dishId}
          onChange={(dishId) => change({ dishId })}
        />
        <CheckField
          label="Put the beam axis at 0°"
          value={view.centered}
          onChange={(centered) => change({ centered })}
        />
      </div>
      <Foldout title="What this pattern does on the dish">
        <MeasuredOnDish data={data} feed={feed} dish={dish} />
      </Foldout>
      {kind === 'sweep' && (
        <Foldout title="Raw level">
          <RawTrace data={data} />
        </Foldout>
      )}
    </>
  );
}

/** The run with this id, or else the newest. */
export function AnalyzeScreen({ id }: { id: number | null }) {
  const runs = useResource<Run[]>('/runs');
  const { data, error, reload } = useRun(id ?? runs.value?.[0]?.id ?? null);
  if (id === null && runs.value?.length === 0) {
    return (
      <Card title="Nothing to analyze yet">
        <p>
          Sweep a feed on the <a href="#range">Range</a>, or import a table in the <a href="#logbook">Logbook</a>.
        </p>
      </Card>
    );
  }
  if (!data) return <Problem text={error ?? runs.error} />;
  const { run } = data;
  const title = runs.value?.find((listed) => listed.id === run.id)?.title ?? run.title;
  return (
    <div className="stack" key={run.id}>
      <Card title={`Run ${run.id}: ${title}`} aside={<RunBadges run={run} />}>
        <ContinueButton run={run} />
        {run.setup.sun ? <SunRunView data={data} reload={reload} /> : <PatternAnalysis data={data} />}
      </Card>
      <RunDetails run={run} formats={run.setup.sun ? ['samples', 'json'] : EXPORT_FORMATS} onSaved={runs.reload} />
    </div>
  );
}
