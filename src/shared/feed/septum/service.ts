import { checkRange } from '../../base/checks.ts';
import { InputError } from '../../base/errors.ts';
import { notice, type Notice } from '../../base/notice.ts';
import { rounded } from '../../base/text.ts';
import type { Reflector } from '../../dish/reflector.ts';
import type { FeedSolution, MeshSetting } from '../kind/kind.ts';
import { FeedSolver, type FeedGeometry } from '../kinds.ts';
import type { DrawingOptionsInput } from '../sheet/options.ts';
import { cuttingCost } from './design/cutting.ts';
import { withMatchedProbes } from './design/probe.ts';
import { isolateSteps, optimizeSteps } from './design/steps.ts';
import { carriesOneMode, checkSeptum, checkTube } from './shape/limits.ts';
import type { Septum, Step, Tube } from './shape/septum.ts';
import { septumDrawing, type Construction } from './sheet/drawing.ts';
import { levelDb, MATCHED, portFigures, portWaves, type PortFigures, type PortWaves } from './waves/ports.ts';
import { SeptumSolver } from './waves/solver.ts';
import { aheadMm, checkHoused, tubeOf, type Housing } from './whole/housing.ts';
import { imbalanceOf, moonbouncePorts, radiated, reflectionsAtTip, wholeFeed } from './whole/whole-feed.ts';
import type { MoonbouncePorts } from './whole/whole-feed.ts';

/** The figures are those of the half guides. What a network analyzer sees, through the probes, is in `connectors`. */
export interface SeptumPoint extends PortFigures {
  frequencyMhz: number;
  /** Null without probes. `probeReflectionDb` is that of one probe alone, in a matched half guide. */
  connectors: { reflectionDb: number; couplingDb: number; probeReflectionDb: number } | null;
}

export interface SeptumResponse extends SeptumPoint {
  tube: Tube;
  /** From the tip to the end of the straight guide; null if the guide is matched. */
  aheadMm: number | null;
  moonbounce: MoonbouncePorts;
  points: SeptumPoint[];
  warnings: Notice[];
}

export interface ResponseOptions {
  /** Nine within 4% unless given. Those at which the tube does not carry exactly one mode are left out. */
  frequenciesMhz?: readonly number[];
  setting?: MeshSetting;
}

const MAX_POINTS = 201;

/** Even steps over a band that is `percent` of the frequency to either side. */
export function bandAround(frequencyMhz: number, percent = 4, count = 9): number[] {
  checkRange('The band', percent, 0.001, 30, '% to either side');
  if (!Number.isInteger(count) || count < 1 || count > MAX_POINTS) {
    throw new InputError(`The band needs a whole number of points, from 1 to ${MAX_POINTS}.`);
  }
  const offset = (i: number): number => (count > 1 ? (percent / 100) * ((2 * i) / (count - 1) - 1) : 0);
  return Array.from({ length: count }, (_, i) => Number((frequencyMhz * (1 + offset(i))).toPrecision(12)));
}

