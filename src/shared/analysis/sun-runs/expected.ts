import type { FeedPrediction, RemoteFeedService } from '../../feed/service/service.ts';
import { installationFor } from '../../records/installation.ts';
import type { RunSetup } from '../../records/run.ts';
import { predictSy } from '../../sky/g-over-t.ts';
import type { DefocusTable } from '../sun/defocus.ts';
import type { ReadingResult } from './analyze.ts';

export type Antenna = Pick<RunSetup, 'feed' | 'dish' | 'station' | 'frequencyMhz'>;

/** The model of a feed on its dish, or null where one of them is not named. */
export async function modelOf(
  service: RemoteFeedService,
  antenna: Antenna,
  elevationDeg?: number | null,
): Promise<FeedPrediction | null> {
  const { feed, dish, station, frequencyMhz } = antenna;
  if (!feed || !dish || frequencyMhz === null) return null;
  const installation = installationFor({ ...feed, frequencyMhz }, dish, station, Math.max(0, elevationDeg ?? 45));
  return service.predict(feed.geometry, installation, { curves: true });
}

/** Moving the feed toward the dish moves the dish's focus inward along the feed, hence the sign. */
export function defocusTableOf({ figures, curves }: FeedPrediction): DefocusTable {
  const bestMm = figures.dish.bestFocusMm ?? 0;
  return (curves?.lossByFocus ?? []).flatMap(({ focusMm, lossDb }) =>
    lossDb === null ? [] : [{ offsetMm: bestMm - focusMm, lossDb }],
  );
}

/** What the model expects of this reading: with its flux, at its elevation. */
export function expectedReading({ figures }: FeedPrediction, { reading, flux, setup }: ReadingResult) {
  const { gainDbi, systemK: systemTempK, gOverTDbK } = figures.system;
  const conditions = {
    ...setup,
    elevationDeg: reading.elevationDeg ?? undefined,
    sourceDiameterDeg: flux?.sourceDiameterDeg,
  };
  const known = gainDbi !== null && systemTempK !== null && flux?.fluxSfu;
  const yDb = known ? predictSy({ ...conditions, gainDbi, systemTempK, fluxSfu: known.value }).yDb : null;
  return { yDb, gOverTDbK, gainDbi, systemTempK };
}
