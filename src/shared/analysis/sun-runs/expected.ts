import type { FeedPrediction } from '../../feed/service/service.ts';
import { powerToDb } from '../../numerics/units.ts';
import type { RunSetup } from '../../records/run.ts';
import { predictSy } from '../../sky/g-over-t.ts';
import { forUnpolarized, outlook } from '../../sky/outlook.ts';
import { isStar } from '../../sky/position/position.ts';
import { galaxyBehindK } from '../../sky/stars.ts';
import type { DefocusTable } from '../sun/defocus.ts';
import type { ReadingResult } from './analyze.ts';

export type Antenna = Pick<RunSetup, 'feed' | 'dish' | 'station' | 'frequencyMhz'>;

/** Moving the feed toward the dish moves the dish's focus inward along the feed, hence the sign. */
export function defocusTableOf({ figures, curves }: FeedPrediction): DefocusTable {
  const bestMm = figures.dish.bestFocusMm ?? 0;
  return (curves?.lossByFocus ?? []).flatMap(({ focusMm, lossDb }) =>
    lossDb === null ? [] : [{ offsetMm: bestMm - focusMm, lossDb }],
  );
}

/** What the model expects of this reading: with its flux, at its elevation. */
export function expectedReading({ figures }: FeedPrediction, { reading, flux, setup, ground }: ReadingResult) {
  const { gainDbi, systemK } = forUnpolarized(figures);
  const coldK = ground?.expectedK ?? systemK;
  const systemTempK = coldK && coldK + (isStar(reading.source) ? galaxyBehindK(setup.frequencyMhz) : 0);
  const gOverTDbK = gainDbi === null || systemTempK === null ? null : gainDbi - powerToDb(systemTempK);
  const conditions = {
    ...setup,
    beamwidthDeg: figures.dish.width3dbDeg ?? setup.beamwidthDeg,
    elevationDeg: reading.elevationDeg,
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
