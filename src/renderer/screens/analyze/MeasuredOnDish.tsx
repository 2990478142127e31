import type { RunData } from '../../../shared/records/run.ts';
import { DishCharts } from '../../charts/DishCharts.tsx';
import { Problem, Warnings } from '../../components/blocks.tsx';
import { useCatalog } from '../../state/catalog.ts';
import { useSolved } from '../../workers/use-solved.ts';

/** The first run names the dish. */
export function MeasuredOnDish({ runs }: { runs: readonly RunData[] }) {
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
