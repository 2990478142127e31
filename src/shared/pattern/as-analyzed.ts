import { nearestTurnDeg } from '../numerics/units.ts';
import type { RunData } from '../records/run.ts';

/** The run with the feed, dish and plane that the user has since named for it. */
export function asAnalyzed<Data extends RunData>(data: Data): Data {
  const { setup, analysis } = data.run;
  if (!analysis) return data;
  const named = {
    feed: analysis.feed ?? setup.feed,
    dish: analysis.dish ?? setup.dish,
    plane: analysis.plane ?? setup.plane,
  };
  return { ...data, run: { ...data.run, setup: { ...setup, ...named } } };
}

export function isMasked({ run }: RunData, angleDeg: number): boolean {
  return (run.analysis?.masks ?? []).some(({ fromDeg, toDeg }) => {
    const nearDeg = nearestTurnDeg(angleDeg, (fromDeg + toDeg) / 2);
    return nearDeg >= fromDeg && nearDeg <= toDeg;
  });
}
