import { InputError } from '../../../base/errors.ts';
import { mm, notice, phrase, type Notice, type Phrase } from '../../../base/notice.ts';
import { kindOf, type FeedGeometry } from '../../kinds.ts';
import { checkAhead, checkSeptum } from '../shape/limits.ts';
import { usualAheadMm } from '../shape/ok1dfc.ts';
import { septumLengthMm, roundedToCutMm, type Septum, type Tube } from '../shape/septum.ts';

/** What holds a septum: a feed, or a tube that goes on without end and so reflects nothing. */
export type Housing = { feed: FeedGeometry } | { tube: Tube };

function guideOf(feed: FeedGeometry): Tube & { lengthMm: number } {
  const guide = kindOf(feed).guide(feed);
  if (!guide) throw new InputError("This feed's guide is not known, so a septum cannot be put into it.");
  const { shape, widthMm, heightMm, lengthMm } = guide;
  if (widthMm !== heightMm) {
    throw new InputError(
      phrase`A septum needs a square or a round guide, and this one is ${mm(widthMm)} by ${mm(heightMm)}.`,
    );
  }
  return { shape: shape === 'round' ? 'round' : 'square', sizeMm: widthMm, lengthMm };
}

export function tubeOf(housing: Housing): Tube {
  const { shape, sizeMm } = 'tube' in housing ? housing.tube : guideOf(housing.feed);
  return { shape, sizeMm };
}

/** From the septum's tip to the front end of the feed's straight guide. */
export const aheadMm = (feed: FeedGeometry, septum: Septum): number =>
  Number((guideOf(feed).lengthMm - septumLengthMm(septum)).toPrecision(9));

/** Throws an InputError for a septum that does not fit its housing, and returns warnings for a doubtful one. */
export function checkHoused(septum: Septum, housing: Housing, frequencyMhz: number): Notice[] {
  const tube = tubeOf(housing);
  const warnings = checkSeptum(septum, tube, frequencyMhz);
  return 'tube' in housing ? warnings : [...warnings, ...checkAhead(aheadMm(housing.feed, septum), tube, frequencyMhz)];
}

/** A bare tube whose mouth is this far ahead of the septum's tip. */
export function openTube({ shape, sizeMm }: Tube, septum: Septum, mouthMm: number): FeedGeometry {
  const guide = { guideMm: sizeMm, guideLengthMm: septumLengthMm(septum) + mouthMm };
  return shape === 'round'
    ? { kind: 'round', family: 'can', sizes: { ...guide, wallMm: 0 } }
    : { ...guide, apertureHMm: sizeMm, apertureEMm: sizeMm, flareLengthMm: 0, ring: null };
}

/** The feed with its guide made longer or shorter, to leave this much ahead of the tip. A profile is refused. */
export function withGuideFor(feed: FeedGeometry, septum: Septum, wantedMm: number): FeedGeometry {
  const kind = kindOf(feed);
  const lengthMm = Number((septumLengthMm(septum) + wantedMm).toPrecision(9));
  if (feed.kind === 'round' && feed.family === 'profile') {
    throw new InputError(
      phrase`The profile's straight guide must be ${mm(lengthMm)} long for this septum. Change its points.`,
    );
  }
  return kind.withDimension(feed, 'guideLengthMm', lengthMm);
}

/** The feed as it is if `leastShare` of the usual wavelength lies ahead of the tip, and else with all of it. */
export function withRoomFor(
  feed: FeedGeometry,
  septum: Septum,
  frequencyMhz: number,
  leastShare = 1 / 3,
): { feed: FeedGeometry; warnings: Notice[] } {
  const usualMm = usualAheadMm(frequencyMhz);
  if (aheadMm(feed, septum) >= leastShare * usualMm) return { feed, warnings: [] };
  const longer = withGuideFor(feed, septum, usualMm);
  const lengthOf = (geometry: typeof feed): Phrase => mm(roundedToCutMm(guideOf(geometry).lengthMm, frequencyMhz));
  return {
    feed: longer,
    warnings: [
      notice(
        'guide-lengthened',
        phrase`The feed's guide is ${lengthOf(feed)} long, which leaves too little room for the septum. It is taken as ${lengthOf(longer)} long.`,
      ),
    ],
  };
}
