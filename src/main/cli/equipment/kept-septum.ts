import { InputError, phraseOf } from '../../../shared/base/errors.ts';
import { joined, mm, notice, phrase, type Notice } from '../../../shared/base/notice.ts';
import { kindOf } from '../../../shared/feed/kinds.ts';
import { checkHoused } from '../../../shared/feed/septum/whole/housing.ts';
import type { Feed } from '../../../shared/records/equipment.ts';

/** The warnings for a changed feed that keeps its septum. A change that the septum does not survive is refused. */
export function checkKeptSeptum(before: Feed, after: Omit<Feed, 'name'>): Notice[] {
  const { septum, geometry, frequencyMhz, polarization } = after;
  if (!septum) return [];
  const unused =
    polarization === 'linear'
      ? [notice('septum-kept', 'The feed keeps its septum, which is not used while it is linear.')]
      : [];
  const [old, now] = [before, after].map((feed) => kindOf(feed.geometry).guide(feed.geometry));
  const isRetuned = frequencyMhz !== before.frequencyMhz;
  if (!isRetuned && JSON.stringify(old) === JSON.stringify(now)) return unused;
  try {
    if (old && now && old.shape !== now.shape) throw new InputError(`The new guide is ${now.shape}.`);
    const doubts = checkHoused(septum, { feed: geometry }, frequencyMhz);
    if (old && (isRetuned || old.widthMm !== now?.widthMm)) {
      doubts.push(
        notice(
          'septum-kept',
          joined([
            phrase`The septum keeps its steps, which were for a ${mm(old.widthMm)} guide at ${before.frequencyMhz} MHz.`,
            'Check them with septum --feed, and add --optimize --save for new ones.',
          ]),
        ),
      );
    }
    return [...unused, ...doubts];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const scale = isRetuned ? ', or --scale to take the whole feed to the new band' : '';
    throw new InputError(
      phrase`The feed's septum does not suit this change, so nothing is changed. ${phraseOf(error)} Add --no-septum to remove the septum${scale}.`,
    );
  }
}
