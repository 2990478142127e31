import { InputError } from '../../../shared/base/errors.ts';
import { parseDecimal, quoted } from '../../../shared/base/text.ts';
import type { Catalog } from '../../../shared/records/api.ts';

export const TASKS = {
  sun: 'Sun reading',
  ground: 'Ground reading (system temperature)',
  moon: 'Moon reading',
  cross: 'Cross scan (beam and pointing)',
  drift: 'Drift scan (dish parked)',
  focus: 'Focus run (phase center)',
  linearity: 'Attenuator check (linearity)',
  log: 'Noise recording (a long trace)',
};

export function initialTask({ feeds, dishes }: Catalog, virtual: boolean) {
  const feed = feeds.find(({ frequencyMhz }) => !virtual || frequencyMhz === 1296);
  return {
    task: 'sun' as keyof typeof TASKS,
    feedId: feed?.id ?? null,
    dishId: dishes[0]?.id ?? null,
    frequencyMhz: feed?.frequencyMhz ?? 1296,
    segmentS: 20,
    dwellS: 2,
    hours: 8,
    reachBeamwidths: 4,
    positions: '',
    attenuations: '0 3 6 10 15 20',
    beamwidthDeg: null as number | null,
    acrossDeg: 0,
    upDeg: 0,
    notes: '',
  };
}

export type TaskDraft = ReturnType<typeof initialTask>;

/** Numbers with spaces between them. A comma inside one is its decimal mark. */
export function numbersOf(text: string): number[] {
  return text
    .split(/[,;]?\s+|;/)
    .filter(Boolean)
    .map((word) => {
      const value = parseDecimal(word.replace(',', '.'));
      if (value === null) throw new InputError(`${quoted(word)} is not a number. Put spaces between the numbers.`);
      return value;
    });
}
