import type { z } from 'zod';
import type { Antenna } from '../../../shared/analysis/sun-runs/expected.ts';
import { InputError } from '../../../shared/base/errors.ts';
import { shownUnit, type LengthUnits } from '../../../shared/base/length-units.ts';
import { quoted } from '../../../shared/base/text.ts';
import { parseQuantity, whichNumber } from '../../../shared/base/typed-quantity.ts';
import type { Catalog } from '../../../shared/records/api.ts';
import { XE1XA_HORN } from '../../../shared/records/presets.ts';
import { STAR_CYCLES, type GroundTarget, type sunRequestSchema } from '../../../shared/records/sun.ts';
import type { SkyOffset } from '../../../shared/sky/position/directions.ts';
import { isStar } from '../../../shared/sky/position/position.ts';
import { antennaOf } from '../../state/station.ts';
import { inWorker } from '../../workers/workers.ts';

type SunRequestInput = z.input<typeof sunRequestSchema>;

export const TASKS = {
  sun: 'Sun reading',
  ground: 'Ground reading',
  map: 'Sun map',
  focus: 'Focus run',
  linearity: 'Attenuator check',
  cross: 'Cross scan',
  drift: 'Drift scan',
  moon: 'Moon reading',
  'cas-a': 'Radio star Cas A',
  'cyg-a': 'Radio star Cyg A',
  'tau-a': 'Radio star Tau A',
  log: 'Noise recording',
};

export function stationEquipment(catalog: Catalog) {
  const { feed, dish } = antennaOf(catalog);
  return { feedId: feed?.id ?? null, dishId: dish?.id ?? null, frequencyMhz: (feed ?? XE1XA_HORN).frequencyMhz };
}

export type StationEquipment = ReturnType<typeof stationEquipment>;

export const initialTask = (equipment: StationEquipment) => ({
  ...equipment,
  task: 'sun' as keyof typeof TASKS,
  target: 'ground' as GroundTarget,
  segmentS: 20,
  dwellS: 2,
  hours: 8,
  cycles: STAR_CYCLES,
  points: 13,
  reachBeamwidths: 4,
  tapes: '',
  attenuations: '0 3 6 10 15 20',
  beamwidthDeg: null as number | null,
  notes: '',
});

export type TaskDraft = ReturnType<typeof initialTask> & { correction: SkyOffset };

export const antennaFor = (
  { feedId, dishId, frequencyMhz }: StationEquipment,
  { feeds, dishes, station }: Catalog,
): Antenna => ({
  feed: feeds.find(({ id }) => id === feedId) ?? null,
  dish: dishes.find(({ id }) => id === dishId) ?? null,
  station,
  frequencyMhz,
});

/** Numbers with spaces between them, each with a unit of its own or none. A comma inside one is its decimal mark. */
function numbersOf(text: string, unit: string, units: LengthUnits): number[] {
  return text
    .replace(/(?<=\d)\s+(?=\p{L})/gu, '')
    .split(/[,;]?\s+|;/)
    .filter(Boolean)
    .map((word) => {
      const value = parseQuantity(word, unit, shownUnit(unit, units));
      if (value === null)
        throw new InputError(whichNumber(word) ?? `${quoted(word)} is not a number. Put spaces between the numbers.`);
      return Number(value.toFixed(2));
    });
}

async function taskOf(draft: TaskDraft, catalog: Catalog): Promise<SunRequestInput['task']> {
  const { task, segmentS, dwellS, tapes } = draft;
  const { units } = catalog.station;
  switch (task) {
    case 'cross':
    case 'drift':
      return { kind: 'scan', pattern: task, reachBeamwidths: draft.reachBeamwidths, dwellS };
    case 'map':
      return { kind: task, points: draft.points, dwellS };
    case 'ground':
      return { kind: 'reading', source: task, target: draft.target, segmentS };
    case 'log':
      return { kind: task, hours: draft.hours };
    case 'linearity':
      return { kind: task, attenuationsDb: numbersOf(draft.attenuations, 'dB', units), segmentS };
    case 'focus': {
      const places = tapes.trim() ? { tapesMm: numbersOf(tapes, 'mm', units) } : undefined;
      const plan = await inWorker('quick', (service) => service.planFocusRun(antennaFor(draft, catalog), places));
      return { kind: task, ...plan, segmentS };
    }
    default:
      return { kind: 'reading', source: task, segmentS, ...(isStar(task) && { cycles: draft.cycles }) };
  }
}

export async function requestOf(draft: TaskDraft, catalog: Catalog): Promise<SunRequestInput> {
  return { ...draft, task: await taskOf(draft, catalog) };
}
