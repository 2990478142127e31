import { PRIME_FOCUS } from '../prime-focus/kind.ts';
import type { DishKind, Reflector } from '../reflector.ts';

export const dishKindOf = (_dish: Reflector): DishKind => PRIME_FOCUS;

export const rimAngleDeg = (dish: Reflector): number => dishKindOf(dish).rimAngleDeg(dish);
export const describeDish = (dish: Reflector): string => dishKindOf(dish).describe(dish);
