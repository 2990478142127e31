import { useMemo } from 'react';
import { planesOfRuns } from '../../../shared/analysis/pattern-runs/run-planes.ts';
import { feedFromCuts } from '../../../shared/dish/measured-feed.ts';
import { dishCurves, feedOnDish } from '../../../shared/dish/system/figures.ts';
import { shadowed } from '../../../shared/feed/model/figures.ts';
import type { Station } from '../../../shared/records/equipment.ts';
import { installationFor } from '../../../shared/records/installation.ts';
import type { RunData } from '../../../shared/records/run.ts';
import { DishCharts } from '../../charts/DishCharts.tsx';
import { attempt } from '../../components/attempt.ts';
import { Problem, Warnings } from '../../components/blocks.tsx';
import { useCatalog } from '../../state/catalog.ts';

function onDish(runs: readonly RunData[], savedStation: Station) {
  const { setup, analysis } = runs[0]!.run;
  const { feed, dish } = setup;
  const { planes, frequencyMhz: statedMhz } = planesOfRuns(runs.filter(({ run }) => !run.setup.sun));
  const frequencyMhz = statedMhz ?? feed?.frequencyMhz;
  if (!dish || !frequencyMhz) throw new Error('Choose a dish above, and a feed if the run states no frequency.');
  const {
    dish: reflector,
    system,
    skyByElevationK,
  } = installationFor({ frequencyMhz, polarization: 'linear' }, dish, setup.station ?? savedStation);
  const lit = feed ? shadowed(reflector, feed.geometry) : reflector;
  const offsetMm = analysis?.apertureOffsetMm ?? null;
  const pattern = feedFromCuts(planes, frequencyMhz, -(offsetMm ?? 0));
  const figures = feedOnDish(pattern, lit, system);
  if (pattern.hasPhase && offsetMm === null)
    figures.warnings.push("The aperture's offset is not given, so positions count from the rotation axis.");
  return { figures, curves: dishCurves(pattern, lit, system, skyByElevationK) };
}

/** The first run names the feed and the dish. */
export function MeasuredOnDish({ runs }: { runs: readonly RunData[] }) {
  const { station } = useCatalog();
  const { value, error } = useMemo(() => attempt(() => onDish(runs, station)), [runs, station]);
  return (
    <>
      <Problem text={error} />
      <Warnings list={value?.figures.warnings ?? []} />
      {value && <DishCharts {...value} />}
    </>
  );
}
