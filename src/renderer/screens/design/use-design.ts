import { DEFAULT_SYSTEM } from '../../../shared/dish/system/system.ts';
import { PRESETS } from '../../../shared/feed/kinds.ts';
import { isSameRecord, type Dish, type Feed, type Station } from '../../../shared/records/equipment.ts';
import { XE1XA_DISH, XE1XA_HORN } from '../../../shared/records/presets.ts';
import { scaledFeed } from '../../../shared/records/scaled-feed.ts';
import { useCatalog } from '../../state/catalog.ts';
import { useDraft } from '../../state/draft.ts';
import { useStation } from '../../state/station.ts';

/** What is on the drawing board in place of the station's record `over`. When the station takes another, it lapses. */
type Own<T> = { value: T; over: number | null } | null;

interface Draft {
  feed: Own<{ drawn: Feed; frequencyMhz: number }>;
  dish: Own<Dish>;
  elevationDeg: number;
}

export type Design = ReturnType<typeof useDesign>;
export type ReceiverAndPower = Pick<Station, 'noiseFigureDb' | 'lineLossDb' | 'skyK' | 'powerW'>;

const MARK = /, (?:changed|optimized)$/;
const isBand = (frequencyMhz: number): boolean => frequencyMhz >= 1 && frequencyMhz <= 300_000;

/** The feed on the drawing board and the dish that it is judged on. They start as the station's, and are not saved by themselves. */
export function useDesign() {
  const { feeds } = useCatalog();
  const saved = useStation();
  const { feedId, dishId } = saved.station;
  const [draft, change] = useDraft<Draft>(
    { feed: null, dish: null, elevationDeg: DEFAULT_SYSTEM.elevationDeg },
    'design board',
  );
  const ownFeed = draft.feed?.over === feedId ? draft.feed.value : null;
  const ownDish = draft.dish?.over === dishId ? draft.dish.value : null;
  const drawn = ownFeed?.drawn ?? saved.feed ?? XE1XA_HORN;
  const frequencyMhz = ownFeed?.frequencyMhz ?? drawn.frequencyMhz;

  /** A feed that has been changed cannot go by the name of a saved or a well-known one. */
  const renamed = (changed: Feed): Feed => {
    const { name } = changed;
    const namesake = feeds.find((other) => other.name === name);
    if (namesake && isSameRecord(namesake, changed)) return changed;
    const isTaken = namesake || MARK.test(name) || [XE1XA_HORN, ...PRESETS].some((known) => known.name === name);
    return isTaken ? { ...changed, name: `${name.replace(MARK, '')}, changed` } : changed;
  };
  const put = (feed: Feed, atMhz = feed.frequencyMhz): void =>
    change({ feed: { value: { drawn: feed, frequencyMhz: atMhz }, over: feedId } });
  // Scaling always starts from the sizes as drawn, so that typing a frequency digit by digit rounds nothing away.
  const isScaled = frequencyMhz !== drawn.frequencyMhz && isBand(frequencyMhz);
  return {
    feed: isScaled ? renamed(scaledFeed(drawn, frequencyMhz)) : drawn,
    /** As typed. */
    frequencyMhz,
    scaledFromMhz: isScaled ? drawn.frequencyMhz : null,
    dish: ownDish ?? saved.dish ?? XE1XA_DISH,
    elevationDeg: draft.elevationDeg,
    /** Whether XE1XA's stands in, because the user has given none. */
    isExample: { feed: !ownFeed && !saved.feed, dish: !ownDish && !saved.dish },
    /** Starts from this feed, under its own name. */
    choose: (feed: Feed): void => put(feed),
    edit: (feed: Feed): void => put(renamed(feed)),
    setBand: (toMhz: number): void => put(drawn, toMhz),
    /** Works the feed on the new frequency as it is. */
    keepSizes: (): void => put(renamed({ ...drawn, frequencyMhz })),
    setDish: (dish: Dish): void => change({ dish: { value: dish, over: dishId } }),
    setElevation: (elevationDeg: number): void => change({ elevationDeg }),
  };
}
