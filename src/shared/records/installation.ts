import { CURVE_ELEVATIONS_DEG } from '../dish/system/figures.ts';
import { DEFAULT_SYSTEM } from '../dish/system/system.ts';
import type { Installation } from '../feed/model/figures.ts';
import { coldSkyK } from '../sky/cold-sky.ts';
import type { Dish, Feed, Station } from './equipment.ts';

/** The model's view of saved equipment. Unless the station says otherwise, its LNA is a good one and its sky is clear. */
export function installationFor(
  { frequencyMhz, polarization, septum }: Pick<Feed, 'frequencyMhz' | 'polarization' | 'septum'>,
  dish: Omit<Dish, 'name'>,
  station: Pick<Station, 'noiseFigureDb' | 'lineLossDb' | 'skyK'> | null,
  elevationDeg = DEFAULT_SYSTEM.elevationDeg,
): Installation {
  const { diameterM, fOverD, offset, blockageMm, surfaceRmsMm, otherLossDb, otherNoiseK, mesh } = dish;
  const { noiseFigureDb, lineLossDb } = DEFAULT_SYSTEM;
  const skyK = (atDeg: number): number => station?.skyK ?? Number(coldSkyK(frequencyMhz, atDeg).toFixed(1));
  return {
    frequencyMhz,
    polarization,
    septum,
    dish: { diameterM, fOverD, offset, blockageMm },
    skyByElevationK: CURVE_ELEVATIONS_DEG.map(skyK),
    system: {
      elevationDeg,
      noiseFigureDb: station?.noiseFigureDb ?? noiseFigureDb,
      lineLossDb: station?.lineLossDb ?? lineLossDb,
      skyK: skyK(elevationDeg),
      surfaceRmsMm,
      otherLossDb,
      otherNoiseK,
      mesh,
      supports: dish.supports,
    },
  };
}
