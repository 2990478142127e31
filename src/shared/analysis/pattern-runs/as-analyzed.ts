import { analysisSchema } from '../../records/analysis.ts';
import { isPattern, type Run, type RunData, type RunSetup } from '../../records/run.ts';
import { shapeOf } from './fit-runs.ts';
import { hasBands } from './run-bands.ts';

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

export const withSetup = <Data extends RunData>(data: Data, part: Partial<RunSetup>): Data => ({
  ...data,
  run: { ...data.run, setup: { ...data.run.setup, ...part } },
});

/** A run with bands, to be read from them at another frequency than its own. Any other run stays as it is. */
export function atFrequency<Data extends RunData>(data: Data, wantedMhz: number | undefined): Data {
  const { setup, analysis } = data.run;
  if (wantedMhz === undefined || !hasBands(data)) return data;
  const frequencyMhz = wantedMhz === setup.frequencyMhz ? null : wantedMhz;
  return { ...data, run: { ...data.run, analysis: analysisSchema.parse({ ...analysis, frequencyMhz }) } };
}

/** The run with the feed, dish, plane and frequency that the user has since named for it. */
export function asAnalyzed<Data extends RunData>(data: Data): Data {
  const { setup, analysis } = data.run;
  if (!analysis) return data;
  return withSetup(data, {
    feed: analysis.feed ?? setup.feed,
    dish: analysis.dish ?? setup.dish,
    plane: analysis.plane ?? setup.plane,
    frequencyMhz: analysis.frequencyMhz ?? setup.frequencyMhz,
  });
}

/** Planes of one feed. What the user chose for the first counts for all; its own feed and dish only fill gaps. */
export function takenTogether<Data extends RunData>(runs: readonly Data[]): Data[] {
  const { setup: first, analysis } = runs[0]!.run;
  return runs.map((data) => {
    const { sun, feed, dish } = data.run.setup;
    if (sun) return data;
    return withSetup(data, { feed: analysis?.feed ?? feed ?? first.feed, dish: analysis?.dish ?? dish ?? first.dish });
  });
}
