import { InputError, phraseOf } from '../base/errors.ts';
import { notice, type Notice } from '../base/notice.ts';
import type { FeedPattern } from '../dish/feed-pattern.ts';
import { CURVE_ELEVATIONS_DEG, type DishCurves } from '../dish/system/figures.ts';
import type { FeedSolution } from '../feed/kind/kind.ts';
import type { FeedGeometry, FeedSolver } from '../feed/kinds.ts';
import { septumInUse, shadowed, type Installation } from '../feed/model/figures.ts';
import type { SeptumSolver } from '../feed/septum/waves/solver.ts';
import { joinedSeptum } from '../feed/septum/whole/whole-feed.ts';
import { wavelengthMm } from '../numerics/units.ts';
import { focusFeed, TOLERATED_LOSS_DB, type Focusing } from './focusing.ts';
import type { AntennaAtPlace, AntennaRequest, AntennaSolver, WholeAntenna } from './model/antenna.ts';
import {
  checkPlace,
  clearanceOf,
  leftOut,
  mountedApart,
  PATTERN_ONLY,
  tapesAt,
  type MountedSystem,
} from './mounted.ts';
import { portSharesOf } from './ports.ts';
import { ANTENNA_SOLVERS } from './solvers.ts';
import { groundNoiseK, onRealSurface, systemOf, type PlaceFigures, type SolvedFeed } from './system.ts';

/** In wavelengths: the nearest that a feed is brought to its dish. */
const LEAST_CLEARANCE = 0.25;

export interface MountOptions {
  /** How far the dish's focus lies ahead of the feed's mouth. Default: where G/T is best. */
  focusMm?: number;
  /** Solves the feed alone, and then lights the dish with it. */
  quick?: boolean;
  /** Leaves out the beam, as a search may. */
  brief?: boolean;
  /** Adds the ground's noise and G/T at `CURVE_ELEVATIONS_DEG`. */
  curves?: boolean;
}

/** G/T against the feed's place. `tapeMm` is the first of the dish's tapes. */
export interface FocusCurve {
  points: (PlaceFigures & { focusMm: number; tapeMm: number })[];
  /** About the best place, G/T is within `lossDb` of its peak over these ranges. */
  tolerance: { lossDb: number; focusMm: [number, number]; tapeMm: [number, number] };
}

export interface Mounted {
  system: MountedSystem;
  /** Unless a place was given, or the quick model answered. */
  focusCurve?: FocusCurve;
  noiseByElevation?: DishCurves['noiseByElevation'];
  /** The feed's own in the dish, without its septum. The quick model has none. */
  reflection?: AntennaAtPlace['reflection'];
  /** The perfect antenna's noise in any scene, unless the quick model answered. */
  antennaK?: AntennaAtPlace['antennaK'];
  warnings: Notice[];
}

function curveOf(
  focusing: Focusing,
  { dish }: Installation,
  figuresOf: (place: AntennaAtPlace) => PlaceFigures,
): FocusCurve {
  const tapeMm = (focusMm: number): number => tapesAt(dish, focusMm)[0]!.lengthMm;
  const [lowMm, highMm] = focusing.goodMm;
  return {
    points: focusing.placesMm.map((focusMm) => ({
      focusMm,
      tapeMm: tapeMm(focusMm),
      ...figuresOf(focusing.at(focusMm)),
    })),
    tolerance: { lossDb: TOLERATED_LOSS_DB, focusMm: focusing.goodMm, tapeMm: [tapeMm(lowMm), tapeMm(highMm)] },
  };
}

function byElevation(solved: SolvedFeed, installation: Installation, place: AntennaAtPlace) {
  return CURVE_ELEVATIONS_DEG.map((elevationDeg, i) => {
    const skyK = installation.skyByElevationK?.[i] ?? installation.system.skyK;
    const system = { ...installation.system, elevationDeg, skyK };
    const { gOverTDbK } = systemOf(solved, { ...installation, system })(place);
    return { elevationDeg, spilloverK: groundNoiseK(place, elevationDeg), gOverTDbK };
  });
}

/** Puts solved feeds into their dishes. Keep one, with the solvers that solved the feeds: it keeps a dish's factors. */
export class AntennaService {
  readonly #solvers: AntennaSolver[];
  readonly #septa: SeptumSolver;

  constructor(feeds: FeedSolver, septa: SeptumSolver) {
    this.#solvers = ANTENNA_SOLVERS.map((create) => create(feeds));
    this.#septa = septa;
  }

