import { InputError, phraseOf } from '../../base/errors.ts';
import { notice, phrase, type Notice, type Phrase } from '../../base/notice.ts';
import { bandAround, createSeptumService, type SeptumPoint } from '../../feed/septum/service.ts';
import type { RunData } from '../../records/run.ts';

const BAND_POINTS = 13;
const WIDEST_PERCENT = 8;

export interface SeptumPrediction {
  /** At the working frequency. Null where nothing is predicted, and `notes` then says why. */
  center: SeptumPoint | null;
  points: SeptumPoint[];
  notes: Notice[];
}

/** What the model expects of the run's own feed: at its frequency, and for a port sweep over the nearer part of its band. */
export function predictSeptum({ run, samples }: RunData): SeptumPrediction {
  const { feed, frequencyMhz } = run.setup;
  const spanMhz = (samples.bands ?? []).flatMap(({ frequenciesMhz }) => [frequenciesMhz[0]!, frequenciesMhz.at(-1)!]);
  const none = (why: Phrase): SeptumPrediction => ({
    center: null,
    points: [],
    notes: [notice('no-prediction', phrase`Nothing is predicted: ${why}`)],
  });
  if (!feed || !frequencyMhz) return none('the run names no feed.');
  if (!feed.septum) return none('this feed is saved without a septum.');
  const percents = spanMhz.map((mhz) => 100 * Math.abs(mhz / frequencyMhz - 1));
  const percent = Math.min(WIDEST_PERCENT, Math.max(0.01, ...percents));
  const frequenciesMhz = spanMhz.length > 0 ? bandAround(frequencyMhz, percent, BAND_POINTS) : [];
  try {
    const { points, warnings, ...center } = createSeptumService().respond(
      feed.septum,
      { feed: feed.geometry },
      frequencyMhz,
      {
        frequenciesMhz,
      },
    );
    const bare = notice(
      'no-probes',
      "The septum is saved without probes, so the prediction leaves out the probes' own reflection.",
    );
    return { center, points, notes: [...warnings, ...(spanMhz.length > 0 && !feed.septum.probe ? [bare] : [])] };
  } catch (error) {
    if (error instanceof InputError) return none(phraseOf(error));
    throw error;
  }
}
