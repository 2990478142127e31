import { DEFAULT_SYSTEM } from '../../../shared/dish/system/system.ts';
import type { HornGeometry } from '../../../shared/feed/rectangular/shape/geometry.ts';
import type { Catalog } from '../../../shared/records/api.ts';
import { hasHorn } from '../../../shared/records/equipment.ts';
import type { Dish, Feed } from '../../../shared/records/equipment.ts';
import { XE1XA_DISH, XE1XA_HORN } from '../../../shared/records/presets.ts';
import type { Receiver } from '../../components/ReceiverFields.tsx';

/** The feed on the drawing board, and what it is judged on. Nothing here is saved until the user says so. */
export interface DesignDraft {
  feed: Feed<HornGeometry>;
  dish: Dish;
  receiver: Receiver;
  elevationDeg: number;
}

export const initialDesign = ({ feeds, dishes, station }: Catalog): DesignDraft => ({
  feed: feeds.find(hasHorn) ?? XE1XA_HORN,
  dish: dishes[0] ?? XE1XA_DISH,
  receiver: station,
  elevationDeg: DEFAULT_SYSTEM.elevationDeg,
});
