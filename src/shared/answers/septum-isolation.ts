import { judgeIsolation, wattsText, type JudgedIsolation } from '../antenna/isolation.ts';
import { notice, type Notice } from '../base/notice.ts';
import type { FeedGeometry } from '../feed/kinds.ts';
import type { SeptumService } from '../feed/septum/service.ts';
import type { Septum } from '../feed/septum/shape/septum.ts';
import { antennaSolver, feedSolver, installationOf, type Surroundings } from './equipment.ts';

export interface SeptumFeed {
  geometry: FeedGeometry;
  septum: Septum;
  frequencyMhz: number;
}

/** Without a dish, the feed faces the sky. */
type Place = Omit<Surroundings, 'dish'> & { dish?: Surroundings['dish'] | null };

export interface FeedIsolation extends JudgedIsolation {
  /** Where G/T is best, as `predict` finds it. Null facing the sky, and where feed and dish cannot be solved together. */
  focusMm: number | null;
  /** Facing the sky, as is the next. */
  axialRatioDb: number;
  returnLossDb: number;
}

/** Steps are not changed to better this. */
const ENOUGH_DB = 25;
/** A smaller change of isolation is not worth a word, or other steps. */
const NOTABLE_DB = 0.3;
/** Steps that isolate better may not take the axial ratio past this, nor cost more G/T than that. */
const MOST_AXIAL_RATIO_DB = 0.4;
const MOST_COST_DB = 0.05;

function tried(solver: SeptumService, built: SeptumFeed, place: Place) {
  const { geometry, septum, frequencyMhz } = built;
  const installation = place.dish && installationOf(built, { ...place, dish: place.dish });
  const { figures } = solver.whole(septum, geometry, frequencyMhz, installation?.dish);
  const solved = installation && feedSolver().predict(geometry, installation);
  const mounted = solved && antennaSolver().mount(solved.alone, solved.feed, installation, { brief: true });
  const isolationDb = mounted?.system.isolationDb ?? (figures.onDish ?? figures).isolationDb;
  const isolation: FeedIsolation = {
    ...judgeIsolation(isolationDb, place.station?.powerW, Boolean(mounted)),
    focusMm: mounted?.reflection ? mounted.system.focusMm : null,
    axialRatioDb: figures.axialRatioDb,
    returnLossDb: figures.returnLossDb,
  };
  return { isolation, reflection: mounted?.reflection, gOverTDbK: mounted?.system.gOverTDbK ?? 0 };
}

export const isolationOf = (solver: SeptumService, built: SeptumFeed, place: Place): FeedIsolation =>
  tried(solver, built, place).isolation;

/** The septum with steps that cancel some of what mouth and dish send back, if such steps are better in the dish. */
export function isolatedSeptum(solver: SeptumService, built: SeptumFeed, place: Place): Septum {
  if (!place.dish) return built.septum;
  const matched = tried(solver, built, place);
  if (!matched.reflection || matched.isolation.isolationDb >= ENOUGH_DB) return built.septum;
  const septum = solver.isolate(built.septum, built.geometry, built.frequencyMhz, matched.reflection);
  const { isolation, gOverTDbK } = tried(solver, { ...built, septum }, place);
  const isBetter =
    isolation.isolationDb > matched.isolation.isolationDb + NOTABLE_DB &&
    isolation.axialRatioDb <= Math.max(MOST_AXIAL_RATIO_DB, matched.isolation.axialRatioDb) &&
    gOverTDbK > matched.gOverTDbK - MOST_COST_DB;
  return isBetter ? septum : built.septum;
}

/** Says so where new steps isolate worse than the old ones. */
export function lostIsolation(before: FeedIsolation, after: FeedIsolation, hasDish: boolean): Notice[] {
  if (after.isolationDb > before.isolationDb - NOTABLE_DB) return [];
  const text =
    `The new steps isolate worse than the old: ${after.isolationDb.toFixed(1)} dB for ${before.isolationDb.toFixed(1)} dB, ` +
    `or ${wattsText(after.leakW)} at the receiver for ${wattsText(before.leakW)}. The old ones cancel a part of what comes back.`;
  return [
    notice('isolation-worse', hasDish ? text : `${text} With your dish, the search looks for steps that do so too.`),
  ];
}
