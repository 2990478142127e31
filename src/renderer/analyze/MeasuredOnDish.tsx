import { useMemo, useState } from 'react';
import { dishCurves, feedOnDish } from '../../shared/dish/figures.ts';
import { feedFromCuts } from '../../shared/dish/measured-feed.ts';
import { planesOfRuns } from '../../shared/dish/run-planes.ts';
import { shadowed } from '../../shared/horn/solver/figures.ts';
import type { RunUpdate } from '../../shared/records/api.ts';
import type { Dish, Feed } from '../../shared/records/equipment.ts';
import { installationFor } from '../../shared/records/installation.ts';
import type { Run } from '../../shared/records/run.ts';
import { DishCharts } from '../charts/DishCharts.tsx';
import { attempt } from '../components/attempt.ts';
import { Problem, Warnings } from '../components/blocks.tsx';
import { SelectField } from '../components/fields.tsx';
import { useCatalog } from '../state/catalog.ts';
import { useResource } from '../state/resource.ts';
import { useRun } from '../state/run.ts';

interface Props {
  data: RunUpdate;
  feed: Feed | null;
  dish: Dish | null;
}

export function MeasuredOnDish({ data, feed, dish }: Props) {
  const { station } = useCatalog();
  const [otherId, setOtherId] = useState<number | null>(null);
  const other = useRun(otherId).data;
  const { setup, simulated } = data.run;
  const partners = (useResource<Run[]>('/runs').value ?? []).filter(
    (run) => run.setup.plane && run.setup.plane !== setup.plane && run.simulated === simulated,
  );
  const { value, error } = useMemo(
    () =>
      attempt(() => {
        const { planes, frequencyMhz: statedMhz } = planesOfRuns(other ? [data, other] : [data]);
        const frequencyMhz = statedMhz ?? feed?.frequencyMhz;
        if (!dish || !frequencyMhz) throw new Error('Choose a dish above, and a feed if the run states no frequency.');
        const { dish: reflector, system } = installationFor(
          { frequencyMhz, polarization: 'linear' },
          dish,
          setup.station ?? station,
        );
        const lit = feed ? shadowed(reflector, feed.geometry) : reflector;
        const pattern = feedFromCuts(planes, frequencyMhz);
        return {
          figures: feedOnDish(pattern, lit, system),
          curves: dishCurves(pattern, lit, system),
          hasPhase: pattern.hasPhase,
        };
      }),
    [data, other, feed, dish, setup.station, station],
  );
  const axisNote = value?.hasPhase
    ? ['Positions here count from the rotation axis, which is taken to lie in the aperture.']
    : [];
  return (
    <div className="stack">
      {setup.plane && (
        <SelectField<number | null>
          label="Together with the cut in another plane"
          choices={[[null, 'None'], ...partners.map((run) => [run.id, `Run ${run.id}: ${run.title}`] as const)]}
          value={otherId}
          onChange={setOtherId}
        />
      )}
      <Problem text={error} />
      <Warnings list={[...(value?.figures.warnings ?? []), ...axisNote]} />
      {value && <DishCharts {...value} />}
    </div>
  );
}