/** Warm solvers behind calls that take and return plain data: what a worker exposes, in Node or in a browser. */
export function createSeptumService(feeds = new FeedSolver()) {
  const solver = new SeptumSolver();
  /** A feed's solutions over the band, which do not change while its septum does. */
  let solved = { key: '', byMhz: new Map<number, ReturnType<typeof feeds.solve<FeedGeometry>>>() };

  function solveFeed(feed: FeedGeometry, frequencyMhz: number) {
    const key = JSON.stringify(feed);
    if (solved.key !== key || solved.byMhz.size > 2 * MAX_POINTS) solved = { key, byMhz: new Map() };
    if (!solved.byMhz.has(frequencyMhz)) solved.byMhz.set(frequencyMhz, feeds.solve(feed, frequencyMhz));
    return solved.byMhz.get(frequencyMhz)!;
  }

  function wavesAt(septum: Septum, housing: Housing, frequencyMhz: number, setting?: MeshSetting) {
    const tube = tubeOf(housing);
    const solution = 'feed' in housing ? solveFeed(housing.feed, frequencyMhz) : null;
    const steps = solver.steps(septum, tube, frequencyMhz, setting);
    const ahead = solution ? reflectionsAtTip(solution, septum) : MATCHED;
    const inGuide = portWaves(steps, ahead);
    const waves: PortWaves = solution ? radiated(inGuide, solution.field) : inGuide;
    const probe = septum.probe && solver.probe(septum.probe, septum, tube, frequencyMhz);
    const outer = probe && portWaves(steps, ahead, probe);
    const connectors = outer && {
      reflectionDb: levelDb(outer.reflection),
      couplingDb: levelDb(outer.coupling),
      probeReflectionDb: levelDb(probe.back),
    };
    return { waves, point: { frequencyMhz, ...portFigures(waves), connectors }, warnings: solution?.warnings ?? [] };
  }

  function respond(septum: Septum, housing: Housing, frequencyMhz: number, options: ResponseOptions = {}) {
    const { frequenciesMhz = bandAround(frequencyMhz), setting } = options;
    if (frequenciesMhz.length > MAX_POINTS) throw new InputError(`The band may have ${MAX_POINTS} points at most.`);
    const warnings = checkHoused(septum, housing, frequencyMhz);
    const tube = tubeOf(housing);
    const center = wavesAt(septum, housing, frequencyMhz, setting);
    const points = frequenciesMhz.flatMap((mhz) => {
      if (mhz === frequencyMhz) return center.point;
      try {
        return carriesOneMode(tube, septum.thicknessMm, mhz) ? wavesAt(septum, housing, mhz, setting).point : [];
      } catch (error) {
        if (error instanceof InputError) return [];
        throw error;
      }
    });
    if (points.length < frequenciesMhz.length) {
      const kept = points.map((point) => rounded(point.frequencyMhz, 2));
      warnings.push(
        notice(
          'band-cut-short',
          `${kept.length > 0 ? `The band is given only from ${kept[0]} to ${kept.at(-1)} MHz. Beyond that` : 'In that band'} ` +
            "the guide is too near cutoff or multimode, or the feed is past the model's limits.",
        ),
      );
    }
    const response: SeptumResponse = {
      ...center.point,
      tube,
      aheadMm: 'feed' in housing ? aheadMm(housing.feed, septum) : null,
      moonbounce: moonbouncePorts(center.waves),
      points,
      warnings: [...warnings, ...center.warnings],
    };
    return response;
  }

  function matchProbes(septum: Septum, tube: Tube, frequencyMhz: number, diameterMm?: number) {
    checkSeptum({ ...septum, probe: null }, tube, frequencyMhz);
    return withMatchedProbes(solver, septum, tube, frequencyMhz, diameterMm);
  }

  return {
    /** The septum at one frequency and over a band. */
    respond,
    /** The real feed's solution, for its pattern, and its figures facing the sky and on a dish. */
    whole(septum: Septum, feed: FeedGeometry, frequencyMhz: number, dish: Reflector | null = null) {
      checkHoused(septum, { feed }, frequencyMhz);
      return wholeFeed(solver, solveFeed(feed, frequencyMhz), septum, dish);
    },
    /** New steps for this sheet. They allow for a feed that delays the two waves unequally. */
    optimize(housing: Housing, thicknessMm: number, frequencyMhz: number, stepCount?: number): Septum {
      const tube = tubeOf(housing);
      checkTube(tube, thicknessMm, frequencyMhz);
      const imbalance = 'feed' in housing ? imbalanceOf(solveFeed(housing.feed, frequencyMhz).field) : undefined;
      return optimizeSteps(solver, { tube, thicknessMm, frequencyMhz, stepCount, imbalance });
    },
    /** Steps near these that isolate better where the feed has this reflection, as in its dish. */
    isolate(
      septum: Septum,
      feed: FeedGeometry,
      frequencyMhz: number,
      reflection: FeedSolution<FeedGeometry>['reflection'],
    ): Septum {
      const solution = solveFeed(feed, frequencyMhz);
      const search = {
        tube: tubeOf({ feed }),
        thicknessMm: septum.thicknessMm,
        frequencyMhz,
        imbalance: imbalanceOf(solution.field),
      };
      return isolateSteps(solver, search, septum, {
        inDish: reflectionsAtTip({ ...solution, reflection }, septum),
        facingSky: reflectionsAtTip(solution, septum),
      });
    },
    /** The septum with probes that match it to 50 Ω. */
    matchProbes,
    /** What an error in cutting the steps costs, 0.5 mm unless given. */
    cuttingCost(septum: Septum, housing: Housing, frequencyMhz: number, errorMm?: number) {
      checkHoused(septum, housing, frequencyMhz);
      const wavesOf = (steps: Step[]): PortWaves =>
        wavesAt({ ...septum, steps, probe: null }, housing, frequencyMhz).waves;
      return cuttingCost(septum.steps, tubeOf(housing), wavesOf, errorMm);
    },
    /** Every part of the feed. A septum without probes is drawn with matched ones. */
    drawing(
      given: Septum,
      feed: FeedGeometry,
      frequencyMhz: number,
      { construction, ...options }: DrawingOptionsInput & { construction?: Construction } = {},
      title = '',
    ) {
      const tube = tubeOf({ feed });
      const septum = given.probe ? { ...given, probe: given.probe } : matchProbes(given, tube, frequencyMhz);
      const warnings = checkHoused(septum, { feed }, frequencyMhz);
      const { transmit } = moonbouncePorts(portWaves(solver.steps(septum, tube, frequencyMhz)));
      const plan = { septum, tube, aheadMm: aheadMm(feed, septum), frequencyMhz, transmit, construction, warnings };
      return septumDrawing(plan, feed, options, title);
    },
  };
}

export type SeptumService = ReturnType<typeof createSeptumService>;
