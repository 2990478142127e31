import { planesOfRuns } from '../../analysis/pattern-runs/run-planes.ts';
import { InputError } from '../../base/errors.ts';
import type { Notice } from '../../base/notice.ts';
import type { MeasuredPlane } from '../../dish/measured-feed.ts';
import type { Imported } from '../imports.ts';

export interface PatternPlanes {
  planes: MeasuredPlane[];
  frequencyMhz: number | null;
  warnings: Notice[];
}

/** The planes of one feed's pattern, from a sphere or from cuts that name their planes. */
export function patternPlanes(imported: readonly Imported[]): PatternPlanes {
  const { sphere, cuts, warnings } = imported[0]!.pattern ?? {};
  if (imported.length > 1 || !sphere) {
    const found = imported.flatMap((source) => source.runs);
    if (found.length === 1 || found.every(({ run }) => run.setup.plane)) return planesOfRuns(found);
    throw new InputError(
      'The pattern has several cuts, and does not say which is the E- or H-plane. Take one of them, or import them as runs and name their planes.',
    );
  }
  return {
    planes: sphere.planes,
    frequencyMhz: cuts![0]!.frequencyMhz ?? null,
    warnings: [...warnings!, ...sphere.warnings],
  };
}
