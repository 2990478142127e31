import { AntennaService } from '../antenna/service.ts';
import { wholeSupports, type GivenSupports } from '../dish/supports/supports.ts';
import { FeedSolver } from '../feed/kinds.ts';
import { SeptumSolver } from '../feed/septum/waves/solver.ts';
import { createFeedService, type FeedService } from '../feed/service/service.ts';
import type { Installation } from '../feed/model/figures.ts';
import { ownPolarization } from '../feed/model/polarization.ts';
import type { Dish, Feed, Station } from '../records/equipment.ts';
import { installationFor } from '../records/installation.ts';

/** A saved feed, or as little as its shape and frequency. It is linear unless it says otherwise, has a septum, or is circular by its make. */
export type GivenFeed = Pick<Feed, 'geometry' | 'frequencyMhz'> & Partial<Feed>;

/** A saved dish, or as little as its size and depth. What it leaves out is perfect. */
export type GivenDish = Pick<Dish, 'diameterM' | 'fOverD'> &
  Partial<Omit<Dish, 'supports'>> & { supports?: GivenSupports };

/** What is left out is a good LNA, a clear sky and no transmitter. */
export type GivenStation = Partial<Pick<Station, 'noiseFigureDb' | 'lineLossDb' | 'skyK' | 'powerW'>>;

/** Where a feed is used. */
export interface Surroundings {
  dish: GivenDish;
  station?: GivenStation | null;
  /** Default: 45°. */
  elevationDeg?: number;
}

export function wholeDish(dish: GivenDish): Dish {
  return {
    name: dish.name ?? 'Dish',
    diameterM: dish.diameterM,
    fOverD: dish.fOverD,
    offset: dish.offset ?? null,
    blockageMm: dish.blockageMm ?? 0,
    surfaceRmsMm: dish.surfaceRmsMm ?? 0,
    mesh: dish.mesh ?? null,
    supports: wholeSupports(dish.supports),
    otherLossDb: dish.otherLossDb ?? 0,
    otherNoiseK: dish.otherNoiseK ?? 0,
  };
}

export const polarizationOf = (feed: Partial<Feed>): Feed['polarization'] =>
  feed.polarization ??
  (feed.geometry && ownPolarization(feed.geometry, feed.frequencyMhz!)) ??
  (feed.septum ? 'circular' : 'linear');

export function installationOf(feed: Omit<GivenFeed, 'geometry'>, where: Surroundings): Installation {
  const { noiseFigureDb = null, lineLossDb = null, skyK = null } = where.station ?? {};
  return installationFor(
    { ...feed, polarization: polarizationOf(feed) },
    wholeDish(where.dish),
    { noiseFigureDb, lineLossDb, skyK },
    where.elevationDeg,
  );
}

let solvers: { feeds: FeedService; antennas: AntennaService } | undefined;

function warmSolvers(): NonNullable<typeof solvers> {
  if (!solvers) {
    const feeds = new FeedSolver();
    const septa = new SeptumSolver();
    solvers = { feeds: createFeedService(feeds, septa), antennas: new AntennaService(feeds, septa) };
  }
  return solvers;
}

/** This thread's solver. It is kept warm, for the next feed is mostly much like the last. */
export const feedSolver = (): FeedService => warmSolvers().feeds;

/** Puts the feeds that `feedSolver` has solved into their dishes. */
export const antennaSolver = (): AntennaService => warmSolvers().antennas;
