import { DEFAULT_SYSTEM } from '../dish/system/system.ts';
import type { Installation } from '../feed/model/figures.ts';
import type { Dish, Feed, Station } from './equipment.ts';

/** The model's view of saved equipment. What the station leaves unsaid is that of a good 23 cm one. */
export function installationFor(
  { frequencyMhz, polarization }: Pick<Feed, 'frequencyMhz' | 'polarization'>,
  dish: Omit<Dish, 'name'>,
  station: Pick<Station, 'noiseFigureDb' | 'lineLossDb' | 'skyK'> | null,
  elevationDeg = DEFAULT_SYSTEM.elevationDeg,
): Installation {
  const { diameterM, fOverD, blockageMm, surfaceRmsMm, otherLossDb, otherNoiseK, mesh } = dish;
  const { noiseFigureDb, lineLossDb, skyK } = DEFAULT_SYSTEM;
  return {
    frequencyMhz,
    polarization,
    dish: { diameterM, fOverD, blockageMm },
    system: {
      elevationDeg,
      noiseFigureDb: station?.noiseFigureDb ?? noiseFigureDb,
      lineLossDb: station?.lineLossDb ?? lineLossDb,
      skyK: station?.skyK ?? skyK,
      surfaceRmsMm,
      otherLossDb,
      otherNoiseK,
      mesh,
    },
  };
}
