import { useEffect, useState } from 'react';
import { siteOfStation } from '../../../shared/records/equipment.ts';
import type { Site } from '../../../shared/sky/position/site.ts';
import { benchNow } from '../../state/bench.ts';
import { useCatalog } from '../../state/catalog.ts';

const read = () => {
  const { connection } = benchNow();
  const sky: { site?: Site; timeS: number } = connection?.sky ?? { timeS: Date.now() / 1000 };
  return { ...sky, position: connection?.rotator.position ?? null };
};

/** Where and when the station is, and where its rotator points: under the virtual sky if that is connected. */
export function useSky(everyMs: number) {
  const { station } = useCatalog();
  const [sky, setSky] = useState(read);
  useEffect(() => {
    const timer = setInterval(() => setSky(read()), everyMs);
    return () => clearInterval(timer);
  }, [everyMs]);
  return { ...sky, site: sky.site ?? siteOfStation(station) };
}
