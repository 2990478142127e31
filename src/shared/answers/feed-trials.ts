import type { MountedSystem } from '../antenna/mounted.ts';
import type { MountedRating, Shortcut } from '../antenna/ranking.ts';
import { InputError } from '../base/errors.ts';
import { clamp } from '../numerics/statistics.ts';
import { wavelengthMm } from '../numerics/units.ts';
import { antennaSolver, feedSolver, installationOf } from './equipment.ts';
import { predictStation, type StationAnswer, type StationQuestion } from './station.ts';

/** Exactly what `predict` gives, as data that may cross threads. */
function stationFigures(question: StationQuestion): Omit<StationAnswer, 'solution' | 'focusCurve'> {
  const { solution: _solution, focusCurve: _curve, ...figures } = predictStation(question);
  return figures;
}

/** In wavelengths. The standing wave's crests are half a wavelength apart. */
const CREST_STEP = 1 / 20;

/** The top of the crest near a place, from a parabola through three places. It looks two steps to either side at most. */
function onCrest(at: (focusMm: number) => MountedSystem, nearMm: number, stepMm: number): MountedSystem {
  const systems = [-1, 0, 1].map((step) => at(nearMm + step * stepMm));
  const parabola = (figure: 'gOverTDbK' | 'gainDbi' | 'mismatchLossDb') => {
    const [before = 0, middle = 0, after = 0] = systems.map((system) => system[figure] ?? 0);
    const slope = (after - before) / 2;
    const bend = before + after - 2 * middle;
    return { slope, bend, at: (steps: number) => middle + slope * steps + (bend * steps ** 2) / 2 };
  };
  const level = parabola('gOverTDbK');
  const steps = level.bend < 0 ? clamp(-level.slope / level.bend, -2, 2) : Math.sign(level.slope);
  return {
    ...systems[1]!,
    gOverTDbK: level.at(steps),
    gainDbi: parabola('gainDbi').at(steps),
    mismatchLossDb: parabola('mismatchLossDb').at(steps),
  };
}

/** Null for a feed that is refused. */
function rateInDish(question: StationQuestion, shortcut?: Shortcut): MountedRating | null {
  const installation = installationOf(question.feed, question);
  try {
    const { rating, alone, feed } = feedSolver().rated(
      question.feed.geometry,
      installation,
      shortcut?.mesh ?? 'default',
    );
    const at = (focusMm?: number) => antennaSolver().mount(alone, feed, installation, { brief: true, focusMm }).system;
    const nearMm = shortcut && rating.bestFocusMm + shortcut.offsetMm;
    const stepMm = CREST_STEP * wavelengthMm(installation.frequencyMhz);
    const { gainDbi, gOverTDbK, mismatchLossDb, focusMm } = shortcut?.seeksCrest
      ? onCrest(at, nearMm!, stepMm)
      : at(nearMm);
    return { ...rating, gainDbi, gOverTDbK, mismatchLossDb, offsetMm: focusMm! - rating.bestFocusMm };
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

/** All that the search for a feed asks of a thread. */
export const feedTrials = () => ({ ...feedSolver(), stationFigures, rateInDish });

export type FeedTrials = ReturnType<typeof feedTrials>;
