import type { Phrase } from '../../base/notice.ts';
import { OFFSET } from '../offset/kind.ts';
import { PRIME_FOCUS } from '../prime-focus/kind.ts';
import type { DishKind, Reflector, View } from '../reflector.ts';

export const dishKindOf = (dish: Reflector): DishKind => (dish.offset ? OFFSET : PRIME_FOCUS);

export const viewOf = (dish: Reflector): View => dishKindOf(dish).view(dish);
/** Half the angle that the dish fills, seen from the feed. */
export const rimAngleDeg = (dish: Reflector): number => viewOf(dish).rimDeg;
export const describeDish = (dish: Reflector): Phrase => dishKindOf(dish).describe(dish);
