import { InputError } from '../../base/errors.ts';
import { distinct, hasCode, notice, type Notice } from '../../base/notice.ts';
import { rounded } from '../../base/text.ts';
import type { MeasuredPlane } from '../../dish/measured-feed.ts';
import { wrapDeg } from '../../numerics/units.ts';
import { PLANE_PHI_DEG } from '../../pattern/far-field.ts';
import type { RunData } from '../../records/run.ts';
import { analyzeRun } from './analyze-run.ts';
import { normalizedCut } from './compare.ts';

/** A smaller turn only takes out the error of lining the feed up. */
const TOLD_TURN_DEG = 10;

/** Runs of one feed as the planes of its pattern, each turned so that its beam's axis is at 0°. */
export function planesOfRuns(runs: readonly RunData[]): {
  planes: MeasuredPlane[];
  frequencyMhz: number | null;
  warnings: Notice[];
} {
  const setups = runs.map(({ run }) => run.setup);
  if (
    runs.length > 1 &&
    (setups.some(({ plane }) => !plane) || new Set(setups.map(({ plane }) => plane)).size < runs.length)
  ) {
    throw new InputError('To be combined, each run must state a plane, and no two the same.');
  }
  const frequenciesMhz = new Set(setups.flatMap(({ frequencyMhz }) => frequencyMhz ?? []));
  if (frequenciesMhz.size > 1)
    throw new InputError(`The runs are at different frequencies: ${[...frequenciesMhz].join(' and ')} MHz.`);
  const warnings: Notice[] = [];
  const planes = runs.map((data): MeasuredPlane => {
    const { figures } = analyzeRun(data);
    const { centerAngleDeg } = figures;
    if (data.run.setup.polarization === 'cross' || centerAngleDeg === null) {
      throw new InputError(`“${data.run.title}” has no co-polar main lobe to light a dish with.`);
    }
    warnings.push(...figures.warnings.filter((each) => !hasCode(each, 'no-phase')));
    if (Math.abs(wrapDeg(centerAngleDeg)) > TOLD_TURN_DEG) {
      const turned = `The beam points to ${rounded(centerAngleDeg, 0)}°, not to 0°, so the pattern was turned to face the dish.`;
      warnings.push(notice('pattern-turned', turned));
    }
    const signed = (phaseDeg: number): number => (data.run.analysis?.sign === 'minus' ? -phaseDeg : phaseDeg);
    const co = normalizedCut(data).map((point) =>
      point.phaseDeg === undefined ? point : { ...point, phaseDeg: signed(point.phaseDeg) },
    );
    return { phiDeg: PLANE_PHI_DEG[data.run.setup.plane ?? 'h'], co };
  });
  return { planes, frequencyMhz: [...frequenciesMhz][0] ?? null, warnings: distinct(warnings) };
}
