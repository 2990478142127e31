import { isPattern, type Run } from '../../records/run.ts';
import { shapeOf } from './fit-runs.ts';

const feedOf = ({ analysis, setup }: Run) => analysis?.feed ?? setup.feed;

/** The runs that could be taken together with this one: those of its feed, and those that name no feed. */
export function partnersOf(run: Run, all: readonly Run[]): { sameFeed: Run[]; unnamed: Run[] } {
  const feed = feedOf(run);
  const shape = feed && shapeOf(feed);
  const frequencyMhz = run.setup.frequencyMhz ?? feed?.frequencyMhz;
  const possible = all.filter(
    ({ id, kind, simulated, setup }) =>
      id !== run.id &&
      simulated === run.simulated &&
      (isPattern({ kind, setup }) ? setup.polarization !== 'cross' : kind === 'sun-focus') &&
      (!frequencyMhz || !setup.frequencyMhz || Math.abs(setup.frequencyMhz / frequencyMhz - 1) < 0.02),
  );
  return {
    sameFeed: possible.filter((other) => feedOf(other) && shapeOf(feedOf(other)!) === shape),
    unnamed: possible.filter((other) => !feedOf(other)),
  };
}
