import type { Antenna } from '../analysis/sun-runs/expected.ts';
import type { SunModel } from '../analysis/sun/expected-noise.ts';
import { InputError, phraseOf } from '../base/errors.ts';
import { notice, phrase, type Notice } from '../base/notice.ts';
import { antennaSolver, feedSolver, installationOf } from './equipment.ts';
import { withMounted } from './station.ts';

interface Modeled {
  model: SunModel | null;
  warnings: Notice[];
}

const USUAL_ELEVATION_DEG = 45;
/** A history has hundreds of readings, but few antennas. */
const MODELS_KEPT = 24;
const models = new Map<string, Modeled>();

function solved({ feed, dish, station, frequencyMhz }: Antenna, elevationDeg: number, curves: boolean): Modeled {
  if (!feed || !dish || frequencyMhz === null) return { model: null, warnings: [] };
  try {
    const installation = installationOf({ ...feed, frequencyMhz }, { dish, station, elevationDeg });
    const apart = feedSolver().predict(feed.geometry, installation, { curves });
    const mounted = antennaSolver().mount(apart.alone, apart.feed, installation);
    const figures = withMounted(apart.figures, mounted);
    figures.dish.width3dbDeg = figures.system.width3dbDeg ?? figures.dish.width3dbDeg;
    return { model: { ...apart, figures, focusCurve: mounted.focusCurve, antennaK: mounted.antennaK }, warnings: [] };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { model: null, warnings: [notice('no-model', phrase`Nothing is predicted: ${phraseOf(error)}`)] };
  }
}

/** A run's antenna as `predictStation` gives it, or the reason why it has no model. */
export function modelFor(antenna: Antenna, asked: { elevationDeg?: number | null; curves?: boolean } = {}): Modeled {
  const { feed, dish, station, frequencyMhz } = antenna;
  const elevationDeg = Math.max(0, asked.elevationDeg ?? USUAL_ELEVATION_DEG);
  const curves = asked.curves ?? false;
  const receiver = [station?.noiseFigureDb, station?.lineLossDb, station?.skyK];
  const key = JSON.stringify([feed, dish, frequencyMhz, receiver, elevationDeg, curves]);
  const modeled = models.get(key) ?? solved(antenna, elevationDeg, curves);
  models.delete(key);
  models.set(key, modeled);
  if (models.size > MODELS_KEPT) models.delete(models.keys().next().value!);
  return modeled;
}

/** For what hardly depends on the elevation, so that all of an antenna's runs share one solution. */
export const usualModelFor = (antenna: Antenna): SunModel | null => modelFor(antenna).model;
