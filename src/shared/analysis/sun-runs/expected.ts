import type { Mounted } from '../../antenna/service.ts';
import type { FeedPrediction, RemoteFeedService } from '../../feed/service/service.ts';
import { powerToDb } from '../../numerics/units.ts';
import { installationFor } from '../../records/installation.ts';
import type { RunSetup } from '../../records/run.ts';
import { predictSy } from '../../sky/g-over-t.ts';
import { forUnpolarized, outlook } from '../../sky/outlook.ts';
import { isStar } from '../../sky/position/position.ts';
import { galaxyBehindK } from '../../sky/stars.ts';
import type { DefocusTable } from '../sun/defocus.ts';
import type { ReadingResult } from './analyze.ts';

export type Antenna = Pick<RunSetup, 'feed' | 'dish' | 'station' | 'frequencyMhz'>;

/** An antenna as Station and `predict` show it: feed and dish solved together, with the feed at its best place. */
export interface SunModel extends FeedPrediction, Pick<Mounted, 'focusCurve' | 'antennaK'> {
  figures: FeedPrediction['figures'] & Pick<Mounted, 'system'>;
}

/** The feed solved alone and then put on its dish, or null where one of them is not named. */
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
  const { gainDbi, systemK } = forUnpolarized(figures);
  const systemTempK = systemK && systemK + (isStar(reading.source) ? galaxyBehindK(setup.frequencyMhz) : 0);
  const gOverTDbK = gainDbi === null || systemTempK === null ? null : gainDbi - powerToDb(systemTempK);
  const conditions = {
    ...setup,
    beamwidthDeg: figures.dish.width3dbDeg ?? setup.beamwidthDeg,
    elevationDeg: reading.elevationDeg ?? undefined,
    sourceDiameterDeg: flux?.sourceDiameterDeg,
  };
  const known = gainDbi !== null && systemTempK !== null && flux?.fluxSfu;
  const yDb = known ? predictSy({ ...conditions, gainDbi, systemTempK, fluxSfu: known.value }).yDb : null;
  return { yDb, gOverTDbK, gainDbi, systemTempK };
}

/** The Sun noise that a carefully built dish usually gives, with this reading's flux. */
export function realisticSunDb({ figures }: FeedPrediction, { reading, flux }: ReadingResult): [number, number] | null {
  if (reading.source !== 'sun' || !flux?.fluxSfu) return null;
  return outlook(figures, figures.frequencyMhz, { fluxSfu: flux.fluxSfu.value }).realistic.sunNoiseDb;
}
