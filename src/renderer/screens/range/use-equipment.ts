import { notice, type Notice } from '../../../shared/base/notice.ts';
import type { Catalog } from '../../../shared/records/api.ts';
import { VIRTUAL_FEEDS, type VirtualFeed } from '../../../shared/records/virtual-range.ts';
import type { EquipmentIds } from '../../components/pickers.tsx';
import { useCatalog, withExistingRecords } from '../../state/catalog.ts';
import { demoEquipment } from '../../state/demos.ts';
import { useDraft } from '../../state/draft.ts';
import { antennaOf } from '../../state/station.ts';

export interface EquipmentChoice {
  value: EquipmentIds;
  change(part: Partial<EquipmentIds>): void;
  /** Names what was chosen and has been deleted since. */
  warnings: Notice[];
}

/** The station's antenna, or else that of the last sweep. On the virtual turntable, only XE1XA's horn has a record. */
function initial(catalog: Catalog, virtual: VirtualFeed | null): EquipmentIds {
  if (virtual === 'xe1xa-horn') return demoEquipment(catalog);
  if (virtual) return { feedId: null, dishId: null, frequencyMhz: VIRTUAL_FEEDS[virtual].frequencyMhz };
  const { station, preferences } = catalog;
  const last = preferences.sweep;
  const feedId = station.feedId ?? last?.feedId ?? null;
  const lastMhz = last?.feedId === feedId ? last.frequencyMhz : undefined;
  return {
    feedId,
    dishId: station.dishId ?? last?.dishId ?? null,
    frequencyMhz: lastMhz ?? antennaOf(catalog).feed?.frequencyMhz ?? last?.frequencyMhz ?? 1296,
  };
}

/** The feed, dish and frequency that all of the range's forms share. Another station's antenna starts a new draft. */
export function useEquipment(virtual: VirtualFeed | null): EquipmentChoice {
  const catalog = useCatalog();
  const { feedId, dishId } = catalog.station;
  const [draft, change] = useDraft(() => initial(catalog, virtual), `range ${virtual ?? `${feedId} ${dishId}`}`);
  const value = withExistingRecords(draft, catalog);
  const warnings = (['feed', 'dish'] as const)
    .filter((what) => draft[`${what}Id`] !== value[`${what}Id`])
    .map((what) =>
      notice(
        'equipment-deleted',
        `The ${what} that was chosen has been deleted. Choose one, or the run is logged with no ${what}.`,
      ),
    );
  return { value, change, warnings };
}
