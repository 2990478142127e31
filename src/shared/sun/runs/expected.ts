import type { HornPrediction, RemoteHornService } from '../../horn/optimizer/service.ts';
import { installationFor } from '../../records/installation.ts';
import type { RunSetup } from '../../records/run.ts';
import { measured } from '../../text.ts';
import type { DefocusTable } from '../defocus.ts';
import type { Row } from '../describe.ts';
import { predictSy } from '../g-over-t.ts';
import type { ReadingResult } from './analyze.ts';

export type Antenna = Pick<RunSetup, 'feed' | 'dish' | 'station' | 'frequencyMhz'>;

/** The model of a feed on its dish, or null where one of them is not named. */
export async function modelOf(
  service: RemoteHornService,
  antenna: Antenna,
  elevationDeg?: number | null,
): Promise<HornPrediction | null> {
  const { feed, dish, station, frequencyMhz } = antenna;
  if (!feed || !dish || frequencyMhz === null) return null;
  const installation = installationFor({ ...feed, frequencyMhz }, dish, station, Math.max(0, elevationDeg ?? 45));
  return service.predict(feed.geometry, installation, { curves: true });
}

/** Moving the feed toward the dish moves the dish's focus inward along the feed, hence the sign. */
export function defocusTableOf({ figures, curves }: HornPrediction): DefocusTable {
  const bestMm = figures.dish.bestFocusMm ?? 0;
  return (curves?.lossByFocus ?? []).flatMap(({ focusMm, lossDb }) =>
    lossDb === null ? [] : [{ offsetMm: bestMm - focusMm, lossDb }],
  );
}

/** What the model expects of this reading: with its flux, at its elevation. */
export function expectedReading({ figures }: HornPrediction, { reading, flux, setup }: ReadingResult) {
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

export function expectedRows(model: HornPrediction, result: ReadingResult): Row[] {
  const { yDb, gOverTDbK, gainDbi, systemTempK } = expectedReading(model, result);
  const { noiseFigureDb, lineLossDb, skyK } = model.figures.system.terms;
  return [
    ...(result.reading.source === 'ground' ? [] : [['Predicted Y', measured(yDb, null, ' dB', 2)] satisfies Row]),
    ['Predicted G/T', measured(gOverTDbK, null, ' dB/K', 2)],
    ['Predicted gain', measured(gainDbi, null, ' dBi', 2)],
    ['Predicted system temperature', measured(systemTempK, null, ' K')],
    ['The prediction assumes', `LNA ${noiseFigureDb} dB, line ${lineLossDb} dB, sky ${skyK} K`],
  ];
}