  /** `solution` is the feed's without its septum, and `feed` its pattern with it. */
  mount(
    solution: FeedSolution<FeedGeometry>,
    feed: FeedPattern,
    installation: Installation,
    options: MountOptions = {},
  ): Mounted {
    const { geometry } = solution;
    const { dish, system } = installation;
    if (options.focusMm !== undefined) checkPlace(geometry, dish, options.focusMm);
    const apart = mountedApart(feed, shadowed(dish, geometry), system, options.focusMm);
    if (options.quick) return apart;
    if (solution.known) return { ...apart, warnings: [...apart.warnings, leftOut(PATTERN_ONLY)] };
    try {
      return this.#together(solution, this.#joined(solution, feed, installation), installation, apart.system, options);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { ...apart, warnings: [...apart.warnings, leftOut(phraseOf(error))] };
    }
  }

  #joined(solution: FeedSolution<FeedGeometry>, feed: FeedPattern, installation: Installation): SolvedFeed {
    const { geometry, reflection, mesh } = solution;
    const septum = septumInUse(installation);
    const joined = septum && joinedSeptum(this.#septa, solution, septum, mesh.setting);
    // A helix makes its circular wave from one port, as a linear feed does.
    const ports = solution.port ? 'linear' : installation.polarization;
    return {
      geometry,
      feed,
      polarizationEfficiency: joined?.polarizationEfficiency ?? 1,
      portShares: reflection && portSharesOf(reflection, ports, joined?.wavesFor ?? null),
    };
  }

  #solve(request: AntennaRequest): WholeAntenna {
    for (const solver of this.#solvers) {
      const antenna = solver.solve(request);
      if (antenna) return antenna;
    }
    throw new InputError('This feed and this dish cannot be solved together.');
  }

  #together(
    solution: FeedSolution<FeedGeometry>,
    solved: SolvedFeed,
    installation: Installation,
    apart: MountedSystem,
    options: MountOptions,
  ): Mounted {
    const { dish, polarization } = installation;
    const lambdaMm = wavelengthMm(installation.frequencyMhz);
    const aroundMm = apart.focusMm!;
    const clearanceMm = clearanceOf(solution.geometry, dish);
    const isClear = (focusMm: number): boolean => clearanceMm(focusMm) >= LEAST_CLEARANCE * lambdaMm;
    if (!isClear(aroundMm)) {
      throw new InputError(
        clearanceMm(aroundMm) > 0
          ? 'The feed comes within a quarter of a wavelength of its dish, too near to be solved with it.'
          : "The feed is too large for this dish: at its focus it is inside the dish's surface.",
      );
    }
    const figuresOf = systemOf(solved, installation);
    const gOverTDbK = (place: AntennaAtPlace): number => figuresOf(place).gOverTDbK;
    const solve = (spanMm: [number, number]): WholeAntenna =>
      onRealSurface(this.#solve({ solution, polarization, dish, spanMm }), solution.reflection, apart);
    let focusing: Focusing | undefined;
    if (options.focusMm === undefined) {
      let leastMm = aroundMm;
      while (leastMm > aroundMm - 3 * lambdaMm && isClear(leastMm - lambdaMm / 10)) leastMm -= lambdaMm / 10;
      focusing = focusFeed({ aroundMm, lambdaMm, leastMm, solve, gOverTDbK });
    }
    const focusMm = focusing?.bestMm ?? aroundMm;
    const antenna = focusing?.antenna ?? solve([focusMm, focusMm]);
    const place = antenna.at(focusMm);
    const atEnd = 'G/T still rises where the search for the focus ends. This feed suits this dish badly.';
    return {
      system: {
        ...apart,
        ...figuresOf(place),
        ...(options.brief ? {} : place.beam()),
        spilloverK: groundNoiseK(place, installation.system.elevationDeg),
        method: antenna.method,
        focusMm,
        tapes: tapesAt(dish, focusMm),
      },
      reflection: place.reflection,
      focusCurve: focusing && curveOf(focusing, installation, figuresOf),
      noiseByElevation: options.curves ? byElevation(solved, installation, place) : undefined,
      antennaK: place.antennaK,
      warnings: [...(focusing?.isAtEnd ? [notice('focus-at-end', atEnd)] : []), ...(antenna.doubts ?? [])],
    };
  }
}
