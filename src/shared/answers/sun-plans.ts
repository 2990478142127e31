import { defocusTableOf, type Antenna } from '../analysis/sun-runs/expected.ts';
import { usualDefocus } from '../analysis/sun/defocus.ts';
import { focusModelOf, focusPrior } from '../analysis/sun/focus-model.ts';
import { firstFocusPlaces } from '../analysis/sun/focus-places.ts';
import { offsetOfTape } from '../analysis/sun/tape.ts';
import { InputError } from '../base/errors.ts';
import { phrase } from '../base/notice.ts';
import { rimAngleDeg } from '../dish/system/kinds.ts';
import { forUnpolarized } from '../sky/outlook.ts';
import { STAR_IDS, type Star } from '../sky/position/position.ts';
import { starOutlook, type StarOutlook } from '../sky/stars.ts';
import { usualStation } from '../sky/usual-dish.ts';
import { modelFor } from './sun-model.ts';

/** What should each radio star give? Where the feed cannot be modeled, that is for a usual one, and says so. */
export async function starOutlooks(antenna: Antenna, timeS: number) {
  const { dish, frequencyMhz } = antenna;
  if (!dish || frequencyMhz === null)
    throw new InputError('Choose a dish, to see whether it is large enough for a star.');
  const figures = modelFor(antenna).model?.figures;
  const { gainDbi, systemK: systemTempK } = figures ? forUnpolarized(figures) : {};
  const beamwidthDeg = figures?.dish.width3dbDeg;
  const own = gainDbi && systemTempK && beamwidthDeg ? { frequencyMhz, gainDbi, systemTempK, beamwidthDeg } : null;
  const entries = STAR_IDS.map((star) => {
    const found = starOutlook(star, timeS, own ?? usualStation(dish.diameterM, frequencyMhz));
    return [star, own || !found.dish ? found : { ...found, text: phrase`With a usual feed and LNA, ${found.text}` }];
  });
  return Object.fromEntries(entries) as Record<Star, StarOutlook>;
}

/**
 * Where should a focus run put the feed? With places, as offsets or as lengths of the dish's first tape, at just those.
 * A feed that cannot be modeled gets the curve of a usual one, and its ripple is left to the readings.
 */
export async function planFocusRun(antenna: Antenna, places?: number[] | { tapesMm: number[] }) {
  const { dish, frequencyMhz } = antenna;
  if (!dish || frequencyMhz === null)
    throw new InputError("A focus run needs a dish, whose depth sets the curve's shape.");
  const offsetsMm = places && 'tapesMm' in places ? places.tapesMm.map((tapeMm) => offsetOfTape(tapeMm, dish)) : places;
  const { model: solved } = modelFor(antenna, { curves: true });
  const own = solved ? defocusTableOf(solved) : [];
  const defocus = [...(own.length > 0 ? own : usualDefocus(rimAngleDeg(dish), frequencyMhz))];
  const station = { frequencyMhz, dish, defocus };
  const phaseCenterMm = solved?.figures.dish.bestFocusMm ?? 0;
  const model = solved?.focusCurve && focusModelOf(solved.focusCurve.points, phaseCenterMm, station);
  return {
    defocus,
    model,
    offsetsMm: offsetsMm ?? firstFocusPlaces({ ...focusPrior({ ...station, model }), phaseCenterMm }),
    adaptive: !offsetsMm,
  };
}
