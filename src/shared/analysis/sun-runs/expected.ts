import { InputError } from '../../base/errors.ts';
import { rimAngleDeg } from '../../dish/system/kinds.ts';
import type { FeedPrediction, RemoteFeedService } from '../../feed/service/service.ts';
import { powerToDb } from '../../numerics/units.ts';
import { installationFor } from '../../records/installation.ts';
import type { RunSetup } from '../../records/run.ts';
import { predictSy } from '../../sky/g-over-t.ts';
import { forUnpolarized, outlook } from '../../sky/outlook.ts';
import { isStar, STAR_IDS, type Star } from '../../sky/position/position.ts';
import { galaxyBehindK, starOutlook, type StarOutlook } from '../../sky/stars.ts';
import { usualStation } from '../../sky/usual-dish.ts';
import { usualDefocus, type DefocusTable } from '../sun/defocus.ts';
import { suggestFocusPositions } from '../sun/focus.ts';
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

/** The same, with the reason in place of an error where the model refuses the feed or the dish. */
export async function modelIfAny(
  ...given: Parameters<typeof modelOf>
): Promise<{ model: FeedPrediction | null; warnings: string[] }> {
  try {
    return { model: await modelOf(...given), warnings: [] };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { model: null, warnings: [`Nothing is predicted: ${error.message}`] };
  }
}

/** What each radio star should give. Where the feed cannot be modeled, that is for a usual one, and says so. */
export async function starOutlooks(service: RemoteFeedService, antenna: Antenna, timeS: number) {
  const { dish, frequencyMhz } = antenna;
  if (!dish || frequencyMhz === null)
    throw new InputError('Choose a dish, to see whether it is large enough for a star.');
  const figures = (await modelIfAny(service, antenna)).model?.figures;
  const { gainDbi, systemK: systemTempK } = figures ? forUnpolarized(figures) : {};
  const beamwidthDeg = figures?.dish.width3dbDeg;
  const own = gainDbi && systemTempK && beamwidthDeg ? { frequencyMhz, gainDbi, systemTempK, beamwidthDeg } : null;
  const entries = STAR_IDS.map((star) => {
    const found = starOutlook(star, timeS, own ?? usualStation(dish.diameterM, frequencyMhz));
    return [star, own || !found.dish ? found : { ...found, text: `With a usual feed and LNA, ${found.text}` }];
  });
  return Object.fromEntries(entries) as Record<Star, StarOutlook>;
}

/** For a focus run. A feed that cannot be modeled gets the curve of a usual one, whose depth the fit then adjusts. */
export async function focusPlanOf(service: RemoteFeedService, antenna: Antenna) {
  const { dish, frequencyMhz } = antenna;
  if (!dish || frequencyMhz === null)
    throw new InputError("A focus run needs a dish, whose depth sets the curve's shape.");
  const { model } = await modelIfAny(service, antenna);
  const own = model ? defocusTableOf(model) : [];
  const defocus = own.length > 0 ? own : usualDefocus(rimAngleDeg(dish), frequencyMhz);
  const expectedPhaseCenterMm = model?.figures.dish.bestFocusMm ?? 0;
  return { defocus, offsetsMm: suggestFocusPositions(defocus, { expectedPhaseCenterMm }).apertureOffsetsMm };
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
