import type { Catalog } from '../../shared/records/api.ts';
import { isSameRecord } from '../../shared/records/equipment.ts';
import { XE1XA_DISH, XE1XA_HORN } from '../../shared/records/presets.ts';
import { api } from './api.ts';
import { antennaOf } from './station.ts';

/** Quick enough that a newcomer has a whole pattern in half a minute. */
export const DEMO_PLAN = { fromDeg: -120, toDeg: 120, stepDeg: 5, settleS: 0.1, averageS: 0.1 };

/** The demonstrations are of XE1XA's horn and dish, so they are logged under those or under nothing. */
export const demoEquipment = ({ feeds, dishes }: Catalog) => ({
  frequencyMhz: XE1XA_HORN.frequencyMhz,
  feedId: feeds.find((feed) => isSameRecord(feed, XE1XA_HORN))?.id ?? null,
  dishId: dishes.find((dish) => isSameRecord(dish, XE1XA_DISH))?.id ?? null,
});

export async function tryVirtualRange(catalog: Catalog): Promise<void> {
  await api.bench.connect.$post({ json: { virtual: 'xe1xa-horn' } });
  await api.bench.sweep.$post({ json: { ...demoEquipment(catalog), plan: DEMO_PLAN, plane: 'h', polarization: 'co' } });
}

/** The virtual sky takes the station's own feed and dish, once both are chosen. */
export function skyEquipment(catalog: Catalog): ReturnType<typeof demoEquipment> {
  const { feed, dish } = antennaOf(catalog);
  return feed && dish ? { frequencyMhz: feed.frequencyMhz, feedId: feed.id, dishId: dish.id } : demoEquipment(catalog);
}

export async function tryVirtualSky(catalog: Catalog): Promise<void> {
  await api.bench.connect.$post({ json: { virtual: 'sky' } });
  await api.sun.runs.$post({ json: { ...skyEquipment(catalog), task: { kind: 'reading' } } });
}
